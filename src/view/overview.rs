//! The state of the whole file.

use serde::{Deserialize, Serialize};

use super::Reason;
use crate::{
    check::{Checked, GroupKey, Tally},
    columns::How,
    edit::{Action, Draft, Instruction},
    export::columns_left_out,
    profile::{FieldId, Profile, Severity},
    report::{ListUse, lists_used},
    rules::{CONTINUED_ROW, FILL_DOWN, Finding, INCOMPLETE_HARVEST, MISFIT, MISSING_LIST},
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
pub struct FileProblem {
    pub severity: Severity,
    pub message: String,
    pub reason: Reason,
    /// Whether it casts doubt on the verdict, and so is never folded away.
    pub limits_verdict: bool,
    /// Whether it is about rows that seem to be no records.
    pub is_about_rows: bool,
    /// Whether it is about a column in which most values do not suit the column's field.
    pub is_misfit: bool,
    pub actions: Vec<(String, Action)>,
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

fn file_problem(finding: &Finding, profile: &Profile) -> FileProblem {
    let mut actions = Vec::new();
    for &field in &finding.words().fields {
        let name = &profile.field(field).name;
        actions.push(match finding.column {
            Some(column) => (
                format!("Match it to {name}"),
                Action::Match {
                    column,
                    field: Some(field),
                },
            ),
            None => (
                format!("Add {name}"),
                Action::Fill {
                    field,
                    text: String::new(),
                },
            ),
        });
    }
    if let Some(column) = finding.column.filter(|_| !actions.is_empty()) {
        actions.push((
            "Leave it out".to_owned(),
            Action::Match {
                column,
                field: None,
            },
        ));
    }
    if let Some(column) = finding.column.filter(|_| *finding.fault == MISFIT) {
        let intended = Action::Accept {
            group: GroupKey::of(finding),
            value: String::new(),
        };
        actions.push((
            "Leave it out".to_owned(),
            Action::Match {
                column,
                field: None,
            },
        ));
        actions.push(("It’s intended".to_owned(), intended));
    }
    let for_rows = [
        (
            &CONTINUED_ROW,
            "Join them to the records above",
            Instruction::JoinContinuedRows,
        ),
        (&FILL_DOWN, "Delete them", Instruction::DeleteFilledDownRows),
    ];
    let for_rows = for_rows
        .into_iter()
        .find(|(fault, ..)| *fault == finding.fault);
    let is_about_rows = for_rows.is_some();
    actions.extend(
        for_rows.map(|(_, label, instruction)| (label.to_owned(), Action::Follow(instruction))),
    );
    FileProblem {
        is_about_rows,
        is_misfit: *finding.fault == MISFIT,
        severity: finding.severity,
        message: finding.words().message.clone(),
        reason: Reason::of(finding.fault),
        limits_verdict: [&MISSING_LIST, &INCOMPLETE_HARVEST, &MISFIT].contains(&finding.fault),
        actions,
    }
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
