//! Which records an answer for the whole collection is for. It never overrules what a record says
//! itself.

use super::{Scope, said_in};
use crate::{
    columns::{Record, Records},
    profile::{Field, FieldId, RightsUri},
    rules::{
        Finding, Topic,
        derive::{format_of_file, genre_in_words},
    },
    sheet::RowId,
    text::{
        squeeze,
        wording::{count, excerpt, quote, some_of},
    },
    value::{
        Kind, date, dcmi_type, genre, holds_nothing, media_type, placeholder::is_placeholder,
        rights, values,
    },
};

/// Whether the field needs a rights statement's address, so that words alone do not answer it.
fn wants_statement(field: &Field) -> bool {
    field.kind == Kind::Rights && field.rights_uri == RightsUri::Required
}

/// Whether the item's field has no rights statement. A statement's exact name counts as one,
/// because a safe fix adds the address.
fn lacks_statement(record: &Record<'_>, field: FieldId) -> bool {
    let has_one = |text: &str| {
        rights::addresses(text)
            .iter()
            .any(|address| address.statement.is_some())
            || rights::named_in(text)
                .is_some_and(|named| named.is_whole && named.statement.is_standard())
    };
    !record.is_page && !record.filled(field).any(|cell| has_one(cell.text))
}

/// Whether the record needs an answer for a requirement, which any one of `fields` would meet.
pub fn is_unanswered(record: &Record<'_>, fields: &[FieldId]) -> bool {
    match wants_statement(record.profile.field(fields[0])) {
        true => lacks_statement(record, fields[0]),
        false => record.lacks(fields),
    }
}

/// Whether the error only says that the item lacks a field or a rights statement, so that an answer
/// would end it.
pub fn is_answered_by_filling(record: &Record<'_>, error: &Finding) -> bool {
    let lacks_statement =
        |id| wants_statement(record.profile.field(id)) && is_unanswered(record, &[id]);
    error.is_about_empty_field() && !record.is_page
        || error.fault.topic == Topic::Rights && error.field.is_some_and(lacks_statement)
}

