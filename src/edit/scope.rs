//! The records that an answer is for.

use serde::{Deserialize, Serialize};

use super::answering::{genres_of, names_owner, types_of};
use crate::{
    columns::Record, profile::FieldId, rules::derive::genre_in_words, text::squeeze,
    value::date::latest_year,
};

/// Which records an answer is for. Recipes hold these, so their names never change.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Scope {
    /// The records whose field has exactly this text, which can be empty.
    Saying(String),
    DatedBefore(u16),
    DatedFrom(u16),
    Undated,
    /// The records whose first DCMI type is this. An empty text means those that have no type.
    OfType(String),
    /// The records whose first broad genre is this.
    OfGenre(String),
    /// The records whose title, description or medium names this broad genre.
    Naming(String),
    /// The records that name a copyright owner somewhere other than in their rights field.
    Owned,
}

/// What a field says in a record, on one line.
pub fn said_in(record: &Record<'_>, field: FieldId) -> String {
    squeeze(
        &record
            .filled(field)
            .map(|cell| cell.text)
            .collect::<Vec<_>>()
            .join(" "),
    )
    .into_owned()
}

/// The last year in which the item can have been made.
pub fn year_of(record: &Record<'_>, this_year: u16) -> Option<u16> {
    let dates = ["date", "estimate"]
        .into_iter()
        .flat_map(|meaning| record.values_of(record.columns.meaning(meaning)));
    dates
        .filter_map(|(_, date)| latest_year(date, this_year))
        .max()
}

impl Scope {
    pub fn holds(&self, record: &Record<'_>, field: FieldId, this_year: u16) -> bool {
        match self {
            Self::Saying(text) => said_in(record, field) == *text,
            Self::DatedBefore(limit) => {
                year_of(record, this_year).is_some_and(|year| year < *limit)
            }
            Self::DatedFrom(limit) => year_of(record, this_year).is_some_and(|year| year >= *limit),
            Self::Undated => year_of(record, this_year).is_none(),
            Self::OfType(name) => types_of(record).first().copied().unwrap_or_default() == name,
            Self::OfGenre(genre) => genres_of(record).first() == Some(&genre.as_str()),
            Self::Naming(genre) => genre_in_words(record) == Some(genre),
            Self::Owned => names_owner(record, this_year),
        }
    }
}
