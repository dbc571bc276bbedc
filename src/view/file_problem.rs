//! What is wrong with the file as a whole, and what the user can do about it.

use serde::{Deserialize, Serialize};

use super::Reason;
use crate::{
    check::GroupKey,
    edit::{Action, Instruction},
    profile::{FieldId, Profile, Severity},
    rules::{CONTINUED_ROW, FILL_DOWN, Finding, INCOMPLETE_HARVEST, MISFIT, MISSING_LIST},
    sheet::ColumnId,
};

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
    /// Each with the label of its button.
    pub actions: Vec<(String, FileAction)>,
}

/// The few actions that answer a problem of the whole file. The first verdict carries these, and
/// the code to read every kind of [`Action`] would add 20 kB gzipped to the start screen.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum FileAction {
    Match(ColumnId, Option<FieldId>),
    AddField(FieldId),
    Accept(GroupKey),
    JoinContinuedRows,
    DeleteFilledDownRows,
}

impl From<FileAction> for Action {
    fn from(action: FileAction) -> Self {
        match action {
            FileAction::Match(column, field) => Self::Match { column, field },
            FileAction::AddField(field) => Self::Fill {
                field,
                text: String::new(),
            },
            FileAction::Accept(group) => Self::Accept {
                group,
                value: String::new(),
            },
            FileAction::JoinContinuedRows => Self::Follow(Instruction::JoinContinuedRows),
            FileAction::DeleteFilledDownRows => Self::Follow(Instruction::DeleteFilledDownRows),
        }
    }
}

pub(super) fn file_problem(finding: &Finding, profile: &Profile) -> FileProblem {
    let mut actions = Vec::new();
    for &field in &finding.words().fields {
        let name = &profile.field(field).name;
        actions.push(match finding.column {
            Some(column) => (
                format!("Match it to {name}"),
                FileAction::Match(column, Some(field)),
            ),
            None => (format!("Add {name}"), FileAction::AddField(field)),
        });
    }
    let leave_out = |column| ("Leave it out".to_owned(), FileAction::Match(column, None));
    if let Some(column) = finding.column.filter(|_| !actions.is_empty()) {
        actions.push(leave_out(column));
    }
    if let Some(column) = finding.column.filter(|_| *finding.fault == MISFIT) {
        actions.push(leave_out(column));
        actions.push((
            "It’s intended".to_owned(),
            FileAction::Accept(GroupKey::of(finding)),
        ));
    }
    let for_rows = [
        (
            &CONTINUED_ROW,
            "Join them to the records above",
            FileAction::JoinContinuedRows,
        ),
        (&FILL_DOWN, "Delete them", FileAction::DeleteFilledDownRows),
    ];
    let for_rows = for_rows
        .into_iter()
        .find(|(fault, ..)| *fault == finding.fault);
    let is_about_rows = for_rows.is_some();
    actions.extend(for_rows.map(|(_, label, action)| (label.to_owned(), action)));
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
