//! The pass over all rows, shared between two threads where there are threads.

use std::{ops::Range, sync::Mutex};

use super::{Rulebook, comparisons::Compared, judge::Judge};
use crate::{
    columns::{Record, Records},
    rules::{Detail, Finding, Flags},
    sheet::RowId,
};

const ROWS_BETWEEN_REPORTS: usize = 8192;
const ROWS_IN_A_BATCH: usize = 512;

/// Each row's own findings, by row. `progress` hears the share of rows done.
pub(super) fn over_all<'a>(
    records: Records<'a>,
    rulebook: &Rulebook,
    judge: &mut Judge<'a>,
    compared: &mut [Compared],
    progress: &mut dyn FnMut(f32),
) -> Vec<Box<[Finding]>> {
    let rows = records.sheet.rows_read();
    let mut findings = vec![Box::default(); rows];
    if cfg!(target_family = "wasm") || rows < ROWS_BETWEEN_REPORTS {
        compare_all(records, rulebook, judge, &mut findings, compared, progress);
        return findings;
    }
    // The comparisons need every row, so the thread that makes them judges a few, then helps with
    // what is left.
    let (first, rest) = findings.split_at_mut(rows / 8);
    let batches = Mutex::new(
        rest.chunks_mut(ROWS_IN_A_BATCH)
            .zip((first.len()..).step_by(ROWS_IN_A_BATCH)),
    );
    let next_batch = || batches.lock().ok()?.next();
    std::thread::scope(|scope| {
        scope.spawn(|| {
            judge_batches(
                records,
                &mut Judge::new(rulebook, records.sheet, Vec::new()),
                next_batch,
            )
        });
        compare_all(records, rulebook, judge, first, compared, progress);
        judge_batches(records, judge, next_batch);
    });
    findings
}

fn undeleted(records: Records<'_>, rows: Range<usize>) -> impl Iterator<Item = RowId> {
    rows.map(|index| RowId(index as u32))
        .filter(move |row| records.sheet.has(*row))
}

/// A batch is the place for the findings of some rows, and the index of the first.
fn judge_batches<'a, 'b>(
    records: Records<'a>,
    judge: &mut Judge<'a>,
    next_batch: impl Fn() -> Option<(&'b mut [Box<[Finding]>], usize)>,
) {
    while let Some((batch, start)) = next_batch() {
        for row in undeleted(records, start..start + batch.len()) {
            batch[row.index() - start] = judge.judge(&records.get(row));
        }
    }
}

/// Makes the comparisons, and judges the first rows, as many as `findings` has, while each is in
/// the cache.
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
    compared
        .iter_mut()
        .for_each(|compared| compared.finish(records, &mut flags));
}

#[inline(never)]
fn show_to_each(compared: &mut [Compared], row: RowId, record: &Record<'_>) {
    compared
        .iter_mut()
        .for_each(|compared| compared.comparison.see(row, record));
}
