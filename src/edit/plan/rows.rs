//! Adding, deleting, joining and sorting rows.

use std::collections::BTreeMap;

use super::Plan;
use crate::{
    columns::{Leftover, find_leftovers},
    edit::{Change, with_values},
    sheet::{ColumnId, RowId, RowNumber},
    text::{Error, fold, is_blank, trim, wording::count},
};

/// Sorts `item 2` before `item 10`.
fn sort_key(text: &str) -> String {
    const WIDTH: usize = 20;
    let folded = fold(text);
    let runs = folded.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit()).map(String::from_utf8_lossy);
    runs.map(
        |run| if run.starts_with(|c: char| c.is_ascii_digit()) { format!("{run:0>WIDTH$}") } else { run.into_owned() },
    )
    .collect()
}

impl Plan<'_> {
    pub(super) fn delete(&mut self, numbers: &[RowNumber]) -> Result<String, Error> {
        let mut rows = numbers.iter().map(|row| self.sheet.numbered(*row)).collect::<Result<Vec<RowId>, _>>()?;
        rows.retain(|row| self.sheet.has(*row));
        let how_many = self.delete_all(rows);
        Ok(if let [only] = numbers { format!("Delete row {only}") } else { format!("Delete {how_many}") })
    }

    /// At the end, so that every other row keeps the number that it has in the user's file.
    pub(super) fn add_row(&mut self, original: Option<RowNumber>) -> Result<String, Error> {
        let row = self.sheet.next_number();
        self.changes.push(Change::AddRow);
        let Some(original) = original else { return Ok(format!("Add row {row}")) };
        let cells = self.sheet.row(self.sheet.numbered(original)?).cells();
        self.changes.extend(cells.map(|(column, text)| Change::Set { row, column, text: text.to_owned() }));
        Ok(format!("Copy row {original} to row {row}"))
    }

    pub(super) fn restore(&mut self, only: Option<RowNumber>) -> Result<String, Error> {
        let left_out = self.sheet.reading.set_aside.iter().map(|aside| aside.row);
        let rows: Vec<RowNumber> = left_out.filter(|row| only.is_none_or(|only| only == *row)).collect();
        self.restore_rows(&rows)
    }

    pub(super) fn restore_rows(&mut self, rows: &[RowNumber]) -> Result<String, Error> {
        let sheet = self.sheet;
        for &row in rows.iter().filter(|row| sheet.find(**row).is_some_and(|row| !sheet.has(row))) {
            let width =
                self.sheet.row(self.sheet.numbered(row)?).cells().last().map_or(0, |(column, _)| column.index() + 1);
            while self.header.len() < width {
                self.add_column(String::new());
            }
            self.changes.push(Change::RestoreRow { row });
        }
        Ok(if let [only] = rows {
            format!("Put back row {only}")
        } else {
            format!("Put back {}", count(rows.len(), "row"))
        })
    }

    fn delete_all(&mut self, rows: Vec<RowId>) -> String {
        self.changes.extend(rows.iter().map(|row| Change::DeleteRow { row: self.sheet.number(*row) }));
        count(rows.len(), "row")
    }

    pub(super) fn delete_filled_down_rows(&mut self) -> String {
        let leftovers = find_leftovers(self.checked.records).into_iter();
        format!(
            "Delete {}",
            self.delete_all(leftovers.filter(|(_, kind)| *kind == Leftover::FilledDown).map(|(row, _)| row).collect())
        )
    }

    pub(super) fn join_continued_rows(&mut self) -> String {
        let (mut joined, mut added) = (Vec::new(), BTreeMap::<(RowId, ColumnId), Vec<&str>>::new());
        for (row, kind) in find_leftovers(self.checked.records) {
            let Leftover::Continues(record) = kind else { continue };
            let cells = self
                .sheet
                .row(row)
                .cells()
                .filter(|(column, text)| !is_blank(text) && trim(text) != trim(self.sheet.text(record, *column)));
            cells.for_each(|(column, text)| added.entry((record, column)).or_default().push(trim(text)));
            joined.push(row);
        }
        for ((record, column), values) in added {
            self.set(record, [(column, with_values(self.sheet.text(record, column), &values))]);
        }
        format!("Join {} to the records above", self.delete_all(joined))
    }

    /// Empty cells come last either way, as in Excel.
    pub(super) fn sort(&mut self, column: ColumnId, backwards: bool) -> Result<String, Error> {
        if !self.checked.records.pages.is_empty() {
            return Err(
                "Sorting would part the pages from their compound objects, so the rows were left as they are.".into()
            );
        }
        let keyed = self.sheet.rows().map(|row| (sort_key(self.sheet.text(row, column)), self.sheet.number(row)));
        let mut keyed: Vec<(String, RowNumber)> = keyed.collect();
        keyed.sort_by(|(a, _), (b, _)| {
            a.is_empty().cmp(&b.is_empty()).then(if backwards { b.cmp(a) } else { a.cmp(b) })
        });
        let rows: Vec<RowNumber> = keyed.into_iter().map(|(_, row)| row).collect();
        self.changes.extend((!rows.is_sorted()).then_some(Change::Sort { rows }));
        Ok(format!("Sort by column {column}"))
    }
}
