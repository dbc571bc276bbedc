//! What would be left of a file's errors if the questions about the whole collection were answered.

use std::cmp::Reverse;

use foldhash::HashSet;

use super::questions::{about, field_to_ask};
use crate::{
    check::{Checked, Group},
    columns::Records,
    edit::{is_answered_by_filling, is_unanswered},
    profile::{FieldId, Severity},
    report::Outlook,
    rules::{MISSING_COLUMN, required_fields},
    sheet::RowId,
    text::{CompactSort, wording::series},
    value::Kind,
};

/// Of fields that can stand in for one another, the one that a single answer can fill truthfully
/// for all records. Dates, subjects, places and creators do not qualify, since records differ in
/// those.
fn shared_field(fields: &[FieldId], records: Records<'_>) -> Option<FieldId> {
    let is_shared = |id: &FieldId| {
        let field = records.profile.field(*id);
        !matches!(
            field.kind,
            Kind::Date | Kind::Url | Kind::FileName | Kind::Identifier
        ) && !matches!(
            field.term().and_then(|term| term.element),
            Some("date" | "subject" | "coverage" | "creator")
        )
    };
    field_to_ask(
        &fields.iter().copied().filter(is_shared).collect::<Vec<_>>(),
        records,
    )
}

/// What the questions would settle and what would remain. The caller has already taken the file's
/// likely matches and safe fixes.
pub fn outlook(checked: Checked<'_>) -> Outlook {
    let (records, mut outlook) = (checked.records, Outlook::default());
    let item_of = |row: RowId| records.items.item_of(row).unwrap_or(row);
    let items = || records.sheet.rows().filter(|row| !records.is_page(*row));
    let mut remaining: Vec<(String, HashSet<RowId>)> = Vec::new();
    for fields in required_fields(&checked.findings.rulebook.context) {
        let lacking: HashSet<RowId> = items()
            .filter(|row| is_unanswered(&records.get(*row), &fields))
            .collect();
        let names: Vec<&str> = fields
            .iter()
            .map(|id| records.profile.field(*id).name.as_str())
            .collect();
        match shared_field(&fields, records) {
            _ if lacking.is_empty() => {}
            Some(id) => {
                outlook
                    .questions
                    .push(records.profile.field(id).name.clone());
                outlook.answers += about(checked, &fields).len();
            }
            None => remaining.push((format!("No {}", series(&names, "or")), lacking)),
        }
    }
    for group in Group::all_in(checked)
        .iter()
        .filter(|group| group.severity() == Severity::Error)
    {
        let left = group
            .findings
            .iter()
            .filter(|(row, error)| !is_answered_by_filling(&records.get(*row), error));
        remaining.push((
            group.headline(records),
            left.map(|(row, _)| item_of(*row)).collect(),
        ));
    }
    let of_file = checked
        .findings
        .of_file
        .iter()
        .filter(|finding| finding.severity == Severity::Error);
    for error in of_file.filter(|error| *error.fault != MISSING_COLUMN) {
        remaining.push((error.fault.headline.to_owned(), items().collect()));
    }
    remaining.retain(|(_, items)| !items.is_empty());
    remaining.compact_sort_by_key(|(_, items)| Reverse(items.len()));
    // A page that belongs to no item counts as work that is left, although `items()` does not give
    // it.
    let left: HashSet<RowId> = remaining
        .iter()
        .flat_map(|(_, items)| items)
        .copied()
        .collect();
    (outlook.left, outlook.ready) = (
        left.len(),
        items().filter(|item| !left.contains(item)).count(),
    );
    outlook.remaining = remaining
        .into_iter()
        .map(|(what, items)| (what, items.len()))
        .collect();
    outlook
}
