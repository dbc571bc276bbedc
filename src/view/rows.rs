//! The records in a list, filtered and a page at a time.

use serde::{Deserialize, Serialize};

use super::Remark;
use crate::{
    check::{GroupKey, Submission},
    order::Order,
    profile::FieldId,
    rules::Severity,
    sheet::{RowId, RowNumber},
    spelling::{fold, fold_into, squeeze, words},
};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Show {
    #[default]
    All,
    With(Severity),
    Ready,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Filter {
    pub show: Show,
    /// Words that must all occur in the row.
    pub search: String,
    /// Whether to search only the fields that a visitor can.
    pub as_visitor: bool,
    /// A field's value, or with no text, that the field is empty.
    pub value: Option<(FieldId, String)>,
    pub group: Option<GroupKey>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct RowView {
    pub number: RowNumber,
    pub title: Option<String>,
    pub ready: bool,
    pub is_page: bool,
    pub parent: Option<RowNumber>,
    pub remarks: Vec<Remark>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct RowsPage {
    /// How many rows pass the filter.
    pub total: usize,
    /// Where these start among them. Less than was asked if that was past the end.
    pub offset: usize,
    pub rows: Vec<RowView>,
}

impl Submission {
    /// As in the file, but with a compound object before its pages.
    pub(super) fn in_display_order(&self) -> impl Iterator<Item = RowId> {
        let mut rows: Vec<RowId> = self.sheet.rows().collect();
        if !self.pages.is_empty() {
            rows.order_by_key(|row| {
                self.pages.get(row).copied().flatten().map_or((*row, false), |parent| (parent, true))
            });
        }
        rows.into_iter()
    }

    #[inline(never)]
    pub fn rows(&self, filter: &Filter, offset: usize, count: usize) -> RowsPage {
        let (search, mut text) = (fold(&filter.search), String::new());
        let wanted: Vec<&str> = words(&search).collect();
        let in_group: Vec<RowId> = filter
            .group
            .iter()
            .flat_map(|group| self.marks().filter(|(_, mark)| group.holds(mark)))
            .map(|(row, _)| row)
            .collect();
        let is_searched = |column| {
            !filter.as_visitor
                || self.context.columns.field(column).is_some_and(|field| self.profile().field(field).searchable)
        };
        let has_value = |row, (field, value): &(FieldId, String)| {
            let mut values = self.context.values(self.record(row), *field).map(|(_, own)| squeeze(own));
            if value.is_empty() { values.next().is_none() } else { values.any(|own| own == *value) }
        };
        let passing = self.in_display_order().filter(|&row| {
            let shown = match filter.show {
                Show::All => true,
                Show::With(severity) => self.has(row, severity),
                Show::Ready => self.is_ready(row),
            };
            shown
                && (filter.group.is_none() || in_group.binary_search(&row).is_ok())
                && filter.value.as_ref().is_none_or(|value| has_value(row, value))
                && (wanted.is_empty() || {
                    text.clear();
                    for (_, cell) in self.sheet.row(row).cells().filter(|(column, _)| is_searched(*column)) {
                        fold_into(cell, &mut text);
                        text.push('\n');
                    }
                    wanted.iter().all(|word| text.contains(word))
                })
        });
        let passing: Vec<RowId> = passing.collect();
        let offset = offset.min(passing.len().saturating_sub(1) / count.max(1) * count);
        let view = |&row: &RowId| RowView {
            number: self.sheet.number(row),
            title: self.title(row),
            ready: self.is_ready(row),
            is_page: self.pages.contains_key(&row),
            parent: self.pages.get(&row).copied().flatten().map(|parent| self.sheet.number(parent)),
            remarks: self.remarks(row),
        };
        RowsPage { total: passing.len(), offset, rows: passing[offset..].iter().take(count).map(view).collect() }
    }
}
