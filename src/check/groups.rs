//! Findings gathered by fault and column: one mistake often fills a column.

use std::cmp::Reverse;

use foldhash::HashMap;
use serde::{Deserialize, Serialize};

use super::Checked;
use crate::{
    columns::Records,
    profile::{FieldId, Severity},
    rules::{Finding, ONE_OF, Topic},
    sheet::{ColumnId, RowId},
    text::{CompactSort, wording::series},
};

/// Names a group for as long as the columns stay as they are.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct GroupKey {
    pub rule: String,
    pub column: Option<ColumnId>,
    pub field: Option<FieldId>,
}

impl GroupKey {
    pub(crate) fn of(finding: &Finding) -> Self {
        Self {
            rule: finding.fault.name.to_owned(),
            column: finding.column,
            field: finding.field,
        }
    }

    pub(crate) fn holds(&self, finding: &Finding) -> bool {
        self.column == finding.column
            && self.field == finding.field
            && self.rule == finding.fault.name
    }
}

pub struct Group<'a> {
    /// Never empty, and in order of row.
    pub findings: Vec<(RowId, &'a Finding)>,
}

impl<'a> Group<'a> {
    /// Worst first, then biggest first.
    pub fn all_in(checked: Checked<'a>) -> Vec<Self> {
        let mut by_key: HashMap<_, Vec<(RowId, &Finding)>> = HashMap::default();
        checked.all().for_each(|(row, finding)| {
            let key = (
                std::ptr::from_ref(finding.fault),
                finding.column,
                finding.field,
            );
            by_key.entry(key).or_default().push((row, finding));
        });
        let mut groups: Vec<Self> = by_key
            .into_values()
            .map(|findings| Self { findings })
            .collect();
        groups.compact_sort_by_key(|group| {
            let first = group.first();
            (
                first.severity,
                Reverse(group.findings.len()),
                first.column,
                first.field,
                first.fault.name,
            )
        });
        groups
    }

    pub fn first(&self) -> &'a Finding {
        self.findings[0].1
    }

    pub fn severity(&self) -> Severity {
        self.first().severity
    }

    /// Whether its suggestions may be taken for all at once. Rights never are, and an empty field
    /// is filled another way.
    pub fn takes_suggestions(&self) -> bool {
        let first = self.first();
        first.is_worth_mending()
            || first.severity == Severity::Error
                && first.fault.topic != Topic::Rights
                && !first.is_about_empty_field()
    }

    pub fn rows(&self) -> Vec<RowId> {
        let mut rows: Vec<RowId> = self.findings.iter().map(|(row, _)| *row).collect();
        rows.dedup();
        rows
    }

    /// `Date Original: a date in another form`.
    pub fn headline(&self, records: Records<'_>) -> String {
        let Finding {
            fault,
            column,
            field,
            ..
        } = *self.first();
        let Some(id) = field else {
            return fault.headline.to_owned();
        };
        let field = records.profile.field(id);
        let mut subject = match records.profile.group_of(field) {
            Some(group) if *fault == ONE_OF => series(&group.fields, "or"),
            _ => field.name.clone(),
        };
        if let Some(column) = column.filter(|_| records.columns.holding(id).len() > 1) {
            subject += &format!(" (column {column})");
        }
        fault.headline_about(&subject)
    }
}
