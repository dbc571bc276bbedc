//! Working out the new texts of the cells that a finding's remedy changes.

use std::collections::BTreeMap;

use crate::{
    columns::Record,
    profile::FieldId,
    rules::{Finding, Remedy},
    sheet::ColumnId,
    text::{CompactSort, fold, trim},
    value::{Kind, holds_nothing, values},
};

/// A finding, and the remedy that is to be applied to it.
#[derive(Clone, Copy)]
pub(super) struct ChosenRemedy<'a> {
    pub finding: &'a Finding,
    pub remedy: &'a Remedy,
}

/// A cell's whole new text. It has no column yet if the sheet lacks the field.
pub struct NewCell {
    pub column: Option<ColumnId>,
    pub field: Option<FieldId>,
    pub text: String,
}

fn is_separator(c: char) -> bool {
    c.is_whitespace() || c == ';' || c == '|'
}

/// The cell's text after the remedies, which must be in order and must not overlap. A value that is
/// removed takes its separator along.
fn mended_text(text: &str, remedies: &[ChosenRemedy<'_>]) -> String {
    let (mut new_text, mut done) = (String::new(), 0);
    for ChosenRemedy { finding, remedy } in remedies {
        let part = finding.part();
        new_text.push_str(&text[done.min(part.start)..part.start]);
        done = done.max(part.end);
        // If `newspaper` is replaced by `Text`, `Text; newspaper` becomes `Text`, not `Text; Text`.
        let is_said_already = || {
            let mut all = values(text, Kind::Text);
            !finding.has_safe_fix
                && all.clone().any(|value| value == &text[part.clone()])
                && all.any(|value| value == remedy.text && value != &text[part.clone()])
        };
        if remedy.move_to.is_none() && !remedy.text.is_empty() && !is_said_already() {
            new_text.push_str(&remedy.text);
        } else if !text[part].starts_with(is_separator) {
            done = text.len() - text[done..].trim_start_matches(is_separator).len();
            if done == text.len() {
                new_text.truncate(new_text.trim_end_matches(is_separator).len());
            }
        }
    }
    new_text + &text[done..]
}

/// The cell's text with the `added` values after it, leaving out any that it already has.
pub fn with_values(held: &str, added: &[&str]) -> String {
    let mut text = if holds_nothing(held) {
        String::new()
    } else {
        trim(held).trim_end_matches(';').to_owned()
    };
    let mut present: foldhash::HashSet<_> = values(held, Kind::Text).map(fold).collect();
    for value in added.iter().filter(|value| present.insert(fold(value))) {
        text.extend([if text.is_empty() { "" } else { "; " }, value]);
    }
    text
}

/// What a remedy makes of the cells that it touches: the finding's own, and then any that a value
/// moves to.
pub fn mended(record: &Record<'_>, finding: &Finding, remedy: &Remedy) -> Vec<NewCell> {
    let text_in = |column: Option<ColumnId>| column.map_or("", |column| record.text(column));
    let mut cells = vec![NewCell {
        column: finding.column,
        field: finding.field,
        text: mended_text(text_in(finding.column), &[ChosenRemedy { finding, remedy }]),
    }];
    if let Some(field) = remedy.move_to {
        let column = record.columns.holding(field).first().copied();
        cells.push(NewCell {
            column,
            field: Some(field),
            text: with_values(text_in(column), &[&remedy.text]),
        });
    }
    cells
}

/// The new texts of some of a row's cells.
pub(super) type Changes = Vec<(ColumnId, String)>;

/// The record's changes so far, together with those that the remedies make.
///
/// Where two remedies overlap, only the one that comes first in the cell is applied. A remedy that
/// moves a value is left out if the sheet has no column to move it to.
pub(super) fn with_remedies(record: &Record<'_>, remedies: &[ChosenRemedy<'_>]) -> Changes {
    let destination = |remedy: &Remedy| record.columns.holding(remedy.move_to?).first().copied();
    let mut in_order = remedies.to_vec();
    in_order
        .retain(|chosen| chosen.remedy.move_to.is_none() || destination(chosen.remedy).is_some());
    in_order.compact_sort_by_key(|chosen| (chosen.finding.column, chosen.finding.part().start));
    in_order.dedup_by(|later, earlier| overlaps(earlier.finding, later.finding));

    let mut changes: BTreeMap<ColumnId, String> = record.changes.iter().cloned().collect();
    for of_cell in in_order.chunk_by(|a, b| a.finding.column == b.finding.column) {
        if let Some(column) = of_cell[0].finding.column {
            changes.insert(column, mended_text(record.text(column), of_cell));
        }
    }
    let mut moved: BTreeMap<ColumnId, Vec<&str>> = BTreeMap::new();
    for ChosenRemedy { remedy, .. } in in_order {
        if let Some(column) = destination(remedy) {
            moved.entry(column).or_default().push(&remedy.text);
        }
    }
    for (column, added) in moved {
        let text = with_values(
            changes
                .get(&column)
                .map_or(record.text(column), String::as_str),
            &added,
        );
        changes.insert(column, text);
    }
    changes.into_iter().collect()
}

/// Whether two findings are about the same characters of one cell.
fn overlaps(earlier: &Finding, later: &Finding) -> bool {
    later.column == earlier.column
        && (later.part().start < earlier.part().end || later.part() == earlier.part())
}
