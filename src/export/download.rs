//! What every writer takes and gives.

use serde::{Deserialize, Serialize};

use super::{Repository, Workbook};
use crate::{
    check::Checked,
    crosswalk::{Value, values_of},
    edit::Draft,
    sheet::RowId,
    text::Error,
    value::date::Day,
};

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Options {
    pub only_ready: bool,
    /// Whether a sheet has the guideline's fields as its columns, rather than its own.
    pub hub_columns: bool,
    /// Whether the pages of compound objects are kept. A sheet in its own columns always has them.
    pub with_pages: bool,
    pub byte_order_mark: bool,
    pub repository: Repository,
}

/// The file to export, and how.
pub struct Source<'a> {
    pub name: &'a str,
    pub checked: Checked<'a>,
    pub draft: &'a Draft,
    pub today: Day,
    pub options: &'a Options,
}

impl<'a> Source<'a> {
    /// The rows that a sheet is to have.
    pub(super) fn rows(&self) -> Result<Vec<RowId>, Error> {
        let wanted = |row: &RowId| !self.options.only_ready || self.checked.is_ready(*row);
        let rows: Vec<RowId> = self.checked.records.sheet.rows().filter(wanted).collect();
        if self.options.only_ready && rows.is_empty() {
            return Err("No record is ready yet, so there is nothing to export.".into());
        }
        Ok(rows)
    }

    /// The rows that a format of records is to have, each with its values.
    pub(super) fn records(&self) -> Result<impl Iterator<Item = (RowId, Vec<Value<'a>>)> + use<'a>, Error> {
        let (records, with_pages) = (self.checked.records, self.options.with_pages);
        let rows = self.rows()?.into_iter().filter(move |row| with_pages || !records.is_page(*row));
        Ok(rows.map(move |row| (row, values_of(&records.get(row)))))
    }
}

/// A workbook is only described here, so that the site can leave the large XLSX writer out of its first download.
pub enum Content {
    Bytes(Vec<u8>),
    Workbook(Workbook),
}

impl Content {
    pub fn into_bytes(self) -> Result<Vec<u8>, Error> {
        match self {
            Self::Bytes(bytes) => Ok(bytes),
            Self::Workbook(workbook) => workbook.write(),
        }
    }
}

pub struct Export {
    pub content: Content,
    /// What the format could not hold as it was.
    pub remarks: Vec<String>,
}

impl From<Vec<u8>> for Export {
    fn from(bytes: Vec<u8>) -> Self {
        Self { content: Content::Bytes(bytes), remarks: Vec::new() }
    }
}
