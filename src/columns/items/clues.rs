//! Signs in a single row that it may belong with others, such as a title that ends in `page 2`.
//! They are kept, so that offers can be made after an edit without reading a long sheet again.

use super::named_file::NameClue;
use crate::{
    columns::{Record, Records},
    sheet::RowId,
    text::hash,
    value::{file_name::count_listed, may_be_several, page_mark::PageMark},
};

#[derive(Clone, Copy, Default)]
pub(super) struct Clue {
    pub may_list_files: bool,
    pub has_marked_title: bool,
    /// With this, an edit need not read every title again, which took 20 ms on 100,000 rows.
    pub title_hash: u64,
    /// This is set only if the row names exactly one file.
    pub name: Option<NameClue>,
}

impl Clue {
    fn of(row: RowId, record: &Record<'_>) -> Self {
        let mut cells = record
            .columns
            .of_files
            .iter()
            .map(|column| record.text(*column))
            .filter(|it| !it.is_empty());
        let first = cells.next();
        let is_list =
            |first| cells.next().is_some() || may_be_several(first) || count_listed(first) > 1;
        Self {
            may_list_files: first.is_some_and(is_list),
            has_marked_title: PageMark::of(record.title())
                .is_some_and(|mark| !mark.base.is_empty()),
            title_hash: hash(record.title().as_bytes()),
            name: NameClue::of(row, record),
        }
    }
}

/// The clue of each row.
#[derive(Default)]
pub struct Clues(Vec<Clue>);

impl Clues {
    pub fn of(records: Records<'_>) -> Self {
        let mut clues = Self::default();
        records
            .sheet
            .rows()
            .for_each(|row| clues.renew(row, &records.get(row)));
        clues
    }

    /// Call for each row, and again when its title or its files change.
    pub fn renew(&mut self, row: RowId, record: &Record<'_>) {
        if self.0.len() <= row.index() {
            self.0.resize(record.sheet.rows_read(), Clue::default());
        }
        self.0[row.index()] = Clue::of(row, record);
    }

    pub(super) fn of_row(&self, row: RowId) -> Clue {
        self.0.get(row.index()).copied().unwrap_or_default()
    }
}
