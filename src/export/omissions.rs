//! What a download lacks of the sheet, in words. Nothing is left out unnamed.

use super::{Audience, Source, private_rows};
use crate::{
    columns::{How, Records},
    edit::column_name,
    profile::Field,
    sheet::{CellKind, ColumnId, RowId},
    text::{
        is_blank,
        wording::{count, quote, series, some_of},
    },
};

const MOST_ROWS_NAMED: usize = 8;

/// Whether the column's values reach the guideline's columns through another field's empty cells, wherever it has one.
fn stands_in(records: Records<'_>, column: ColumnId) -> bool {
    let Records { profile, columns, .. } = records;
    profile.each_field().any(|(id, _)| columns.stand_in(id) == Some(column) && columns.holding(id).is_empty())
}

fn names(records: Records<'_>, columns: impl Iterator<Item = ColumnId>) -> Vec<String> {
    let filled = columns.filter(|column| records.sheet.has_text(*column));
    filled.map(|column| column_name(records.sheet.header(), column)).collect()
}

fn in_quotes(names: &[String]) -> String {
    series(&names.iter().map(|name| quote(name)).collect::<Vec<_>>(), "and")
}

/// The names of the filled columns that the guideline's columns have no place for.
pub fn columns_left_out(records: Records<'_>) -> Vec<String> {
    let is_system = |column: &ColumnId| records.columns.of(*column).how == How::System && !stands_in(records, *column);
    names(records, records.unchecked_columns().chain(records.sheet.columns().filter(is_system)))
}

impl Source<'_> {
    /// `3 records that …: rows 2, 5 and 9.` `None` if there are no such rows.
    fn about_rows(&self, rows: Vec<RowId>, noun: &str, words: &str) -> Option<String> {
        let numbers = rows.iter().take(MOST_ROWS_NAMED).map(|row| self.checked.records.sheet.number(*row));
        let (which, label) = (some_of(numbers, rows.len()), if rows.len() == 1 { "row" } else { "rows" });
        (!rows.is_empty()).then(|| format!("{} {words}: {label} {which}.", count(rows.len(), noun)))
    }

    /// `rows` are those that the download has, in order.
    pub(super) fn rows_lacking(&self, rows: &[RowId]) -> Vec<String> {
        let (checked, private) = (self.checked, private_rows(self.checked));
        let (mut withheld, mut pages, mut unready) = (Vec::new(), Vec::new(), Vec::new());
        for row in checked.records.sheet.rows().filter(|row| rows.binary_search(row).is_err()) {
            match row {
                _ if private.contains(&row) => withheld.push(row),
                _ if self.options.only_ready && !checked.is_ready(row) => unready.push(row),
                _ => pages.push(row),
            }
        }
        let chosen = self.left_out().filter(|row| rows.binary_search(row).is_err()).collect();
        let omissions = [
            self.about_rows(withheld, "record", "that the sheet keeps from the public"),
            self.about_rows(chosen, "record", "as you chose"),
            self.about_rows(unready, "record", "with errors"),
            self.about_rows(pages, "page", "of compound objects"),
        ];
        omissions.into_iter().flatten().map(|omission| format!("Left out {omission}")).collect()
    }

    /// No download has the address behind a workbook's cell.
    pub(super) fn links_lacking(&self, rows: &[RowId]) -> Option<String> {
        let (sheet, mut places) = (self.checked.records.sheet, Vec::new());
        for (number, row) in rows.iter().map(|row| (sheet.number(*row), sheet.row(*row))) {
            let is_hidden = |column: &ColumnId| row.link(*column).is_some_and(|link| !row.text(*column).contains(link));
            places
                .extend(row.columns_with(CellKind::Linked).filter(is_hidden).map(|column| format!("{column}{number}")));
        }
        let (cells, which) = (count(places.len(), "cell"), some_of(places.iter().take(MOST_ROWS_NAMED), places.len()));
        (!places.is_empty()).then(|| format!("Left out the link behind the text of {cells}: {which}."))
    }

    pub(super) fn columns_lacking(&self) -> Option<String> {
        let names = columns_left_out(self.checked.records);
        let (how_many, which) = (count(names.len(), "column"), in_quotes(&names));
        (!names.is_empty()).then(|| format!("Left out {how_many} that the guideline has no field for: {which}."))
    }

    /// What a sheet in its own columns holds that is not for the public.
    pub(super) fn secrets_kept(&self, rows: &[RowId]) -> Vec<String> {
        let (records, private) = (self.checked.records, private_rows(self.checked));
        let kept = rows.iter().copied().filter(|row| private.contains(row) || !records.sheet.has(*row)).collect();
        let of_rows = self.about_rows(kept, "record", "that the sheet keeps from the public");
        let is_private = |column: &ColumnId| {
            records.columns.of(*column).how == How::Private
                && rows.iter().any(|row| !is_blank(records.sheet.text(*row, *column)))
        };
        let names = names(records, records.sheet.columns().filter(is_private));
        let of_columns =
            (!names.is_empty()).then(|| format!("{}: {}.", count(names.len(), "private column"), in_quotes(&names)));
        [of_rows, of_columns].into_iter().flatten().map(|what| format!("This file still has {what}")).collect()
    }

    /// All that a format of records lacks. `carries` says whether it has a place for a field.
    pub(super) fn omissions(&self, carries: impl Fn(&Field) -> bool) -> Vec<String> {
        let (records, rows) = (self.checked.records, self.rows(Audience::Public).unwrap_or_default());
        let rows: Vec<RowId> =
            rows.into_iter().filter(|row| self.options.with_pages || !records.is_page(*row)).collect();
        let uncarried = records.profile.each_field().filter(|(_, field)| !carries(field));
        let names = names(records, uncarried.flat_map(|(id, _)| records.columns.filling(id)));
        let (how_many, which) = (count(names.len(), "column"), in_quotes(&names));
        let of_fields = (!names.is_empty())
            .then(|| format!("Left out {how_many} that the guideline does not publish in this format: {which}."));
        let others = [self.columns_lacking(), of_fields, self.links_lacking(&rows)];
        self.rows_lacking(&rows).into_iter().chain(others.into_iter().flatten()).collect()
    }
}
