//! The state of the whole file.

use serde::{Deserialize, Serialize};

use super::file_problem::{FileProblem, file_problem};
use crate::{
    check::{Checked, Tally},
    columns::How,
    edit::Draft,
    export::columns_left_out,
    profile::FieldId,
    report::{ListUse, lists_used},
    sheet::{ColumnId, Reading, RowNumber, Sheet},
    vocabulary::catalog::short_name,
};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Overview {
    pub name: String,
    pub profile: String,
    pub tally: Tally,
    pub reading: Reading,
    pub reading_in_words: String,
    pub lists: Vec<ListUse>,
    /// What has yet to be checked, in a few words each: mostly the names of lists.
    pub still_to_check: Vec<String>,
    /// Each column's name and field.
    pub header: Vec<(String, Option<FieldId>)>,
    pub catalogue: Option<String>,
    pub file_problems: Vec<FileProblem>,
    /// The first few rows that were left out in reading, each with the reason and the start of its
    /// text.
    pub left_out: Vec<LeftOut>,
    /// How many withheld records the user has left out.
    pub records_left_out: usize,
    /// The filled columns that a download in the guideline's columns would lack.
    pub columns_left_out: Vec<String>,
    /// Whether the sheet's columns are the guideline's own already.
    pub is_in_hub_columns: bool,
    pub title_column: Option<ColumnId>,
    pub first_row: Option<RowNumber>,
    /// The labels of the steps that undo and redo would take.
    pub undo: Option<String>,
    pub redo: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct LeftOut {
    pub row: RowNumber,
    pub why: String,
    pub text: String,
}

pub fn left_out(sheet: &Sheet) -> Vec<LeftOut> {
    const MOST: usize = 5;
    let first = sheet.reading.set_aside.iter().take(MOST);
    first
        .map(|aside| LeftOut {
            row: aside.row,
            why: aside.reason.words().to_owned(),
            text: sheet.excerpt(aside.row, 70),
        })
        .collect()
}

pub fn overview(name: &str, checked: Checked<'_>, draft: &Draft, expected: &[String]) -> Overview {
    let (records, sheet) = (checked.records, checked.records.sheet);
    let lesser = checked
        .findings
        .rulebook
        .context
        .is_for_verdict
        .then_some("for warnings");
    let first_item = sheet
        .rows()
        .map(|row| records.items.head(row))
        .find(|row| !records.is_page(*row));
    Overview {
        name: name.to_owned(),
        profile: records.profile.id.clone(),
        tally: checked.findings.tally.clone(),
        reading: sheet.reading.clone(),
        reading_in_words: sheet.reading.describe(),
        lists: lists_used(checked),
        still_to_check: lesser
            .into_iter()
            .chain(expected.iter().map(|id| short_name(id)))
            .map(str::to_owned)
            .collect(),
        header: sheet
            .columns()
            .map(|column| (sheet.name(column).to_owned(), records.columns.field(column)))
            .collect(),
        catalogue: draft.settings().columns.catalogue.clone(),
        file_problems: checked
            .of_file_in_short()
            .iter()
            .map(|finding| file_problem(finding, records.profile))
            .collect(),
        left_out: left_out(sheet),
        records_left_out: draft.settings().left_out.len(),
        columns_left_out: columns_left_out(records),
        is_in_hub_columns: records
            .columns
            .matched()
            .all(|(column, _)| records.columns.of(column).how == How::Name)
            && checked.findings.tally.columns_checked.is_none(),
        title_column: records.columns.title,
        first_row: first_item
            .or(sheet.rows().next())
            .map(|row| sheet.number(row)),
        undo: draft.next_to_undo().map(|step| step.label.clone()),
        redo: draft.next_to_redo().map(|step| step.label.clone()),
    }
}
