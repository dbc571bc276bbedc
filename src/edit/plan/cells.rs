//! Typing, pasting and emptying.

use super::Plan;
use crate::{
    edit::{Change, with_values},
    media::Fact,
    profile::Field,
    profile::FieldId,
    sheet::{ColumnId, RowNumber},
    text::{Error, is_blank, trim, wording::count},
    value::{Kind, values},
};

impl Plan<'_> {
    pub(super) fn type_from(
        &mut self,
        top: RowNumber,
        left: ColumnId,
        cells: Vec<Vec<String>>,
    ) -> Result<String, Error> {
        let (sheet, first) = (self.sheet, self.sheet.numbered(top)?);
        let rows = sheet
            .rows()
            .skip_while(|row| *row < first)
            .take(cells.len())
            .map(|row| sheet.number(row));
        self.type_in(&rows.collect::<Vec<_>>(), left, cells)
    }

    pub(super) fn type_in(
        &mut self,
        rows: &[RowNumber],
        left: ColumnId,
        cells: Vec<Vec<String>>,
    ) -> Result<String, Error> {
        let width = cells.iter().map(Vec::len).max().unwrap_or_default();
        let top = rows.first().copied().unwrap_or(self.sheet.next_number());
        if left.index() + width > self.header.len() {
            let size = count(width, "column");
            return Err(format!(
                "A block of {size} does not fit at {left}{top}. Nothing was changed."
            )
            .into());
        }
        let (added, mut cells) = (cells.len().saturating_sub(rows.len()), cells.into_iter());
        for (row, texts) in rows.iter().zip(cells.by_ref()) {
            self.set(
                self.sheet.numbered(*row)?,
                (left.0..).map(ColumnId).zip(texts),
            );
        }
        self.changes
            .extend(std::iter::repeat_n(Change::AddRow, added));
        for (row, texts) in (self.sheet.next_number().0..=u32::MAX)
            .map(RowNumber)
            .zip(cells)
        {
            let filled = (left.0..)
                .map(ColumnId)
                .zip(texts)
                .filter(|(_, text)| !text.is_empty());
            self.changes
                .extend(filled.map(|(column, text)| Change::Set { row, column, text }));
        }
        Ok(if self.changes.len() == 1 {
            format!("Edit {left}{top}")
        } else if added > 0 {
            format!(
                "Paste into {}, adding {}",
                self.cells_changed(),
                count(added, "row")
            )
        } else {
            format!("Paste into {}", self.cells_changed())
        })
    }

    pub(super) fn same_as_last(
        &mut self,
        number: RowNumber,
        only: Option<ColumnId>,
    ) -> Result<String, Error> {
        let (sheet, records, row) = (
            self.sheet,
            self.checked.records,
            self.sheet.numbered(number)?,
        );
        let last = records.neighbours(row)[0]
            .ok_or("This is the first record, so there is none to copy from.")?;
        let is_shared = |field: &Field| {
            !field.unique
                && !field.kind.is_exact()
                && field.fact().is_none_or(|fact| fact == Fact::Caption)
        };
        let is_wanted = |column: ColumnId| match only {
            Some(only) => column == only,
            None => {
                is_blank(sheet.text(row, column)) && records.field_of(column).is_some_and(is_shared)
            }
        };
        self.set(
            row,
            sheet
                .row(last)
                .cells()
                .filter(|(column, _)| is_wanted(*column))
                .map(|(column, text)| (column, text.to_owned())),
        );
        Ok(format!(
            "Copy {} from row {}",
            self.cells_changed(),
            sheet.number(last)
        ))
    }

    pub(super) fn clear(
        &mut self,
        rows: &[RowNumber],
        [left, right]: [ColumnId; 2],
    ) -> Result<String, Error> {
        for row in rows {
            self.set(
                self.sheet.numbered(*row)?,
                (left.0..=right.0).map(|column| (ColumnId(column), String::new())),
            );
        }
        Ok(format!("Empty {}", self.cells_changed()))
    }

    pub(super) fn copy_down(
        &mut self,
        rows: &[RowNumber],
        [left, right]: [ColumnId; 2],
    ) -> Result<String, Error> {
        let sheet = self.sheet;
        let first = sheet.numbered(*rows.first().ok_or("There is no such row.")?)?;
        for row in &rows[1..] {
            let columns = (left.0..=right.0).map(ColumnId);
            self.set(
                sheet.numbered(*row)?,
                columns.map(|column| (column, sheet.text(first, column).to_owned())),
            );
        }
        Ok(format!("Copy down into {}", self.cells_changed()))
    }

    /// Carries out `Action::SetValue`. Each cell's other values stay as they are.
    pub(super) fn set_value(
        &mut self,
        rows: &[RowNumber],
        [left, right]: [ColumnId; 2],
        old: Option<&str>,
        new: &str,
    ) -> Result<String, Error> {
        let (sheet, records, new) = (self.sheet, self.checked.records, trim(new));
        for number in rows {
            let row = sheet.numbered(*number)?;
            let changed = |column: ColumnId| {
                let (held, kind) = (
                    sheet.text(row, column),
                    records.field_of(column).map_or(Kind::Text, |it| it.kind),
                );
                let Some(old) = old else {
                    return (!new.is_empty()).then(|| (column, with_values(held, &[new])));
                };
                let each = values(held, kind).map(|value| if value == old { new } else { value });
                let kept: Vec<&str> = each.filter(|value| !value.is_empty()).collect();
                values(held, kind)
                    .any(|value| value == old)
                    .then(|| (column, with_values("", &kept)))
            };
            self.set(row, (left.0..=right.0).map(ColumnId).filter_map(changed));
        }
        Ok(format!(
            "{} a value in {}",
            if old.is_some() { "Replace" } else { "Add" },
            self.cells_changed()
        ))
    }

    /// Adds a value to a record's field. In a field that takes only one value, it replaces the old
    /// one.
    pub(super) fn add_value(
        &mut self,
        number: RowNumber,
        field: FieldId,
        text: &str,
    ) -> Result<String, Error> {
        let (row, name) = (self.sheet.numbered(number)?, self.name(field)?);
        let column = self.column_for(field);
        let held = if self.profile.field(field).repeatable {
            self.sheet.text(row, column)
        } else {
            ""
        };
        self.set(row, [(column, with_values(held, &[text]))]);
        Ok(format!("Add a value to {name}"))
    }
}
