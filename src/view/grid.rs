//! The sheet as a grid. Its lines are the records that are not hidden, counted from 0.

use std::{collections::BTreeSet, ops::Range};

use serde::{Deserialize, Serialize};

use super::{Filter, rows::passing};
use crate::{
    check::Checked,
    edit::{Action, Draft},
    profile::Severity,
    sheet::{ColumnId, RowId, RowNumber, formula_guard::guard, pasted_cells},
    text::{CompactSort, wording::excerpt},
};

const LONGEST_SHOWN: usize = 200;
const ROWS_MEASURED: usize = 300;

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
    pub cells: Vec<GridCell>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct GridCell {
    pub column: usize,
    /// The cell's text, cut short if it is long.
    pub text: String,
    pub worst: Option<Severity>,
    pub is_changed: bool,
    /// Whether the cell is the title of a page, which the grid indents under its item's title.
    pub is_page_title: bool,
    /// For a page's title, the row of its item if that is elsewhere in the sheet. `None` if the
    /// page is next to its item, or only other pages of the item lie between them.
    pub far_item: Option<RowNumber>,
}

fn far_item(checked: Checked<'_>, page: RowId) -> Option<RowNumber> {
    let (sheet, items) = (checked.records.sheet, checked.records.items);
    let item = items.item_of(page)?;
    let mut between = (page.min(item).0 + 1..page.max(item).0)
        .map(RowId)
        .filter(|row| sheet.has(*row));
    between
        .any(|row| items.item_of(row) != Some(item))
        .then(|| sheet.number(item))
}

/// A change to the grid's cells. A pair of places is a block, given by its first and last cells.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum GridEdit {
    Type(Place, String),
    Paste(Place, String),
    Clear([Place; 2]),
    /// Copies the block's first line into its other lines. A block of one line gets the line above
    /// it.
    CopyDown([Place; 2]),
    DeleteRows([Place; 2]),
    Group([Place; 2]),
    /// See [`Action::SetValue`].
    SetValue {
        block: [Place; 2],
        old: Option<String>,
        new: String,
    },
}

fn within<T>(items: impl Iterator<Item = T>, range: &Range<usize>) -> impl Iterator<Item = T> {
    items.take(range.end).skip(range.start)
}

fn for_clipboard(text: &str) -> String {
    let text = guard(text);
    let needs_quotes = text.contains(['\t', '\n', '\r']) || text.starts_with('"');
    if needs_quotes {
        format!("\"{}\"", text.replace('"', "\"\""))
    } else {
        text.into_owned()
    }
}

/// The rows that a filter turned away. As in Excel, a row stays in view when typing makes it fail
/// the filter.
#[derive(Debug, Default)]
pub struct Hidden(BTreeSet<RowId>);

impl Hidden {
    pub fn by(checked: Checked<'_>, filter: &Filter) -> Self {
        let shown = passing(checked, filter);
        Self(
            checked
                .records
                .sheet
                .rows()
                .filter(|row| shown.binary_search(row).is_err())
                .collect(),
        )
    }
}

/// For each column, a width in characters that is enough for nine in ten of the filled cells in its
/// first rows.
pub fn text_widths(checked: Checked<'_>) -> Vec<usize> {
    let sheet = checked.records.sheet;
    let width = |column| {
        let lengths = sheet
            .rows()
            .take(ROWS_MEASURED)
            .map(|row| sheet.text(row, column).chars().take(LONGEST_SHOWN).count());
        let mut lengths: Vec<usize> = lengths.filter(|length| *length > 0).collect();
        lengths.compact_sort();
        lengths
            .get(lengths.len() * 9 / 10)
            .copied()
            .unwrap_or_default()
    };
    sheet.columns().map(width).collect()
}

pub struct Grid<'a> {
    checked: Checked<'a>,
    draft: &'a Draft,
    /// The row that each line shows.
    rows: Vec<RowId>,
}

impl<'a> Grid<'a> {
    pub fn new(checked: Checked<'a>, draft: &'a Draft, hidden: &Hidden) -> Self {
        Self {
            checked,
            draft,
            rows: checked
                .records
                .sheet
                .rows()
                .filter(|row| !hidden.0.contains(row))
                .collect(),
        }
    }

    pub fn lines(&self) -> usize {
        self.rows.len()
    }

    fn numbers(&self, lines: Range<usize>) -> Vec<RowNumber> {
        within(self.rows.iter(), &lines)
            .map(|row| self.checked.records.sheet.number(*row))
            .collect()
    }

