//! The rules' checks for one sheet's columns, sorted by what they read.

use super::comparisons::{Comparison, Repeats, Surveyed, Together};
use crate::{
    columns::{Cell, Record},
    profile::{FieldId, Severity},
    rules::{
        CellJudge, Check, Context, Detail, FileJudge, Finding, Flags, LinkJudge, RULES,
        RecordJudge, Rule, ValueJudge,
    },
    sheet::{CellKind, ColumnId, Sheet},
    text::{CompactSort, is_blank, scan},
};

/// The checks of one field's cells.
#[derive(Default)]
pub(super) struct CellChecks {
    characters: Vec<CellJudge>,
    cell: Vec<CellJudge>,
    each_value: Vec<ValueJudge>,
    values: Vec<CellJudge>,
    /// For each of them all, the place of its rule in the registry.
    rules: Vec<usize>,
}

/// Whether the text is printable ASCII, with no stray space and no sign of markup or of a formula's
/// error. Most cells are, and the checks of characters have nothing to find in them.
fn is_plain_words(text: &str) -> bool {
    scan::is_plain(text, [b'<', b'&', b'#']) && !text.starts_with(' ') && !text.ends_with(' ')
}

/// Runs the judges in turn, until one finds the cell to hold no value. False if one did.
fn holds_value(judges: &[CellJudge], cell: &Cell<'_>, flags: &mut Flags<'_>) -> bool {
    judges.iter().all(|judge| {
        judge(cell, flags);
        !std::mem::take(&mut flags.is_no_value)
    })
}

impl CellChecks {
    /// Notes whose the next check is.
    fn by(&mut self, rule: usize) -> &mut Self {
        self.rules.push(rule);
        self
    }

    /// What this finds depends on the cell's text and kind alone, so it holds for every equal cell
    /// of the column.
    pub fn judge(&self, cell: &Cell<'_>, flags: &mut Flags<'_>) {
        let shows_something = flags.context.takes_shortcuts && is_plain_words(cell.text)
            || holds_value(&self.characters, cell, flags) && !is_blank(cell.text);
        if !shows_something || !holds_value(&self.cell, cell, flags) {
            return;
        }
        if !self.each_value.is_empty() {
            for value in cell.values() {
                self.each_value
                    .iter()
                    .for_each(|judge| judge(cell, value, flags));
            }
        }
        self.values.iter().for_each(|judge| judge(cell, flags));
    }
}

fn can_raise_error(rule: &dyn Rule, context: &Context) -> bool {
    rule.faults()
        .iter()
        .any(|fault| context.severity(fault) == Some(Severity::Error))
}

/// A verdict needs the rules that can raise an error, and those that can find a cell to hold no
/// value.
fn checks_of(rule: &dyn Rule, context: &Context) -> Vec<Check> {
    let mut checks = rule.checks(context);
    if context.is_for_verdict && !can_raise_error(rule, context) && !rule.finds_non_values() {
        checks.retain(|check| matches!(check, Check::File(_)));
    }
    checks
}

pub(super) struct RecordCheck {
    pub reads: Vec<ColumnId>,
    pub judge: RecordJudge,
}

pub struct Rulebook {
    pub context: Context,
    /// By field.
    cells: Vec<CellChecks>,
    pub(super) records: Vec<RecordCheck>,
    links: Vec<LinkJudge>,
    file: Vec<FileJudge>,
}

impl Rulebook {
    /// For finding a record's safe fixes, and the errors that they might add.
    pub fn for_safe_fixes(context: Context) -> Self {
        let is_needed = |rule: &dyn Rule, context: &Context| {
            !rule.only_suggests() || can_raise_error(rule, context)
        };
        Self::sorted(context, |rule, context| {
            if is_needed(rule, context) {
                rule.checks(context)
            } else {
                Vec::new()
            }
        })
        .0
    }

    /// The checks between records come apart from the rest, since they keep what they have seen.
    pub(super) fn with_comparisons(context: Context) -> (Self, Vec<Box<dyn Comparison>>) {
        Self::sorted(context, checks_of)
    }

