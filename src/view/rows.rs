//! The records in a list, filtered and a page at a time.

use serde::{Deserialize, Serialize};

use super::{Remark, Scan, media::first_scan};
use crate::{
    check::{Checked, GroupKey},
    columns::Records,
    profile::{FieldId, Severity},
    sheet::{ColumnId, Origin, RowId, RowNumber},
    text::{CompactSort, fold, fold_into, is_blank, squeeze, trim, wording::excerpt, words},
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
    /// Whether to search only the fields that a visitor to the hub can search.
    pub as_visitor: bool,
    /// A value that the field must have. An empty text asks for records in which the field is
    /// empty.
    pub value: Option<(FieldId, String)>,
    pub group: Option<GroupKey>,
    /// Limits the search to this column.
    pub column: Option<ColumnId>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct RowView {
    pub number: RowNumber,
    pub title: Option<String>,
    pub ready: bool,
    /// A summary of the item's pages, if it has any.
    pub pages: Option<PagesInShort>,
    pub origin: Option<Origin>,
    pub scan: Option<Scan>,
    pub remarks: Vec<Remark>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct PagesInShort {
    pub total: usize,
    pub with_errors: usize,
    /// How many of the pages the filter singles out.
    pub found: usize,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct RowsPage {
    /// How many items pass the filter, or have a page that does.
    pub total: usize,
    /// The index of the first of `rows` among those items. If the offset that was asked for is past
    /// the end, this is the start of the last screenful.
    pub offset: usize,
    pub rows: Vec<RowView>,
}

/// The record's title, or where the sheet has no such column, its first value.
pub(super) fn title(records: Records<'_>, row: RowId) -> Option<String> {
    let columns = records
        .profile
        .mapped_to("title")
        .map_or(&[][..], |field| records.columns.holding(field));
    let mut filled = records
        .sheet
        .row(row)
        .cells()
        .filter(|(_, text)| !is_blank(text));
    let (_, text) = filled.find(|(column, _)| columns.is_empty() || columns.contains(column))?;
    Some(excerpt(trim(text), LONGEST_TITLE))
}

fn has_value(records: Records<'_>, row: RowId, field: FieldId, wanted: &str) -> bool {
    let record = records.get(row);
    let mut values = record.values(field).map(|(_, value)| squeeze(value));
    // Pages are not listed as lacking a field, because they are meant to leave most fields empty.
    if wanted.is_empty() {
        values.next().is_none() && !record.is_page
    } else {
        values.any(|value| value == wanted)
    }
}

fn keep_found(rows: &mut Vec<RowId>, records: Records<'_>, filter: &Filter) {
    let (search, mut text) = (fold(&filter.search), String::new());
    let wanted: Vec<&str> = words(&search).collect();
    if wanted.is_empty() {
        return;
    }
    let is_searched = |column| {
        filter.column.is_none_or(|only| only == column)
            && (!filter.as_visitor
                || records
                    .field_of(column)
                    .is_some_and(|field| field.searchable))
    };
    rows.retain(|row| {
        text.clear();
        for (_, cell) in records
            .sheet
            .row(*row)
            .cells()
            .filter(|(column, _)| is_searched(*column))
        {
            fold_into(cell, &mut text);
            text.push('\n');
        }
        wanted.iter().all(|word| text.contains(word))
    });
}

/// The rows that pass the filter, in the order of the sheet.
pub(super) fn passing(checked: Checked<'_>, filter: &Filter) -> Vec<RowId> {
    let records = checked.records;
    let mut rows: Vec<RowId> = records.sheet.rows().collect();
    match filter.show {
        Show::All => {}
        Show::With(severity) => rows.retain(|row| checked.has(*row, severity)),
        Show::Ready => rows.retain(|row| checked.is_ready(records.items.head(*row))),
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

/// The item's pages that the filter singles out. `passing` is in the order of the sheet.
fn found_pages(
    checked: Checked<'_>,
    item: RowId,
    filter: &Filter,
    passing: &[RowId],
) -> Vec<RowId> {
    let is_about_rows = ![Show::All, Show::Ready]
        .map(|show| Filter {
            show,
            ..Filter::default()
        })
        .contains(filter);
    let pages = checked.records.items.pages_of(item).iter().copied();
    pages
        .filter(|page| is_about_rows && passing.binary_search(page).is_ok())
        .collect()
}

fn row_view(checked: Checked<'_>, row: RowId, found: usize) -> RowView {
    let (records, pages) = (checked.records, checked.records.items.pages_of(row));
    let with_errors = pages
        .iter()
        .filter(|page| checked.has(**page, Severity::Error))
        .count();
    RowView {
        number: records.sheet.number(row),
        title: title(records, row),
        ready: checked.is_ready(row),
        pages: (!pages.is_empty()).then_some(PagesInShort {
            total: pages.len(),
            with_errors,
            found,
        }),
        scan: first_scan(checked, row),
        origin: records.sheet.origin(row),
        remarks: Remark::all_in(checked, row),
    }
}

/// Up to `count` of the items that pass the filter, from `offset` on. [`page_rows`] gives an item's
/// pages.
pub fn rows(checked: Checked<'_>, filter: &Filter, offset: usize, count: usize) -> RowsPage {
    let (items, passing) = (checked.records.items, passing(checked, filter));
    let mut heads: Vec<RowId> = passing.iter().map(|row| items.head(*row)).collect();
    if items.pages().len() > 0 {
        heads.compact_sort();
        heads.dedup();
        heads.compact_sort_by_key(|item| items.place(*item));
    }
    let last_page = heads.len().saturating_sub(1) / count.max(1) * count;
    let offset = offset.min(last_page);
    let view = |row: &RowId| {
        row_view(
            checked,
            *row,
            found_pages(checked, *row, filter, &passing).len(),
        )
    };
    RowsPage {
        total: heads.len(),
        offset,
        rows: heads[offset..].iter().take(count).map(view).collect(),
    }
}

/// The item's pages that the filter singles out, or all its pages if it singles out none.
pub fn page_rows(checked: Checked<'_>, item: RowNumber, filter: &Filter) -> Vec<RowView> {
    let Some(item) = checked.records.sheet.find(item) else {
        return Vec::new();
    };
    let found = found_pages(checked, item, filter, &passing(checked, filter));
    let pages = if found.is_empty() {
        checked.records.items.pages_of(item)
    } else {
        &found
    };
    pages
        .iter()
        .map(|page| row_view(checked, *page, 0))
        .collect()
}
