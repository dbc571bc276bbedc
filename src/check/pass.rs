//! The pass over all rows, shared between two threads where there are threads.

use std::{ops::Range, sync::Mutex};

use super::scanner::Scanner;
use crate::{
    columns::pages::Pages,
    rules::{
        Context, Mark, Record,
        repeats::{Compared, Gatherer},
    },
    sheet::{RowId, Sheet},
};

const ROWS_BETWEEN_REPORTS: usize = 8192;
const ROWS_IN_A_BATCH: usize = 512;

#[derive(Clone, Copy)]
pub(super) struct Pass<'a> {
    pub sheet: &'a Sheet,
    pub context: &'a Context,
    pub pages: &'a Pages,
}

impl<'a> Pass<'a> {
    pub fn over_all(self, marks: &mut [Box<[Mark]>], compared: &mut [Compared], progress: &mut dyn FnMut(f32)) {
        let (rows, scanner) = (marks.len(), &mut Scanner::new(self.context));
        if cfg!(target_family = "wasm") || rows < ROWS_BETWEEN_REPORTS {
            return self.over(0..rows, scanner, marks, compared, progress);
        }
        // The comparisons need every row, so the thread that makes them judges a few, then helps with what is left.
        let (first, rest) = marks.split_at_mut(rows / 8);
        let batches = Mutex::new(rest.chunks_mut(ROWS_IN_A_BATCH).zip((first.len()..).step_by(ROWS_IN_A_BATCH)));
        let judge_rest = |scanner: &mut Scanner<'a>| {
            for (marks, start) in std::iter::from_fn(|| batches.lock().ok()?.next()) {
                self.over(start..start + marks.len(), scanner, marks, &mut [], &mut |_| {});
            }
        };
        std::thread::scope(|scope| {
            scope.spawn(|| judge_rest(&mut Scanner::new(self.context)));
            self.over(0..rows, scanner, first, compared, progress);
            judge_rest(scanner);
        });
    }

    /// Judges the rows that `marks` is for, and shows all to the comparisons while each is in the cache.
    fn over(
        self,
        rows: Range<usize>,
        scanner: &mut Scanner<'a>,
        marks: &mut [Box<[Mark]>],
        compared: &mut [Compared],
        progress: &mut dyn FnMut(f32),
    ) {
        let Self { sheet, context, pages } = self;
        let mut gatherers: Vec<_> = compared.iter_mut().map(|compared| compared.gatherer(context)).collect();
        for id in rows.clone().map(|index| RowId(index as u32)).filter(|id| sheet.has(*id)) {
            let (row, is_page) = (sheet.row(id), pages.contains_key(&id));
            if let Some(own) = marks.get_mut(id.index() - rows.start) {
                *own = scanner.scan(Record { row, changes: &[], is_page });
            }
            Gatherer::add_to_each(&mut gatherers, id, row, is_page);
            if id.index() % ROWS_BETWEEN_REPORTS == ROWS_BETWEEN_REPORTS - 1 {
                progress(id.index() as f32 / rows.end as f32);
            }
        }
        gatherers.into_iter().for_each(|gatherer| gatherer.finish(sheet));
    }
}
