//! The checks that read many records. Each sees the records go by, and then judges them together.

use std::{collections::hash_map::Entry, sync::Arc};

use foldhash::{HashMap, HashMapExt};

use crate::{
    columns::{Record, Records},
    profile::FieldId,
    rules::{CellJudge, Finding, Flags, Repeat, RowFault, RowsJudge, Sameness, Survey},
    sheet::{ColumnId, RowId, RowNumber},
    text::{CompactSort, Distinct, scan},
};

pub(super) trait Comparison: Send + Sync {
    fn reads(&self, column: ColumnId) -> bool;

    /// Whether it keeps what it saw of each record, so that after an edit it need see only the
    /// changed ones again.
    fn remembers_records(&self) -> bool;

    fn see(&mut self, row: RowId, record: &Record<'_>);

    /// Compares what it has seen, and gives the rows that may be faulty, in order.
    fn compare(&mut self, records: Records<'_>) -> Vec<RowId>;

    /// Judges one of those rows.
    fn judge(&self, records: Records<'_>, row: RowId, flags: &mut Flags<'_>);
}

/// Finds the records that are the same in one way.
pub(super) struct Repeats {
    sameness: Box<dyn Sameness>,
    /// By row.
    summaries: Vec<Option<u64>>,
    /// For each row that is the same as another, all such rows.
    sets: HashMap<RowId, Arc<[RowNumber]>>,
}

impl Repeats {
    pub fn new(sameness: Box<dyn Sameness>) -> Self {
        Self {
            sameness,
            summaries: Vec::new(),
            sets: HashMap::new(),
        }
    }

    /// The rows whose summary another has too, in order.
    #[inline(never)]
    fn suspects(&self, records: Records<'_>) -> Vec<RowId> {
        let mut first_with = HashMap::with_capacity(self.summaries.len());
        let mut is_suspect = vec![false; self.summaries.len()];
        for row in records.sheet.rows() {
            match self.summaries[row.index()].map(|summary| first_with.entry(summary)) {
                Some(Entry::Vacant(first)) => _ = first.insert(row),
                Some(Entry::Occupied(first)) => {
                    (is_suspect[first.get().index()], is_suspect[row.index()]) = (true, true)
                }
                None => {}
            }
        }
        records
            .sheet
            .rows()
            .filter(|row| is_suspect[row.index()])
            .collect()
    }
}

impl Comparison for Repeats {
    fn reads(&self, column: ColumnId) -> bool {
        self.sameness.reads(column)
    }

    fn remembers_records(&self) -> bool {
        true
    }

    fn see(&mut self, row: RowId, record: &Record<'_>) {
        if self.summaries.len() <= row.index() {
            self.summaries.resize(record.sheet.rows_read(), None);
        }
        self.summaries[row.index()] = self.sameness.summary(record);
    }

    fn compare(&mut self, records: Records<'_>) -> Vec<RowId> {
        let mut suspects = self.suspects(records);
        let mut by_identity: HashMap<String, Vec<RowId>> = HashMap::new();
        for &row in &suspects {
            by_identity
                .entry(self.sameness.identity(&records.get(row)))
                .or_default()
                .push(row);
        }
        self.sets.clear();
        for rows in by_identity.into_values().filter(|rows| rows.len() > 1) {
            let numbers: Arc<[RowNumber]> =
                rows.iter().map(|row| records.sheet.number(*row)).collect();
            self.sets
                .extend(rows.into_iter().map(|row| (row, numbers.clone())));
        }
        suspects.retain(|row| self.sets.contains_key(row));
        suspects
    }

    fn judge(&self, records: Records<'_>, row: RowId, flags: &mut Flags<'_>) {
        if let Some(rows) = self.sets.get(&row) {
            self.sameness.judge(
                &records.get(row),
                Repeat {
                    row: records.sheet.number(row),
                    rows,
                },
                flags,
            );
        }
    }
}

/// Counts a column's distinct cells for a rule that surveys them.
pub(super) struct Surveyed {
    column: ColumnId,
    field: FieldId,
    survey: Survey,
    cells: Distinct,
    /// By each cell's number.
    times: Vec<usize>,
    /// The number of the latest cell. The next is often the same.
    latest: Option<usize>,
    judge: Option<CellJudge>,
}

impl Surveyed {
    pub fn new(column: ColumnId, field: FieldId, survey: Survey) -> Self {
        Self {
            column,
            field,
            survey,
            cells: Distinct::default(),
            times: Vec::new(),
            latest: None,
            judge: None,
        }
    }
}

impl Comparison for Surveyed {
    fn reads(&self, column: ColumnId) -> bool {
        column == self.column
    }

    fn remembers_records(&self) -> bool {
        false
    }

    fn see(&mut self, _: RowId, record: &Record<'_>) {
        let (bytes, _) = record.row.raw(self.column);
        if bytes.is_empty() {
            return;
        }
        let repeated = self
            .latest
            .filter(|latest| scan::same_bytes(self.cells.texts().get(*latest).as_bytes(), bytes));
        let number = repeated.unwrap_or_else(|| self.cells.number(record.text(self.column)));
        match self.times.get_mut(number) {
            Some(times) => *times += 1,
            None => self.times.push(1),
        }
        self.latest = Some(number);
    }

    fn compare(&mut self, records: Records<'_>) -> Vec<RowId> {
        let (cells, times) = (
            std::mem::take(&mut self.cells),
            std::mem::take(&mut self.times),
        );
        self.latest = None;
        self.judge = (self.survey)(&cells.texts().iter().zip(times).collect::<Vec<_>>());
        if self.judge.is_some() {
            records.sheet.rows().collect()
        } else {
            Vec::new()
        }
    }

    fn judge(&self, records: Records<'_>, row: RowId, flags: &mut Flags<'_>) {
        if let Some(judge) = &self.judge {
            judge(&records.get(row).cell(self.column, self.field), flags);
        }
    }
}

/// Hands all the records to a rule at once.
pub(super) struct Together {
    reads: Vec<ColumnId>,
    judge: Box<dyn RowsJudge>,
    /// In order of row.
    faults: Vec<RowFault>,
}

impl Together {
    pub fn new(reads: Vec<ColumnId>, judge: Box<dyn RowsJudge>) -> Self {
        Self {
            reads,
            judge,
            faults: Vec::new(),
        }
    }
}

impl Comparison for Together {
    fn reads(&self, column: ColumnId) -> bool {
        self.reads.contains(&column)
    }

    fn remembers_records(&self) -> bool {
        true
    }

    fn see(&mut self, row: RowId, record: &Record<'_>) {
        self.judge.see(row, record);
    }

    fn compare(&mut self, records: Records<'_>) -> Vec<RowId> {
        self.faults = self.judge.judge(records);
        self.faults.compact_sort_by_key(|fault| fault.row);
        self.faults
            .chunk_by(|a, b| a.row == b.row)
            .map(|of_row| of_row[0].row)
            .collect()
    }

    fn judge(&self, records: Records<'_>, row: RowId, flags: &mut Flags<'_>) {
        let from_row = &self.faults[self.faults.partition_point(|fault| fault.row < row)..];
        from_row
            .iter()
            .take_while(|fault| fault.row == row)
            .for_each(|fault| fault.raise(records, flags));
    }
}

/// A comparison and what it last found.
pub(super) struct Compared {
    pub comparison: Box<dyn Comparison>,
    /// In order of row.
    pub findings: Vec<(RowId, Finding)>,
}

impl Compared {
    /// Call once the comparison has seen the records.
    pub fn finish(&mut self, records: Records<'_>, flags: &mut Flags<'_>) {
        self.findings.clear();
        for row in self.comparison.compare(records) {
            self.comparison.judge(records, row, flags);
            self.findings
                .extend(flags.findings.drain(..).map(|finding| (row, finding)));
        }
    }

    pub fn of_row(&self, row: RowId) -> &[(RowId, Finding)] {
        let start = self.findings.partition_point(|(other, _)| *other < row);
        &self.findings[start..self.findings.partition_point(|(other, _)| *other <= row)]
    }
}
