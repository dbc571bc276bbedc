//! Names for single records that outlast sorting and editing, and that fit no record which the
//! partner has since changed.

use std::{cell::OnceCell, fmt};

use foldhash::HashMap;
use serde::{Deserialize, Serialize};

use super::Draft;
use crate::{
    sheet::{ColumnId, RowId, RowNumber},
    text::{is_blank, stable_hash},
};

/// The row that a record was read from, and a checksum of what it held then: `14:0c51f2a97be3`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(into = "String", try_from = "String")]
pub struct RecordKey {
    pub row: RowNumber,
    checksum: u64,
}

const CHECKSUM_BITS: u64 = (1 << 48) - 1;

impl fmt::Display for RecordKey {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{:012x}", self.row, self.checksum)
    }
}

impl From<RecordKey> for String {
    fn from(key: RecordKey) -> Self {
        key.to_string()
    }
}

impl TryFrom<String> for RecordKey {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        let parse = |(row, checksum): (&str, &str)| {
            Some(Self {
                row: RowNumber(row.parse().ok()?),
                checksum: u64::from_str_radix(checksum, 16).ok()?,
            })
        };
        text.split_once(':')
            .and_then(parse)
            .ok_or_else(|| format!("\"{text}\" names no record"))
    }
}

/// Goes between a draft's rows and their keys.
pub struct RecordKeys<'a> {
    draft: &'a Draft,
    /// For each position at which a row was read, where that row is now.
    places: OnceCell<Vec<RowId>>,
    /// The record that has each checksum, or `None` if several have it.
    by_checksum: OnceCell<HashMap<u64, Option<RowId>>>,
}

impl<'a> RecordKeys<'a> {
    pub fn of(draft: &'a Draft) -> Self {
        Self {
            draft,
            places: OnceCell::new(),
            by_checksum: OnceCell::new(),
        }
    }

    fn place_now(&self, as_read: RowId) -> RowId {
        self.places
            .get_or_init(|| self.draft.ledger().places_now())
            .get(as_read.index())
            .copied()
            .unwrap_or(as_read)
    }

    /// The order of the columns does not count, since a later export may have another.
    fn checksum_as_read(&self, row: RowId) -> u64 {
        let columns = (0..self.draft.sheet().header_as_read().len() as u16).map(ColumnId);
        let texts = columns
            .map(|column| self.draft.text_as_read(row, column))
            .filter(|text| !is_blank(text));
        texts.map(stable_hash).fold(0, u64::wrapping_add) & CHECKSUM_BITS
    }

    /// The checksum for a row that the user added. Such a row belongs to this file alone, so the
    /// checksum is made from the file's number of rows and its first and last records.
    fn checksum_of_added(&self) -> u64 {
        let rows = self.draft.rows_as_read() as u32;
        let ends = [0, rows.saturating_sub(1)].into_iter().filter(|_| rows > 0);
        let checksums: Vec<u64> = ends
            .map(|row| self.checksum_as_read(self.place_now(RowId(row))))
            .collect();
        stable_hash(format!("{rows} {checksums:x?}")) & CHECKSUM_BITS
    }

    pub fn key(&self, row: RowId) -> RecordKey {
        let as_read = self.draft.ledger().place_as_read(row);
        let is_added = as_read.index() >= self.draft.rows_as_read();
        let checksum = if is_added {
            self.checksum_of_added()
        } else {
            self.checksum_as_read(row)
        };
        RecordKey {
            row: self.draft.sheet().number(as_read),
            checksum,
        }
    }

    /// The key for a row number. The row can be one that is about to be added.
    pub fn key_of_number(&self, row: RowNumber) -> RecordKey {
        let to_be_added = || RecordKey {
            row,
            checksum: self.checksum_of_added(),
        };
        self.draft
            .sheet()
            .find(row)
            .map_or_else(to_be_added, |row| self.key(row))
    }

    fn index(&self) -> HashMap<u64, Option<RowId>> {
        let mut index = HashMap::default();
        for row in
            (0..self.draft.rows_as_read() as u32).map(|as_read| self.place_now(RowId(as_read)))
        {
            index
                .entry(self.checksum_as_read(row))
                .and_modify(|only| *only = None)
                .or_insert(Some(row));
        }
        index
    }

    /// The row in which the record stands now, or else the one that it was read from.
    pub fn number_now(&self, key: RecordKey) -> RowNumber {
        self.find(key)
            .map_or(key.row, |row| self.draft.sheet().number(row))
    }

    /// Finds the record that was read with the key's values. It looks in the key's row first, and
    /// then for a single such record anywhere. The record may have been deleted since.
    pub fn find(&self, key: RecordKey) -> Option<RowId> {
        let in_place = self
            .draft
            .sheet()
            .find(key.row)
            .map(|as_read| self.place_now(as_read));
        let elsewhere = || {
            *self
                .by_checksum
                .get_or_init(|| self.index())
                .get(&key.checksum)?
        };
        in_place
            .filter(|row| self.key(*row) == key)
            .or_else(elsewhere)
    }
}
