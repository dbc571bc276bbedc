//! What is done to a file, in the form in which it is kept.

use serde::{Deserialize, Serialize};

use crate::{
    rules::Accepted,
    sheet::{ColumnId, RowNumber},
};

/// Browsers store these as JSON, so a variant's name and keys never change.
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
    /// Makes a record of a row that reading left out.
    RestoreRow {
        row: RowNumber,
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
}

/// What one undo takes back.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Step {
    pub label: String,
    pub changes: Vec<Change>,
}
