//! What a download lacks of the sheet, in words. Nothing is left out unnamed.

use super::{Audience, Source, marks::Carried, private_rows};
use crate::{
    columns::{How, Records},
    edit::column_name,
    sheet::{CellKind, ColumnId, RowId},
    text::{
        is_blank, trim,
        wording::{count, quote, series, some_of},
    },
    value::Kind,
};

const MOST_ROWS_NAMED: usize = 8;

/// Whether the column's values reach the guideline's columns through another field's empty cells,
/// wherever it has one.
fn stands_in(records: Records<'_>, column: ColumnId) -> bool {
    let Records {
        profile, columns, ..
    } = records;
    profile
        .each_field()
        .any(|(id, _)| columns.stand_in(id) == Some(column) && columns.holding(id).is_empty())
}

fn names(records: Records<'_>, columns: impl Iterator<Item = ColumnId>) -> Vec<String> {
    let filled = columns.filter(|column| records.sheet.has_text(*column));
    filled
        .map(|column| column_name(records.sheet.header(), column))
        .collect()
}

pub(super) fn in_quotes(names: &[String]) -> String {
    series(
        &names.iter().map(|name| quote(name)).collect::<Vec<_>>(),
        "and",
    )
}

fn without_place(records: Records<'_>) -> impl Iterator<Item = ColumnId> {
    let is_structure = move |column| {
        records.items.is_linking(column) || records.columns.own.folder == Some(column)
    };
    let is_system = move |column: &ColumnId| {
        records.columns.of(*column).how == How::System
            && !stands_in(records, *column)
            && !is_structure(*column)
    };
    records
        .unchecked_columns()
        .chain(records.sheet.columns().filter(is_system))
}

/// The names of the filled columns that the guideline's columns have no place for.
pub fn columns_left_out(records: Records<'_>) -> Vec<String> {
    names(
        records,
        without_place(records).chain(records.columns.pairs.iter().map(|pair| pair.marks)),
    )
}

fn has_own_rights(records: Records<'_>, page: RowId) -> bool {
    let texts =
        |column| [page, records.items.head(page)].map(|row| trim(records.sheet.text(row, column)));
    let of_rights = records
        .columns
        .matched()
        .filter(|(_, id)| records.profile.field(*id).kind == Kind::Rights);
    of_rights
        .map(|(column, _)| texts(column))
        .any(|[own, items]| !own.is_empty() && own != items)
}