/// The record's DCMI types.
pub fn types_of(record: &Record<'_>) -> Vec<&'static str> {
    record
        .values_of(record.columns.meaning("type"))
        .filter_map(|(_, value)| dcmi_type::parse(value))
        .collect()
}

/// The record's broad genres.
pub fn genres_of(record: &Record<'_>) -> Vec<&'static str> {
    record
        .values_of(record.columns.meaning("genre"))
        .filter_map(|(_, term)| genre::of_term(term))
        .collect()
}

/// Whether the record says, outside its rights, that someone has the copyright.
pub fn names_owner(record: &Record<'_>, this_year: u16) -> bool {
    let is_owner = |text: &str| {
        !holds_nothing(text) && !is_placeholder(text) && !rights::speaks_of_rights(text)
    };
    let mut descriptions = record.values_of(record.columns.meaning("description"));
    record
        .columns
        .called("rights-holder")
        .any(|column| is_owner(record.text(column)))
        || descriptions.any(|(_, text)| rights::claims_copyright(text, this_year))
}

/// An answer for one field.
#[derive(Clone, Copy)]
pub struct Answer<'a> {
    pub field: FieldId,
    pub text: &'a str,
    pub only: Option<&'a Scope>,
    pub this_year: u16,
}

impl Answer<'_> {
    /// What the record says against a rights statement, if anything. Its words count even in a
    /// column that has only been proposed as the rights field. If the question quoted those words,
    /// the user has seen them, and only a plain contradiction stops the answer.
    fn against_rights(&self, record: &Record<'_>) -> Option<String> {
        let statement = rights::addresses(self.text).first()?.statement?;
        let is_quoted = matches!(self.only, Some(Scope::Saying(_)));
        let proposed = record
            .columns
            .proposals()
            .filter(|(_, field)| *field == self.field);
        let elsewhere = proposed.map(|(column, _)| squeeze(record.text(column)).into_owned());
        let is_against = |words: &String| {
            let text = rights::RightsText::new(words);
            rights::contradicts(&text, statement, self.this_year)
                || rights::settles_what_is_open(&text, statement, self.this_year)
                || !is_quoted
                    && !holds_nothing(words)
                    && rights::leans_against(&text, statement, self.this_year)
        };
        match [said_in(record, self.field)]
            .into_iter()
            .chain(elsewhere)
            .find(is_against)
        {
            Some(words) => Some(format!("whose rights say {}", quote(&excerpt(&words, 50)))),
            None => (statement.denies_copyright()
                && self.only != Some(&Scope::Owned)
                && names_owner(record, self.this_year))
            .then(|| "with a copyright notice or holder".to_owned()),
        }
    }

    fn against_genre(&self, record: &Record<'_>) -> Option<String> {
        let answered: Vec<&str> = values(self.text, Kind::Text)
            .map(genre::of_term)
            .collect::<Option<_>>()?;
        let types = types_of(record);
        let fits = |name: &&str| {
            answered
                .iter()
                .any(|answered| genre::can_be_of_type(answered, name))
        };
        if let Some(name) = types.first().filter(|_| !types.iter().any(fits)) {
            return Some(format!("whose Type is {name}"));
        } else if let Some((_, file)) = type_of_file(record).filter(|(name, _)| !fits(name)) {
            return Some(format!("whose file is {file}"));
        } else if matches!(self.only, Some(Scope::Naming(_))) {
            // The question told the user what these records' words are.
            return None;
        }
        let named = genre_in_words(record)
            .filter(|named| !answered.iter().any(|it| genre::can_be_both(it, named)))?;
        Some(format!("whose text mentions {named}"))
    }

    fn against_type(&self, record: &Record<'_>) -> Option<String> {
        let answered: Vec<&str> = values(self.text, Kind::Type)
            .map(dcmi_type::parse)
            .collect::<Option<_>>()?;
        let genres = genres_of(record);
        let fits = |genre: &&str| {
            answered
                .iter()
                .any(|name| genre::can_be_of_type(genre, name))
        };
        // If the question was about just this genre, the user's type stands. A plate from a book,
        // for example, is an image.
        let is_named = matches!(self.only, Some(Scope::OfGenre(_)));
        if let Some(genre) = genres
            .first()
            .filter(|_| !is_named && !genres.iter().any(fits))
        {
            return Some(format!("whose genre is {genre}"));
        }
        let (_, file) = type_of_file(record).filter(|(name, _)| !answered.contains(name))?;
        Some(format!("whose file is {file}"))
    }

    fn against_format(&self, record: &Record<'_>) -> Option<String> {
        let answered: Vec<&str> = values(self.text, Kind::MediaType)
            .map(media_type::parse)
            .collect::<Option<_>>()?;
        let format = format_of_file(record).filter(|format| !answered.contains(format))?;
        Some(format!("whose file is {format}"))
    }

    fn against_date(&self, record: &Record<'_>) -> Option<String> {
        let answered = date::rough_years(self.text, self.this_year)?;
        let title = record.values_of(record.columns.meaning("title")).next()?.1;
        let named = date::rough_years(date::in_title(title, self.this_year)?.0, self.this_year)?;
        (named.is_before(answered) || answered.is_before(named))
            .then(|| "whose title has another date".to_owned())
    }

    /// What in the record speaks against the answer, worded to follow "the records", such as
    /// `whose file is a recording`.
    fn objection(&self, record: &Record<'_>) -> Option<String> {
        let means = |meaning| record.columns.meaning(meaning).contains(&self.field);
        match record.profile.field(self.field).kind {
            Kind::Rights => self.against_rights(record),
            Kind::Type => self.against_type(record),
            Kind::MediaType => self.against_format(record),
            _ if means("genre") => self.against_genre(record),
            _ if means("date") || means("estimate") => self.against_date(record),
            _ => None,
        }
    }

    /// The rows that lack the field and are in the answer's scope, each with what speaks against it
    /// there.
    pub fn rows(self, records: Records<'_>) -> impl Iterator<Item = (RowId, Option<String>)> {
        let fields = records.profile.alternatives_of(self.field);
        let is_asked = move |record: &Record<'_>| {
            is_unanswered(record, &fields)
                && self
                    .only
                    .is_none_or(|scope| scope.holds(record, self.field, self.this_year))
        };
        let each = records.sheet.rows().map(move |row| (row, records.get(row)));
        each.filter(move |(_, record)| is_asked(record))
            .map(move |(row, record)| (row, self.objection(&record)))
    }

    /// A message about the records that did not get the answer because they speak against it.
    /// `None` if there are none.
    pub fn spared(self, records: Records<'_>) -> Option<String> {
        let mut groups: Vec<(String, usize)> = Vec::new();
        for objection in self.rows(records).filter_map(|(_, objection)| objection) {
            match groups.iter_mut().find(|(known, _)| *known == objection) {
                Some((_, times)) => *times += 1,
                None => groups.push((objection, 1)),
            }
        }
        let counted = groups
            .iter()
            .take(3)
            .map(|(words, times)| format!("{} {words}", count(*times, "record")));
        let field = &records.profile.field(self.field).name;
        let which = Some(some_of(counted, groups.len())).filter(|_| !groups.is_empty())?;
        Some(format!(
            "The answer for {field} was not given to {which}. Such records need an answer of their own."
        ))
    }
}

/// The DCMI type that is certain from the record's file, with words for such a file. `None` for a
/// picture or a PDF, which can show anything.
fn type_of_file(record: &Record<'_>) -> Option<(&'static str, &'static str)> {
    let given = || {
        record
            .values_of(record.columns.meaning("media-type"))
            .find_map(|(_, value)| media_type::parse(value))
    };
    match format_of_file(record).or_else(given)?.split_once('/')? {
        ("audio", _) => Some(("Sound", "a recording")),
        ("video", _) => Some(("MovingImage", "a film")),
        (_, format) if format == "msword" || format.contains("wordprocessing") => {
            Some(("Text", "a text"))
        }
        _ => None,
    }
}
