//! What each changed cell held before, and which decision changed it.

use foldhash::HashMap;

use crate::{
    sheet::{ColumnId, RowId, Span},
    text::CompactSort,
};

/// A cell. Its row is the position at which the row was read, so a sort does not change it.
type Cell = (RowId, ColumnId);

#[derive(Clone, Copy)]
struct Entry {
    cell: Cell,
    was: Span,
    decision: Option<u32>,
    /// The same cell's entry before this one.
    earlier: Option<u32>,
}

#[derive(Clone, Default)]
pub struct Ledger {
    /// Oldest first.
    entries: Vec<Entry>,
    latest: HashMap<Cell, u32>,
    /// For each row, the position at which it was read. Rows past the end of this list have never
    /// been moved.
    places_as_read: Vec<RowId>,
    /// Each deleted row by the place where it was read, with the decision that deleted it.
    deletions: Vec<(RowId, Option<usize>)>,
}

impl Ledger {
    pub fn place_as_read(&self, row: RowId) -> RowId {
        self.places_as_read.get(row.index()).copied().unwrap_or(row)
    }

    /// For each position at which a row was read, where that row is now. Rows past the end of the
    /// list have never been moved.
    pub fn places_now(&self) -> Vec<RowId> {
        let mut places = vec![RowId(0); self.places_as_read.len()];
        for (now, as_read) in (0..).map(RowId).zip(&self.places_as_read) {
            places[as_read.index()] = now;
        }
        places
    }

    /// Records a sort, in which each pair is a new position and the row that moves to it. `rows` is
    /// the number of rows in the sheet.
    pub fn move_rows(&mut self, rows: usize, moves: impl Iterator<Item = (RowId, RowId)>) {
        let before: Vec<RowId> = (0..rows as u32)
            .map(|row| self.place_as_read(RowId(row)))
            .collect();
        self.places_as_read.clone_from(&before);
        for (to, from) in moves {
            self.places_as_read[to.index()] = before[from.index()];
        }
    }

    pub fn push(&mut self, row: RowId, column: ColumnId, was: Span, decision: Option<usize>) {
        let cell = (self.place_as_read(row), column);
        let earlier = self.latest.insert(cell, self.entries.len() as u32);
        self.entries.push(Entry {
            cell,
            was,
            decision: decision.map(|index| index as u32),
            earlier,
        });
    }

    /// Takes back the last entry, and gives what its cell held.
    pub fn pop(&mut self) -> Option<Span> {
        let Entry {
            cell, was, earlier, ..
        } = self.entries.pop()?;
        match earlier {
            Some(earlier) => self.latest.insert(cell, earlier),
            None => self.latest.remove(&cell),
        };
        Some(was)
    }

    pub fn push_deletion(&mut self, row: RowId, decision: Option<usize>) {
        self.deletions.push((self.place_as_read(row), decision));
    }

    pub fn pop_deletion(&mut self) {
        self.deletions.pop();
    }

    /// The rows that have been deleted at some time, each with the decision. Deleted rows are never
    /// moved.
    pub fn deletions(&self) -> impl Iterator<Item = (RowId, usize)> {
        let places = self.places_now();
        let place_now = move |row: RowId| places.get(row.index()).copied().unwrap_or(row);
        self.deletions
            .iter()
            .filter_map(move |(row, decision)| Some((place_now(*row), (*decision)?)))
    }

    /// What every change replaced, oldest first.
    pub fn replaced(&self) -> impl Iterator<Item = Span> {
        self.entries.iter().map(|entry| entry.was)
    }

    /// What the cell held before each of its changes, and the decision. Newest first.
    pub fn of_cell(
        &self,
        row: RowId,
        column: ColumnId,
    ) -> impl Iterator<Item = (Span, Option<usize>)> {
        let latest = self.latest.get(&(self.place_as_read(row), column)).copied();
        let indexes = std::iter::successors(latest, |index| self.entries[*index as usize].earlier);
        let entries = indexes.map(|index| self.entries[index as usize]);
        entries.map(|entry| (entry.was, entry.decision.map(|index| index as usize)))
    }

    /// The cells that any of these decisions has changed at some time, in the order of the sheet.
    pub fn cells_changed_by(&self, is_wanted: impl Fn(usize) -> bool) -> Vec<(RowId, ColumnId)> {
        let places = self.places_now();
        let wanted = self.entries.iter().filter(|entry| {
            entry
                .decision
                .is_some_and(|index| is_wanted(index as usize))
        });
        let mut cells: Vec<Cell> = wanted
            .map(
                |&Entry {
                     cell: (row, column),
                     ..
                 }| (places.get(row.index()).copied().unwrap_or(row), column),
            )
            .collect();
        cells.compact_sort();
        cells.dedup();
        cells
    }
}
