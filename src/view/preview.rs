//! What a tool would do, before it does it.

use serde::{Deserialize, Serialize};

use super::problems::around_change;
use crate::{
    check::Checked,
    edit::{Action, Change, Draft, Instruction, plan},
    text::Error,
};

const MOST_SHOWN: usize = 6;

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Preview {
    pub is_nothing: bool,
    /// How many cells would change.
    pub cells: usize,
    /// The first few of those cells, each with its address and its text before and after.
    pub first: Vec<(String, [String; 2])>,
}

pub fn preview(
    checked: Checked<'_>,
    draft: &Draft,
    instruction: Instruction,
) -> Result<Preview, Error> {
    let (sheet, mut preview) = (draft.sheet(), Preview::default());
    let changes = plan(Action::Follow(instruction), checked, draft)?
        .map(|step| step.changes)
        .unwrap_or_default();
    preview.is_nothing = changes.is_empty();
    for change in changes {
        let Change::Set { row, column, text } = change else {
            continue;
        };
        preview.cells += 1;
        if preview.first.len() < MOST_SHOWN {
            preview.first.push((
                format!("{column}{row}"),
                around_change(sheet.text(sheet.numbered(row)?, column), &text),
            ));
        }
    }
    Ok(preview)
}
