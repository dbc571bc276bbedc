//! Takes apart the name of a row's file: `letters/smith_p2.tif` is page 2 of `smith`, in `letters`.

use crate::{
    columns::Record,
    media::{own_folders, own_stem, without_copy_initial},
    sheet::RowId,
    text::{WordList, hash, word_list, words},
    value::{
        file_name::{base_name, extension},
        page_mark::{PageMark, without_bare_number},
    },
};

static SIDE_FOLDERS: WordList = word_list!("items", "side_folders");

/// A row that names one file.
pub(super) struct NamedFile<'a> {
    pub row: RowId,
    pub title: &'a str,
    pub folders: String,
    pub stem: &'a str,
    pub mark: Option<PageMark<'a>>,
    pub is_pdf: bool,
}

pub(super) fn key(name: &str) -> String {
    words(name).collect::<Vec<_>>().join(" ").to_lowercase()
}

impl<'a> NamedFile<'a> {
    pub fn of(row: RowId, record: &Record<'a>) -> Option<Self> {
        let mut names = record.file_names();
        let ((_, name), None) = (names.next()?, names.next()) else {
            return None;
        };
        let (path, is_pdf) = (
            record.path_of(name),
            extension(name).is_some_and(|it| it.eq_ignore_ascii_case("pdf")),
        );
        // If the master copy is `p1_m`, the `_a` of `p1_a` only marks an access copy, and is
        // dropped.
        let master = record.columns.own.master.map(|column| record.text(column));
        let (stem, shared) = (
            own_stem(name),
            master.and_then(|path| without_copy_initial(own_stem(path), path)),
        );
        let stem = shared.filter(|it| stem.starts_with(it)).unwrap_or(stem);
        let (mut folders, mut mark) = (own_folders(&path), PageMark::of(stem));
        let folder = Some(base_name(&folders)).filter(|folder| !folder.is_empty());
        if let Some(side) = folder.and_then(|folder| SIDE_FOLDERS.value_of(&folder.to_lowercase()))
        {
            folders.truncate(folders.rfind('/').unwrap_or(0));
            mark = mark.or(Some(PageMark::of_side(stem, side)));
        }
        Some(Self {
            row,
            title: record.title(),
            folders,
            stem,
            mark,
            is_pdf,
        })
    }

    /// The name without its page mark: `smith` for `smith_p2`.
    pub fn base(&self) -> &'a str {
        self.mark.map_or(self.stem, |mark| mark.base)
    }

    /// The letters of the base, in lower case and without any number: `img` for `IMG_0042`.
    pub fn family(&self) -> String {
        let base = without_bare_number(self.base()).unwrap_or(self.base());
        base.chars()
            .filter(|c| c.is_alphabetic())
            .flat_map(char::to_lowercase)
            .collect()
    }
}

/// Enough of a file's name to find the rows that are worth comparing.
#[derive(Clone, Copy)]
pub(super) struct NameClue {
    /// Whether the file's name has a page mark, or its row has no title.
    pub may_be_page: bool,
    pub folder: u64,
    pub base: u32,
}

/// A hash that is the same for names with the same [`key`]. It is computed for every row, so it
/// avoids building that key.
fn rough_hash(name: &str) -> u32 {
    let bytes = name.bytes().filter(u8::is_ascii_alphanumeric);
    bytes.fold(0, |hash, byte| {
        hash.wrapping_mul(131)
            .wrapping_add(byte.to_ascii_lowercase().into())
    })
}

impl NameClue {
    pub fn of(row: RowId, record: &Record<'_>) -> Option<Self> {
        let file = NamedFile::of(row, record)?;
        let mark = file
            .mark
            .or_else(|| Some(PageMark::of_initial(file.stem)?.0));
        Some(Self {
            may_be_page: mark.is_some() || file.title.is_empty(),
            folder: hash(file.folders.to_lowercase().as_bytes()),
            base: rough_hash(mark.map_or(file.stem, |mark| mark.base)),
        })
    }
}
