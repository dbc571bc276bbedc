//! Decides which field of the guideline each column of a sheet holds, in two passes.
//!
//! The first pass goes from left to right. A column gets the field that the user chose for it, or
//! none if a system added it, or else the one that its header and values point to
//! (`one_column.rs`).
//!
//! The second pass compares the columns (`whole_sheet.rs`). For example, `Title` and `Object Name`
//! can both be the title. If the guideline allows only one, the surer column keeps the field.

use super::{
    Choices, How, Match, OwnColumns, Sample, contentdm,
    decorations::undecorated,
    headers::Matcher,
    meanings::FieldsByMeaning,
    one_column::{Column, ColumnMatcher, FirstMatch},
    privacy::Wording,
    propose::Proposer,
    whole_sheet::WholeSheet,
};
use crate::{
    profile::Profile,
    sheet::{ColumnId, IDENTIFIER_COLUMN, SET_COLUMN, STAMP_COLUMN},
    text::{WordList, letters, word_list},
    value::date::is_clock_stamp,
};

static DEPOSIT_DATES: WordList = word_list!("headers", "deposit_dates");

/// Returns a match for each column. `samples` is empty if only the header is known.
pub(super) fn match_all(
    header: &[String],
    wordings: &[Wording],
    samples: &[Sample],
    profile: &Profile,
    fields: &FieldsByMeaning,
    choices: &Choices,
) -> Vec<Match> {
    let proposer = Proposer { profile, fields };
    let by_guideline = Matcher::new(profile, choices.catalogue.as_deref());
    let of_contentdm = contentdm::system_columns(header);
    let of_hubcheck = own_columns(header, &by_guideline);
    let matcher = ColumnMatcher {
        header,
        by_guideline,
        proposer,
    };

    let mut matches = Vec::new();
    let mut is_unexplained = Vec::new();
    for (index, name) in header.iter().enumerate() {
        let id = ColumnId(index as u16);
        let column = Column {
            name,
            wording: &wordings[index],
            sample: samples.get(index).unwrap_or(Sample::none()),
        };
        let first = if let Some(chosen) = choices.chosen(id, profile) {
            FirstMatch::explained(chosen)
        } else if of_contentdm.contains(&id)
            || of_hubcheck.contains(&id)
            || is_added_by_repository(column)
        {
            FirstMatch::explained(Match::without_field(How::System))
        } else {
            matcher.match_column(column, &matches)
        };
        matches.push(first.found);
        is_unexplained.push(first.is_unexplained);
    }

    let whole_sheet = WholeSheet {
        header,
        samples,
        profile,
        proposer,
        matches,
        is_unexplained,
        has_system_file_name: !of_contentdm.is_empty(),
    };
    whole_sheet.settle()
}

/// Finds the columns that Hubcheck itself adds, such as `Item Group`. One that has the exact name
/// of a field is left out, because it is that field.
fn own_columns(header: &[String], by_guideline: &Matcher<'_>) -> Vec<ColumnId> {
    OwnColumns::of(header)
        .all()
        .filter(|column| !by_guideline.is_exact_name(&header[column.index()]))
        .collect()
}

/// Whether the column holds a repository's bookkeeping: a part of the OAI header, or the time at
/// which DSpace took the item in or released it. Neither time is a date of the item itself.
fn is_added_by_repository(Column { name, sample, .. }: Column<'_>) -> bool {
    if [IDENTIFIER_COLUMN, SET_COLUMN, STAMP_COLUMN].contains(&name) {
        return true;
    }
    sample.share(is_clock_stamp) > 0.5 && DEPOSIT_DATES.has(&letters(&undecorated(name).name))
}
