//! From a row to a record, and from a record to what other systems make of it.

pub mod dpla;
pub mod dublin_core;
pub mod marc;
mod marc_headings;

use std::borrow::Cow;

use crate::{
    check::Submission,
    dates::{Point, When},
    profile::{Field, FieldId, Kind},
    rules::{values::values, without_controls},
    sheet::{CellKind, ColumnId, RowId},
    spelling::{is_blank, squeeze},
};

/// One value of a record, fit for XML.
pub struct Value<'a> {
    pub id: FieldId,
    pub field: &'a Field,
    pub column: ColumnId,
    pub text: String,
}

impl Submission {
    /// A cell as it is exported: a workbook's true date takes the field's form.
    pub(crate) fn output_text(&self, row: RowId, column: ColumnId) -> Cow<'_, str> {
        let (text, kind) = (self.sheet.text(row, column), self.sheet.row(row).kind(column));
        let in_form = || {
            let field = self.profile().field(self.context.columns.field(column)?);
            When::from(Point::iso(text).filter(|_| field.kind == Kind::Date)?).write(field.date_forms())
        };
        (kind == CellKind::Date).then(in_form).flatten().map_or(Cow::Borrowed(text), Cow::Owned)
    }

    /// A row's values in the order of the profile's fields.
    pub(crate) fn values(&self, row: RowId) -> Vec<Value<'_>> {
        let (columns, mut all) = (&self.context.columns, Vec::new());
        for (id, field) in self.profile().each_field() {
            let before = all.len();
            for column in columns.filling(id) {
                if Some(column) == columns.stand_in(id) && all.len() > before || is_blank(self.sheet.text(row, column))
                {
                    continue;
                }
                let text = without_controls(&self.output_text(row, column));
                let tidy =
                    |value: &str| if field.kind.is_prose() { value.to_owned() } else { squeeze(value).into_owned() };
                all.extend(values(&text, field.kind).map(|value| Value { id, field, column, text: tidy(value) }));
            }
        }
        all
    }
}
