//! The sheet as a grid. Its lines are the records that have not been deleted, counted from 0.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use crate::{
    check::Checked,
    edit::Action,
    profile::Severity,
    sheet::{ColumnId, RowId, RowNumber, Sheet, formula_guard::guard, pasted_cells},
    text::{Error, wording::excerpt},
};

const LONGEST_SHOWN: usize = 80;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Place {
    pub line: usize,
    pub column: usize,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct GridRow {
    pub line: usize,
    pub number: RowNumber,
    pub worst: Option<Severity>,
    /// Each column, the start of its text, and its worst finding.
    pub cells: Vec<(usize, String, Option<Severity>)>,
}

/// A change to the grid's cells.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum GridEdit {
    Type(Place, String),
    Paste(Place, String),
    Clear([Place; 2]),
}

impl GridEdit {
    pub fn into_action(self, sheet: &Sheet) -> Result<Action, Error> {
        let row = |place: Place| number_at(sheet, place.line).ok_or("There is no such row.");
        let column = |place: Place| ColumnId(place.column as u16);
        Ok(match self {
            Self::Type(place, text) => {
                Action::Type { row: row(place)?, column: column(place), cells: vec![vec![text]] }
            }
            Self::Paste(place, text) => {
                Action::Type { row: row(place)?, column: column(place), cells: pasted_cells(&text) }
            }
            Self::Clear([first, last]) => {
                Action::Clear { rows: [row(first)?, row(last)?], columns: [column(first), column(last)] }
            }
        })
    }
}

fn within<T>(items: impl Iterator<Item = T>, range: &Range<usize>) -> impl Iterator<Item = T> {
    items.take(range.end).skip(range.start)
}

pub fn number_at(sheet: &Sheet, line: usize) -> Option<RowNumber> {
    sheet.rows().nth(line).map(|row| sheet.number(row))
}

/// The line of that row, or of the next one if it has been deleted.
pub fn line_of(sheet: &Sheet, number: RowNumber) -> usize {
    sheet.rows().take_while(|row| sheet.number(*row) < number).count()
}

fn worst_in(checked: Checked<'_>, row: RowId, column: ColumnId) -> Option<Severity> {
    checked.of_row(row).filter(|finding| finding.column == Some(column)).map(|finding| finding.severity).min()
}

pub fn grid(checked: Checked<'_>, lines: Range<usize>, columns: Range<usize>) -> Vec<GridRow> {
    let (sheet, mut rows) = (checked.records.sheet, Vec::new());
    for (line, row) in within(sheet.rows().enumerate(), &lines) {
        let cells = within(sheet.columns(), &columns).map(|column| {
            (column.index(), excerpt(sheet.text(row, column), LONGEST_SHOWN), worst_in(checked, row, column))
        });
        rows.push(GridRow { line, number: sheet.number(row), worst: checked.worst(row), cells: cells.collect() });
    }
    rows
}

fn for_clipboard(text: &str) -> String {
    let text = guard(text);
    let needs_quotes = text.contains(['\t', '\n', '\r']) || text.starts_with('"');
    if needs_quotes { format!("\"{}\"", text.replace('"', "\"\"")) } else { text.into_owned() }
}

/// A block as spreadsheet programs put it on the clipboard.
pub fn copy(sheet: &Sheet, lines: Range<usize>, columns: Range<usize>) -> String {
    let mut block = Vec::new();
    for row in within(sheet.rows(), &lines) {
        let cells: Vec<String> =
            within(sheet.columns(), &columns).map(|column| for_clipboard(sheet.text(row, column))).collect();
        block.push(cells.join("\t"));
    }
    block.join("\n")
}

/// The next flagged cell, going round at the end. Notices count only when nothing worse is left.
pub fn next_problem(checked: Checked<'_>, from: Place, backwards: bool) -> Option<Place> {
    let (sheet, tally) = (checked.records.sheet, &checked.findings.tally);
    let here = (sheet.rows().nth(from.line)?, from.column);
    let has_worse = tally.rows_with(Severity::Error) + tally.rows_with(Severity::Warning) > 0;
    let mildest = if has_worse { Severity::Warning } else { Severity::Notice };
    let places = || {
        let findings = checked.all().filter(|(_, finding)| finding.severity <= mildest);
        findings.map(|(row, finding)| (row, finding.column.map_or(0, ColumnId::index)))
    };
    let (row, column) = if backwards {
        places().filter(|place| *place < here).max().or_else(|| places().max())?
    } else {
        places().filter(|place| *place > here).min().or_else(|| places().min())?
    };
    Some(Place { line: line_of(sheet, sheet.number(row)), column })
}