impl Source<'_> {
    /// `3 records that …: rows 2, 5 and 9.` `None` if there are no such rows.
    pub(super) fn about_rows(&self, rows: Vec<RowId>, noun: &str, words: &str) -> Option<String> {
        let numbers = rows
            .iter()
            .take(MOST_ROWS_NAMED)
            .map(|row| self.checked.records.sheet.number(*row));
        let (which, label) = (
            some_of(numbers, rows.len()),
            if rows.len() == 1 { "row" } else { "rows" },
        );
        (!rows.is_empty()).then(|| {
            format!(
                "{}: {label} {which}.",
                format!("{} {words}", count(rows.len(), noun)).trim_end()
            )
        })
    }

    /// `rows` are those that the download has, in order.
    pub(super) fn rows_lacking(&self, rows: &[RowId]) -> Vec<String> {
        let (checked, private) = (self.checked, private_rows(self.checked));
        let [mut withheld, mut unready, mut pages, mut strays]: [Vec<RowId>; 4] =
            Default::default();
        for row in checked
            .records
            .sheet
            .rows()
            .filter(|row| rows.binary_search(row).is_err())
        {
            match row {
                _ if private.contains(&row) => withheld.push(row),
                _ if self.options.only_ready
                    && !checked.is_ready(checked.records.items.head(row)) =>
                {
                    unready.push(row)
                }
                _ if checked.records.items.item_of(row).is_some() => pages.push(row),
                _ => strays.push(row),
            }
        }
        let with_own_rights = pages
            .iter()
            .copied()
            .filter(|page| has_own_rights(checked.records, *page))
            .collect();
        let chosen = self
            .left_out()
            .filter(|row| rows.binary_search(row).is_err())
            .collect();
        let omissions = [
            self.about_rows(withheld, "record", "that the sheet keeps from the public"),
            self.about_rows(chosen, "record", "as you chose"),
            self.about_rows(unready, "record", "with errors"),
            self.about_rows(strays, "page", "whose item was not found"),
            self.about_rows(pages, "page", "of compound objects")
                .map(|it| format!("the titles and other descriptions of {it}")),
            self.about_rows(with_own_rights, "page", "whose item states other rights")
                .map(|it| format!("the rights of {it}")),
        ];
        omissions
            .into_iter()
            .flatten()
            .map(|omission| format!("Left out {omission}"))
            .collect()
    }

    /// No download has the address behind a workbook's cell.
    pub(super) fn links_lacking(&self, rows: &[RowId]) -> Option<String> {
        let (sheet, mut places) = (self.checked.records.sheet, Vec::new());
        for (number, row) in rows.iter().map(|row| (sheet.number(*row), sheet.row(*row))) {
            let is_hidden = |column: &ColumnId| {
                row.link(*column)
                    .is_some_and(|link| !row.text(*column).contains(link))
            };
            places.extend(
                row.columns_with(CellKind::Linked)
                    .filter(is_hidden)
                    .map(|column| format!("{column}{number}")),
            );
        }
        let (cells, which) = (
            count(places.len(), "cell"),
            some_of(places.iter().take(MOST_ROWS_NAMED), places.len()),
        );
        (!places.is_empty())
            .then(|| format!("Left out the link behind the text of {cells}: {which}."))
    }

    /// Tells of these filled columns. Those that CONTENTdm adds are none of the user's work, so
    /// they stand apart.
    fn about_columns(&self, columns: Vec<ColumnId>, words: &str) -> Vec<String> {
        let records = self.checked.records;
        let is_systems = |column: &ColumnId| {
            records.columns.is_contentdm
                && records.columns.of(*column).how == How::System
                && records.columns.own.all().all(|own| own != *column)
        };
        let (systems, own): (Vec<ColumnId>, Vec<ColumnId>) =
            columns.into_iter().partition(is_systems);
        let [systems, own] = [systems, own]
            .map(|columns| Some(names(records, columns.into_iter())).filter(|it| !it.is_empty()));
        let of_own = own.map(|own| {
            format!(
                "Left out {} that {words}: {}.",
                count(own.len(), "column"),
                in_quotes(&own)
            )
        });
        let of_systems = systems.map(|names| {
            format!(
                "This file does not include these columns that CONTENTdm adds: {}.",
                in_quotes(&names)
            )
        });
        of_own.into_iter().chain(of_systems).collect()
    }

    pub(super) fn columns_lacking(&self) -> Vec<String> {
        self.about_columns(
            without_place(self.checked.records).collect(),
            "the guideline has no field for",
        )
    }

    /// What a sheet in its own columns holds that is not for the public.
    pub(super) fn secrets_kept(&self, rows: &[RowId]) -> Vec<String> {
        let (records, private) = (self.checked.records, private_rows(self.checked));
        let kept = rows
            .iter()
            .copied()
            .filter(|row| private.contains(row) || !records.sheet.has(*row))
            .collect();
        let of_rows = self.about_rows(kept, "record", "that the sheet keeps from the public");
        let is_private = |column: &ColumnId| {
            records.columns.of(*column).how == How::Private
                && rows
                    .iter()
                    .any(|row| !is_blank(records.sheet.text(*row, *column)))
        };
        let names = names(records, records.sheet.columns().filter(is_private));
        let of_columns = (!names.is_empty()).then(|| {
            format!(
                "{}: {}.",
                count(names.len(), "private column"),
                in_quotes(&names)
            )
        });
        [of_rows, of_columns]
            .into_iter()
            .flatten()
            .map(|what| format!("This file still has {what}"))
            .collect()
    }

    /// All that a format of records lacks.
    pub(super) fn omissions(&self, carried: Carried<'_>) -> Vec<String> {
        self.omissions_of(|row| !self.checked.records.is_page(row), carried)
    }

    /// The same for a format that has each page within its item's record.
    pub(super) fn omissions_with_pages(&self, carried: Carried<'_>) -> Vec<String> {
        self.omissions_of(|row| !self.checked.records.items.is_stray(row), carried)
    }

    fn omissions_of(&self, has_row: impl Fn(RowId) -> bool, carried: Carried<'_>) -> Vec<String> {
        let (records, mut rows) = (
            self.checked.records,
            self.rows(Audience::Public).unwrap_or_default(),
        );
        rows.retain(|row| self.options.with_pages || has_row(*row));
        let uncarried = records
            .profile
            .each_field()
            .filter(|(_, field)| !(carried.field)(field));
        let levels = records.columns.own.levels.into_iter().flatten();
        let uncarried = uncarried
            .flat_map(|(id, _)| records.columns.filling(id))
            .chain(levels)
            .collect();
        let of_fields =
            self.about_columns(uncarried, "the guideline does not publish in this format");
        let of_marks = self.marks_lacking(&rows, carried);
        [
            self.rows_lacking(&rows),
            self.columns_lacking(),
            of_fields,
            of_marks,
            Vec::from_iter(self.links_lacking(&rows)),
        ]
        .concat()
    }
}
