//! Filling a field where it is empty.

use super::Plan;
use crate::{
    edit::{Answer, Scope},
    profile::FieldId,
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
            if !record.is_page
                && !record.leaves_to_pages(field)
                && record.filled(field).all(|cell| holds_nothing(cell.text))
            {
                self.set(row, [(column, text.to_owned())]);
            }
        }
        format!("Fill {name} in {}", self.cells_changed())
    }

    /// Gives the answer to each record that lacks the field and does not speak against it. If a
    /// record has words about its rights, they stay, and the answer goes after them.
    pub(super) fn answer(
        &mut self,
        field: FieldId,
        text: &str,
        only: Option<&Scope>,
    ) -> Result<String, Error> {
        let name = &self.profile.field(field).name;
        if is_blank(text) {
            return Err(format!("The answer for {name} is empty.").into());
        }
        let answer = Answer {
            field,
            text,
            only,
            this_year: self.context().today.year,
        };
        for (row, _) in answer
            .rows(self.checked.records)
            .filter(|(_, objection)| objection.is_none())
        {
            let worded = self
                .record(row)
                .filled(field)
                .find(|cell| !holds_nothing(cell.text));
            let cell =
                worded.map(|cell| (cell.column, format!("{} {}", trim(cell.text), trim(text))));
            let cell = cell.unwrap_or_else(|| (self.column_for(field), trim(text).to_owned()));
            self.set(row, [cell]);
        }
        Ok(format!("Fill {name} in {}", self.cells_changed()))
    }
}
