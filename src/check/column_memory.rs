//! The findings of a column's distinct texts. Most columns hold few, and most edits bring few new
//! ones.

use std::ops::Range;

use super::rulebook::CellChecks;
use crate::{
    columns::Record,
    profile::FieldId,
    rules::{Finding, Flags},
    sheet::{CellKind, ColumnId},
    text::{Distinct, scan},
};

/// In a sheet of up to so many rows, even the texts that occur once are remembered, for the check
/// after an edit.
const MOST_ROWS_REMEMBERED: usize = 20_000;
/// In a longer one, a column with more distinct texts than this goes on remembering them only if a
/// quarter are faulty. A sound text is judged about as quickly as it is found in a large table.
const TEXTS_ON_TRIAL: usize = 1024;

/// What one field's checks have found in a column's texts.
pub(super) struct KnownTexts {
    pub column: ColumnId,
    pub field: FieldId,
    texts: Distinct,
    /// For each of the texts, by its number, its stretch of `findings`.
    stretches: Vec<Range<usize>>,
    findings: Vec<Finding>,
    faulty_texts: usize,
}

impl KnownTexts {
    pub fn new(column: ColumnId, field: FieldId) -> Self {
        let (texts, stretches, findings, faulty_texts) = Default::default();
        Self {
            column,
            field,
            texts,
            stretches,
            findings,
            faulty_texts,
        }
    }

    /// Keeps the findings of the next distinct text.
    fn add(&mut self, findings: impl Iterator<Item = Finding>) {
        let start = self.findings.len();
        self.findings.extend(findings);
        self.stretches.push(start..self.findings.len());
        self.faulty_texts += usize::from(self.findings.len() > start);
    }
}

pub(super) struct ColumnMemory<'a> {
    checks: &'a CellChecks,
    known: KnownTexts,
    texts_on_trial: usize,
    is_useless: bool,
    /// The latest text that is remembered, and its stretch. The next cell is often the same.
    latest: (&'a [u8], Range<usize>),
}

impl<'a> ColumnMemory<'a> {
    /// For a sheet of so many rows.
    pub fn new(known: KnownTexts, checks: &'a CellChecks, rows: usize) -> Self {
        // There is room for a few edits of the whole column. After more, the memory starts anew.
        let texts_on_trial = TEXTS_ON_TRIAL
            + if rows <= MOST_ROWS_REMEMBERED {
                4 * rows
            } else {
                0
            };
        Self {
            checks,
            known,
            texts_on_trial,
            is_useless: false,
            latest: Default::default(),
        }
    }

    /// What is worth keeping for the next check.
    pub fn into_known(self) -> Option<KnownTexts> {
        (self.known.stretches.len() <= self.texts_on_trial).then_some(self.known)
    }

    #[inline(always)]
    pub fn judge(&mut self, record: &Record<'a>, flags: &mut Flags<'_>) {
        let (bytes, kind) = record.row.raw(self.known.column);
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
            flags
                .findings
                .extend_from_slice(&self.known.findings[self.latest.1.clone()]);
        }
    }

    #[inline(never)]
    fn judge_other(&mut self, record: &Record<'a>, flags: &mut Flags<'_>) {
        let known = &mut self.known;
        let cell = record.cell(known.column, known.field);
        // A workbook's date or number can fare differently from the same text, so only text is
        // remembered.
        if self.is_useless || cell.kind != CellKind::Text {
            return self.checks.judge(&cell, flags);
        }
        let number = known.texts.number(cell.text);
        if number == known.stretches.len() {
            let before = flags.findings.len();
            self.checks.judge(&cell, flags);
            known.add(flags.findings.drain(before..));
            self.is_useless = number >= self.texts_on_trial && known.faulty_texts * 4 <= number;
        }
        self.latest = (cell.text.as_bytes(), known.stretches[number].clone());
        self.recall(flags);
    }
}
