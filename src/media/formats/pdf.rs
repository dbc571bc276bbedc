//! PDF. The reader expects the whole file in memory, and is given a window wherever it looks.

use std::cell::{OnceCell, RefCell};

use memchr::memmem;
use pdf::{
    PdfError,
    backend::{Backend, IndexRange},
    file::{NoCache, NoLog, Storage},
    object::{NoResolve, ParseOptions, PlainRef, Resolve},
    parser::{ParseFlags, parse},
    primitive::{Dictionary, Primitive},
    xref::{XRef, XRefTable},
};

use super::pdf_scan::Document;
use crate::media::{
    Damage, Facts,
    notes::{Notes, Occasion},
    source::Source,
};

const TAIL: usize = 4096;
/// The larger is for a table of objects that the smaller cannot hold.
const WINDOWS: [usize; 2] = [128 << 10, 8 << 20];
const MOST_WINDOWS: usize = 128;

struct Windows<'s, 'f> {
    source: RefCell<&'s mut Source<'f>>,
    length: usize,
    width: usize,
    table_start: usize,
    /// Each with its place in the file.
    opened: [OnceCell<(usize, Vec<u8>)>; MOST_WINDOWS],
}

impl Backend for &Windows<'_, '_> {
    fn read<T: IndexRange>(&self, range: T) -> Result<&[u8], PdfError> {
        let wanted = range.to_range(self.length)?;
        let least = if range.end().is_some() {
            wanted.len()
        } else {
            wanted.len().min(self.width / 2)
        };
        let fetch = || {
            (
                wanted.start,
                self.source
                    .borrow_mut()
                    .piece(wanted.start as u64, least.clamp(self.width, WINDOWS[1])),
            )
        };
        let found = self.opened.iter().find_map(|window| {
            let (start, bytes) = window.get_or_init(fetch);
            bytes
                .get(wanted.start.checked_sub(*start)?..)
                .filter(|rest| rest.len() >= least)
        });
        found
            .map(|rest| &rest[..rest.len().min(wanted.len())])
            .ok_or(PdfError::ContentReadPastBoundary)
    }

    fn len(&self) -> usize {
        self.length
    }

    fn locate_xref_offset(&self) -> Result<usize, PdfError> {
        Ok(self.table_start)
    }
}

pub(super) fn entry(
    dictionary: &Dictionary,
    key: &str,
    resolver: &impl Resolve,
) -> Option<Primitive> {
    dictionary.get(key)?.clone().resolve(resolver).ok()
}

/// A stream's dictionary. The reader gives one only with all of the stream's data.
fn heading(windows: &Windows<'_, '_>, table: &XRefTable, stream: PlainRef) -> Option<Dictionary> {
    const LONGEST: usize = 4096;
    let XRef::Raw { pos, .. } = table.get(stream.id).ok()? else {
        return None;
    };
    let start = pos.checked_add(windows.locate_start_offset().ok()?)?;
    let bytes = windows.source.borrow_mut().piece(start as u64, LONGEST);
    let dictionary = bytes.get(memmem::find(&bytes, b"<<")?..memmem::find(&bytes, b"stream")?)?;
    parse(dictionary, &NoResolve, ParseFlags::DICT)
        .ok()?
        .into_dictionary()
        .ok()
}

fn read_objects(windows: &Windows<'_, '_>, facts: &mut Facts, notes: &mut Notes) -> Option<()> {
    let mut storage =
        Storage::with_cache(windows, ParseOptions::tolerant(), NoCache, NoCache, NoLog).ok()?;
    let trailer = storage.load_storage_and_trailer().ok()?;
    let resolver = storage.resolver();
    let inner = |outer: &Dictionary, key| entry(outer, key, &resolver)?.into_dictionary().ok();
    let pages = inner(&inner(&trailer, "Root")?, "Pages")?;
    facts.pages = Some(entry(&pages, "Count", &resolver)?.as_u32().ok()?);
    let about = inner(&trailer, "Info").unwrap_or_default();
    let text = |key| {
        let written = entry(&about, key, &resolver)?.into_string().ok()?;
        Some(if written.as_bytes().starts_with(b"\xFE\xFF") {
            written.to_string_lossy()
        } else {
            crate::media::embedded::decoded(written.as_bytes())
        })
    };
    notes.title(&text("Title").unwrap_or_default());
    notes.caption(&text("Subject").unwrap_or_default());
    ["Creator", "Producer"]
        .into_iter()
        .for_each(|key| notes.program(&text(key).unwrap_or_default()));
    let table = windows
        .locate_start_offset()
        .and_then(|start| windows.read_xref_table_and_trailer(start, &resolver));
    let heading = |stream| heading(windows, &table.as_ref().ok()?.0, stream);
    if let Some(scan) = (Document {
        resolver: &resolver,
        heading: &heading,
    })
    .scan(&pages)
    {
        notes.day(Occasion::Created, &text("CreationDate").unwrap_or_default());
        notes.resolution(scan.resolution.unwrap_or_default());
    }
    Some(())
}

/// Viewers mend a faulty table of objects, so a file whose pages cannot be counted here is not
/// called damaged.
pub fn read(source: &mut Source<'_>, facts: &mut Facts, notes: &mut Notes) -> Result<(), Damage> {
    let filled = source.end_before_zeros();
    let tail = source.before(filled, TAIL);
    let end = memmem::rfind(&tail, b"%%EOF").ok_or(Damage::CutOff)?;
    // A file that is laid out for the web has such a mark near its start too.
    if memmem::find(&tail[end..], b" obj").is_some() {
        return Err(Damage::CutOff);
    }
    let table_start = String::from_utf8_lossy(&tail[..end])
        .split_whitespace()
        .next_back()
        .and_then(|place| place.parse().ok());
    let Some((table_start, length)) = table_start.zip(usize::try_from(source.length).ok()) else {
        return Ok(());
    };
    WINDOWS.into_iter().find_map(|width| {
        let opened = std::array::from_fn(|_| OnceCell::new());
        read_objects(
            &Windows {
                source: RefCell::new(source),
                length,
                width,
                table_start,
                opened,
            },
            facts,
            notes,
        )
    });
    Ok(())
}
