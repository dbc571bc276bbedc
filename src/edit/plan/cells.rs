//! Typing, pasting and emptying.

use super::Plan;
use crate::{
    media::Fact,
    profile::Field,
    sheet::{ColumnId, RowNumber},
    text::{Error, is_blank, wording::count},
};

impl Plan<'_> {
    pub(super) fn type_from(
        &mut self,
        top: RowNumber,
        left: ColumnId,
        cells: Vec<Vec<String>>,
    ) -> Result<String, Error> {
        let (sheet, first) = (self.sheet, self.sheet.numbered(top)?);
        let rows = sheet.rows().skip_while(|row| *row < first).take(cells.len()).map(|row| sheet.number(row));
        self.type_in(&rows.collect::<Vec<_>>(), left, cells)
    }

    pub(super) fn type_in(
        &mut self,
        rows: &[RowNumber],
        left: ColumnId,
        cells: Vec<Vec<String>>,
    ) -> Result<String, Error> {
        let (top, width) =
            (rows.first().ok_or("There is no such row.")?, cells.iter().map(Vec::len).max().unwrap_or_default());
        if rows.len() < cells.len() || left.index() + width > self.header.len() {
            let size = format!("{} by {}", count(cells.len(), "row"), count(width, "column"));
            return Err(format!("A block of {size} does not fit at {left}{top}. Nothing was changed.").into());
        }
        for (row, texts) in rows.iter().zip(cells) {
            self.set(self.sheet.numbered(*row)?, (left.0..).map(ColumnId).zip(texts));
        }
        Ok(if self.changes.len() == 1 {
            format!("Edit {left}{top}")
        } else {
            format!("Paste into {}", self.cells_changed())
        })
    }

    pub(super) fn same_as_last(&mut self, number: RowNumber, only: Option<ColumnId>) -> Result<String, Error> {
        let (sheet, records, row) = (self.sheet, self.checked.records, self.sheet.numbered(number)?);
        let last = sheet.before(row).ok_or("This is the first record, so there is none to copy from.")?;
        let is_shared = |field: &Field| {
            !field.unique && !field.kind.is_exact() && field.fact().is_none_or(|fact| fact == Fact::Caption)
        };
        let is_wanted = |column: ColumnId| match only {
            Some(only) => column == only,
            None => is_blank(sheet.text(row, column)) && records.field_of(column).is_some_and(is_shared),
        };
        self.set(
            row,
            sheet
                .row(last)
                .cells()
                .filter(|(column, _)| is_wanted(*column))
                .map(|(column, text)| (column, text.to_owned())),
        );
        Ok(format!("Copy {} from row {}", self.cells_changed(), sheet.number(last)))
    }

    pub(super) fn clear(&mut self, rows: &[RowNumber], [left, right]: [ColumnId; 2]) -> Result<String, Error> {
        for row in rows {
            self.set(self.sheet.numbered(*row)?, (left.0..=right.0).map(|column| (ColumnId(column), String::new())));
        }
        Ok(format!("Empty {}", self.cells_changed()))
    }
}
