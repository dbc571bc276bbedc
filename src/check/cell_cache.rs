//! A cache of what one field's checks found in each distinct text of a column.
//!
//! Most columns hold few distinct texts: `image/jpeg` can fill 100,000 cells, and is judged once.
//! The cache is also kept from one check to the next, so after an edit only new texts are judged.

use std::ops::Range;

use super::rulebook::CellChecks;
use crate::{
    columns::Record,
    profile::FieldId,
    rules::{Finding, Flags},
    sheet::{CellKind, ColumnId},
    text::{Distinct, scan},
};

/// In a sheet of up to so many rows, even the texts that occur once are cached, for the check after
/// an edit.
const MOST_ROWS_CACHED_IN_FULL: usize = 20_000;
/// Such a cache has room for so many texts more for each row, which allows a few edits of the whole
/// column.
const TEXTS_PER_ROW: usize = 4;
/// Every cache has room for this many texts.
const BASE_CAPACITY: usize = 1024;

/// The part of the cache that outlives a check.
pub(super) struct CellCache {
    pub column: ColumnId,
    pub field: FieldId,
    texts: Distinct,
    /// For each text, by its number in `texts`: where its findings are in `findings`.
    ranges: Vec<Range<usize>>,
    findings: Vec<Finding>,
    faulty_texts: usize,
}

impl CellCache {
    pub fn new(column: ColumnId, field: FieldId) -> Self {
        Self {
            column,
            field,
            texts: Distinct::default(),
            ranges: Vec::new(),
            findings: Vec::new(),
            faulty_texts: 0,
        }
    }

    /// How many texts have been judged.
    fn len(&self) -> usize {
        self.ranges.len()
    }

    /// Stores the findings of the text that `texts` has just numbered.
    fn push(&mut self, findings: impl Iterator<Item = Finding>) {
        let start = self.findings.len();
        self.findings.extend(findings);
        let range = start..self.findings.len();
        self.faulty_texts += usize::from(!range.is_empty());
        self.ranges.push(range);
    }

    /// A sound text is judged about as quickly as it is found in a large table, but a faulty one
    /// takes far longer. So a full cache stays in use only while over a quarter of it is faulty.
    fn is_worth_using(&self, capacity: usize) -> bool {
        self.len() <= capacity || self.faulty_texts * 4 > self.len()
    }
}

/// Judges one column's cells through its cache.
pub(super) struct ColumnJudge<'a> {
    checks: &'a CellChecks,
    cache: CellCache,
    capacity: usize,
    /// The last text that went through the cache, and where its findings are. The next cell often
    /// has the same text, and then needs no look-up.
    last_text: &'a [u8],
    last_findings: Range<usize>,
}

impl<'a> ColumnJudge<'a> {
    /// `rows` is the length of the sheet.
    pub fn new(checks: &'a CellChecks, cache: CellCache, rows: usize) -> Self {
        let capacity = match rows {
            ..=MOST_ROWS_CACHED_IN_FULL => BASE_CAPACITY + TEXTS_PER_ROW * rows,
            _ => BASE_CAPACITY,
        };
        Self {
            checks,
            cache,
            capacity,
            last_text: &[],
            last_findings: 0..0,
        }
    }

    /// The cache for the next check. One that has outgrown its capacity is dropped.
    pub fn into_cache(self) -> Option<CellCache> {
        (self.cache.len() <= self.capacity).then_some(self.cache)
    }

    /// Adds the findings of the record's cell in this column to `flags`.
    #[inline(always)]
    pub fn judge(&mut self, record: &Record<'a>, flags: &mut Flags<'_>) {
        let (bytes, kind) = record.row.raw(self.cache.column);
        if bytes.is_empty() {
            return;
        }
        if kind == CellKind::Text && scan::same_bytes(bytes, self.last_text) {
            self.repeat_last_findings(flags);
        } else {
            self.look_up_or_judge(record, flags);
        }
    }

    #[inline(always)]
    fn repeat_last_findings(&self, flags: &mut Flags<'_>) {
        if !self.last_findings.is_empty() {
            let findings = &self.cache.findings[self.last_findings.clone()];
            flags.findings.extend_from_slice(findings);
        }
    }

    #[inline(never)]
    fn look_up_or_judge(&mut self, record: &Record<'a>, flags: &mut Flags<'_>) {
        let cache = &mut self.cache;
        let cell = record.cell(cache.column, cache.field);
        // A workbook's date or number can fare differently from the same text, so only cells of
        // text are cached.
        if cell.kind != CellKind::Text || !cache.is_worth_using(self.capacity) {
            return self.checks.judge(&cell, flags);
        }
        let number = cache.texts.number(cell.text);
        let is_new = number == cache.len();
        if is_new {
            let earlier = flags.findings.len();
            self.checks.judge(&cell, flags);
            cache.push(flags.findings.drain(earlier..));
        }
        self.last_text = cell.text.as_bytes();
        self.last_findings = cache.ranges[number].clone();
        self.repeat_last_findings(flags);
    }
}
