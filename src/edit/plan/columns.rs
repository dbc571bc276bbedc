//! Matching and adding columns.

use super::Plan;
use crate::{
    columns::Columns,
    edit::Change,
    profile::FieldId,
    sheet::ColumnId,
    text::{Error, trim, wording::count},
    value::date::{Interpretation, When, understand},
};

impl Plan<'_> {
    pub(super) fn match_again(&mut self) {
        self.columns = Columns::new(
            &self.header,
            self.draft.samples(),
            self.profile,
            &self.choices,
        );
    }

    fn choose(&mut self, column: ColumnId, field: Option<FieldId>) {
        let field = field.map(|id| self.profile.field(id).name.clone());
        self.choices.choose(column, field.clone());
        self.changes.push(Change::Match { column, field });
    }

    pub(super) fn add_column(&mut self, name: String) -> ColumnId {
        self.header.push(name.clone());
        self.changes.push(Change::AddColumn { name });
        ColumnId(self.header.len() as u16 - 1)
    }

    /// The field's first column, which is added if there is none.
    pub(super) fn column_for(&mut self, field: FieldId) -> ColumnId {
        if let Some(column) = self.columns.holding(field).first() {
            return *column;
        }
        let column = self.add_column(self.profile.field(field).name.clone());
        self.match_again();
        // The new column is not always matched to the field by its name: a catalogue can use that
        // name for another field, or the match can be in doubt.
        if self.columns.holding(field) != [column] {
            self.choose(column, Some(field));
            self.match_again();
        }
        column
    }

    pub(super) fn match_column(
        &mut self,
        column: ColumnId,
        field: Option<FieldId>,
    ) -> Result<String, Error> {
        field.map(|field| self.name(field)).transpose()?;
        self.choose(column, field);
        Ok(format!("Match column {column}"))
    }

    pub(super) fn match_all(
        &mut self,
        matches: Vec<(ColumnId, Option<FieldId>)>,
    ) -> Result<String, Error> {
        for (column, field) in &matches {
            self.match_column(*column, *field)?;
        }
        Ok(format!("Match {}", count(matches.len(), "column")))
    }

    /// Fills the field with ranges from a column of start dates and a column of end dates. Those
    /// two keep their texts, but are no longer checked. If the field does not allow ranges, the
    /// rules will say so.
    pub(super) fn join_dates(&mut self, ends: [ColumnId; 2], field: FieldId) -> String {
        ends.into_iter()
            .for_each(|column| self.choose(column, None));
        self.match_again();
        let (column, this_year) = (self.column_for(field), self.context().today.year);
        let sure = |text: &str| {
            if let Interpretation::Sure(when) = understand(text, this_year, false) {
                Some(when)
            } else {
                None
            }
        };
        for row in self
            .sheet
            .rows()
            .filter(|row| trim(self.sheet.text(*row, column)).is_empty())
        {
            let range = match ends.map(|end| trim(self.sheet.text(row, end))) {
                [start, end] if end.is_empty() || start == end => start.to_owned(),
                ["", end] => format!("../{end}"),
                [start, end] => {
                    let when = sure(start).zip(sure(end)).map(|(start, end)| When {
                        start: start.start,
                        end: end.end,
                    });
                    let written =
                        when.and_then(|when| when.write(self.profile.field(field).date_forms()));
                    written.unwrap_or_else(|| format!("{start} to {end}"))
                }
            };
            self.set(row, [(column, range)]);
        }
        format!(
            "Join columns {} and {} as {}",
            ends[0],
            ends[1],
            self.profile.field(field).name
        )
    }
}
