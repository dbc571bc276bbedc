//! A cache of what one record check found in the last few records.
//!
//! A record check says which columns it reads. Where two records agree in those columns, as most do
//! in their rights or their type and format, the check finds the same in both.

use super::rulebook::RecordCheck;
use crate::{
    columns::Record,
    rules::{Finding, Flags},
    sheet::{CellKind, ColumnId, Row},
    text::scan,
};

const CAPACITY: usize = 8;
/// After so many misses in a row, the records are taken to be all different for a while...
const MOST_MISSES: usize = 24;
/// ...and so many are judged without the cache.
const RECORDS_BYPASSED: usize = 1000;

/// What a record check may read besides the cells.
#[derive(PartialEq, Eq)]
struct Status {
    is_page: bool,
    has_pages: bool,
    is_released: bool,
}

impl Status {
    fn of(record: &Record<'_>) -> Self {
        Self {
            is_page: record.is_page,
            has_pages: !record.pages.is_empty(),
            is_released: record.is_released,
        }
    }
}

/// A record that has been judged, with its findings.
struct Entry<'a> {
    row: Row<'a>,
    status: Status,
    findings: Vec<Finding>,
}

impl Entry<'_> {
    /// Whether a check that reads these columns could not tell the record from this one.
    fn holds_for(&self, record: &Record<'_>, columns: &[ColumnId]) -> bool {
        let agrees = |column: &ColumnId| {
            let (old_text, old_kind) = self.row.raw(*column);
            let (text, kind) = record.row.raw(*column);
            // The same text can hide different links.
            kind == old_kind && kind != CellKind::Linked && scan::same_bytes(text, old_text)
        };
        self.status == Status::of(record) && columns.iter().all(agrees)
    }
}

/// Runs one record check through its cache.
pub(super) struct CachedRecordCheck<'a> {
    check: &'a RecordCheck,
    /// The one that was last used comes first.
    entries: Vec<Entry<'a>>,
    misses_in_a_row: usize,
    left_to_bypass: usize,
}

impl<'a> CachedRecordCheck<'a> {
    pub fn new(check: &'a RecordCheck) -> Self {
        Self {
            check,
            entries: Vec::new(),
            misses_in_a_row: 0,
            left_to_bypass: 0,
        }
    }

    /// Adds the check's findings in the record to `flags`.
    #[inline(always)]
    pub fn judge(&mut self, record: &Record<'a>, flags: &mut Flags<'_>) {
        if self.left_to_bypass > 0 {
            self.left_to_bypass -= 1;
            return (self.check.judge)(record, flags);
        }
        let mut entries = self.entries.iter();
        match entries.position(|entry| entry.holds_for(record, &self.check.reads)) {
            Some(hit) => {
                self.misses_in_a_row = 0;
                self.entries.swap(0, hit);
                flags.findings.extend_from_slice(&self.entries[0].findings);
            }
            None => self.judge_and_store(record, flags),
        }
    }

    #[inline(never)]
    fn judge_and_store(&mut self, record: &Record<'a>, flags: &mut Flags<'_>) {
        let earlier = flags.findings.len();
        (self.check.judge)(record, flags);
        let entry = Entry {
            row: record.row,
            status: Status::of(record),
            findings: flags.findings[earlier..].to_vec(),
        };
        self.entries.truncate(CAPACITY - 1);
        self.entries.insert(0, entry);

        self.misses_in_a_row += 1;
        if self.misses_in_a_row == MOST_MISSES {
            self.misses_in_a_row = 0;
            self.left_to_bypass = RECORDS_BYPASSED;
        }
    }
}
