//! The report as programs read it. These types are public, and are the JSON.

#![warn(missing_docs)]

use serde::{Deserialize, Serialize};

use crate::{profile::Severity, sheet::Origin};

/// The reports of one or more files. Later releases may add keys, and never change or remove one.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Report {
    /// Always 1 so far.
    pub report_version: u32,
    /// In the order given.
    pub files: Vec<FileReport>,
}

impl Report {
    /// The report of these files.
    pub fn new(files: Vec<FileReport>) -> Self {
        Self {
            report_version: 1,
            files,
        }
    }

    /// The report as the command prints it.
    pub fn to_json(&self) -> String {
        serde_json::to_string(self).unwrap_or_default() + "\n"
    }
}

/// What was found in one file.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct FileReport {
    /// The file's name.
    pub name: String,
    /// The id of the profile that it was checked against. Empty if the file could not be read.
    pub profile: String,
    /// How many rows hold a record.
    pub records: usize,
    /// How many of them have no error.
    pub ready: usize,
    /// How many of the records are pages of compound objects.
    pub pages: usize,
    /// If there are pages: how many of the items have no error, and no page with one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub ready_items: Option<usize>,
    /// How the file was read, in words.
    pub reading: String,
    /// The lists that its columns call for.
    pub lists: Vec<ListUse>,
    /// Every column, left to right.
    #[serde(default)]
    pub columns: Vec<Column>,
    /// Those about the file first, then row by row.
    pub findings: Vec<Finding>,
}

/// A column, and the field that it is or may be.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Column {
    /// Its letters.
    pub column: String,
    /// As the sheet has it.
    pub header: String,
    /// The field that it was checked as.
    pub field: Option<String>,
    /// For a column with no field: those that it likely or possibly is, best first.
    pub proposed: Vec<String>,
}

/// A list that values were to be checked against.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ListUse {
    /// As profiles name it.
    pub id: String,
    /// As people do.
    pub name: String,
    /// `None` if the list was missing, so that nothing was checked against it.
    pub edition: Option<String>,
}

/// One thing that is wrong.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Finding {
    /// The rule's name, which never changes.
    pub rule: String,
    /// How much it matters.
    pub severity: Severity,
    /// As the spreadsheet program numbers it. `None` for a column or the whole file.
    pub row: Option<u32>,
    /// The column's letters.
    pub column: Option<String>,
    /// The guideline's name for the field.
    pub field: Option<String>,
    /// The whole cell.
    pub value: Option<String>,
    /// What is wrong and what to type. Its wording may change.
    pub message: String,
    /// Ways to mend it, likeliest first.
    pub fixes: Vec<Fix>,
    /// How many further findings of this cell are left out. A report lists at most 20 for one cell,
    /// the worst first.
    #[serde(default, skip_serializing_if = "is_zero")]
    pub more: usize,
    /// For a record that was read from XML.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub origin: Option<Origin>,
}

fn is_zero(number: &usize) -> bool {
    *number == 0
}

/// One way to mend a finding.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Fix {
    /// Whether it cannot change the meaning. Otherwise a person should confirm it.
    pub safe: bool,
    /// Whether it is only an idea: it may help, but is too often wrong to be taken unseen. The JSON
    /// has this key only if so.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub idea: bool,
    /// The cells of the finding's row that change.
    pub edits: Vec<Edit>,
}

/// A cell's new content.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Edit {
    /// The field's name, or the header of a column that has no field.
    pub field: String,
    /// The column's letters. `None` if the column has to be added.
    pub column: Option<String>,
    /// The whole new cell.
    pub value: String,
}
