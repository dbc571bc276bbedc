//! Judging record after record without judging the same thing twice.

use super::{
    column_memory::{ColumnMemory, KnownTexts},
    rulebook::{RecordCheck, Rulebook},
};
use crate::{
    columns::Record,
    rules::{Detail, Finding, Flags},
    sheet::{CellKind, ColumnId, Row, Sheet},
    text::scan,
};

/// Judges records for their findings' places alone.
pub(super) struct Judge<'a> {
    rulebook: &'a Rulebook,
    columns: Vec<ColumnMemory<'a>>,
    records: Vec<RecordMemory<'a>>,
    flags: Flags<'a>,
}

impl<'a> Judge<'a> {
    /// `known` must hold under this rulebook.
    pub fn new(rulebook: &'a Rulebook, sheet: &Sheet, mut known: Vec<KnownTexts>) -> Self {
        let memory = |(column, field)| {
            let kept = known
                .iter()
                .position(|known| (known.column, known.field) == (column, field));
            let known = kept.map_or_else(
                || KnownTexts::new(column, field),
                |index| known.swap_remove(index),
            );
            ColumnMemory::new(known, rulebook.cell_checks(field), sheet.rows_read())
        };
        Self {
            rulebook,
            columns: rulebook.context.columns.matched().map(memory).collect(),
            records: rulebook.records.iter().map(RecordMemory::new).collect(),
            flags: Flags::new(&rulebook.context, Detail::Places),
        }
    }

    pub fn into_known(self) -> Vec<KnownTexts> {
        self.columns
            .into_iter()
            .filter_map(ColumnMemory::into_known)
            .collect()
    }

    /// A browser optimises a function only between calls to it, so this must not become a part of
    /// the loop over rows.
    #[inline(never)]
    pub fn judge(&mut self, record: &Record<'a>) -> Box<[Finding]> {
        for column in &mut self.columns {
            column.judge(record, &mut self.flags);
        }
        for check in &mut self.records {
            check.judge(record, &mut self.flags);
        }
        self.rulebook.judge_links(record, &mut self.flags);
        if self.flags.findings.is_empty() {
            Box::default()
        } else {
            self.flags.findings.drain(..).collect()
        }
    }
}

const RECORDS_REMEMBERED: usize = 8;
/// After so many unlike records in a row, the next thousand are judged without looking back.
const MOST_MISSES: usize = 24;
const RECORDS_AT_REST: usize = 1000;

/// Whether a record is a page, has pages, and has been made public.
type Standing = [bool; 3];

fn standing(record: &Record<'_>) -> Standing {
    [record.is_page, !record.pages.is_empty(), record.is_released]
}

/// A record that a check has judged.
struct Judged<'a> {
    row: Row<'a>,
    standing: Standing,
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
        Self {
            check,
            recent: Vec::new(),
            misses: 0,
            resting: 0,
        }
    }

    /// Whether the check could not tell the two apart.
    fn is_like(&self, judged: &Judged<'_>, record: &Record<'_>) -> bool {
        let agrees = |column: &ColumnId| {
            let ((was, was_kind), (is, is_kind)) =
                (judged.row.raw(*column), record.row.raw(*column));
            was_kind == is_kind && is_kind != CellKind::Linked && scan::same_bytes(was, is)
        };
        judged.standing == standing(record) && self.check.reads.iter().all(agrees)
    }

    #[inline(always)]
    fn judge(&mut self, record: &Record<'a>, flags: &mut Flags<'_>) {
        if self.resting > 0 {
            self.resting -= 1;
            (self.check.judge)(record, flags);
        } else if let Some(index) = self
            .recent
            .iter()
            .position(|judged| self.is_like(judged, record))
        {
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
        self.recent.insert(
            0,
            Judged {
                row: record.row,
                standing: standing(record),
                findings,
            },
        );
        self.misses += 1;
        if self.misses == MOST_MISSES {
            (self.misses, self.resting) = (0, RECORDS_AT_REST);
        }
    }
}
