//! What a rule can see.

use std::{
    collections::BTreeSet,
    sync::{Arc, OnceLock},
};

use regex_lite::Regex;
use serde::{Deserialize, Serialize};

use super::{Rule, Severity, values::values};
use crate::{
    calendar::Day,
    columns::Columns,
    profile::{Field, FieldId, Profile},
    sheet::{CellKind, ColumnId, Row},
    spelling::is_blank,
    vocabulary::Lists,
    wording::quote,
};

/// A warning or notice that the user says is intended.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Accepted {
    pub rule: String,
    pub field: String,
    pub value: String,
}

/// Everything but the cells.
#[derive(Clone)]
pub(crate) struct Context {
    pub profile: Arc<Profile>,
    pub columns: Columns,
    pub lists: Lists,
    pub today: Day,
    pub accepted: BTreeSet<Accepted>,
    /// By field.
    pub patterns: Vec<Option<Regex>>,
    /// The columns to the right of every name that the file gives.
    pub past_header: Vec<ColumnId>,
    /// Whether each column holds anything, once someone has asked. Finding that a column is empty takes every row.
    pub filled: Vec<OnceLock<bool>>,
}

impl Context {
    pub fn severity(&self, rule: &Rule) -> Option<Severity> {
        self.profile.rules.get(rule.name).map_or(Some(rule.severity), |level| level.severity())
    }

    /// A field's cells that hold something.
    pub fn filled<'a>(&'a self, record: Record<'a>, field: FieldId) -> impl Iterator<Item = Cell<'a>> {
        self.columns
            .holding(field)
            .iter()
            .map(move |column| self.cell(record, *column, field))
            .filter(|cell| !is_blank(cell.text))
    }

    /// A field's values, each with its cell.
    pub fn values<'a>(&'a self, record: Record<'a>, field: FieldId) -> impl Iterator<Item = (Cell<'a>, &'a str)> {
        self.filled(record, field).flat_map(|cell| cell.values().map(move |value| (cell, value)))
    }

    #[inline(always)]
    pub fn cell<'a>(&'a self, record: Record<'a>, column: ColumnId, id: FieldId) -> Cell<'a> {
        Cell { column, id, field: self.profile.field(id), text: record.text(column), kind: record.kind(column) }
    }
}

/// A row, perhaps with changes that are being tried out.
#[derive(Clone, Copy)]
pub(crate) struct Record<'a> {
    pub row: Row<'a>,
    pub changes: &'a [(ColumnId, String)],
    pub is_page: bool,
}

impl<'a> Record<'a> {
    #[inline(always)]
    pub fn text(self, column: ColumnId) -> &'a str {
        let own = self.row.text(column);
        if self.changes.is_empty() { own } else { self.changed(column).unwrap_or(own) }
    }

    #[cold]
    fn changed(self, column: ColumnId) -> Option<&'a str> {
        self.changes.iter().find(|(own, _)| *own == column).map(|(_, text)| text.as_str())
    }

    #[inline(always)]
    pub fn kind(self, column: ColumnId) -> CellKind {
        if self.changes.is_empty() || self.changed(column).is_none() { self.row.kind(column) } else { CellKind::Text }
    }
}

/// A cell of a matched column.
#[derive(Clone, Copy)]
pub(crate) struct Cell<'a> {
    pub column: ColumnId,
    pub id: FieldId,
    pub field: &'a Field,
    pub text: &'a str,
    pub kind: CellKind,
}

impl<'a> Cell<'a> {
    pub fn values(self) -> impl Iterator<Item = &'a str> + Clone {
        values(self.text, self.field.kind)
    }

    /// How most messages begin: `Date Original "July 4"`.
    pub fn with(&self, part: &str) -> String {
        format!("{} {}", self.field.name, quote(part))
    }

    /// `, such as "…"`, if the profile has an example.
    pub fn such_as(&self) -> String {
        such_as(self.field)
    }
}

pub(super) fn such_as(field: &Field) -> String {
    field.examples.first().map(|example| format!(", such as {}", quote(example))).unwrap_or_default()
}
