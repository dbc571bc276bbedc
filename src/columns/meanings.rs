//! What columns can mean, whatever the guideline, and which of a guideline's fields has each
//! meaning.

use std::sync::LazyLock;

use serde::Deserialize;

use super::{Sample, header_words::word_set, looks::Look};
use crate::{
    profile::{Field, FieldId, Profile},
    text::toml,
    value::{Kind, thing::Thing},
};

/// Something that a column can hold, such as a title or a date of digitisation, whatever a
/// guideline calls it. Each is an entry of `schemas/words/meanings.toml`.
#[derive(Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct ColumnMeaning {
    pub id: String,
    /// What guidelines call the field, the best name first. Each is a sure header too.
    pub names: Vec<String>,
    /// If no field has one of those names, the field is one of this kind, or else one that maps to
    /// the term in `dc`.
    kind: Option<Kind>,
    dc: Option<String>,
    /// If there is still no field, the fields of this more general meaning are used.
    broader: Option<String>,
    /// The meaning to propose if the guideline has no such field, or another column has taken it.
    pub otherwise: Option<String>,
    /// Headers that mean this.
    pub sure: Vec<String>,
    /// Headers that can mean this.
    pub likely: Vec<String>,
    /// MARC tags, with their subfield where that matters.
    pub marc: Vec<String>,
    /// The codes, such as `lcsh`, by which a neighbouring column says where these values come from.
    pub authorities: Vec<String>,
    /// The kind of thing that its values are. A column in which most values cannot be that thing
    /// does not have this meaning.
    pub thing: Option<Thing>,
    /// What its values look like, and what they do not.
    looks: Vec<Look>,
    unlike: Vec<Look>,
    /// Whether it counts against this meaning if hardly any value has one of `looks`.
    strict: bool,
    /// Whether its likely headers count only with values that look right.
    pub needs_values: bool,
    /// Whether the values are enough to recognise it, with no help from the header.
    pub by_values: bool,
}

pub(super) static COLUMN_MEANINGS: LazyLock<Vec<ColumnMeaning>> = LazyLock::new(|| {
    #[derive(Deserialize)]
    struct File {
        meaning: Vec<ColumnMeaning>,
    }
    toml::parse::<File>(include_str!("../../schemas/words/meanings.toml"))
        .expect("the file is tested")
        .meaning
});

pub(super) fn index_of(id: &str) -> Option<usize> {
    COLUMN_MEANINGS.iter().position(|meaning| meaning.id == id)
}

/// What a column's values say about a meaning.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Evidence {
    Against,
    Silent,
    For,
}

impl ColumnMeaning {
    pub fn evidence(&self, sample: &Sample) -> Evidence {
        /// Fewer values than this can all be mistakes.
        const FEWEST_TO_SPEAK_AGAINST: usize = 4;
        let share = sample.share_like(&self.looks);
        let is_unlike = || self.strict && share < 0.1 || sample.mostly(&self.unlike);
        match share >= 0.6 {
            true if !sample.mostly(&[Look::Flag]) => Evidence::For,
            _ if sample.times_filled() >= FEWEST_TO_SPEAK_AGAINST && is_unlike() => {
                Evidence::Against
            }
            _ => Evidence::Silent,
        }
    }
}

/// A profile's fields for one meaning, the likeliest first.
#[derive(Clone, Debug, Default)]
pub(super) struct Targets {
    pub fields: Vec<FieldId>,
    /// Whether a column of this meaning surely goes in one of them.
    pub is_sure: bool,
}

/// The fields for each entry of [`COLUMN_MEANINGS`], in the same order.
#[derive(Clone, Debug, Default)]
pub(super) struct FieldsByMeaning(Vec<Targets>);

/// Tries each name in turn, and returns the fields that have the first one to fit. Each field has
/// two `spellings`: its whole name, and its name up to a parenthesis.
fn named(names: &[String], spellings: &[[String; 2]]) -> Vec<FieldId> {
    let with = |side: usize, name: &str| -> Vec<FieldId> {
        (0..)
            .zip(spellings)
            .filter(|(_, spelling)| spelling[side] == name)
            .map(|(id, _)| FieldId(id))
            .collect()
    };
    let mut found = names
        .iter()
        .map(|name| word_set(name))
        .flat_map(|name| [with(0, &name), with(1, &name)]);
    found.find(|fields| !fields.is_empty()).unwrap_or_default()
}

impl FieldsByMeaning {
    pub fn of(profile: &Profile) -> Self {
        let spellings = |field: &Field| {
            [
                word_set(&field.name),
                word_set(field.name.split('(').next().unwrap_or_default()),
            ]
        };
        let spellings: Vec<[String; 2]> = profile.fields.iter().map(spellings).collect();
        let by_name: Vec<Vec<FieldId>> = COLUMN_MEANINGS
            .iter()
            .map(|meaning| named(&meaning.names, &spellings))
            .collect();
        // A field whose name gives it one meaning does not get another from its kind or its term.
        // Nor does a field with a prefix, which holds only some values of its term.
        let unnamed = |fits: &dyn Fn(&Field) -> bool| -> Vec<FieldId> {
            let free = profile.each_field().filter(|(id, field)| {
                field.prefix.is_none() && !by_name.iter().any(|named| named.contains(id))
            });
            free.filter(|(_, field)| fits(field))
                .map(|(id, _)| id)
                .collect()
        };
        let mut targets: Vec<Targets> = Vec::new();
        for (meaning, named) in COLUMN_MEANINGS.iter().zip(&by_name) {
            let by_kind =
                unnamed(&|field| Some(field.kind) == meaning.kind && field.not_before.is_none());
            // A file's name is no description or source, whatever term a guideline maps it to.
            let has_term = |field: &Field| {
                meaning
                    .dc
                    .as_ref()
                    .is_some_and(|dc| dc.eq_ignore_ascii_case(&field.dc))
            };
            let by_term = unnamed(&|field| has_term(field) && field.kind != Kind::FileName);
            let broader = meaning
                .broader
                .as_deref()
                .and_then(|id| targets.get(index_of(id)?));
            targets.push(
                match [by_kind, by_term]
                    .into_iter()
                    .find(|fields| !fields.is_empty())
                {
                    _ if !named.is_empty() => Targets {
                        fields: named.clone(),
                        is_sure: true,
                    },
                    Some(fields) => Targets {
                        is_sure: fields.len() == 1,
                        fields,
                    },
                    None => broader.cloned().unwrap_or_default(),
                },
            );
        }
        Self(targets)
    }

    pub fn get(&self, meaning: usize) -> &Targets {
        &self.0[meaning]
    }

    /// The kind of thing that a field holds, if there is a test for that.
    pub fn thing_of(&self, id: FieldId, field: &Field) -> Option<Thing> {
        let mut meanings = COLUMN_MEANINGS
            .iter()
            .zip(&self.0)
            .filter(|(_, targets)| targets.is_sure);
        let by_meaning = meanings
            .find_map(|(meaning, targets)| meaning.thing.filter(|_| targets.fields.contains(&id)));
        match field.kind {
            Kind::Name => Some(Thing::Name),
            Kind::Date => Some(Thing::Date),
            Kind::Rights => Some(Thing::Rights),
            Kind::FileName => Some(Thing::File),
            Kind::Measurement => Some(Thing::Size),
            Kind::Text if field.holds_places() => Some(Thing::Place),
            Kind::Text | Kind::Prose => by_meaning,
            _ => None,
        }
    }

    pub fn with_id(&self, id: &str) -> &[FieldId] {
        index_of(id)
            .and_then(|index| self.0.get(index))
            .map_or(&[], |targets| &targets.fields)
    }
}
