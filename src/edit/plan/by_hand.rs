//! Changes to single cells and rows, as decisions that name their records, and back again.

use super::Plan;
use crate::{
    edit::{CellText, Change, Instruction, RecordKey, column_name},
    sheet::RowNumber,
    text::{Error, wording::count},
};

impl Plan<'_> {
    pub(super) fn cell_text(&self, change: &Change) -> Option<CellText> {
        let Change::Set { row, column, text } = change else {
            return None;
        };
        let (record, column) = (
            self.keys.key_of_number(*row),
            column_name(&self.header, *column),
        );
        Some(CellText {
            record,
            column,
            text: text.clone(),
        })
    }

    /// The decision that would repeat a run of changes of one kind. Making a withheld record public
    /// has none, since no recipe may repeat that.
    fn as_decision(&self, alike: &[Change]) -> Option<Instruction> {
        let records = || {
            alike
                .iter()
                .filter_map(Change::row)
                .map(|row| self.keys.key_of_number(row))
                .collect()
        };
        Some(match alike.first()? {
            Change::Set { .. } => Instruction::Edit {
                cells: alike
                    .iter()
                    .filter_map(|change| self.cell_text(change))
                    .collect(),
            },
            Change::DeleteRow { .. } => Instruction::DeleteRows { records: records() },
            Change::RestoreRow { .. } => Instruction::RestoreRows { records: records() },
            Change::LeaveOut { .. } => Instruction::LeaveOut { records: records() },
            Change::Page { is_page, .. } => Instruction::Pages {
                records: records(),
                are_pages: *is_page,
            },
            Change::AddRow => {
                let numbers = (self.sheet.next_number().0..)
                    .map(RowNumber)
                    .take(alike.len());
                Instruction::AddRows {
                    records: numbers.map(|row| self.keys.key_of_number(row)).collect(),
                }
            }
            Change::AddColumn { name } => Instruction::AddColumn { name: name.clone() },
            Change::Match { column, field } => Instruction::Match {
                column: column_name(&self.header, *column),
                field: field.clone().unwrap_or_default(),
            },
            _ => return None,
        })
    }

    /// Puts before each run of the changes the decision that would make them again.
    pub(super) fn decide_by_hand(&mut self) {
        let changes = std::mem::take(&mut self.changes);
        let are_alike = |a: &Change, b: &Change| {
            std::mem::discriminant(a) == std::mem::discriminant(b)
                && !matches!(a, Change::AddColumn { .. } | Change::Match { .. })
        };
        for alike in changes.chunk_by(are_alike) {
            self.changes
                .extend(self.as_decision(alike).map(Change::Decide));
            self.changes.extend_from_slice(alike);
        }
    }

    /// A record that this file lacks is passed over.
    pub(super) fn edit_cells(&mut self, cells: &[CellText]) -> Result<String, Error> {
        for CellText {
            record,
            column,
            text,
        } in cells
        {
            if let Some(row) = self.keys.find(*record) {
                self.set(row, [(self.column(column)?, text.clone())]);
            }
        }
        Ok(format!("Change {}", self.cells_changed()))
    }

    pub(super) fn numbers_of(&self, records: &[RecordKey]) -> Vec<RowNumber> {
        records
            .iter()
            .filter_map(|key| self.keys.find(*key))
            .map(|row| self.sheet.number(row))
            .collect()
    }

    /// Repeats a recipe's adding of rows. It adds them only in the file that they were first added
    /// to.
    pub(super) fn add_rows_again(&mut self, records: &[RecordKey]) -> String {
        let numbers = (self.sheet.next_number().0..).map(RowNumber);
        let rows = numbers
            .zip(records)
            .take_while(|(row, key)| self.keys.key_of_number(*row) == **key)
            .count();
        self.changes
            .extend(std::iter::repeat_n(Change::AddRow, rows));
        format!("Add {}", count(rows, "row"))
    }
}
