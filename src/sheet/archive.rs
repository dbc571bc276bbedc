//! ZIP archives of files, in and out.

use std::io::{Cursor, Write};

use super::{MAX_FILE_BYTES, bundle, collections, formats::READERS, is_sheet_name, sniff::Content};
use crate::text::{Error, wording::excerpt};

/// A member's name, and its bytes or why they cannot be had.
pub type Member = (String, Result<Vec<u8>, Error>);

/// A name in a ZIP file can hold anything, and be 65,535 bytes long. This keeps its end, which tells most.
fn shown_name(name: &str) -> String {
    const LONGEST: usize = 200;
    let start = name.ceil_char_boundary(name.len().saturating_sub(LONGEST));
    format!("{}{}", if start > 0 { "…" } else { "" }, excerpt(&name[start..], LONGEST))
}

/// The sheets and collections in a ZIP file, unpacked one at a time. `None` if it has none, or if the bytes are a
/// document or one collection.
pub fn unpack(bytes: &[u8]) -> Option<impl Iterator<Item = Member>> {
    let is_document =
        |content: &Content<'_>| READERS.iter().any(|reader| reader.format.id != "xml" && (reader.recognises)(content));
    let Some(Content::Zip(mut archive)) = Content::of(bytes).ok().filter(|content| !is_document(content)) else {
        return None;
    };
    let mut sheets: Vec<(String, usize)> =
        archive.names.iter().cloned().zip(0..).filter(|(name, _)| is_sheet_name(name)).collect();
    sheets.sort();
    let (paths, entries): (Vec<String>, Vec<usize>) = sheets.into_iter().unzip();
    let mut bytes_of = move |index: usize| archive.bytes(entries[index], MAX_FILE_BYTES).map_err(Error::from);
    let found = collections(&paths, |index| bytes_of(index).ok());
    if found.is_empty() || found.len() == 1 && paths.len() > 1 {
        return None;
    }
    Some(
        found
            .into_iter()
            .map(move |collection| (shown_name(&collection.name), bundle(&collection, &paths, &mut bytes_of))),
    )
}

/// Builds a ZIP file in memory.
pub struct Zip(zip::ZipWriter<Cursor<Vec<u8>>>);

impl Default for Zip {
    fn default() -> Self {
        Self(zip::ZipWriter::new(Cursor::default()))
    }
}

impl Zip {
    pub fn add(&mut self, name: &str, bytes: &[u8]) -> Result<(), Error> {
        self.0.start_file(name, zip::write::SimpleFileOptions::default()).map_err(|error| error.to_string())?;
        Ok(self.0.write_all(bytes).map_err(|error| error.to_string())?)
    }

    pub fn finish(self) -> Result<Vec<u8>, Error> {
        Ok(self.0.finish().map_err(|error| error.to_string())?.into_inner())
    }
}
