//! The collection as a whole: how full its fields are, and what they hold.

use serde::{Deserialize, Serialize};

use super::charts::{Chart, Count, charts, counted};
use crate::{check::Checked, profile::FieldId, text::squeeze};

const MOST_VALUES: usize = 100;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct FieldUse {
    pub field: FieldId,
    /// How many records have a value in the field.
    pub filled: usize,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Collection {
    /// The fields that the sheet has a column for.
    pub fields: Vec<FieldUse>,
    pub absent: Vec<FieldId>,
    pub charts: Vec<Chart>,
}

/// How many distinct values a field has, and the commonest.
pub fn field_values(checked: Checked<'_>, field: FieldId) -> (usize, Vec<Count>) {
    let (records, mut values) = (checked.records, Vec::new());
    for row in records.sheet.rows() {
        values.extend(
            records
                .get(row)
                .values(field)
                .map(|(_, value)| squeeze(value)),
        );
    }
    let mut counts = counted(values.into_iter());
    let distinct = counts.len();
    counts.truncate(MOST_VALUES);
    (distinct, counts)
}

pub fn collection(checked: Checked<'_>) -> Collection {
    let records = checked.records;
    let (absent, present): (Vec<FieldId>, _) = records
        .profile
        .each_field()
        .map(|(id, _)| id)
        .partition(|id| records.columns.holding(*id).is_empty());
    let field_use = |field| {
        let filled = records
            .sheet
            .rows()
            .filter(|row| records.get(*row).filled(field).next().is_some())
            .count();
        FieldUse { field, filled }
    };
    let charts = charts(records, checked.findings.rulebook.context.today.year);
    Collection {
        fields: present.into_iter().map(field_use).collect(),
        absent,
        charts,
    }
}
