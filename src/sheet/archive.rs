//! Unpacks the sheets and other files in a ZIP archive.

use super::{
    MAX_FILE_BYTES, bundle, collections, formats::READERS, is_sheet_name, sniff::Content,
    workbook::package::Package,
};
use crate::text::{CompactSort, Error, wording::excerpt};

/// A member's name, and its bytes or why they cannot be had.
pub type Member = (String, Result<Vec<u8>, Error>);

/// Shortens a member's name for showing. It can hold anything and be 65,535 bytes long, so only its
/// end is kept, which says the most.
fn shown_name(name: &str) -> String {
    const LONGEST: usize = 200;
    let start = name.ceil_char_boundary(name.len().saturating_sub(LONGEST));
    format!(
        "{}{}",
        if start > 0 { "…" } else { "" },
        excerpt(&name[start..], LONGEST)
    )
}

/// The sheets and collections in a ZIP file, unpacked one at a time. Returns `None` if there are
/// none, or if the file should be read whole because it is a workbook or one collection of XML
/// files.
pub fn unpack(bytes: &[u8]) -> Option<impl Iterator<Item = Member>> {
    let is_document = |content: &Content<'_>| {
        READERS
            .iter()
            .any(|reader| reader.format.id != "xml" && (reader.recognises)(content))
    };
    let Some(Content::Zip(mut archive)) = Content::of(bytes)
        .ok()
        .filter(|content| !is_document(content))
    else {
        return None;
    };
    let mut sheets: Vec<(String, usize)> = archive
        .names
        .iter()
        .cloned()
        .zip(0..)
        .filter(|(name, _)| is_sheet_name(name))
        .collect();
    sheets.compact_sort();
    let (paths, entries): (Vec<String>, Vec<usize>) = sheets.into_iter().unzip();
    let mut bytes_of = move |index: usize| {
        archive
            .bytes(entries[index], MAX_FILE_BYTES)
            .map_err(Error::from)
    };
    let found = collections(&paths, |index| bytes_of(index).ok());
    if found.is_empty() || found.len() == 1 && paths.len() > 1 {
        return None;
    }
    Some(found.into_iter().map(move |collection| {
        (
            shown_name(&collection.name),
            bundle(&collection, &paths, &mut bytes_of),
        )
    }))
}

/// The files in a ZIP file whose paths are wanted, with their bytes.
pub fn files_in_zip(
    bytes: &[u8],
    is_wanted: impl Fn(&str) -> bool,
) -> Result<Vec<(String, Vec<u8>)>, Error> {
    let mut archive = Package::open(bytes)?;
    let wanted = archive
        .names
        .clone()
        .into_iter()
        .enumerate()
        .filter(|(_, name)| !name.ends_with('/') && is_wanted(name));
    wanted
        .map(|(index, name)| Ok((name, archive.bytes(index, MAX_FILE_BYTES)?)))
        .collect()
}
