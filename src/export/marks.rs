//! The languages and authority addresses of values that a download lacks, in words.

use super::{Source, omissions::in_quotes};
use crate::{
    columns::{Mark, Pair, Records},
    crosswalk::addresses_in,
    edit::column_name,
    profile::Field,
    sheet::{ColumnId, RowId},
    text::{
        is_blank,
        wording::{count, some_of},
    },
    value::language,
};

const MOST_CELLS_NAMED: usize = 8;

/// What a format has a place for.
#[derive(Clone, Copy)]
pub(super) struct Carried<'a> {
    pub field: &'a dyn Fn(&Field) -> bool,
    pub address: &'a dyn Fn(&Field) -> bool,
    pub language: bool,
}

impl<'a> Carried<'a> {
    /// For a format that has only the texts of these fields.
    pub fn texts_of(field: &'a dyn Fn(&Field) -> bool) -> Self {
        Self {
            field,
            address: &|_| false,
            language: false,
        }
    }

    fn has(self, records: Records<'_>, pair: Pair) -> bool {
        let has_mark = |field: &Field| {
            if pair.mark == Mark::Address {
                (self.address)(field)
            } else {
                self.language
            }
        };
        records
            .field_of(pair.values)
            .is_some_and(|field| (self.field)(field) && has_mark(field))
    }
}

/// `Left out the language of the values in "title[es]".`
fn about(
    records: Records<'_>,
    columns: impl Iterator<Item = ColumnId>,
    words: &str,
) -> Option<String> {
    let filled = columns.filter(|column| records.sheet.has_text(*column));
    let names: Vec<String> = filled
        .map(|column| column_name(records.sheet.header(), column))
        .collect();
    (!names.is_empty()).then(|| format!("Left out {words} {}.", in_quotes(&names)))
}

impl Source<'_> {
    /// The cells of addresses that do not say which is whose.
    fn unmatched_addresses(&self, rows: &[RowId], pairs: &[Pair]) -> Option<String> {
        let (records, mut places) = (self.checked.records, Vec::new());
        for (record, number) in rows
            .iter()
            .map(|row| (records.get(*row), records.sheet.number(*row)))
        {
            let is_unmatched = |pair: &&Pair| {
                !is_blank(record.text(pair.marks)) && addresses_in(&record, pair.values).is_none()
            };
            places.extend(
                pairs
                    .iter()
                    .filter(is_unmatched)
                    .map(|pair| format!("{}{number}", pair.marks)),
            );
        }
        let (cells, which) = (
            count(places.len(), "cell"),
            some_of(places.iter().take(MOST_CELLS_NAMED), places.len()),
        );
        (!places.is_empty()).then(|| {
            format!(
                "Left out the addresses in {cells}, because it is not clear which address goes \
                 with which value: {which}."
            )
        })
    }

    /// `rows` are those that the download has.
    pub(super) fn marks_lacking(&self, rows: &[RowId], carried: Carried<'_>) -> Vec<String> {
        let records = self.checked.records;
        let (mut kept, lost): (Vec<Pair>, Vec<Pair>) = records
            .columns
            .pairs
            .iter()
            .partition(|pair| carried.has(records, **pair));
        kept.retain(|pair| pair.mark == Mark::Address);
        let lost_of = |mark: Mark| {
            lost.iter()
                .filter(move |pair| pair.mark == mark)
                .map(|pair| pair.marks)
        };
        let loses_language = |column: &ColumnId| {
            !carried.language
                && records.field_of(*column).is_some_and(carried.field)
                && language::of_header(records.sheet.name(*column)).is_some()
        };
        let languages = records
            .sheet
            .columns()
            .filter(loses_language)
            .chain(lost_of(Mark::Language));
        let remarks = [
            about(
                records,
                lost_of(Mark::Address),
                "the authority addresses in",
            ),
            about(records, languages, "the language tags given by"),
            self.unmatched_addresses(rows, &kept),
        ];
        remarks.into_iter().flatten().collect()
    }
}
