//! A record's values as they leave the sheet.

use std::borrow::Cow;

use foldhash::HashSet;

use crate::{
    columns::{Mark, Record},
    profile::{Field, FieldId},
    sheet::{CellKind, ColumnId},
    text::{is_blank, same_but_for_case, squeeze, trim, without_controls},
    value::{
        Kind, authority,
        date::{Point, When},
        language, values,
    },
};

/// One value of a record, fit for XML.
pub struct Value<'a> {
    pub id: FieldId,
    pub field: &'a Field,
    pub column: ColumnId,
    pub text: String,
    /// A tag such as `fr` or `en_US`.
    pub language: Option<&'a str>,
    /// That of its entry in a list of names or terms.
    pub address: Option<&'a str>,
}

impl Value<'_> {
    /// The text after the field's prefix, which it gets just once.
    pub fn prefixed(&self) -> String {
        let Some(prefix) = self
            .field
            .prefix
            .as_deref()
            .map(|prefix| prefix.trim_end_matches([':', ' ']))
        else {
            return self.text.clone();
        };
        match self.text.split_once(':') {
            Some((start, rest)) if same_but_for_case(start.trim_end(), prefix) => {
                format!("{prefix}: {}", rest.trim_start())
            }
            _ => format!("{prefix}: {}", self.text),
        }
    }

    /// Its language as `xml:lang` takes it.
    pub fn xml_language(&self) -> Option<String> {
        self.language.map(|tag| tag.replace('_', "-"))
    }

    pub fn with_text(&self, text: &str) -> Self {
        Self {
            text: text.to_owned(),
            ..*self
        }
    }
}

/// A cell as it is exported: a workbook's true date takes the field's form.
pub fn output_text<'a>(record: &Record<'a>, column: ColumnId) -> Cow<'a, str> {
    let text = record.text(column);
    if record.kind(column) == CellKind::Date
        && let Some(field) = record
            .columns
            .field(column)
            .map(|id| record.profile.field(id))
        && field.kind == Kind::Date
        && let Some(in_form) =
            Point::iso(text).and_then(|point| When::from(point).write(field.date_forms()))
    {
        return Cow::Owned(in_form);
    }
    Cow::Borrowed(text)
}

/// An address or an empty text for each of the cell's values. `None` unless its column of addresses
/// says which is whose.
pub fn addresses_in<'a>(record: &Record<'a>, column: ColumnId) -> Option<Vec<&'a str>> {
    let addresses = record.text(record.columns.marks_of(column, Mark::Address)?);
    authority::paired(
        addresses,
        record
            .cell(column, record.columns.field(column)?)
            .values()
            .count(),
    )
}

fn language_in<'a>(record: &Record<'a>, column: ColumnId) -> Option<&'a str> {
    let paired = record.columns.marks_of(column, Mark::Language);
    paired
        .and_then(|marks| language::as_tag(trim(record.text(marks))))
        .or(record.columns.language(column))
}

fn values_in<'a>(record: &Record<'a>, column: ColumnId, id: FieldId) -> Vec<Value<'a>> {
    if is_blank(record.text(column)) {
        return Vec::new();
    }
    let (field, text) = (
        record.profile.field(id),
        without_controls(&output_text(record, column)),
    );
    let is_as_typed = field.kind.is_prose() || field.kind.is_exact();
    let tidy = |value: &str| {
        if is_as_typed {
            value.to_owned()
        } else {
            squeeze(value).into_owned()
        }
    };
    let split_as = if record.kind(column) == CellKind::OneValue {
        Kind::Prose
    } else {
        field.kind
    };
    let is_in_words = field.kind != Kind::Date && !field.kind.is_exact();
    let (language, addresses) = (
        language_in(record, column).filter(|_| is_in_words),
        addresses_in(record, column).unwrap_or_default(),
    );
    let value = |(place, text): (usize, &str)| {
        let address = addresses
            .get(place)
            .copied()
            .filter(|address| !address.is_empty());
        Value {
            id,
            field,
            column,
            text: tidy(text),
            language,
            address,
        }
    };
    // DSpace has `+` as the id of an item that has none yet.
    values(&text, split_as)
        .enumerate()
        .filter(|(_, text)| field.kind != Kind::Identifier || *text != "+")
        .map(value)
        .collect()
}

/// In the order of the profile's fields.
pub fn values_of<'a>(record: &Record<'a>) -> Vec<Value<'a>> {
    let mut values = Vec::new();
    for (id, _) in record.profile.each_field() {
        let before = values.len();
        values.extend(
            record
                .columns
                .holding(id)
                .iter()
                .flat_map(|column| values_in(record, *column, id)),
        );
        if let Some(stand_in) = record
            .columns
            .stand_in(id)
            .filter(|_| values.len() == before)
        {
            values.extend(values_in(record, stand_in, id));
        }
    }
    values
}

/// An item's values as one record: its own, and the files and formats of these pages of it.
pub fn values_of_item<'a>(item: &Record<'a>, pages: &[Vec<Value<'a>>]) -> Vec<Value<'a>> {
    let mut values = values_of(item);
    if pages.is_empty() {
        return values;
    }
    let mut said: HashSet<(FieldId, String)> = values
        .iter()
        .map(|value| (value.id, value.text.to_lowercase()))
        .collect();
    let is_of_files = |value: &&Value<'_>| {
        value.field.kind == Kind::FileName
            || value.field.kind == Kind::MediaType && value.field.repeatable
    };
    let added = pages
        .iter()
        .flatten()
        .filter(is_of_files)
        .filter(|value| said.insert((value.id, value.text.to_lowercase())));
    values.extend(added.map(|value| value.with_text(&value.text)));
    values.sort_by_key(|value| value.id);
    values
}
