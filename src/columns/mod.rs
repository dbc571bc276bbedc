//! Which header is which field.

mod contentdm;
mod headers;
pub mod pages;
mod suggest;

use headers::Matcher;
use serde::{Deserialize, Serialize};
pub use suggest::suggest_profile;

use crate::{
    profile::{FieldId, Kind, Profile},
    sheet::ColumnId,
    spelling::letters,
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
}

impl Columns {
    pub fn new(header: &[String], profile: &Profile, choices: &Choices) -> Self {
        let system = contentdm::system_columns(header);
        let matcher = Matcher::new(profile, choices.catalogue.as_deref());
        let chosen = |column| match &choices.fields.iter().find(|(own, _)| *own == column)?.1 {
            Some(name) => Some(Match::new(Some(profile.find(name)?), How::Chosen)),
            None => Some(Match::new(None, How::Chosen)),
        };
        let found =
            |column, name| if system.contains(&column) { Match::new(None, How::System) } else { matcher.find(name) };
        let mut matches: Vec<Match> = (0..)
            .map(ColumnId)
            .zip(header)
            .map(|(column, name)| chosen(column).unwrap_or_else(|| found(column, name)))
            .collect();

        let mut by_field = vec![Vec::new(); profile.fields.len()];
        for (id, field) in profile.each_field() {
            // A looser match would only give a field that takes one value a second one.
            let best = matches.iter().filter(|one| one.field == Some(id)).map(|one| one.how).min();
            for (column, one) in (0..).map(ColumnId).zip(&mut matches).filter(|(_, one)| one.field == Some(id)) {
                if field.repeatable || Some(one.how) == best {
                    by_field[usize::from(id.0)].push(column);
                } else {
                    *one = Match { others: vec![id], ..Match::new(None, How::Unmatched) };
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
        Self { matches, by_field, stand_ins: stand_ins.collect(), is_contentdm: !system.is_empty(), system_file_name }
    }

    pub fn all(&self) -> impl Iterator<Item = ColumnId> + use<> {
        (0..self.matches.len() as u16).map(ColumnId)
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
        &self.by_field[usize::from(field.0)]
    }

    /// The system column that speaks for a field whose own cells are empty.
    pub fn stand_in(&self, field: FieldId) -> Option<ColumnId> {
        self.stand_ins[usize::from(field.0)]
    }

    /// Every column that can fill a field.
    pub fn filling(&self, field: FieldId) -> impl Iterator<Item = ColumnId> + use<'_> {
        self.holding(field).iter().copied().chain(self.stand_in(field))
    }

    pub fn has(&self, field: FieldId) -> bool {
        self.filling(field).next().is_some()
    }
}
