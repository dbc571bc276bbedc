//! Filling a field where it is empty.

use super::Plan;
use crate::{
    edit::{Scope, answering},
    profile::FieldId,
    rules::derive::derive,
    sheet::RowId,
    text::{Error, is_blank, trim},
    value::holds_nothing,
};

impl Plan<'_> {
    pub(super) fn fill(&mut self, field: FieldId, text: &str) -> String {
        let (name, column) = (&self.profile.field(field).name, self.column_for(field));
        if text.is_empty() {
            return format!("Add the column {name}");
        }
        for row in self.sheet.rows() {
            let record = self.record(row);
            if !record.is_page && record.filled(field).all(|cell| holds_nothing(cell.text)) {
                self.set(row, [(column, text.to_owned())]);
            }
        }
        format!("Fill {name} in {}", self.cells_changed())
    }

    fn is_unanswered(&self, row: RowId, fields: &[FieldId], field: FieldId, answer: &str) -> bool {
        let record = self.record(row);
        if answering::wants_statement(self.profile.field(field)) {
            let this_year = self.context().today.year;
            answering::lacks_statement(&record, field) && !answering::contradicts(&record, field, answer, this_year)
        } else {
            record.lacks(fields)
        }
    }

    /// Words about rights stay, and the answer goes after them.
    pub(super) fn answer(&mut self, field: FieldId, text: &str, only: Option<&Scope>) -> Result<String, Error> {
        let (name, fields) = (&self.profile.field(field).name, self.profile.alternatives_of(field));
        if is_blank(text) {
            return Err(format!("The answer for {name} is empty.").into());
        }
        for row in self.sheet.rows() {
            let is_in_scope =
                || only.is_none_or(|scope| scope.holds(&self.record(row), field, self.context().today.year));
            if self.is_unanswered(row, &fields, field, text) && is_in_scope() {
                let worded = self.record(row).filled(field).find(|cell| !holds_nothing(cell.text));
                let cell = worded.map(|cell| (cell.column, format!("{} {}", trim(cell.text), trim(text))));
                let cell = cell.unwrap_or_else(|| (self.column_for(field), trim(text).to_owned()));
                self.set(row, [cell]);
            }
        }
        Ok(format!("Fill {name} in {}", self.cells_changed()))
    }

    pub(super) fn derive(&mut self, field: FieldId) -> String {
        let fields = self.profile.alternatives_of(field);
        for row in self.sheet.rows() {
            let record = self.checked.records.get(row);
            if let Some(first) =
                record.lacks(&fields).then(|| derive(&record, &fields, self.context()).into_iter().next()).flatten()
            {
                let column = self.column_for(first.field);
                self.set(row, [(column, first.text)]);
            }
        }
        format!("Fill {} in {}", self.profile.field(field).name, self.cells_changed())
    }
}
