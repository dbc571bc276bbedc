//! Taking back one decision or one cell, while later work stays.

use std::collections::BTreeMap;

use super::Plan;
use crate::{
    edit::{CellChange, Change, Faults, Instruction},
    rules::Accepted,
    sheet::{ColumnId, RowId, RowNumber},
    text::{Error, wording::series},
};

impl Plan<'_> {
    /// Each cell goes back to what it held before the first of these changes to it.
    pub(super) fn put_back_all(&mut self, changes: &[(RowId, ColumnId, CellChange<'_>)]) {
        for of_row in changes.chunk_by(|a, b| a.0 == b.0) {
            let (row, mut texts) = (of_row[0].0, BTreeMap::new());
            for (_, column, change) in of_row.iter().rev() {
                texts.extend(self.draft.put_back(row, *column, change.was));
            }
            self.set(
                row,
                texts
                    .into_iter()
                    .map(|(column, text)| (column, text.to_owned())),
            );
        }
    }

    pub(super) fn put_back(
        &mut self,
        number: RowNumber,
        column: ColumnId,
        to: &str,
    ) -> Result<String, Error> {
        let row = self.sheet.numbered(number)?;
        let texts = self.draft.put_back(row, column, to);
        let places: Vec<String> = texts
            .keys()
            .map(|column| format!("{column}{number}"))
            .collect();
        self.set(
            row,
            texts
                .into_iter()
                .map(|(column, text)| (column, text.to_owned())),
        );
        let cells: Vec<_> = self
            .changes
            .iter()
            .filter_map(|change| self.cell_text(change))
            .collect();
        if !cells.is_empty() {
            self.changes
                .insert(0, Change::Decide(Instruction::PutBack { cells }));
        }
        Ok(format!("Put back {}", series(&places, "and")))
    }

    pub(super) fn take_back(&mut self, step: &Instruction) -> String {
        let draft = self.draft;
        self.put_back_all(&draft.changes_by(|decision| decision == step));
        let is_its = |(row, decision): &(RowId, usize)| {
            !self.sheet.has(*row) && draft.decisions().all()[*decision] == *step
        };
        let deleted = draft
            .ledger()
            .deletions()
            .filter(is_its)
            .map(|(row, _)| self.sheet.number(row));
        let restored: Vec<Change> = deleted.map(|row| Change::RestoreRow { row }).collect();
        self.changes.extend(restored);
        if let Instruction::Accept {
            of: Faults { rule, field, .. },
            value,
        } = step.clone()
        {
            self.changes
                .push(Change::Reject(Accepted { rule, field, value }));
        }
        "Take back a decision".to_owned()
    }

    /// With no rule, the fixes that have been made in the field are put back too.
    pub(super) fn refuse_fixes(&mut self, field: &str, rule: &str) -> Result<String, Error> {
        let id = self.field(field)?;
        let made = self
            .draft
            .safe_fixes_made()
            .into_iter()
            .map(|(row, column, change, _)| (row, column, change));
        let made: Vec<_> = made
            .filter(|(_, column, _)| rule.is_empty() && self.columns.field(*column) == Some(id))
            .collect();
        self.put_back_all(&made);
        Ok(format!("Leave {field} untidied"))
    }
}
