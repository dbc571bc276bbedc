//! Judging record after record without judging the same thing twice. Most columns hold few distinct values.

use std::ops::Range;

use super::rulebook::{CellChecks, RecordCheck, Rulebook};
use crate::{
    columns::Record,
    profile::FieldId,
    rules::{Detail, Finding, Flags},
    sheet::{CellKind, ColumnId, Row},
    text::{Distinct, scan},
};

/// Judges records for their findings' places alone.
pub(super) struct Judge<'a> {
    rulebook: &'a Rulebook,
    columns: Vec<ColumnMemory<'a>>,
    records: Vec<RecordMemory<'a>>,
    flags: Flags<'a>,
}

impl<'a> Judge<'a> {
    pub fn new(rulebook: &'a Rulebook) -> Self {
        let memory = |(column, field)| ColumnMemory::new(column, field, rulebook.cell_checks(field));
        Self {
            rulebook,
            columns: rulebook.context.columns.matched().map(memory).collect(),
            records: rulebook.records.iter().map(RecordMemory::new).collect(),
            flags: Flags::new(&rulebook.context, Detail::Places),
        }
    }

    /// A browser optimises a function only between calls to it, so this must not become a part of the loop over rows.
    #[inline(never)]
    pub fn judge(&mut self, record: &Record<'a>) -> Box<[Finding]> {
        for column in &mut self.columns {
            column.judge(record, &mut self.flags);
        }
        for check in &mut self.records {
            check.judge(record, &mut self.flags);
        }
        self.rulebook.judge_links(record, &mut self.flags);
        if self.flags.findings.is_empty() { Box::default() } else { self.flags.findings.drain(..).collect() }
    }
}

/// A column with more distinct texts than this goes on remembering them only if a quarter are faulty. A sound text is
/// judged about as quickly as it is found in a large table.
const TEXTS_ON_TRIAL: usize = 1024;

/// The findings of a column's distinct texts.
struct ColumnMemory<'a> {
    column: ColumnId,
    field: FieldId,
    checks: &'a CellChecks,
    /// `None` once remembering has proved useless.
    texts: Option<Distinct>,
    /// For each of the texts, by its number, its stretch of `findings`.
    stretches: Vec<Range<usize>>,
    findings: Vec<Finding>,
    faulty_texts: usize,
    /// The latest text that is remembered, and its stretch. The next cell is often the same.
    latest: (&'a [u8], Range<usize>),
}

impl<'a> ColumnMemory<'a> {
    fn new(column: ColumnId, field: FieldId, checks: &'a CellChecks) -> Self {
        let (stretches, findings, faulty_texts, latest) = Default::default();
        Self { column, field, checks, texts: Some(Distinct::default()), stretches, findings, faulty_texts, latest }
    }

    #[inline(always)]
    fn judge(&mut self, record: &Record<'a>, flags: &mut Flags<'_>) {
        let (bytes, kind) = record.row.raw(self.column);
        if bytes.is_empty() {
            return;
        }
        if kind == CellKind::Text && scan::same_bytes(bytes, self.latest.0) {
            self.recall(flags);
        } else {
            self.judge_other(record, flags);
        }
    }

    #[inline(always)]
    fn recall(&self, flags: &mut Flags<'_>) {
        if !self.latest.1.is_empty() {
            flags.findings.extend_from_slice(&self.findings[self.latest.1.clone()]);
        }
    }

    #[inline(never)]
    fn judge_other(&mut self, record: &Record<'a>, flags: &mut Flags<'_>) {
        let cell = record.cell(self.column, self.field);
        // A workbook's date or number can fare differently from the same text, so only text is remembered.
        let Some(texts) = self.texts.as_mut().filter(|_| cell.kind == CellKind::Text) else {
            return self.checks.judge(&cell, flags);
        };
        let number = texts.number(cell.text);
        if number == self.stretches.len() {
            let before = flags.findings.len();
            self.checks.judge(&cell, flags);
            self.remember(flags.findings.drain(before..));
        }
        self.latest = (cell.text.as_bytes(), self.stretches[number].clone());
        self.recall(flags);
    }

    /// Keeps the findings of the next distinct text.
    fn remember(&mut self, findings: impl Iterator<Item = Finding>) {
        let start = self.findings.len();
        self.findings.extend(findings);
        self.stretches.push(start..self.findings.len());
        self.faulty_texts += usize::from(self.findings.len() > start);
        if self.stretches.len() > TEXTS_ON_TRIAL && self.faulty_texts * 4 < self.stretches.len() {
            self.texts = None;
        }
    }
}

const RECORDS_REMEMBERED: usize = 8;
/// After so many unlike records in a row, the next thousand are judged without looking back.
const MOST_MISSES: usize = 24;
const RECORDS_AT_REST: usize = 1000;

/// A record that a check has judged.
struct Judged<'a> {
    row: Row<'a>,
    is_page: bool,
    findings: Vec<Finding>,
}

/// The last few unlike records that one check has judged, the latest first.
struct RecordMemory<'a> {
    check: &'a RecordCheck,
    recent: Vec<Judged<'a>>,
    misses: usize,
    resting: usize,
}

impl<'a> RecordMemory<'a> {
    fn new(check: &'a RecordCheck) -> Self {
        Self { check, recent: Vec::new(), misses: 0, resting: 0 }
    }

    /// Whether the check could not tell the two apart.
    fn is_like(&self, judged: &Judged<'_>, record: &Record<'_>) -> bool {
        let agrees = |column: &ColumnId| {
            let ((was, was_kind), (is, is_kind)) = (judged.row.raw(*column), record.row.raw(*column));
            was_kind == is_kind && is_kind != CellKind::Linked && scan::same_bytes(was, is)
        };
        judged.is_page == record.is_page && self.check.reads.iter().all(agrees)
    }

    #[inline(always)]
    fn judge(&mut self, record: &Record<'a>, flags: &mut Flags<'_>) {
        if self.resting > 0 {
            self.resting -= 1;
            (self.check.judge)(record, flags);
        } else if let Some(index) = self.recent.iter().position(|judged| self.is_like(judged, record)) {
            self.misses = 0;
            self.recent.swap(0, index);
            flags.findings.extend_from_slice(&self.recent[0].findings);
        } else {
            self.judge_and_remember(record, flags);
        }
    }

    #[inline(never)]
    fn judge_and_remember(&mut self, record: &Record<'a>, flags: &mut Flags<'_>) {
        let before = flags.findings.len();
        (self.check.judge)(record, flags);
        let findings = flags.findings[before..].to_vec();
        self.recent.truncate(RECORDS_REMEMBERED - 1);
        self.recent.insert(0, Judged { row: record.row, is_page: record.is_page, findings });
        self.misses += 1;
        if self.misses == MOST_MISSES {
            (self.misses, self.resting) = (0, RECORDS_AT_REST);
        }
    }
}
