//! The copies of one page: a master and an access copy, in parallel folders or in two formats.

use super::File;
use crate::{
    text::{WordList, composed, word_list, words},
    value::file_name::{base_name, extension, is_thumbnail, stem},
    vocabulary::media_types::by_extension,
};

static MASTERS: WordList = word_list!("items", "masters");
static ACCESS: WordList = word_list!("items", "access");
static SMALL: WordList = word_list!("items", "small");
static FORMATS: WordList = word_list!("items", "formats");
static IDLE: WordList = word_list!("items", "idle");
static ENDINGS: WordList = word_list!("items", "copy_endings");
static BY_WEIGHT: WordList = word_list!("items", "by_weight");

fn names_a_copy(word: &str) -> bool {
    [&MASTERS, &ACCESS, &SMALL, &FORMATS]
        .iter()
        .any(|list| list.has_in_any_case(word))
}

/// The folders of a path without the words that only say which copy it is: `Smith` for
/// `masters/Smith TIFFs/a.tif`.
pub fn own_folders(path: &str) -> String {
    if base_name(path).len() == path.len() {
        return String::new();
    }
    let folders = path[..path.len() - base_name(path).len()].split(['/', '\\']);
    let own_words = |folder: &str| match words(folder).any(names_a_copy) {
        true => words(folder)
            .filter(|word| !names_a_copy(word) && !IDLE.has_in_any_case(word))
            .collect::<Vec<_>>()
            .join(" "),
        false => folder.to_owned(),
    };
    folders
        .map(own_words)
        .filter(|folder| !folder.is_empty())
        .collect::<Vec<_>>()
        .join("/")
}

/// The file's name without its extension, and without a last word that says which copy it is.
pub fn own_stem(path: &str) -> &str {
    let name = base_name(path);
    let stem = if extension(name).is_some() {
        stem(name)
    } else {
        name
    };
    let without_ending = stem
        .rsplit_once(['_', '-', ' ', '.'])
        .filter(|(_, last)| ENDINGS.has_in_any_case(last) || is_thumbnail(name));
    without_ending.map_or(stem, |(own, _)| own)
}

/// `b` for the stem `b_m`, if the path has a folder such as `masters`. But `access/card_a.jpg` can
/// as well be a first side.
pub fn without_copy_initial<'a>(stem: &'a str, path: &str) -> Option<&'a str> {
    let (own, initial) = stem
        .rsplit_once(['_', '-'])
        .filter(|(_, last)| last.len() == 1)?;
    let mut copy_words =
        words(&path[..path.len() - base_name(path).len()]).filter(|word| names_a_copy(word));
    copy_words
        .any(|word| {
            word.get(..1)
                .is_some_and(|first| first.eq_ignore_ascii_case(initial))
        })
        .then_some(own)
}

/// What the copies of one page agree in. A recording and its transcript do not, nor do a picture
/// and a PDF of many pages.
pub fn page_key(path: &str, has_pages: bool) -> String {
    key_with(own_stem(path), path, has_pages)
}

pub(super) fn key_with(stem: &str, path: &str, has_pages: bool) -> String {
    let ending = extension(path).unwrap_or_default();
    let kind = match by_extension(ending).and_then(|format| format.name.split_once('/')) {
        Some(("image", _) | (_, "pdf")) => {
            if has_pages {
                "document"
            } else {
                "image"
            }
        }
        Some((kind @ ("audio" | "video"), _)) => kind,
        _ => ending,
    };
    composed(&format!("{}/{}/{kind}", own_folders(path), stem).to_lowercase())
}

/// Whether one of the words is in the name of a folder of the file's, or at the end of its own.
fn says(file: &File, list: &WordList) -> bool {
    let (folders, name) = file.path.split_at(file.path.len() - file.name().len());
    words(folders)
        .chain(words(&name[own_stem(name).len()..]))
        .any(|word| list.has_in_any_case(word))
}

fn is_small(file: &File) -> bool {
    says(file, &SMALL) || is_thumbnail(file.name())
}

/// Sorts the copy to upload first, and the master last.
fn weight(file: &File) -> (usize, usize) {
    let ending = extension(&file.path).unwrap_or_default();
    let by_format = BY_WEIGHT
        .iter()
        .position(|known| known.eq_ignore_ascii_case(ending));
    (
        1 + usize::from(says(file, &MASTERS)) - usize::from(says(file, &ACCESS)),
        by_format.unwrap_or(usize::MAX),
    )
}

/// Sorts the copy that a record should name first.
pub(super) fn preference(file: &File) -> impl Ord + use<> {
    (
        is_small(file),
        file.facts.damage.is_some(),
        weight(file),
        file.facts.bytes,
    )
}

/// The best of a page's copies.
pub(super) fn master<'a>(versions: impl Iterator<Item = &'a File>) -> Option<&'a File> {
    versions.max_by_key(|file| (!is_small(file), weight(file), file.facts.bytes))
}
