//! The compact form of a term list: gzipped lines, each saying how much it shares with the one
//! before.
//!
//! Line 1 is `hubcheck-terms 1`, line 2 the list's `About` as JSON. In every other line the first
//! character, less `'0'`, is the number of bytes to copy from the previous line.

use std::io::{self, Read, Write};

use flate2::{Compression, bufread::MultiGzDecoder, write::GzEncoder};

use super::{ListError, term_list::TermList};
use crate::text::{Texts, scan, shared_start};

pub(super) const MAGIC: &str = "hubcheck-terms ";
const VERSION: &str = "1";
const MOST_SHARED: usize = (b'~' - b'0') as usize;

impl TermList {
    /// Writes the stored form.
    pub fn write(&self, target: impl Write) -> io::Result<()> {
        let mut stored = io::BufWriter::new(GzEncoder::new(target, Compression::best()));
        writeln!(
            stored,
            "{MAGIC}{VERSION}\n{}",
            serde_json::to_string(&self.about)?
        )?;
        let mut previous = "";
        for line in self.lines.iter() {
            let shared = shared_start(line.as_bytes(), previous.as_bytes()).min(MOST_SHARED);
            let shared = line.floor_char_boundary(shared);
            writeln!(
                stored,
                "{}{}",
                char::from(b'0' + shared as u8),
                &line[shared..]
            )?;
            previous = line;
        }
        stored.into_inner()?.finish()?.flush()
    }
}

/// Reads a list in the stored form just as [`super::import`] would, and gives `None` for any other.
/// It reaches no other form's reader, so the site can fetch those when they are needed.
pub fn read_if_stored(bytes: &[u8]) -> Option<Result<TermList, ListError>> {
    let (mut unpacked, mut text) = (MultiGzDecoder::new(bytes), String::new());
    unpacked
        .by_ref()
        .take(MAGIC.len() as u64)
        .read_to_string(&mut text)
        .ok()
        .filter(|_| text == MAGIC)?;
    Some(
        unpacked
            .read_to_string(&mut text)
            .map_err(ListError::from)
            .and_then(|_| read(&text)),
    )
}

#[inline(never)]
pub(super) fn read(text: &str) -> Result<TermList, ListError> {
    let mut source = scan::lines(text);
    let version = source
        .next()
        .and_then(|line| line.strip_prefix(MAGIC))
        .unwrap_or_default();
    if version != VERSION {
        return Err(ListError::Version(version.to_owned()));
    }
    let about = serde_json::from_str(source.next().unwrap_or_default())
        .map_err(|_| ListError::Damaged(2))?;
    let (mut lines, mut line) = (Texts::default(), String::new());
    for (stored, number) in source.zip(3..) {
        let shared = stored
            .bytes()
            .next()
            .filter(u8::is_ascii)
            .and_then(|byte| byte.checked_sub(b'0'));
        let shared = shared
            .map(usize::from)
            .filter(|shared| line.is_char_boundary(*shared));
        line.truncate(shared.ok_or(ListError::Damaged(number))?);
        line.push_str(&stored[1..]);
        lines.push(&line);
    }
    Ok(TermList::new(about, lines))
}
