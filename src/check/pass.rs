//! The pass over all rows, shared between two threads where there are threads.

use std::{ops::Range, sync::Mutex};

use super::{Rulebook, comparisons::Compared, memory::Judge};
use crate::{
    columns::{Record, Records},
    rules::{Detail, Finding, Flags},
    sheet::RowId,
};

const ROWS_BETWEEN_REPORTS: usize = 8192;
const ROWS_IN_A_BATCH: usize = 512;

/// Each row's own findings, by row. `progress` hears the share of rows done.
pub(super) fn over_all(
    records: Records<'_>,
    rulebook: &Rulebook,
    compared: &mut [Compared],
    progress: &mut dyn FnMut(f32),
) -> Vec<Box<[Finding]>> {
    let rows = records.sheet.rows_read();
    let (mut findings, mut judge) = (vec![Box::default(); rows], Judge::new(rulebook));
    if cfg!(target_family = "wasm") || rows < ROWS_BETWEEN_REPORTS {
        compare_all(records, rulebook, &mut judge, &mut findings, compared, progress);
        return findings;
    }
    // The comparisons need every row, so the thread that makes them judges a few, then helps with what is left.
    let (first, rest) = findings.split_at_mut(rows / 8);
    let batches = Mutex::new(rest.chunks_mut(ROWS_IN_A_BATCH).zip((first.len()..).step_by(ROWS_IN_A_BATCH)));
    let judge_batches = |mut judge| {
        while let Some((batch, start)) = batches.lock().ok().and_then(|mut batches| batches.next()) {
            judge_batch(records, &mut judge, batch, start);
        }
    };
    std::thread::scope(|scope| {
        scope.spawn(|| judge_batches(Judge::new(rulebook)));
        compare_all(records, rulebook, &mut judge, first, compared, progress);
        judge_batches(judge);
    });
    findings
}

fn undeleted(records: Records<'_>, rows: Range<usize>) -> impl Iterator<Item = RowId> {
    rows.map(|index| RowId(index as u32)).filter(move |row| records.sheet.has(*row))
}

fn judge_batch<'a>(records: Records<'a>, judge: &mut Judge<'a>, batch: &mut [Box<[Finding]>], start: usize) {
    for row in undeleted(records, start..start + batch.len()) {
        batch[row.index() - start] = judge.judge(&records.get(row));
    }
}

/// Makes the comparisons, and judges the first rows, as many as `findings` has, while each is in the cache.
fn compare_all<'a>(
    records: Records<'a>,
    rulebook: &Rulebook,
    judge: &mut Judge<'a>,
    findings: &mut [Box<[Finding]>],
    compared: &mut [Compared],
    progress: &mut dyn FnMut(f32),
) {
    let rows = records.sheet.rows_read();
    for row in undeleted(records, 0..rows) {
        let record = records.get(row);
        if let Some(found) = findings.get_mut(row.index()) {
            *found = judge.judge(&record);
        }
        show_to_each(compared, row, &record);
        if (row.index() + 1).is_multiple_of(ROWS_BETWEEN_REPORTS) {
            progress(row.index() as f32 / rows as f32);
        }
    }
    let mut flags = Flags::new(&rulebook.context, Detail::Places);
    compared.iter_mut().for_each(|compared| compared.finish(records, &mut flags));
}

#[inline(never)]
fn show_to_each(compared: &mut [Compared], row: RowId, record: &Record<'_>) {
    compared.iter_mut().for_each(|compared| compared.comparison.see(row, record));
}
