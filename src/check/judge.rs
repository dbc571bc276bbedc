//! Judging record after record without judging the same thing twice.
//!
//! [`Judge::judge`] finds what [`Rulebook::judge_record`] does, but goes through a cache for each
//! column and for each record check. `tests/core/shortcuts.rs` holds the two equal.

use super::{
    cell_cache::{CellCache, ColumnJudge},
    record_cache::CachedRecordCheck,
    rulebook::Rulebook,
};
use crate::{
    columns::Record,
    rules::{Detail, Finding, Flags},
    sheet::Sheet,
};

/// Finds where each record's faults are. Their messages are worded later, when they are shown.
pub(super) struct Judge<'a> {
    rulebook: &'a Rulebook,
    columns: Vec<ColumnJudge<'a>>,
    record_checks: Vec<CachedRecordCheck<'a>>,
    /// Collects one record's findings, and is empty between records.
    flags: Flags<'a>,
}

impl<'a> Judge<'a> {
    /// `caches` are from an earlier check, and must hold under this rulebook too.
    pub fn new(rulebook: &'a Rulebook, sheet: &Sheet, mut caches: Vec<CellCache>) -> Self {
        let mut columns = Vec::new();
        for (column, field) in rulebook.context.columns.matched() {
            let earlier = caches
                .iter()
                .position(|cache| cache.column == column && cache.field == field);
            let cache = match earlier {
                Some(index) => caches.swap_remove(index),
                None => CellCache::new(column, field),
            };
            columns.push(ColumnJudge::new(
                rulebook.cell_checks(field),
                cache,
                sheet.rows_read(),
            ));
        }
        Self {
            rulebook,
            columns,
            record_checks: rulebook
                .records
                .iter()
                .map(CachedRecordCheck::new)
                .collect(),
            flags: Flags::new(&rulebook.context, Detail::Places),
        }
    }

    /// The caches that are worth keeping for the next check.
    pub fn into_caches(self) -> Vec<CellCache> {
        self.columns
            .into_iter()
            .filter_map(ColumnJudge::into_cache)
            .collect()
    }

    /// The findings of the record by itself.
    // A browser optimises a function only between calls to it, so this must not be inlined into the
    // loop over rows.
    #[inline(never)]
    pub fn judge(&mut self, record: &Record<'a>) -> Box<[Finding]> {
        if !self.rulebook.context.takes_shortcuts {
            return self.rulebook.judge_record(record, Detail::Places).into();
        }
        for column in &mut self.columns {
            column.judge(record, &mut self.flags);
        }
        for check in &mut self.record_checks {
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
