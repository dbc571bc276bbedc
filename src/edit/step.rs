//! What is done to a file, in the form in which it is kept.

use serde::{Deserialize, Serialize};

use super::Instruction;
use crate::{
    rules::Accepted,
    sheet::{ColumnId, RowNumber},
};

/// One change within a step. Browsers store these as JSON, so a variant's name and keys never
/// change.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Change {
    Set {
        row: RowNumber,
        column: ColumnId,
        text: String,
    },
    DeleteRow {
        row: RowNumber,
    },
    /// Makes a record of a row that reading or the user left out.
    RestoreRow {
        row: RowNumber,
    },
    /// Takes a withheld record out of everything but the plain copy of the sheet.
    LeaveOut {
        row: RowNumber,
    },
    /// Says that a withheld record is public.
    Release {
        row: RowNumber,
    },
    /// An empty row at the end.
    AddRow,
    /// Reorders the records. `rows` lists their old numbers in the new order.
    Sort {
        rows: Vec<RowNumber>,
    },
    AddColumn {
        name: String,
    },
    Match {
        column: ColumnId,
        field: Option<String>,
    },
    Catalogue {
        name: Option<String>,
    },
    Page {
        row: RowNumber,
        is_page: bool,
    },
    Accept(Accepted),
    /// Says that a finding is not intended after all.
    Reject(Accepted),
    /// Records a decision. The changes that follow it in the step are credited to it.
    Decide(Instruction),
}

impl Change {
    /// The one row that it is about.
    pub fn row(&self) -> Option<RowNumber> {
        match self {
            Self::Set { row, .. }
            | Self::DeleteRow { row }
            | Self::RestoreRow { row }
            | Self::LeaveOut { row }
            | Self::Release { row }
            | Self::Page { row, .. } => Some(*row),
            _ => None,
        }
    }
}

/// What one undo takes back.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Step {
    pub label: String,
    pub changes: Vec<Change>,
    /// Only version 1 of saved work has this. It kept a step's decisions here, and had none about
    /// single cells or rows.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    instructions: Vec<Instruction>,
}

impl Step {
    pub fn new(label: String, changes: Vec<Change>) -> Self {
        Self {
            label,
            changes,
            instructions: Vec::new(),
        }
    }

    /// The step in the current format. Version 1 does not say which of several decisions made which
    /// change, so in that case the changes are credited to none.
    pub(super) fn migrated(self) -> Self {
        let Self {
            label,
            mut changes,
            instructions,
        } = self;
        let place = if instructions.len() == 1 {
            0
        } else {
            changes.len()
        };
        changes.splice(place..place, instructions.into_iter().map(Change::Decide));
        Self::new(label, changes)
    }

    /// Whether a recipe would repeat it.
    pub fn has_decision(&self) -> bool {
        self.changes
            .iter()
            .any(|change| matches!(change, Change::Decide(_)))
    }
}
