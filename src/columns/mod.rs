//! Which column is which field, and a sheet's rows read by field. This layer judges no value.

mod contentdm;
mod decorations;
mod headers;
mod lists;
mod pages;
mod record;
mod suggest;

pub use decorations::language_of;
use headers::Matcher;
pub use lists::lists_needed;
pub use pages::{Pages, find_pages};
pub use record::{Cell, Record, Records};
use serde::{Deserialize, Serialize};
pub use suggest::suggest_profile;

use crate::{
    profile::{FieldId, Profile},
    sheet::{ColumnId, Sheet},
    text::letters,
    value::Kind,
};

/// What the user says about the columns. Fields are named, so that a choice outlives a change of profile.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Choices {
    /// The name of the profile's catalogue that the file was exported from.
    pub catalogue: Option<String>,
    /// Columns and their field. `None` leaves a column unchecked.
    pub fields: Vec<(ColumnId, Option<String>)>,
}

impl Choices {
    pub fn choose(&mut self, column: ColumnId, field: Option<String>) {
        self.fields.retain(|(chosen, _)| *chosen != column);
        self.fields.push((column, field));
    }

    /// `None` if nothing is chosen for the column, or only a field that this profile lacks.
    fn chosen(&self, column: ColumnId, profile: &Profile) -> Option<Match> {
        let field = match self.fields.iter().find(|(chosen, _)| *chosen == column)? {
            (_, Some(name)) => Some(profile.find(name)?),
            (_, None) => None,
        };
        Some(Match::new(field, How::Chosen))
    }
}

/// Why a column has its field or has none, surest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub enum How {
    Chosen,
    Catalogue,
    Name,
    Alias,
    Reworded,
    /// One of CONTENTdm's own columns.
    System,
    Unmatched,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Match {
    pub field: Option<FieldId>,
    pub how: How,
    /// Other fields that the header may mean.
    pub others: Vec<FieldId>,
    /// Whether the header looks like a mistyping of the first of them.
    pub typo: bool,
}

impl Match {
    fn new(field: Option<FieldId>, how: How) -> Self {
        Self { field, how, others: Vec::new(), typo: false }
    }

    fn none() -> Self {
        Self::new(None, How::Unmatched)
    }
}

#[derive(Clone, Debug, Default)]
pub struct Columns {
    matches: Vec<Match>,
    by_field: Vec<Vec<ColumnId>>,
    /// By field.
    stand_ins: Vec<Option<ColumnId>>,
    pub is_contentdm: bool,
    /// CONTENTdm's own name for each row's file.
    pub system_file_name: Option<ColumnId>,
    /// The columns to the right of every name that the file gives, unless the user has said what they are.
    pub past_header: Vec<ColumnId>,
}

impl Columns {
    pub fn of_sheet(sheet: &Sheet, profile: &Profile, choices: &Choices) -> Self {
        let columns = Self::new(sheet.header(), profile, choices);
        let is_unclaimed = |column: &ColumnId| sheet.is_past_header(*column) && columns.of(*column).how != How::Chosen;
        Self { past_header: sheet.columns().filter(is_unclaimed).collect(), ..columns }
    }

    pub fn new(header: &[String], profile: &Profile, choices: &Choices) -> Self {
        let system = contentdm::system_columns(header);
        let matcher = Matcher::new(profile, choices.catalogue.as_deref());
        let find = |(name, column): (&String, ColumnId)| match choices.chosen(column, profile) {
            Some(chosen) => chosen,
            None if system.contains(&column) => Match::new(None, How::System),
            None => matcher.find(name),
        };
        let mut matches: Vec<Match> = header.iter().zip((0..).map(ColumnId)).map(find).collect();

        let mut by_field = vec![Vec::new(); profile.fields.len()];
        for (id, field) in profile.each_field() {
            // A looser match would only give a field that takes one value a second one.
            let surest = matches.iter().filter(|found| found.field == Some(id)).map(|found| found.how).min();
            for (column, found) in (0..).map(ColumnId).zip(&mut matches).filter(|(_, found)| found.field == Some(id)) {
                if field.repeatable || Some(found.how) == surest {
                    by_field[id.index()].push(column);
                } else {
                    *found = Match { others: vec![id], ..Match::none() };
                }
            }
        }

        let system_column =
            |name: &str| system.iter().copied().find(|column| letters(&header[column.index()]) == letters(name));
        let system_file_name = system_column(contentdm::FILE_NAME);
        let stand_ins = profile.fields.iter().map(|field| match &field.contentdm_column {
            Some(name) => system_column(name),
            None => system_file_name.filter(|_| field.kind == Kind::FileName),
        });
        Self {
            matches,
            by_field,
            stand_ins: stand_ins.collect(),
            is_contentdm: !system.is_empty(),
            system_file_name,
            past_header: Vec::new(),
        }
    }

    pub fn all(&self) -> impl Iterator<Item = ColumnId> + use<> {
        (0..self.matches.len() as u16).map(ColumnId)
    }

    /// The columns that have a field, left to right.
    pub fn matched(&self) -> impl Iterator<Item = (ColumnId, FieldId)> {
        self.all().filter_map(|column| Some((column, self.field(column)?)))
    }

    pub fn of(&self, column: ColumnId) -> &Match {
        &self.matches[column.index()]
    }

    #[inline]
    pub fn field(&self, column: ColumnId) -> Option<FieldId> {
        self.matches.get(column.index())?.field
    }

    /// A field's own columns, left to right.
    #[inline]
    pub fn holding(&self, field: FieldId) -> &[ColumnId] {
        &self.by_field[field.index()]
    }

    /// The system column that speaks for a field whose own cells are empty.
    pub fn stand_in(&self, field: FieldId) -> Option<ColumnId> {
        self.stand_ins[field.index()]
    }

    /// Every column that can fill a field.
    pub fn filling(&self, field: FieldId) -> impl Iterator<Item = ColumnId> + use<'_> {
        self.holding(field).iter().copied().chain(self.stand_in(field))
    }

    pub fn has(&self, field: FieldId) -> bool {
        self.filling(field).next().is_some()
    }
}
