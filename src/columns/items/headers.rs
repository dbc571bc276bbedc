//! Finds the columns that say which rows are items and which are pages. Only their headers are
//! used, so that choosing another guideline or field never changes the links.

use crate::{
    columns::phrase::sure_meanings,
    sheet::{ColumnId, Sheet},
    text::{WordList, letters},
};

pub(super) struct Headers {
    /// Each column with its header's letters and its sure meanings. A final number, as in
    /// `parents_1`, is dropped from the letters.
    columns: Vec<(ColumnId, String, Vec<&'static str>)>,
}

impl Headers {
    pub fn of(sheet: &Sheet) -> Self {
        let about = |column| {
            let key = letters(sheet.name(column))
                .trim_end_matches(|c: char| c.is_ascii_digit())
                .to_owned();
            (column, key, sure_meanings(sheet.name(column)).collect())
        };
        Self {
            columns: sheet.columns().map(about).collect(),
        }
    }

    /// The columns whose headers are on the list, in the list's order.
    pub fn listed(&self, list: &WordList) -> Vec<ColumnId> {
        let called = |name| {
            self.columns
                .iter()
                .filter(move |(_, key, _)| key == name)
                .map(|(column, ..)| *column)
        };
        list.iter().flat_map(called).collect()
    }

    pub fn meaning(&self, id: &str) -> Vec<ColumnId> {
        self.columns
            .iter()
            .filter(|(.., meanings)| meanings.contains(&id))
            .map(|(column, ..)| *column)
            .collect()
    }

    /// The column of titles. One that is called `Title` or `Item Title` is preferred to, say,
    /// `Document Title`.
    pub fn title(&self) -> Option<ColumnId> {
        let plain = self
            .columns
            .iter()
            .find(|(_, key, _)| key == "title" || key == "itemtitle");
        plain
            .map(|(column, ..)| *column)
            .or_else(|| self.meaning("title").first().copied())
    }
}
