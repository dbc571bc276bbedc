//! The records in a list, filtered and a page at a time.

use serde::{Deserialize, Serialize};

use super::{Remark, Scan, media::scans};
use crate::{
    check::{Checked, GroupKey},
    columns::Records,
    profile::{FieldId, Severity},
    sheet::{ColumnId, Origin, RowId, RowNumber},
    text::{fold, fold_into, is_blank, squeeze, trim, wording::excerpt, words},
};

const LONGEST_TITLE: usize = 160;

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
    /// The one column that the search is in.
    pub column: Option<ColumnId>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct RowView {
    pub number: RowNumber,
    pub title: Option<String>,
    pub ready: bool,
    pub is_page: bool,
    pub parent: Option<RowNumber>,
    pub origin: Option<Origin>,
    pub scan: Option<Scan>,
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

/// The record's title, or where the sheet has no such column, its first value.
pub(super) fn title(records: Records<'_>, row: RowId) -> Option<String> {
    let columns = records.profile.mapped_to("title").map_or(&[][..], |field| records.columns.holding(field));
    let mut filled = records.sheet.row(row).cells().filter(|(_, text)| !is_blank(text));
    let (_, text) = filled.find(|(column, _)| columns.is_empty() || columns.contains(column))?;
    Some(excerpt(trim(text), LONGEST_TITLE))
}

fn has_value(records: Records<'_>, row: RowId, field: FieldId, wanted: &str) -> bool {
    let record = records.get(row);
    let mut values = record.values(field).map(|(_, value)| squeeze(value));
    if wanted.is_empty() { values.next().is_none() } else { values.any(|value| value == wanted) }
}

fn keep_found(rows: &mut Vec<RowId>, records: Records<'_>, filter: &Filter) {
    let (search, mut text) = (fold(&filter.search), String::new());
    let wanted: Vec<&str> = words(&search).collect();
    if wanted.is_empty() {
        return;
    }
    let is_searched = |column| {
        filter.column.is_none_or(|only| only == column)
            && (!filter.as_visitor || records.field_of(column).is_some_and(|field| field.searchable))
    };
    rows.retain(|row| {
        text.clear();
        for (_, cell) in records.sheet.row(*row).cells().filter(|(column, _)| is_searched(*column)) {
            fold_into(cell, &mut text);
            text.push('\n');
        }
        wanted.iter().all(|word| text.contains(word))
    });
}

/// In the order of the sheet.
pub(super) fn passing(checked: Checked<'_>, filter: &Filter) -> Vec<RowId> {
    let records = checked.records;
    let mut rows: Vec<RowId> = records.sheet.rows().collect();
    match filter.show {
        Show::All => {}
        Show::With(severity) => rows.retain(|row| checked.has(*row, severity)),
        Show::Ready => rows.retain(|row| checked.is_ready(*row)),
    }
    if let Some(group) = &filter.group {
        rows.retain(|row| checked.of_row(*row).any(|finding| group.holds(finding)));
    }
    if let Some((field, value)) = &filter.value {
        rows.retain(|row| has_value(records, *row, *field, value));
    }
    keep_found(&mut rows, records, filter);
    rows
}

fn row_view(checked: Checked<'_>, row: RowId) -> RowView {
    let records = checked.records;
    RowView {
        number: records.sheet.number(row),
        title: title(records, row),
        ready: checked.is_ready(row),
        is_page: records.is_page(row),
        parent: records.parent(row).map(|parent| records.sheet.number(parent)),
        scan: scans(checked, row).into_iter().next(),
        origin: records.sheet.origin(row),
        remarks: Remark::all_in(checked, row),
    }
}

pub fn rows(checked: Checked<'_>, filter: &Filter, offset: usize, count: usize) -> RowsPage {
    let (records, mut passing) = (checked.records, passing(checked, filter));
    if !records.pages.is_empty() {
        // A compound object comes before its pages.
        passing.sort_by_key(|row| records.parent(*row).map_or((*row, false), |parent| (parent, true)));
    }
    let last_page = passing.len().saturating_sub(1) / count.max(1) * count;
    let offset = offset.min(last_page);
    let rows = passing[offset..].iter().take(count).map(|row| row_view(checked, *row));
    RowsPage { total: passing.len(), offset, rows: rows.collect() }
}
