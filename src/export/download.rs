//! What every writer takes and gives.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use super::{Repository, Workbook};
use crate::{
    check::Checked,
    crosswalk::{Value, values_of, values_of_item},
    edit::{Draft, Recipe},
    sheet::RowId,
    text::{CompactSort, Error},
    value::date::Day,
};

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Options {
    pub only_ready: bool,
    /// Whether a sheet has the guideline's fields as its columns, rather than its own.
    pub hub_columns: bool,
    /// Whether each page is a record of its own, in the formats that otherwise have one for each
    /// item.
    pub with_pages: bool,
    /// Whether the download has to be one text, so that it cannot be a ZIP file of several.
    #[serde(default)]
    pub as_one_text: bool,
    pub byte_order_mark: bool,
    pub repository: Repository,
}

/// Whom a download is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Audience {
    /// The partner, who keeps even the withheld records.
    Owner,
    Public,
}

/// The file to export, and how.
pub struct Source<'a> {
    pub name: &'a str,
    pub checked: Checked<'a>,
    pub draft: &'a Draft,
    /// Makes the recipe, which can take a while.
    pub recipe: &'a dyn Fn() -> Recipe,
    pub today: Day,
    pub options: &'a Options,
}

/// One record of a download.
pub(super) struct Described<'a> {
    pub row: RowId,
    pub values: Vec<Value<'a>>,
    /// The values of each of its pages.
    pub pages: Vec<Vec<Value<'a>>>,
}

/// The withheld records, and the rows under them.
pub fn private_rows(checked: Checked<'_>) -> BTreeSet<RowId> {
    checked.with_dependants(checked.withheld().collect())
}

impl<'a> Source<'a> {
    /// The withheld records that the user has left out.
    pub(super) fn left_out(&self) -> impl Iterator<Item = RowId> + use<'a> {
        let sheet = self.checked.records.sheet;
        self.draft
            .settings()
            .left_out
            .iter()
            .filter_map(|number| sheet.find(*number))
    }

    /// Every row of the user's own sheet, in order.
    pub(super) fn own_rows(&self) -> Vec<RowId> {
        let mut rows: Vec<RowId> = self
            .checked
            .records
            .sheet
            .rows()
            .chain(self.left_out())
            .collect();
        rows.compact_sort();
        rows
    }

    /// The rows that a sheet is to have, in order.
    pub(super) fn rows(&self, audience: Audience) -> Result<Vec<RowId>, Error> {
        let (sheet, only_ready, mut rows) = (
            self.checked.records.sheet,
            self.options.only_ready,
            self.own_rows(),
        );
        if audience == Audience::Public || only_ready {
            let (private, had_some) = (private_rows(self.checked), !rows.is_empty());
            rows.retain(|row| sheet.has(*row) && !private.contains(row));
            if had_some && rows.is_empty() {
                return Err(
                    "The sheet keeps every record from the public, so there is nothing to export."
                        .into(),
                );
            }
        }
        rows.retain(|row| {
            !only_ready || self.checked.is_ready(self.checked.records.items.head(*row))
        });
        if only_ready && rows.is_empty() {
            return Err("No record is ready yet, so there is nothing to export.".into());
        }
        Ok(rows)
    }

    /// What a format of records is to have.
    pub(super) fn records(&self) -> Result<impl Iterator<Item = Described<'a>> + use<'a>, Error> {
        let (records, with_pages, rows) = (
            self.checked.records,
            self.options.with_pages,
            self.rows(Audience::Public)?,
        );
        let mut heads: Vec<RowId> = rows
            .iter()
            .copied()
            .filter(|row| with_pages || !records.is_page(*row))
            .collect();
        if !with_pages {
            heads.compact_sort_by_key(|row| records.items.place(*row));
        }
        Ok(heads.into_iter().map(move |row| {
            let pages = records
                .items
                .pages_of(row)
                .iter()
                .filter(|page| !with_pages && rows.binary_search(page).is_ok());
            let pages: Vec<_> = pages.map(|page| values_of(&records.get(*page))).collect();
            Described {
                row,
                values: values_of_item(&records.get(row), &pages),
                pages,
            }
        }))
    }
}

/// A workbook is only described here, so that the site can leave the large XLSX writer out of its
/// first download.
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
    /// How the file's name ends, if not as its format's usually does.
    pub ending: Option<&'static str>,
}

impl From<Vec<u8>> for Export {
    fn from(bytes: Vec<u8>) -> Self {
        Self {
            content: Content::Bytes(bytes),
            remarks: Vec::new(),
            ending: None,
        }
    }
}
