//! Places in a sheet.

use std::fmt;

use serde::{Deserialize, Serialize};

/// A row's number as the user's spreadsheet program shows it, from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct RowNumber(pub u32);

/// A record's place among the sheet's records, from 0. Deleting a record moves no other.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct RowId(pub u32);

/// A column's place, from 0. It is shown as letters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct ColumnId(pub u16);

impl RowId {
    /// The place as an index.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl ColumnId {
    /// The place as an index.
    pub fn index(self) -> usize {
        usize::from(self.0)
    }
}

/// `A` for 0, `AA` for 26.
pub(crate) fn column_letters(index: usize) -> String {
    let last = char::from(b'A' + (index % 26) as u8);
    if index < 26 {
        last.to_string()
    } else {
        format!("{}{last}", column_letters(index / 26 - 1))
    }
}

impl fmt::Display for ColumnId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&column_letters(self.index()))
    }
}

impl fmt::Display for RowNumber {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// Where a record stands in the XML that it was read from.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Origin {
    /// Its OAI identifier, or else the first identifier that it had.
    pub identifier: Option<String>,
    /// The file, if several were read as one collection.
    pub file: Option<String>,
    /// The line on which the record starts, from 1.
    pub line: u32,
}

impl fmt::Display for Origin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.identifier
            .iter()
            .try_for_each(|identifier| write!(f, "{identifier}, "))?;
        write!(f, "line {}", self.line)?;
        self.file
            .iter()
            .try_for_each(|file| write!(f, " of {file}"))
    }
}
