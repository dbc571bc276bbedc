//! What a user can ask for.

use serde::{Deserialize, Serialize};

use super::{GuessKey, GuessKind, Instruction};
use crate::{
    check::GroupKey,
    profile::FieldId,
    rules::Strength,
    sheet::{ColumnId, RowNumber},
};

/// A text for a faulty part, or for another field that the part moves to.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Replacement {
    pub text: String,
    pub move_to: Option<FieldId>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Action {
    /// A block of cells from this one rightwards and down. Rows are added as it needs them, but no
    /// columns.
    Type {
        row: RowNumber,
        column: ColumnId,
        cells: Vec<Vec<String>>,
    },
    /// The same for rows that need not be neighbours, as a filter shows them.
    TypeIn {
        rows: Vec<RowNumber>,
        column: ColumnId,
        cells: Vec<Vec<String>>,
    },
    /// Copies from the record above: one cell, or else what describes the item into every empty
    /// cell.
    SameAsLast {
        row: RowNumber,
        column: Option<ColumnId>,
    },
    /// Empties these rows from one column to another.
    Clear {
        rows: Vec<RowNumber>,
        columns: [ColumnId; 2],
    },
    /// Gives these rows the first one's cells, from one column to another.
    CopyDown {
        rows: Vec<RowNumber>,
        columns: [ColumnId; 2],
    },
    /// In these cells, one value among several takes a new text, or goes if that is empty. With no
    /// `old`, one is added.
    SetValue {
        rows: Vec<RowNumber>,
        columns: [ColumnId; 2],
        old: Option<String>,
        new: String,
    },
    /// Gives a record one more value in a field, and the sheet that field's column if it lacks it.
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
    /// The safe fixes of this group, or all that have not been refused.
    FixSafely(Option<GroupKey>),
    /// In a group, the findings with this faulty part, or all of them; in one row, or in all.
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
    /// Makes records of rows that reading left out: of this one, or of all.
    RestoreRows(Option<RowNumber>),
    /// Leaves out the withheld record in this row. [`Instruction::LeaveOutWithheld`] leaves out
    /// all.
    LeaveOut(RowNumber),
    /// Says that the withheld record in this row is public, or that all are. No recipe repeats
    /// this.
    Release(Option<RowNumber>),
    /// Takes back all leaving out of withheld records.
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
        /// With a strength, the decision is for all guesses that have it, if these are all.
        in_general: Option<Strength>,
    },
    /// These guesses' cells take other texts.
    EditGuesses {
        of: GuessKind,
        edits: Vec<(GuessKey, String)>,
    },
    Follow(Instruction),
    /// Keeps a decision for the next file, without doing anything in this one.
    Remember(Instruction),
    /// Takes back the decision in this place among all.
    TakeBack(usize),
    Page {
        row: RowNumber,
        is_page: bool,
    },
    NoPages,
    /// Makes an item of each offer that starts in one of these rows.
    TakeOffers(Vec<RowNumber>),
    /// Makes these rows one item. The one among them that has pages describes it, or else the
    /// first.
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
    /// The answer for the whole collection that it gives, if it is one.
    pub fn answer(&self) -> Option<&Instruction> {
        if let Self::Follow(answer @ Instruction::Answer { .. }) = self {
            Some(answer)
        } else {
            None
        }
    }
}
