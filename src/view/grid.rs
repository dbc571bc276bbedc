//! The sheet as a grid. Its lines are the records that have not been deleted, counted from 0.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use crate::{
    check::Submission,
    rules::Severity,
    sheet::{ColumnId, RowId, RowNumber, formula_guard::guard},
    wording::excerpt,
};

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

impl Submission {
    fn lines(&self, lines: Range<usize>) -> impl Iterator<Item = RowId> {
        self.sheet.rows().take(lines.end).skip(lines.start)
    }

    fn columns_in(&self, columns: &Range<usize>) -> impl Iterator<Item = ColumnId> {
        self.sheet.columns().take(columns.end).skip(columns.start)
    }

    pub fn number_at(&self, line: usize) -> Option<RowNumber> {
        self.sheet.rows().nth(line).map(|row| self.sheet.number(row))
    }

    /// The line of that row, or of the next one if it has been deleted.
    pub fn line_of(&self, number: RowNumber) -> usize {
        self.sheet.rows().take_while(|row| self.sheet.number(*row) < number).count()
    }

    pub fn grid(&self, lines: Range<usize>, columns: Range<usize>) -> Vec<GridRow> {
        let row = |(line, row)| {
            let worst =
                |column| self.marks_of(row).filter(|mark| mark.column == Some(column)).map(|mark| mark.severity).min();
            let cells = self
                .columns_in(&columns)
                .map(|column| (column.index(), excerpt(self.sheet.text(row, column), 80), worst(column)));
            GridRow { line, number: self.sheet.number(row), worst: self.worst(row), cells: cells.collect() }
        };
        lines.clone().zip(self.lines(lines)).map(row).collect()
    }

    /// A block as spreadsheet programs put it on the clipboard.
    pub fn copy(&self, lines: Range<usize>, columns: Range<usize>) -> String {
        let cell = |row, column| match guard(self.sheet.text(row, column)) {
            text if text.contains(['\t', '\n', '\r']) || text.starts_with('"') => {
                format!("\"{}\"", text.replace('"', "\"\""))
            }
            text => text.into_owned(),
        };
        let line = |row| self.columns_in(&columns).map(|column| cell(row, column)).collect::<Vec<_>>().join("\t");
        self.lines(lines).map(line).collect::<Vec<_>>().join("\n")
    }

    /// The next flagged cell, going round at the end. Notices count only when nothing worse is left.
    pub fn next_problem(&self, from: Place, backwards: bool) -> Option<Place> {
        let here = (self.sheet.rows().nth(from.line)?, from.column);
        let mildest = if self.tally().rows[..2] == [0, 0] { Severity::Notice } else { Severity::Warning };
        let places = || {
            self.marks()
                .filter(|(_, mark)| mark.severity <= mildest)
                .map(|(row, mark)| (row, mark.column.map_or(0, ColumnId::index)))
        };
        let (row, column) = match backwards {
            true => places().filter(|place| *place < here).max().or_else(|| places().max()),
            false => places().filter(|place| *place > here).min().or_else(|| places().min()),
        }?;
        Some(Place { line: self.line_of(self.sheet.number(row)), column })
    }
}
