//! What a user can ask for.

use serde::{Deserialize, Serialize};

use super::{GuessKey, GuessKind, Instruction};
use crate::{
    check::GroupKey,
    profile::FieldId,
    rules::Strength,
    sheet::{ColumnId, RowNumber},
};

/// The text that replaces the faulty part of a cell. With `move_to`, the part is removed and the
/// text goes to that field.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Replacement {
    pub text: String,
    pub move_to: Option<FieldId>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Action {
    /// Types a block of cells, with this cell as its top left corner. Rows are added if the block
    /// needs them, but columns are not.
    Type {
        row: RowNumber,
        column: ColumnId,
        cells: Vec<Vec<String>>,
    },
    /// Like `Type`, but into the given rows, which need not be neighbours when a filter is on.
    TypeIn {
        rows: Vec<RowNumber>,
        column: ColumnId,
        cells: Vec<Vec<String>>,
    },
    /// Copies one cell from the record above. With no column, it copies that record's description
    /// of the item into every empty cell.
    SameAsLast {
        row: RowNumber,
        column: Option<ColumnId>,
    },
    /// Empties the block that has these rows and runs from the first column to the second.
    Clear {
        rows: Vec<RowNumber>,
        columns: [ColumnId; 2],
    },
    /// Copies the block's first row into its other rows.
    CopyDown {
        rows: Vec<RowNumber>,
        columns: [ColumnId; 2],
    },
    /// In each cell of the block, replaces the value `old` with `new` and keeps the cell's other
    /// values. An empty `new` removes the value. With no `old`, `new` is added.
    SetValue {
        rows: Vec<RowNumber>,
        columns: [ColumnId; 2],
        old: Option<String>,
        new: String,
    },
    /// Adds a value to a record's field, and adds a column for the field if the sheet has none.
    AddValue {
        row: RowNumber,
        field: FieldId,
        text: String,
    },
    /// Gives a cell a text that it had before.
    PutBack {
        row: RowNumber,
        column: ColumnId,
        to: String,
    },
    /// Makes the safe fixes of this group. With `None`, makes all that have not been refused.
    FixSafely(Option<GroupKey>),
    /// Replaces the faulty part of a group's findings. `value` limits it to the findings with that
    /// faulty part, and `row` to those in one row.
    Replace {
        group: GroupKey,
        value: Option<String>,
        row: Option<RowNumber>,
        with: Replacement,
    },
    /// Each of the group's findings takes its suggestion, but no idea.
    TakeSuggestions(GroupKey),
    Accept {
        group: GroupKey,
        value: String,
    },
    /// Adds the field's column if the sheet lacks it, and puts the text in its empty cells.
    Fill {
        field: FieldId,
        text: String,
    },
    DeleteRows(Vec<RowNumber>),
    /// Adds a row at the end: an empty one, or a copy of this one.
    AddRow(Option<RowNumber>),
    /// Makes a record of this row, which was left out in reading. With `None`, of all such rows.
    RestoreRows(Option<RowNumber>),
    /// Leaves out the withheld record in this row. [`Instruction::LeaveOutWithheld`] leaves out
    /// all.
    LeaveOut(RowNumber),
    /// Says that the withheld record in this row is public, or that all are. No recipe repeats
    /// this.
    Release(Option<RowNumber>),
    /// Brings back all the withheld records that the user has left out.
    BringBack,
    Match {
        column: ColumnId,
        field: Option<FieldId>,
    },
    MatchAll(Vec<(ColumnId, Option<FieldId>)>),
    /// Takes guesses that the user has seen. See [`super::review`].
    TakeShown {
        of: GuessKind,
        guesses: Vec<GuessKey>,
        /// If `guesses` are exactly the waiting guesses of this strength, the decision is recorded
        /// as "take all of this strength", so that a recipe repeats it on other files.
        in_general: Option<Strength>,
    },
    /// Puts texts that the user has typed where these guesses would have gone.
    EditGuesses {
        of: GuessKind,
        edits: Vec<(GuessKey, String)>,
    },
    Follow(Instruction),
    /// Keeps a decision for the next file, without doing anything in this one.
    Remember(Instruction),
    /// Takes back the decision that has this index in the list of all decisions.
    TakeBack(usize),
    Page {
        row: RowNumber,
        is_page: bool,
    },
    NoPages,
    /// Makes an item of each offer that starts in one of these rows.
    TakeOffers(Vec<RowNumber>),
    /// Makes these rows one item. The row that already has pages describes the item, or else the
    /// first row does.
    Group(Vec<RowNumber>),
    /// Gives a page this place in its item, from 0.
    MovePage {
        row: RowNumber,
        to: usize,
    },
    /// Makes a page an item of its own.
    TakeOut(RowNumber),
    /// Makes an item of each of this item's pages.
    Ungroup(RowNumber),
}

impl Action {
    /// The action's instruction, if that is an answer for the whole collection.
    pub fn answer(&self) -> Option<&Instruction> {
        if let Self::Follow(answer @ Instruction::Answer { .. }) = self {
            Some(answer)
        } else {
            None
        }
    }
}
