//! All of a sheet's findings, kept up to date as it is edited.

use std::collections::BTreeSet;

use super::{
    Checked, Rulebook, Tally,
    cell_cache::CellCache,
    comparisons::{Compared, Comparison},
    judge::Judge,
    pass,
};
use crate::{
    profile::Severity,
    rules::{Context, Detail, Finding, Flags, WITHHELD, derive::Precedents, lists_needed},
    sheet::{ColumnId, RowId, Sheet},
};

pub struct Findings {
    pub rulebook: Rulebook,
    /// For every row that was read, deleted or not: the findings of the record by itself.
    pub(super) of_rows: Vec<Box<[Finding]>>,
    pub(super) compared: Vec<Compared>,
    caches: Vec<CellCache>,
    /// In words, worst first.
    pub of_file: Vec<Finding>,
    /// For every row, whether it has an error, a warning, a notice.
    pub(super) severities: Vec<[bool; 3]>,
    pub tally: Tally,
    /// The ids of the term lists that the columns need, whether or not they were at hand.
    pub lists_needed: Vec<String>,
}

impl Findings {
    /// Checks everything. `progress` hears the share of rows done.
    pub fn new(sheet: &Sheet, context: Context, progress: &mut dyn FnMut(f32)) -> Self {
        Self::with_caches(
            sheet,
            Rulebook::with_comparisons(context),
            Vec::new(),
            progress,
        )
    }

    /// Checks everything again after an edit. Of the context, only what an edit can change may
    /// differ.
    pub fn renew(&mut self, sheet: &Sheet, context: Context) {
        let (rulebook, comparisons) = Rulebook::with_comparisons(context);
        let mut caches = std::mem::take(&mut self.caches);
        caches.retain(|cache| rulebook.judges_cells_as(&self.rulebook, cache.field));
        *self = Self::with_caches(sheet, (rulebook, comparisons), caches, &mut |_| {});
    }

    fn with_caches(
        sheet: &Sheet,
        (rulebook, comparisons): (Rulebook, Vec<Box<dyn Comparison>>),
        caches: Vec<CellCache>,
        progress: &mut dyn FnMut(f32),
    ) -> Self {
        let mut compared: Vec<Compared> = comparisons
            .into_iter()
            .map(|comparison| Compared {
                comparison,
                findings: Vec::new(),
            })
            .collect();
        let mut judge = Judge::new(&rulebook, sheet, caches);
        let of_rows = pass::over_all(
            rulebook.context.records(sheet),
            &rulebook,
            &mut judge,
            &mut compared,
            progress,
        );
        let caches = judge.into_caches();
        let mut findings = Self {
            rulebook,
            of_rows,
            compared,
            caches,
            of_file: Vec::new(),
            severities: Vec::new(),
            tally: Tally::default(),
            lists_needed: Vec::new(),
        };
        findings.count(sheet);
        findings
    }

    /// `sheet` is the one that these are the findings of.
    pub fn of<'a>(&'a self, sheet: &'a Sheet) -> Checked<'a> {
        Checked {
            records: self.rulebook.context.records(sheet),
            findings: self,
        }
    }

    /// The findings that rest on more than one record.
    pub fn of_several_rows(&self) -> impl Iterator<Item = &Finding> {
        self.compared
            .iter()
            .flat_map(|compared| &compared.findings)
            .map(|(_, finding)| finding)
    }

    /// Checks what a change to these rows and columns can affect, given that the pages are as they
    /// were.
    pub fn update(&mut self, sheet: &Sheet, rows: &BTreeSet<RowId>, columns: &BTreeSet<ColumnId>) {
        self.rulebook.context.precedents = Precedents::new(&self.rulebook.context.profile);
        let records = self.rulebook.context.records(sheet);
        let changed: Vec<RowId> = rows.iter().copied().filter(|row| sheet.has(*row)).collect();
        let mut judge = Judge::new(&self.rulebook, sheet, std::mem::take(&mut self.caches));
        for &row in &changed {
            self.of_rows[row.index()] = judge.judge(&records.get(row));
        }
        self.caches = judge.into_caches();
        let mut flags = Flags::new(&self.rulebook.context, Detail::Places);
        for compared in &mut self.compared {
            let comparison = &mut compared.comparison;
            if !columns.iter().any(|column| comparison.reads(*column)) {
                continue;
            }
            let unseen = if comparison.remembers_records() {
                changed.clone()
            } else {
                sheet.rows().collect()
            };
            unseen
                .into_iter()
                .for_each(|row| comparison.see(row, &records.get(row)));
            compared.finish(records, &mut flags);
        }
        self.count(sheet);
    }

    fn count(&mut self, sheet: &Sheet) {
        let Context {
            profile, columns, ..
        } = &self.rulebook.context;
        self.lists_needed = lists_needed(sheet, profile, columns, |_| true)
            .into_iter()
            .map(|need| need.id)
            .collect();
        self.of_file = self.rulebook.judge_file(sheet);
        let (mut tally, mut severities) = (Tally::default(), vec![[false; 3]; sheet.rows_read()]);
        self.of(sheet).all().for_each(|(row, finding)| {
            let seen_before = std::mem::replace(
                &mut severities[row.index()][finding.severity as usize],
                true,
            );
            tally.rows[finding.severity as usize] += usize::from(!seen_before);
            tally.findings[finding.severity as usize] += 1;
            tally.safe_fixes += usize::from(finding.has_safe_fix);
            tally.withheld += usize::from(*finding.fault == WITHHELD);
        });
        self.of_file
            .iter()
            .for_each(|finding| tally.findings[finding.severity as usize] += 1);
        tally.blocked = self
            .of_file
            .iter()
            .any(|finding| finding.severity == Severity::Error);
        (tally.records, tally.pages) = (
            sheet.rows().count(),
            self.rulebook.context.items.pages().len(),
        );
        tally.ready = if tally.blocked {
            0
        } else {
            tally.records - tally.rows_with(Severity::Error)
        };
        let records = self.of(sheet).records;
        let unchecked = records.unchecked_columns().count();
        let checked = || {
            records
                .columns
                .matched()
                .filter(|(column, _)| sheet.has_text(*column))
                .count()
        };
        tally.columns_checked = (unchecked > 0)
            .then(checked)
            .map(|checked| (checked, checked + unchecked));
        (self.tally, self.severities) = (tally, severities);
        let checked = self.of(sheet);
        let is_ready_item = |row: &RowId| !checked.records.is_page(*row) && checked.is_ready(*row);
        self.tally.ready_items = if self.tally.pages == 0 {
            self.tally.ready
        } else {
            sheet.rows().filter(is_ready_item).count()
        };
    }
}
