//! What a changed cell held before, and why it changed.

use serde::{Deserialize, Serialize};

use crate::{
    check::Checked,
    edit::{CellChange, Draft, GuessKind, Instruction, source_of},
    rules::faults,
    sheet::{ColumnId, RowId},
    text::wording::quote,
};

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Earlier {
    pub was: String,
    /// Why the cell changed, such as `Guessed from the title`.
    pub why: String,
}

fn why_guessed(
    checked: Checked<'_>,
    row: RowId,
    column: ColumnId,
    text: &str,
    kind: &GuessKind,
) -> String {
    match faults().into_iter().find(|fault| fault.name == kind.rule) {
        Some(fault) => fault.headline_about("A guess that you took"),
        None => {
            format!(
                "Guessed from {}",
                source_of(checked, row, column, text).map_or("the record", |(from, _)| from)
            )
        }
    }
}

fn why(
    checked: Checked<'_>,
    draft: &Draft,
    row: RowId,
    column: ColumnId,
    change: CellChange<'_>,
) -> String {
    let Some(cause) = draft.cause(change) else {
        return "Changed earlier".to_owned();
    };
    if let Some(kind) = GuessKind::taken_by(cause) {
        return why_guessed(checked, row, column, change.became, &kind);
    }
    match cause {
        Instruction::SafeFixes { .. } => "Tidied, with no change of meaning".to_owned(),
        Instruction::Answer { .. } | Instruction::Fill { .. } => {
            "Your answer for the collection".to_owned()
        }
        Instruction::Mend { value, .. } => format!("You corrected every {}", quote(value)),
        Instruction::FindAndReplace(search) => format!("You replaced {}", quote(&search.find)),
        Instruction::JoinDates { start, end, .. } => format!("Made from {start} and {end}"),
        Instruction::JoinContinuedRows => "Joined with the rows below it".to_owned(),
        Instruction::FillDown { .. } => "Filled down from above".to_owned(),
        Instruction::Split { column, .. } => format!("You split {column}"),
        Instruction::Join { column, into, .. } => format!("You joined {column} to {into}"),
        Instruction::Move { column, field, .. } => {
            format!("You moved values from {column} to {field}")
        }
        _ => "Changed by you".to_owned(),
    }
}

/// The texts that a cell has held, oldest first. There are none if it is still as it was read.
pub(super) fn earlier_texts(
    checked: Checked<'_>,
    draft: &Draft,
    row: RowId,
    column: ColumnId,
) -> Vec<Earlier> {
    let earlier = |change: CellChange<'_>| {
        let moved = draft
            .moved_from(row, column, change)
            .map(|from| format!(". Moved here from {}", draft.sheet().name(from).trim()));
        Earlier {
            was: change.was.to_owned(),
            why: why(checked, draft, row, column, change) + &moved.unwrap_or_default(),
        }
    };
    draft
        .history(row, column)
        .into_iter()
        .map(earlier)
        .collect()
}
