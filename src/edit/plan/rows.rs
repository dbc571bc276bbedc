//! Adding, deleting, joining and sorting rows.

use std::collections::{BTreeMap, BTreeSet};

use super::Plan;
use crate::{
    columns::{Leftover, find_leftovers},
    edit::{Change, Grouped, Instruction, with_values},
    sheet::{ColumnId, RowId, RowNumber},
    text::{CompactSort, Error, is_blank, sort_key, trim, wording::count},
};

impl Plan<'_> {
    fn with_their_pages(&self, numbers: &[RowNumber]) -> Result<BTreeSet<RowId>, Error> {
        let named = numbers
            .iter()
            .map(|row| self.sheet.numbered(*row))
            .collect::<Result<Vec<RowId>, _>>()?;
        let rows = named.into_iter().filter(|row| self.sheet.has(*row));
        Ok(rows
            .flat_map(|row| self.checked.records.items.with_pages(row))
            .collect())
    }

    /// Deletes rows as one decision. Cells that change as a result, such as an item's count of
    /// pages, belong to that decision, so they go back if it is taken back.
    pub(super) fn decide_to_delete(&mut self, numbers: &[RowNumber]) -> Result<String, Error> {
        let rows = self.with_their_pages(numbers)?;
        let records = rows.iter().map(|row| self.keys.key(*row)).collect();
        let label = self.follow(Instruction::DeleteRows { records })?;
        Ok(match numbers {
            [only] if rows.len() > 1 => format!(
                "Delete row {only} and its {}",
                count(rows.len() - 1, "page")
            ),
            _ => label,
        })
    }

    /// An item's pages go with it, and an item that loses pages has them counted again.
    pub(super) fn delete(&mut self, numbers: &[RowNumber]) -> Result<String, Error> {
        let (items, rows) = (self.checked.records.items, self.with_their_pages(numbers)?);
        let shrinking: BTreeSet<RowId> =
            rows.iter().filter_map(|row| items.item_of(*row)).collect();
        for &item in shrinking.difference(&rows) {
            let pages = items
                .pages_of(item)
                .iter()
                .copied()
                .filter(|page| !rows.contains(page))
                .collect();
            self.renew_facts(
                self.sheet.number(item),
                &Grouped {
                    item: Some(item),
                    pages,
                },
            );
        }
        let how_many = self.delete_all(rows.into_iter().collect());
        Ok(if let [only] = numbers {
            format!("Delete row {only}")
        } else {
            format!("Delete {how_many}")
        })
    }

    /// Adds an empty row, or a copy of `original`. It goes at the end, so that every other row
    /// keeps the number that it has in the user's file.
    pub(super) fn add_row(&mut self, original: Option<RowNumber>) -> Result<String, Error> {
        let row = self.sheet.next_number();
        self.changes.push(Change::AddRow);
        let Some(original) = original else {
            return Ok(format!("Add row {row}"));
        };
        let cells = self.sheet.row(self.sheet.numbered(original)?).cells();
        self.changes.extend(cells.map(|(column, text)| Change::Set {
            row,
            column,
            text: text.to_owned(),
        }));
        Ok(format!("Copy row {original} to row {row}"))
    }

    pub(super) fn restore(&mut self, only: Option<RowNumber>) -> Result<String, Error> {
        let left_out = self.sheet.reading.set_aside.iter().map(|aside| aside.row);
        let rows: Vec<RowNumber> = left_out
            .filter(|row| only.is_none_or(|only| only == *row))
            .collect();
        self.restore_rows(&rows)
    }

    pub(super) fn restore_rows(&mut self, rows: &[RowNumber]) -> Result<String, Error> {
        let sheet = self.sheet;
        for &row in rows
            .iter()
            .filter(|row| sheet.find(**row).is_some_and(|row| !sheet.has(row)))
        {
            let width = self
                .sheet
                .row(self.sheet.numbered(row)?)
                .cells()
                .last()
                .map_or(0, |(column, _)| column.index() + 1);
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
        self.changes
            .extend(rows.iter().map(|row| Change::DeleteRow {
                row: self.sheet.number(*row),
            }));
        count(rows.len(), "row")
    }

    pub(super) fn delete_filled_down_rows(&mut self) -> String {
        let leftovers = find_leftovers(self.checked.records).into_iter();
        format!(
            "Delete {}",
            self.delete_all(
                leftovers
                    .filter(|(_, kind)| *kind == Leftover::FilledDown)
                    .map(|(row, _)| row)
                    .collect()
            )
        )
    }

    pub(super) fn join_continued_rows(&mut self) -> String {
        let (mut joined, mut added) = (Vec::new(), BTreeMap::<(RowId, ColumnId), Vec<&str>>::new());
        for (row, kind) in find_leftovers(self.checked.records) {
            let Leftover::Continues(record) = kind else {
                continue;
            };
            let cells = self.sheet.row(row).cells().filter(|(column, text)| {
                !is_blank(text) && trim(text) != trim(self.sheet.text(record, *column))
            });
            cells.for_each(|(column, text)| {
                added.entry((record, column)).or_default().push(trim(text))
            });
            joined.push(row);
        }
        for ((record, column), values) in added {
            self.set(
                record,
                [(
                    column,
                    with_values(self.sheet.text(record, column), &values),
                )],
            );
        }
        format!("Join {} to the records above", self.delete_all(joined))
    }

    /// Empty cells come last either way, as in Excel. An item's pages stay beside it, in the order
    /// that they have.
    pub(super) fn sort(&mut self, column: ColumnId, backwards: bool) -> String {
        let (sheet, items) = (self.sheet, self.checked.records.items);
        let keyed = sheet
            .rows()
            .filter(|row| items.item_of(*row).is_none())
            .map(|row| (sort_key(sheet.text(row, column)), row));
        let mut keyed: Vec<(String, RowId)> = keyed.collect();
        keyed.compact_sort_by(|(a, _), (b, _)| {
            a.is_empty()
                .cmp(&b.is_empty())
                .then(if backwards { b.cmp(a) } else { a.cmp(b) })
        });
        let mut rows: Vec<RowNumber> = Vec::with_capacity(keyed.len());
        for (_, item) in keyed {
            let start = rows.len();
            rows.extend(items.with_pages(item).map(|row| sheet.number(row)));
            // If no column numbers the pages, only the order of the rows gives their order, so it
            // must not change.
            if items.columns.order.is_none() {
                rows[start..].compact_sort();
            }
        }
        self.changes
            .extend((!rows.is_sorted()).then_some(Change::Sort { rows }));
        format!("Sort by column {column}")
    }
}