    pub fn number_at(&self, line: usize) -> Option<RowNumber> {
        self.rows
            .get(line)
            .map(|row| self.checked.records.sheet.number(*row))
    }

    /// The line of that row, or of the next one if it is not shown.
    pub fn line_of(&self, number: RowNumber) -> usize {
        self.rows
            .partition_point(|row| self.checked.records.sheet.number(*row) < number)
    }

    /// The action that carries out an edit. It affects only the rows that are shown.
    pub fn action(&self, edit: GridEdit) -> Action {
        let column = |place: Place| ColumnId(place.column as u16);
        let typed = |place: Place, cells: Vec<Vec<String>>| Action::TypeIn {
            rows: self.numbers(place.line..place.line.saturating_add(cells.len())),
            column: column(place),
            cells,
        };
        let rows =
            |[first, last]: [Place; 2]| self.numbers(first.line..last.line.saturating_add(1));
        match edit {
            GridEdit::Type(place, text) => typed(place, vec![vec![text]]),
            GridEdit::Paste(place, text) => typed(place, pasted_cells(&text)),
            GridEdit::Clear(block) => Action::Clear {
                rows: rows(block),
                columns: block.map(column),
            },
            GridEdit::CopyDown([first, last]) => {
                let line = if first.line == last.line {
                    first.line.saturating_sub(1)
                } else {
                    first.line
                };
                Action::CopyDown {
                    rows: rows([Place { line, ..first }, last]),
                    columns: [first, last].map(column),
                }
            }
            GridEdit::DeleteRows(block) => Action::DeleteRows(rows(block)),
            GridEdit::Group(block) => Action::Group(rows(block)),
            GridEdit::SetValue { block, old, new } => Action::SetValue {
                rows: rows(block),
                columns: block.map(column),
                old,
                new,
            },
        }
    }

    pub fn block(&self, lines: Range<usize>, columns: &[usize]) -> Vec<GridRow> {
        let (checked, sheet) = (self.checked, self.checked.records.sheet);
        let grid_row = |(line, &row): (usize, &RowId)| {
            let worst_in = |column| {
                checked
                    .of_row(row)
                    .filter(|finding| finding.column == Some(column))
                    .map(|finding| finding.severity)
                    .min()
            };
            let is_page_title = |column| {
                checked.records.columns.title == Some(column) && checked.records.is_page(row)
            };
            let cell = |column: ColumnId| GridCell {
                column: column.index(),
                text: excerpt(sheet.text(row, column), LONGEST_SHOWN),
                worst: worst_in(column),
                is_changed: self.draft.is_changed(row, column),
                is_page_title: is_page_title(column),
                far_item: is_page_title(column)
                    .then(|| far_item(checked, row))
                    .flatten(),
            };
            GridRow {
                line,
                number: sheet.number(row),
                worst: checked.worst(row),
                cells: sheet
                    .columns()
                    .filter(|column| columns.contains(&column.index()))
                    .map(cell)
                    .collect(),
            }
        };
        within(self.rows.iter().enumerate(), &lines)
            .map(grid_row)
            .collect()
    }

    /// A block as spreadsheet programs put it on the clipboard.
    pub fn copy(&self, lines: Range<usize>, columns: Range<usize>) -> String {
        let sheet = self.checked.records.sheet;
        let line = |row: &RowId| {
            within(sheet.columns(), &columns)
                .map(|column| for_clipboard(sheet.text(*row, column)))
                .collect::<Vec<_>>()
                .join("\t")
        };
        within(self.rows.iter(), &lines)
            .map(line)
            .collect::<Vec<_>>()
            .join("\n")
    }

    /// The next flagged cell, going round at the end. Notices count only when nothing worse is
    /// left.
    pub fn next_problem(&self, from: Place, backwards: bool) -> Option<Place> {
        let has_worse = self.rows.iter().any(|row| {
            self.checked
                .worst(*row)
                .is_some_and(|worst| worst <= Severity::Warning)
        });
        let mildest = if has_worse {
            Severity::Warning
        } else {
            Severity::Notice
        };
        let places = || {
            let findings = self
                .checked
                .all()
                .filter(|(_, finding)| finding.severity <= mildest);
            findings.filter_map(|(row, finding)| {
                Some(Place {
                    line: self.rows.binary_search(&row).ok()?,
                    column: finding.column.map_or(0, ColumnId::index),
                })
            })
        };
        if backwards {
            places()
                .filter(|place| *place < from)
                .max()
                .or_else(|| places().max())
        } else {
            places()
                .filter(|place| *place > from)
                .min()
                .or_else(|| places().min())
        }
    }
}
