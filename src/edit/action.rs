//! What a user can ask for.

use serde::{Deserialize, Serialize};

use crate::{
    check::GroupKey,
    profile::FieldId,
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
    /// A block of cells from this one rightwards and down. What does not fit the sheet is refused.
    Type {
        row: RowNumber,
        column: ColumnId,
        cells: Vec<Vec<String>>,
    },
    /// Empties the cells between two corners.
    Clear {
        rows: [RowNumber; 2],
        columns: [ColumnId; 2],
    },
    /// The safe fixes of these groups, or of all.
    FixSafely(Option<Vec<GroupKey>>),
    /// In a group, the findings with this faulty part, or all of them; in one row, or in all.
    Replace {
        group: GroupKey,
        value: Option<String>,
        row: Option<RowNumber>,
        with: Replacement,
    },
    /// Each of the group's findings that has just one fix takes it.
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
    DeleteRow(RowNumber),
    /// Makes records of rows that reading left out: of this one, or of all.
    RestoreRows(Option<RowNumber>),
    Match {
        column: ColumnId,
        field: Option<FieldId>,
    },
    Catalogue(Option<String>),
    Page {
        row: RowNumber,
        is_page: bool,
    },
    NoPages,
}
