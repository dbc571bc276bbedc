//! Deciding about the records that their sheet keeps from the public.

use super::Plan;
use crate::{edit::Change, sheet::RowNumber, text::wording::count};

impl Plan<'_> {
    /// The withheld record in the row `only`, or with `None` all the withheld records.
    fn withheld(&self, only: Option<RowNumber>) -> Vec<RowNumber> {
        let numbers = self.checked.withheld().map(|row| self.sheet.number(row));
        numbers
            .filter(|row| only.is_none_or(|only| only == *row))
            .collect()
    }

    pub(super) fn leave_out(&mut self, only: Option<RowNumber>) -> String {
        self.leave_out_rows(&self.withheld(only))
    }

    /// Leaves out these rows, together with the pages of any item and the items of any collection
    /// among them.
    pub(super) fn leave_out_rows(&mut self, rows: &[RowNumber]) -> String {
        let sheet = self.sheet;
        let there: Vec<_> = rows
            .iter()
            .filter_map(|row| sheet.find(*row))
            .filter(|row| sheet.has(*row))
            .collect();
        let (named, all) = (there.len(), self.checked.with_dependants(there));
        let below = (all.len() > named)
            .then(|| format!(", with {} below", count(all.len() - named, "row")));
        self.changes
            .extend(all.into_iter().map(|row| Change::LeaveOut {
                row: sheet.number(row),
            }));
        format!(
            "Leave out {}{}",
            count(rows.len(), "record"),
            below.unwrap_or_default()
        )
    }

    pub(super) fn release(&mut self, only: Option<RowNumber>) -> String {
        let rows = self.withheld(only);
        self.changes
            .extend(rows.iter().map(|row| Change::Release { row: *row }));
        format!("Make {} public", count(rows.len(), "record"))
    }

    pub(super) fn bring_back(&mut self) -> String {
        let left_out = &self.draft.settings().left_out;
        self.changes
            .extend(left_out.iter().map(|row| Change::RestoreRow { row: *row }));
        format!("Bring back {}", count(left_out.len(), "record"))
    }
}
