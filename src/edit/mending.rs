//! From a remedy to new cell texts.

use std::collections::BTreeMap;

use crate::{
    columns::Record,
    profile::FieldId,
    rules::{Finding, Remedy},
    sheet::ColumnId,
    text::{fold, trim},
    value::{Kind, holds_nothing, values},
};

/// A finding, and what is to be done about it.
pub(super) type Cure<'a> = (&'a Finding, &'a Remedy);

/// A cell's whole new text. It has no column yet if the sheet lacks the field.
pub struct NewCell {
    pub column: Option<ColumnId>,
    pub field: Option<FieldId>,
    pub text: String,
}

fn is_separator(c: char) -> bool {
    c.is_whitespace() || c == ';' || c == '|'
}

/// The text with the cures made, which are in order and do not overlap. A value that goes takes its
/// separator along.
fn cured(text: &str, cures: &[Cure<'_>]) -> String {
    let (mut cured, mut done) = (String::new(), 0);
    for (finding, remedy) in cures {
        let part = finding.part();
        cured.push_str(&text[done.min(part.start)..part.start]);
        done = done.max(part.end);
        // `Text; newspaper` becomes `Text`, and not that twice.
        let is_said_already = || {
            let mut all = values(text, Kind::Text);
            !finding.has_safe_fix
                && all.clone().any(|value| value == &text[part.clone()])
                && all.any(|value| value == remedy.text && value != &text[part.clone()])
        };
        if remedy.move_to.is_none() && !remedy.text.is_empty() && !is_said_already() {
            cured.push_str(&remedy.text);
        } else if !text[part].starts_with(is_separator) {
            done = text.len() - text[done..].trim_start_matches(is_separator).len();
            if done == text.len() {
                cured.truncate(cured.trim_end_matches(is_separator).len());
            }
        }
    }
    cured + &text[done..]
}

/// The cell with those of the values that it lacks.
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
        text: cured(text_in(finding.column), &[(finding, remedy)]),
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

/// The record's changes so far, and those of the cures. Of cures that overlap, the first in the
/// cell is made. One that needs a column which the sheet lacks is not.
pub(super) fn with_cures(record: &Record<'_>, cures: &[Cure<'_>]) -> Changes {
    let target = |remedy: &Remedy| {
        remedy
            .move_to
            .map(|field| record.columns.holding(field).first().copied())
    };
    let mut in_order: Vec<Cure<'_>> = cures
        .iter()
        .copied()
        .filter(|(_, remedy)| target(remedy) != Some(None))
        .collect();
    in_order.sort_by_key(|(finding, _)| (finding.column, finding.part().start));
    in_order.dedup_by(|(next, _), (kept, _)| {
        next.column == kept.column
            && (next.part().start < kept.part().end || next.part() == kept.part())
    });

    let mut changes: BTreeMap<ColumnId, String> = record.changes.iter().cloned().collect();
    for of_cell in in_order.chunk_by(|(a, _), (b, _)| a.column == b.column) {
        changes.extend(
            of_cell[0]
                .0
                .column
                .map(|column| (column, cured(record.text(column), of_cell))),
        );
    }
    let mut moved: BTreeMap<ColumnId, Vec<&str>> = BTreeMap::new();
    for (column, remedy) in in_order
        .iter()
        .filter_map(|(_, remedy)| Some((target(remedy)??, remedy)))
    {
        moved.entry(column).or_default().push(&remedy.text);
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
