//! Deciding about the records that their sheet keeps from the public.

use super::Plan;
use crate::{edit::Change, sheet::RowNumber, text::wording::count};

impl Plan<'_> {
    /// The one in this row, or all.
    fn withheld(&self, only: Option<RowNumber>) -> Vec<RowNumber> {
        let numbers = self.checked.withheld().map(|row| self.sheet.number(row));
        numbers.filter(|row| only.is_none_or(|only| only == *row)).collect()
    }

    /// An item's pages go with it.
    pub(super) fn leave_out(&mut self, only: Option<RowNumber>) -> String {
        let (sheet, mut rows) = (self.sheet, self.withheld(only));
        let label = format!("Leave out {}", count(rows.len(), "record"));
        let is_left_out = |parent| rows.binary_search(&sheet.number(parent)).is_ok();
        let pages = self.checked.records.pages.iter().filter(|(_, parent)| parent.is_some_and(is_left_out));
        let pages: Vec<RowNumber> = pages.map(|(page, _)| sheet.number(*page)).collect();
        rows.extend(pages);
        rows.sort_unstable();
        rows.dedup();
        self.leave_out_rows(&rows);
        label
    }

    pub(super) fn leave_out_rows(&mut self, rows: &[RowNumber]) -> String {
        let there = rows.iter().filter(|row| self.sheet.find(**row).is_some_and(|row| self.sheet.has(row)));
        self.changes.extend(there.map(|row| Change::LeaveOut { row: *row }));
        format!("Leave out {}", count(rows.len(), "record"))
    }

    pub(super) fn release(&mut self, only: Option<RowNumber>) -> String {
        let rows = self.withheld(only);
        self.changes.extend(rows.iter().map(|row| Change::Release { row: *row }));
        format!("Make {} public", count(rows.len(), "record"))
    }

    pub(super) fn bring_back(&mut self) -> String {
        let left_out = &self.draft.settings().left_out;
        self.changes.extend(left_out.iter().map(|row| Change::RestoreRow { row: *row }));
        format!("Bring back {}", count(left_out.len(), "record"))
    }
}
