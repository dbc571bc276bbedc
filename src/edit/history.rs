//! The changes that still stand in a cell, and putting a cell back.

use std::collections::BTreeMap;

use super::{Draft, Instruction};
use crate::{
    sheet::{ColumnId, RowId},
    text::{fold, trim, words},
    value::{Kind, values},
};

/// One change to a cell.
#[derive(Clone, Copy, Debug)]
pub struct CellChange<'a> {
    pub was: &'a str,
    pub became: &'a str,
    /// The index of the decision that made the change. Work saved by an earlier release does not
    /// always have it.
    pub decision: Option<usize>,
}

impl CellChange<'_> {
    /// Whether this change removed a value that `other` added to another cell, perhaps in another
    /// form.
    fn feeds(self, other: Self) -> bool {
        let count = |text| values(text, Kind::Text).count();
        let added = other
            .became
            .strip_prefix(trim(other.was).trim_end_matches(';'))
            .unwrap_or_default();
        let (was, added) = (fold(self.was), fold(added));
        count(self.became) < count(self.was) && words(&added).any(|word| was.contains(word))
    }
}

impl Draft {
    pub fn text_as_read(&self, row: RowId, column: ColumnId) -> &str {
        let first = self.ledger().of_cell(row, column).last();
        first.map_or_else(
            || self.sheet().text(row, column),
            |(was, _)| self.sheet().stored(was),
        )
    }

    pub fn is_changed(&self, row: RowId, column: ColumnId) -> bool {
        self.text_as_read(row, column) != self.sheet().text(row, column)
    }

    /// The changes to a cell, oldest first. Changes that led back to an earlier text cancel out, so
    /// a cell that is as it was read has none.
    pub fn history(&self, row: RowId, column: ColumnId) -> Vec<CellChange<'_>> {
        let (mut all, mut became) = (Vec::new(), self.sheet().text(row, column));
        for (was, decision) in self.ledger().of_cell(row, column) {
            let was = self.sheet().stored(was);
            all.push(CellChange {
                was,
                became: std::mem::replace(&mut became, was),
                decision,
            });
        }
        let mut standing: Vec<CellChange<'_>> = Vec::new();
        for change in all.into_iter().rev() {
            standing.push(change);
            if let Some(undone) = standing
                .iter()
                .position(|earlier| earlier.was == change.became)
            {
                standing.truncate(undone);
            }
        }
        standing
    }

    pub fn cause(&self, change: CellChange<'_>) -> Option<&Instruction> {
        self.decisions().all().get(change.decision?)
    }

    /// The changes that these decisions made and that nobody has typed over since, in the order of
    /// the sheet.
    pub fn changes_by(
        &self,
        is_wanted: impl Fn(&Instruction) -> bool,
    ) -> Vec<(RowId, ColumnId, CellChange<'_>)> {
        let wanted: Vec<bool> = self.decisions().all().iter().map(is_wanted).collect();
        let is_wanted =
            |change: &CellChange<'_>| change.decision.is_some_and(|index| wanted[index]);
        let mut changes = Vec::new();
        for (row, column) in self.ledger().cells_changed_by(|index| wanted[index]) {
            let history = if self.sheet().has(row) {
                self.history(row, column)
            } else {
                Vec::new()
            };
            let typed = history
                .iter()
                .rposition(|change| self.cause(*change).is_some_and(Instruction::is_by_hand));
            let standing = history
                .into_iter()
                .skip(typed.unwrap_or_default())
                .filter(is_wanted);
            changes.extend(standing.map(|change| (row, column, change)));
        }
        changes
    }

    /// The cells that a value went to or came from in this change, each with what it held before.
    fn other_ends(
        &self,
        row: RowId,
        column: ColumnId,
        change: CellChange<'_>,
    ) -> Vec<(ColumnId, &str)> {
        let is_other_end = |other: &CellChange<'_>| {
            let is_move = match self.cause(change) {
                Some(
                    Instruction::Split { .. } | Instruction::Join { .. } | Instruction::Move { .. },
                ) => true,
                Some(cause) if cause.can_move_values() => {
                    change.feeds(*other) || other.feeds(change)
                }
                _ => false,
            };
            is_move && other.decision == change.decision
        };
        let others = self.sheet().columns().filter(|other| *other != column);
        others
            .filter_map(|other| {
                Some((
                    other,
                    self.history(row, other).into_iter().find(is_other_end)?.was,
                ))
            })
            .collect()
    }

    /// The column that this change took its value from, if it moved one.
    pub fn moved_from(
        &self,
        row: RowId,
        column: ColumnId,
        change: CellChange<'_>,
    ) -> Option<ColumnId> {
        let is_source =
            |other: &CellChange<'_>| other.decision == change.decision && other.feeds(change);
        let mut others = self.sheet().columns().filter(|other| *other != column);
        self.cause(change).filter(|cause| cause.can_move_values())?;
        others.find(|other| self.history(row, *other).iter().any(is_source))
    }

    /// The safe fixes that stand, each with the column that it moved a value to. The cell that got
    /// the value is left out.
    pub fn safe_fixes_made(&self) -> Vec<(RowId, ColumnId, CellChange<'_>, Option<ColumnId>)> {
        let (all, mut made) = (
            self.changes_by(|decision| matches!(decision, Instruction::SafeFixes { .. })),
            Vec::new(),
        );
        for of_row in all.chunk_by(|a, b| a.0 == b.0) {
            for &(row, column, change) in of_row {
                let mut others = of_row
                    .iter()
                    .filter(|(_, other, it)| *other != column && it.decision == change.decision);
                if others.clone().all(|(.., other)| !other.feeds(change)) {
                    made.push((
                        row,
                        column,
                        change,
                        others
                            .find(|(.., other)| change.feeds(*other))
                            .map(|other| other.1),
                    ));
                }
            }
        }
        made
    }

    /// The new texts, by column, that put a cell back to its earlier text `to`. If a value was
    /// moved, both the cell that lost it and the cell that got it go back, so that it is neither
    /// lost nor doubled.
    pub fn put_back<'a>(
        &'a self,
        row: RowId,
        column: ColumnId,
        to: &'a str,
    ) -> BTreeMap<ColumnId, &'a str> {
        let (mut kept, mut waiting) = (
            BTreeMap::<ColumnId, (usize, &str)>::new(),
            vec![(column, to)],
        );
        while let Some((column, to)) = waiting.pop() {
            let history = self.history(row, column);
            let Some(first) = history.iter().position(|change| change.was == to) else {
                continue;
            };
            if kept
                .get(&column)
                .is_none_or(|(earliest, _)| first < *earliest)
            {
                kept.insert(column, (first, to));
                waiting.extend(
                    history[first..]
                        .iter()
                        .flat_map(|change| self.other_ends(row, column, *change)),
                );
            }
        }
        kept.into_iter()
            .map(|(column, (_, text))| (column, text))
            .collect()
    }
}
