//! Subjects, genres and types, for which the sheet's other records have a say beside the record's
//! own words.

use super::{
    Derived, Source, derive_alone,
    precedents::Learnt,
    ranking::{self, MOST_IDEAS},
    topics,
};
use crate::{
    columns::Record,
    profile::FieldId,
    rules::{Context, Strength},
    value::{Kind, dcmi_type, genre},
};

/// A title that names a genre, as `Men reading a map` does, need not be of it. The sheet must bear
/// it out.
const SURE_OF_NAMED_KIND: f32 = 0.6;

/// A field whose values recur from record to record.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Facet {
    Subject,
    Genre,
    Type,
}

impl Facet {
    pub fn of(id: FieldId, record: &Record<'_>) -> Option<Self> {
        let field = record.profile.field(id);
        match field.kind {
            _ if field.constant.is_some() || field.same_as.is_some() => None,
            Kind::Type => Some(Self::Type),
            Kind::Text if record.columns.meaning("genre").contains(&id) => Some(Self::Genre),
            Kind::Text if field.dc == "subject" => Some(Self::Subject),
            _ => None,
        }
    }
}

/// A term that the sheet uses is scored by how it does so, and not by being in the thesaurus.
fn subjects(record: &Record<'_>, fields: &[FieldId], context: &Context) -> Vec<Derived> {
    let mut all = Learnt::about(record, fields, context).scored(record);
    let mut named = topics::named(record, fields, context);
    named.retain(|new| {
        !all.iter().any(|known| {
            known.idea.precedent.is_none() && known.idea.text.eq_ignore_ascii_case(&new.idea.text)
        })
    });
    all.append(&mut named);
    ranking::best(all)
}

/// Whether the record's own type allows the genre.
fn suits_type(idea: &Derived, record: &Record<'_>) -> bool {
    let mut types = record
        .values_of(record.columns.meaning("type"))
        .filter_map(|(_, value)| dcmi_type::parse(value))
        .peekable();
    let genre = genre::of_term(&idea.text).filter(|_| types.peek().is_some());
    genre.is_none_or(|genre| types.any(|name| genre::can_be_of_type(genre, name)))
}

/// What the record's own words say comes first, then what like records have, and what an image's
/// format hints at only if there is nothing else.
fn kinds(record: &Record<'_>, fields: &[FieldId], context: &Context) -> Vec<Derived> {
    let own = derive_alone(record, fields, context);
    if own
        .first()
        .is_some_and(|first| first.strength == Strength::Suggestion)
    {
        return own;
    }
    let is_faint = |idea: &Derived| {
        idea.strength == Strength::Idea
            && [Source::FORMAT, Source::FILE_NAME].contains(&idea.source)
    };
    let (of_file, mut ideas): (Vec<Derived>, Vec<Derived>) = own.into_iter().partition(is_faint);
    // Behind a rival, even a suggestion is only an idea.
    ideas
        .iter_mut()
        .for_each(|idea| idea.strength = Strength::Idea);
    let mut learnt = Learnt::about(record, fields, context).scored(record);
    learnt.retain(|scored| {
        suits_type(&scored.idea, record)
            && (scored.idea.precedent.is_some() || scored.score > SURE_OF_NAMED_KIND)
    });
    ideas.extend(ranking::best(learnt));
    if ideas.is_empty() {
        ideas = of_file;
    }
    let mut distinct: Vec<Derived> = Vec::new();
    for idea in ideas {
        if distinct.len() < MOST_IDEAS
            && !distinct
                .iter()
                .any(|known| known.text.eq_ignore_ascii_case(&idea.text))
        {
            distinct.push(idea);
        }
    }
    distinct
}

/// Values for any of these fields, which are empty and of which one will do. The likeliest is
/// first.
pub fn derive(record: &Record<'_>, fields: &[FieldId], context: &Context) -> Vec<Derived> {
    match Facet::of(fields[0], record).filter(|_| !record.is_page) {
        Some(Facet::Subject) => subjects(record, fields, context),
        Some(Facet::Genre | Facet::Type) => kinds(record, fields, context),
        None => derive_alone(record, fields, context),
    }
}

/// Every term that can be an idea for the record, however weak. An edit elsewhere can weaken one
/// that the user has chosen.
pub fn possible_ideas(record: &Record<'_>, fields: &[FieldId], context: &Context) -> Vec<Derived> {
    if Facet::of(fields[0], record).is_none() {
        return Vec::new();
    }
    let used = Learnt::about(record, fields, context).terms();
    let used = used.map(|(field, text)| {
        Derived::new(
            field,
            text.to_owned(),
            Source::OTHER_RECORDS,
            Strength::Idea,
        )
    });
    let named = topics::named(record, fields, context)
        .into_iter()
        .map(|scored| scored.idea);
    used.chain(named)
        .chain(derive_alone(record, fields, context))
        .collect()
}
