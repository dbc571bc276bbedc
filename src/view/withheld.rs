//! The records that their sheet keeps from the public, and that wait for the user's word.

use serde::{Deserialize, Serialize};

use crate::{
    check::Checked,
    rules::WITHHELD,
    sheet::{RowId, RowNumber},
    text::{trim, wording::excerpt},
};

/// Only this many records are listed. The rest come into view as those are decided.
const MOST_LISTED: usize = 50;

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct WithheldRecord {
    pub row: RowNumber,
    pub title: String,
    /// The header of the column that withholds it, and what its cell says.
    pub header: String,
    pub says: String,
}

pub fn withheld(checked: Checked<'_>) -> Vec<WithheldRecord> {
    let (records, sheet) = (checked.records, checked.records.sheet);
    let listed = |row: RowId| {
        let column = checked
            .of_row(row)
            .find(|finding| *finding.fault == WITHHELD)?
            .column?;
        let title = records
            .get(row)
            .values_of(records.columns.meaning("title"))
            .next()
            .map(|(_, title)| title);
        Some(WithheldRecord {
            row: sheet.number(row),
            title: excerpt(title.unwrap_or_default(), 80),
            header: excerpt(sheet.name(column).trim(), 40),
            says: excerpt(trim(sheet.text(row, column)), 120),
        })
    };
    checked
        .withheld()
        .take(MOST_LISTED)
        .filter_map(listed)
        .collect()
}
