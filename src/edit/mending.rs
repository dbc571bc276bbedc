//! From a remedy to new cell texts.

use std::ops::Range;

use crate::{
    columns::Record,
    profile::FieldId,
    rules::{Finding, Remedy},
    sheet::ColumnId,
    text::{is_blank, trim},
};

/// A cell's whole new text. It has no column yet if the sheet lacks the field.
pub struct NewCell {
    pub column: Option<ColumnId>,
    pub field: Option<FieldId>,
    pub text: String,
}

/// The text without a part. A value that goes takes its separator along.
fn without(text: &str, part: Range<usize>) -> String {
    let is_separator = |c: char| c.is_whitespace() || c == ';' || c == '|';
    let (before, after) = (&text[..part.start], &text[part.end..]);
    if text[part].starts_with(is_separator) {
        [before, after].concat()
    } else if after.chars().all(is_separator) {
        before.trim_end_matches(is_separator).to_owned()
    } else {
        [before, after.trim_start_matches(is_separator)].concat()
    }
}

/// The field's first cell with one more value.
fn with_value(record: &Record<'_>, field: FieldId, value: &str) -> NewCell {
    let column = record.columns.holding(field).first().copied();
    let held = column.map_or("", |column| trim(record.text(column)).trim_end_matches(';'));
    let text = if is_blank(held) { value.to_owned() } else { format!("{held}; {value}") };
    NewCell { column, field: Some(field), text }
}

/// What a remedy makes of the cells that it touches: the finding's own, and then any that a value moves to.
pub fn mended(record: &Record<'_>, finding: &Finding, remedy: &Remedy) -> Vec<NewCell> {
    let (old, part) = (finding.column.map_or("", |column| record.text(column)), finding.part());
    let text = if remedy.move_to.is_some() || remedy.text.is_empty() {
        without(old, part)
    } else {
        [&old[..part.start], &remedy.text, &old[part.end..]].concat()
    };
    let moved = remedy.move_to.map(|field| with_value(record, field, &remedy.text));
    [NewCell { column: finding.column, field: finding.field, text }].into_iter().chain(moved).collect()
}

/// The new texts of some of a row's cells.
pub(super) type Changes = Vec<(ColumnId, String)>;

/// The record's changes so far, and the remedy's. `None` if that needs a column which the sheet lacks.
pub(super) fn with_remedy(record: &Record<'_>, finding: &Finding, remedy: &Remedy) -> Option<Changes> {
    let mut changes = record.changes.to_vec();
    for cell in mended(record, finding, remedy) {
        let column = cell.column?;
        changes.retain(|(changed, _)| *changed != column);
        changes.push((column, cell.text));
    }
    Some(changes)
}
