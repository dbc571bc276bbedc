//! The collection as a whole: how full its columns are, and what they hold.

use serde::{Deserialize, Serialize};

use super::charts::{Chart, Count, charts, counted};
use crate::{
    check::Checked,
    columns::{How, Records},
    profile::FieldId,
    sheet::ColumnId,
    text::{is_blank, squeeze, wording::excerpt},
};

const MOST_VALUES: usize = 100;
const LONGEST_SAMPLE: usize = 60;

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct ColumnUse {
    pub column: ColumnId,
    pub name: String,
    pub field: Option<FieldId>,
    pub how: How,
    pub others: Vec<FieldId>,
    pub filled: usize,
    pub sample: String,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Collection {
    pub columns: Vec<ColumnUse>,
    /// The fields that the sheet has no column for.
    pub absent: Vec<FieldId>,
    pub charts: Vec<Chart>,
}

/// How many distinct values a field has, and the commonest.
pub fn field_values(checked: Checked<'_>, field: FieldId) -> (usize, Vec<Count>) {
    let (records, mut values) = (checked.records, Vec::new());
    for row in records.sheet.rows() {
        values.extend(records.get(row).values(field).map(|(_, value)| squeeze(value)));
    }
    let mut counts = counted(values.into_iter());
    let distinct = counts.len();
    counts.truncate(MOST_VALUES);
    (distinct, counts)
}

fn column_uses(Records { sheet, columns, .. }: Records<'_>) -> Vec<ColumnUse> {
    let mut uses = Vec::new();
    for column in sheet.columns() {
        let (name, found) = (sheet.name(column).to_owned(), columns.of(column));
        let (field, how, others) = (found.field, found.how, found.others.clone());
        uses.push(ColumnUse { column, name, field, how, others, filled: 0, sample: String::new() });
    }
    for (column, text) in sheet.rows().flat_map(|row| sheet.row(row).cells()).filter(|(_, text)| !is_blank(text)) {
        let column_use = &mut uses[column.index()];
        column_use.filled += 1;
        if column_use.sample.is_empty() {
            column_use.sample = excerpt(text, LONGEST_SAMPLE);
        }
    }
    uses
}

pub fn collection(checked: Checked<'_>) -> Collection {
    let records = checked.records;
    let absent = records.profile.each_field().map(|(id, _)| id).filter(|id| records.columns.holding(*id).is_empty());
    Collection {
        columns: column_uses(records),
        absent: absent.collect(),
        charts: charts(records, checked.findings.rulebook.context.today.year),
    }
}
