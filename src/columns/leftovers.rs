//! Finds rows that are not records of their own. Either they continue the record above, or someone
//! filled a column down too far.

use super::{How, Records};
use crate::{
    sheet::{ColumnId, RowId},
    text::{is_blank, trim},
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Leftover {
    /// It has more values for this record.
    Continues(RowId),
    /// It says nothing that the record above does not.
    FilledDown,
}

/// Finds the rows that have no title, identifier or file of their own, and at most half as many
/// filled cells as the record above.
pub fn find_leftovers(
    Records {
        sheet,
        profile,
        columns,
        items,
    }: Records<'_>,
) -> Vec<(RowId, Leftover)> {
    let titles: Vec<ColumnId> = columns
        .meaning("title")
        .iter()
        .flat_map(|id| columns.filling(*id))
        .collect();
    if titles.is_empty() {
        return Vec::new();
    }
    let names_record = |column: ColumnId| {
        columns.of(column).how == How::System
            || columns
                .field(column)
                .is_some_and(|id| !profile.field(id).repeatable || profile.field(id).unique)
    };
    let filled = |row| sheet.row(row).cells().filter(|(_, text)| !is_blank(text));
    // A cell of more than 12 bytes is assumed not to be blank. Fetching the text of each would take
    // most of the time.
    let has_title =
        |row, column| sheet.row(row).raw(column).0.len() > 12 || !is_blank(sheet.text(row, column));
    let (mut leftovers, mut above) = (Vec::new(), None);
    for row in sheet
        .rows()
        .filter(|row| !items.is_page(*row) && items.pages_of(*row).is_empty())
    {
        if titles.iter().any(|column| has_title(row, *column)) {
            above = Some(row);
            continue;
        }
        let Some(record) =
            above.filter(|record| (1..=filled(*record).count() / 2).contains(&filled(row).count()))
        else {
            above = above.filter(|_| filled(row).next().is_none());
            continue;
        };
        let added: Vec<ColumnId> = filled(row)
            .filter(|(column, text)| trim(text) != trim(sheet.text(record, *column)))
            .map(|(column, _)| column)
            .collect();
        if added.is_empty() {
            leftovers.push((row, Leftover::FilledDown));
        } else if added
            .iter()
            .all(|column| !names_record(*column) && columns.field(*column).is_some())
        {
            leftovers.push((row, Leftover::Continues(record)));
        } else {
            above = None;
        }
    }
    leftovers
}
