//! XML records become rows. A document is read as a stream, and only one record at a time is held as a tree.

mod collections;
pub(super) mod earlier;
mod flat;
mod harvest;
mod left;
mod lines;
mod marc;
mod mods;
mod names;
mod omeka;
mod repository;
mod rows;
mod stamps;
mod stream;
mod tree;

pub(super) use collections::in_order;
pub use collections::{Collection, bundle, collections, is_xml_name};
pub(super) use harvest::Harvest;
pub use mods::LABELLED;
use serde::{Deserialize, Serialize};

use crate::text::wording::{count, number, series, some_of};

pub const IDENTIFIER_COLUMN: &str = "OAI identifier";
pub const SET_COLUMN: &str = "OAI set";
/// When a repository took the item in, which DSpace sends among the item's dates.
pub const STAMP_COLUMN: &str = "Deposit time stamp";

/// What reading XML found besides the records.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Feed {
    /// The kinds of record, in words.
    pub kinds: Vec<String>,
    pub files: usize,
    pub deleted: usize,
    /// The paths of the elements whose text is in no column, and how often each occurs.
    pub not_carried: Vec<(String, usize)>,
    /// Why the records are not all of the harvest.
    pub gap: Option<String>,
}

impl Feed {
    pub fn not_carried_in_words(&self) -> Option<String> {
        const MOST_NAMED: usize = 40;
        let named =
            self.not_carried.iter().take(MOST_NAMED).map(|(path, times)| format!("{path} ({})", number(*times)));
        let names = some_of(named, self.not_carried.len());
        (!names.is_empty()).then(|| {
            format!("These parts of the XML are in no column, so they are not checked or downloaded: {names}.")
        })
    }

    pub(super) fn describe(&self) -> String {
        let files = if self.files > 1 { format!(", from {}", count(self.files, "file")) } else { String::new() };
        let deleted = (self.deleted > 0).then(|| format!(" Left out {}.", count(self.deleted, "deleted record")));
        format!("Read as XML: {}{files}.{}", series(&self.kinds, "and"), deleted.unwrap_or_default())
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

impl std::fmt::Display for Origin {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.identifier.iter().try_for_each(|identifier| write!(f, "{identifier}, "))?;
        write!(f, "line {}", self.line)?;
        self.file.iter().try_for_each(|file| write!(f, " of {file}"))
    }
}