    fn sorted(
        context: Context,
        checks_of: impl Fn(&dyn Rule, &Context) -> Vec<Check>,
    ) -> (Self, Vec<Box<dyn Comparison>>) {
        let mut cells: Vec<CellChecks> = context
            .profile
            .fields
            .iter()
            .map(|_| CellChecks::default())
            .collect();
        let (mut records, mut links, mut file) = (Vec::new(), Vec::new(), Vec::new());
        let mut comparisons: Vec<Box<dyn Comparison>> = Vec::new();
        for (place, rule) in RULES.iter().enumerate() {
            for check in checks_of(*rule, &context) {
                match check {
                    Check::Characters(field, judge) => {
                        cells[field.index()].by(place).characters.push(judge)
                    }
                    Check::Cell(field, judge) => cells[field.index()].by(place).cell.push(judge),
                    Check::Value(field, judge) => {
                        cells[field.index()].by(place).each_value.push(judge)
                    }
                    Check::Values(field, judge) => {
                        cells[field.index()].by(place).values.push(judge)
                    }
                    Check::Record(reads, judge) => records.push(RecordCheck { reads, judge }),
                    Check::Column(column, field, survey) => {
                        comparisons.push(Box::new(Surveyed::new(column, field, survey)))
                    }
                    Check::Repeats(sameness) => comparisons.push(Box::new(Repeats::new(sameness))),
                    Check::Rows(reads, judge) => {
                        comparisons.push(Box::new(Together::new(reads, judge)))
                    }
                    Check::Links(judge) => links.push(judge),
                    Check::File(judge) => file.push(judge),
                }
            }
        }
        (
            Self {
                context,
                cells,
                records,
                links,
                file,
            },
            comparisons,
        )
    }

    /// Whether the field's cells fare as they did under the rulebook before an edit.
    pub(super) fn judges_cells_as(&self, earlier: &Self, field: FieldId) -> bool {
        self.cell_checks(field).rules == earlier.cell_checks(field).rules
            && self.context.whole.misfits == earlier.context.whole.misfits
            && self.context.accepted == earlier.context.accepted
    }

    pub(super) fn cell_checks(&self, field: FieldId) -> &CellChecks {
        &self.cells[field.index()]
    }

    #[inline]
    pub(super) fn judge_links(&self, record: &Record<'_>, flags: &mut Flags<'_>) {
        for column in record.row.columns_with(CellKind::Linked) {
            if let Some((field, link)) = self.context.columns.field(column).zip(record.link(column))
            {
                self.links
                    .iter()
                    .for_each(|judge| judge(&record.cell(column, field), link, flags));
            }
        }
    }

    /// What is wrong with one record by itself, with nothing remembered.
    pub fn judge_record(&self, record: &Record<'_>, detail: Detail) -> Vec<Finding> {
        let mut flags = Flags::new(&self.context, detail);
        for (column, field) in self
            .context
            .columns
            .matched()
            .filter(|(column, _)| !record.text(*column).is_empty())
        {
            self.cell_checks(field)
                .judge(&record.cell(column, field), &mut flags);
        }
        self.records
            .iter()
            .for_each(|check| (check.judge)(record, &mut flags));
        self.judge_links(record, &mut flags);
        flags.findings
    }

    /// The same for one cell.
    pub(super) fn judge_cell(
        &self,
        record: &Record<'_>,
        column: ColumnId,
        detail: Detail,
    ) -> Vec<Finding> {
        let mut flags = Flags::new(&self.context, detail);
        if let Some(field) = self.context.columns.field(column) {
            self.cell_checks(field)
                .judge(&record.cell(column, field), &mut flags);
        }
        self.records
            .iter()
            .filter(|check| check.reads.contains(&column))
            .for_each(|check| (check.judge)(record, &mut flags));
        flags
            .findings
            .retain(|finding| finding.column == Some(column));
        flags.findings
    }

    /// What is wrong with the file as a whole, in words, worst first.
    pub(super) fn judge_file(&self, sheet: &Sheet) -> Vec<Finding> {
        let mut flags = Flags::new(&self.context, Detail::Everything);
        self.file.iter().for_each(|judge| judge(sheet, &mut flags));
        flags
            .findings
            .iter_mut()
            .for_each(|finding| finding.words_mut().conclude(""));
        flags
            .findings
            .compact_sort_by_key(|finding| finding.severity);
        flags.findings
    }
}
