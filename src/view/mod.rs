//! What the page shows, as plain data. The page asks for what is in view, so a large file costs it nothing.

mod collection;
mod completions;
mod findings;
mod grid;
mod media;
mod record;
mod rows;

pub use collection::{Chart, Collection, ColumnUse, Count};
pub use completions::Completion;
pub use findings::{FileProblem, Offer, Problem, ProblemValue, Remark, SafeGroup};
pub use grid::{GridRow, Place};
pub use media::MediaCheck;
pub use record::{CellView, DcLine, DcView, MappingPair, RecordView};
pub use rows::{Filter, RowView, RowsPage, Show};
use serde::{Deserialize, Serialize};

use crate::{
    ListUse,
    check::{Submission, Tally},
    profile::FieldId,
    sheet::{Reading, RowId, RowNumber},
    spelling::{is_blank, trim},
    wording::excerpt,
};

/// The state of the whole file.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Overview {
    pub name: String,
    pub profile: String,
    pub tally: Tally,
    pub reading: Reading,
    pub reading_in_words: String,
    pub lists: Vec<ListUse>,
    /// Each column's name and field.
    pub header: Vec<(String, Option<FieldId>)>,
    pub catalogue: Option<String>,
    pub file_problems: Vec<FileProblem>,
    pub first_row: Option<RowNumber>,
    /// The labels of the steps that undo and redo would take.
    pub undo: Option<String>,
    pub redo: Option<String>,
}

impl Submission {
    pub fn overview(&self) -> Overview {
        let label = |index: Option<usize>| self.steps().0.nth(index?).map(|step| step.label.clone());
        let done = self.steps().1;
        Overview {
            name: self.name.clone(),
            profile: self.profile().id.clone(),
            tally: self.tally().clone(),
            reading: self.sheet.reading.clone(),
            reading_in_words: self.sheet.reading.describe(),
            lists: self.lists_used(),
            header: self
                .sheet
                .columns()
                .map(|column| (self.sheet.name(column).to_owned(), self.context.columns.field(column)))
                .collect(),
            catalogue: self.settings.columns.catalogue.clone(),
            file_problems: self.file_problems(),
            first_row: self
                .sheet
                .rows()
                .find(|row| !self.pages.contains_key(row))
                .or(self.sheet.rows().next())
                .map(|row| self.sheet.number(row)),
            undo: label(done.checked_sub(1)),
            redo: label(Some(done)),
        }
    }

    /// The record's title, or where the sheet has no such column, its first value.
    fn title(&self, row: RowId) -> Option<String> {
        let columns = self.profile().mapped_to("title").map_or(&[][..], |field| self.context.columns.holding(field));
        let mut cells = self
            .sheet
            .row(row)
            .cells()
            .filter(|(column, text)| !is_blank(text) && (columns.is_empty() || columns.contains(column)));
        cells.next().map(|(_, text)| excerpt(trim(text), 160))
    }
}
