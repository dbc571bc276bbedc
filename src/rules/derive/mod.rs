//! Values that a record does not give, but that what it does say points to. Each is a guess, with
//! its source.

mod files;
mod ideas;
mod kinds;
mod likeness;
mod precedents;
mod ranking;
mod topics;

pub use files::{fact_for, files_of};
pub use ideas::{Facet, derive, possible_ideas};
pub use kinds::{format_of_file, genre_in_words};
use precedents::Precedent;
pub use precedents::Precedents;

use super::{Context, Finding, Remedy, Strength, Topic, registry::TITLE_IS_DESCRIPTION};
use crate::{
    columns::Record,
    media::Fact,
    profile::{FieldId, Severity},
    text::{WordList, squeeze, word_list, words},
    value::{
        Kind,
        date::{self, Interpretation},
        file_name::extension,
        media_type,
    },
};

static GREETINGS: WordList = word_list!("topics", "greetings");
static PERSONS: WordList = word_list!("topics", "first_and_second_person");

/// Where in the record a suggestion comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Source {
    meaning: &'static str,
    /// To follow "from".
    pub words: &'static str,
}

impl Source {
    const TITLE: Self = Self {
        meaning: "title",
        words: "the title",
    };
    const DESCRIPTION: Self = Self {
        meaning: "description",
        words: "the description",
    };
    const GENRE: Self = Self {
        meaning: "genre",
        words: "the genre",
    };
    const TYPE: Self = Self {
        meaning: "type",
        words: "the type",
    };
    const FORMAT: Self = Self {
        meaning: "media-type",
        words: "the format",
    };
    const FILE_NAME: Self = Self {
        meaning: "file",
        words: "the file name",
    };
    const FILE: Self = Self {
        meaning: "file",
        words: "the file itself",
    };
    const PAGES: Self = Self {
        meaning: "file",
        words: "the item's pages",
    };
    const REPEATED_FIELD: Self = Self {
        meaning: "title",
        words: "the field that it repeats",
    };
    const GUIDELINE: Self = Self {
        meaning: "title",
        words: "the guideline",
    };
    const LIKE_RECORDS: Self = Self {
        meaning: "title",
        words: "the records most like it",
    };
    const OTHER_RECORDS: Self = Self {
        meaning: "title",
        words: "the other records",
    };
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Derived {
    pub field: FieldId,
    pub text: String,
    pub source: Source,
    /// That of its kind, by the counts in docs/guesses.md.
    pub strength: Strength,
    precedent: Option<Precedent>,
}

impl Derived {
    fn new(field: FieldId, text: String, source: Source, strength: Strength) -> Self {
        Self {
            field,
            text,
            source,
            strength,
            precedent: None,
        }
    }

    /// To follow "from": `the title`, or `row 14, "Miners at the shaft"`.
    pub fn reason(&self, record: &Record<'_>) -> String {
        self.precedent
            .map_or(self.source.words.to_owned(), |precedent| {
                precedent.in_words(record)
            })
    }

    /// The text or the records that it comes from.
    pub fn basis(&self, record: &Record<'_>) -> String {
        self.precedent.map_or_else(
            || self.own_basis(record).to_owned(),
            |precedent| precedent.in_words(record),
        )
    }

    fn own_basis<'a>(&self, record: &Record<'a>) -> &'a str {
        if self.source == Source::FILE || self.source.meaning == "file" && !record.pages.is_empty()
        {
            return record
                .with_pages()
                .find_map(|row| Some(row.file_names().next()?.1))
                .unwrap_or_default();
        }
        let fields = record.columns.meaning(self.source.meaning);
        let mut texts = fields
            .iter()
            .flat_map(|id| record.columns.filling(*id))
            .map(|column| record.text(column));
        texts
            .find(|text| !text.trim().is_empty())
            .unwrap_or_default()
    }
}

/// A text, its source and its strength.
type Found = (String, Source, Strength);

/// The first value in any of the fields of a meaning.
fn first_value<'a>(record: &Record<'a>, meaning: &str) -> Option<&'a str> {
    record
        .values_of(record.columns.meaning(meaning))
        .next()
        .map(|(_, value)| value)
}

/// The first sentence of the description, if that is short enough for a title and is not the item's
/// own text.
fn title(record: &Record<'_>) -> Option<Found> {
    const LONGEST: usize = 100;
    let description = squeeze(first_value(record, "description")?);
    // A full stop after a short word is more likely that of "Mrs." or of an initial.
    let ends_sentence = |at: &usize| {
        description[..*at]
            .rsplit(' ')
            .next()
            .is_some_and(|word| word.len() > 4)
    };
    let end = description
        .match_indices(". ")
        .map(|(at, _)| at)
        .find(ends_sentence)
        .unwrap_or(description.len());
    let mut words = words(&description[..end]);
    let is_items_own = words
        .clone()
        .take(2)
        .any(|word| GREETINGS.has_in_any_case(word))
        || words.any(|word| PERSONS.has(word));
    (end <= LONGEST && !is_items_own).then(|| {
        (
            description[..end].trim_end_matches('.').to_owned(),
            Source::DESCRIPTION,
            Strength::Idea,
        )
    })
}

/// For an exact date's field. An estimate goes to the field for those.
fn date(record: &Record<'_>, id: FieldId, context: &Context) -> Option<Derived> {
    let (field, source, strength) = (record.profile.field(id), Source::TITLE, Strength::Idea);
    let when = match date::in_title(first_value(record, "title")?, context.today.year)? {
        (_, Interpretation::Sure(when)) => when,
        (_, Interpretation::Guesses(guesses)) => *guesses.first()?,
        (written, _) => {
            let field = record.profile.find(field.estimates_to.as_ref()?)?;
            return Some(Derived::new(field, written.to_owned(), source, strength));
        }
    };
    Some(Derived::new(
        id,
        when.write_roughly(field.date_forms())?,
        source,
        strength,
    ))
}

fn for_field(record: &Record<'_>, id: FieldId, context: &Context) -> Vec<Derived> {
    let (field, means) = (record.profile.field(id), |meaning| {
        record.columns.meaning(meaning).contains(&id)
    });
    let repeated = || {
        Some(
            record
                .values(record.profile.find(field.same_as.as_ref()?)?)
                .next()?
                .1
                .to_owned(),
        )
    };
    if let Some(text) = context
        .folder
        .as_ref()
        .and_then(|folder| files::of_record(record, field, folder))
    {
        return vec![Derived::new(id, text, Source::FILE, Strength::Suggestion)];
    }
    let as_told = |text: &str, source| (text.to_owned(), source, Strength::Suggestion);
    let found: Vec<Found> = match field.kind {
        _ if field.constant.is_some() => field
            .constant
            .iter()
            .map(|text| as_told(text, Source::GUIDELINE))
            .collect(),
        _ if field.fact() == Some(Fact::Pages) => files::number_of_pages(record)
            .map(|number| as_told(&number, Source::PAGES))
            .into_iter()
            .collect(),
        _ if field.same_as.is_some() => repeated()
            .map(|text| as_told(&text, Source::REPEATED_FIELD))
            .into_iter()
            .collect(),
        Kind::MediaType => kinds::formats(record, field),
        Kind::Type => kinds::types(record),
        Kind::Date if means("date") => return date(record, id, context).into_iter().collect(),
        _ if means("genre") => kinds::genres(record, field, context),
        _ if means("title") => title(record).into_iter().collect(),
        _ if means("description") && context.severity(&TITLE_IS_DESCRIPTION).is_none() => {
            first_value(record, "title")
                .map(|title| as_told(title, Source::TITLE))
                .into_iter()
                .collect()
        }
        _ => return ranking::best(topics::named(record, &[id], context)),
    };
    found
        .into_iter()
        .map(|(text, source, strength)| Derived::new(id, text, source, strength))
        .collect()
}

/// As [`derive`], but from the record alone. It is quick after any edit, and has all the
/// suggestions.
pub fn derive_alone(record: &Record<'_>, fields: &[FieldId], context: &Context) -> Vec<Derived> {
    fields
        .iter()
        .flat_map(|id| for_field(record, *id, context))
        .collect()
}

/// The fields that are not required, but that the files can fill. Of each list, one will do.
pub fn fillable_from_files(context: &Context) -> Vec<Vec<FieldId>> {
    let (mut known, mut lists) = (super::required_fields(context).concat(), Vec::new());
    let is_at_hand =
        |fact| context.folder.is_some() || fact == Fact::Pages && context.items.pages().len() > 0;
    for (id, field) in context.profile.each_field() {
        if field.fact().is_some_and(is_at_hand) && !known.contains(&id) {
            lists.push(context.profile.alternatives_of(id));
            known.extend(context.profile.alternatives_of(id));
        }
    }
    lists
}

/// The remedies that only the rest of the record can give a finding. `value` is its faulty text.
pub fn remedies(
    record: &Record<'_>,
    finding: &Finding,
    value: &str,
    context: &Context,
) -> Vec<Remedy> {
    let Some(id) = finding.field.filter(|_| finding.column.is_some()) else {
        return Vec::new();
    };
    let (field, is_formal) = (
        record.profile.field(id),
        finding.fault.topic == Topic::Formats && finding.fault.severity == Severity::Error,
    );
    let derived = match field.kind {
        _ if finding.is_about_empty_field() => {
            derive(record, &record.profile.alternatives_of(id), context)
        }
        Kind::Type | Kind::MediaType if is_formal => for_field(record, id, context),
        Kind::FileName if is_formal && extension(value).is_none() => {
            let extension = first_value(record, "media-type").and_then(media_type::usual_extension);
            // The format is as often that of another copy.
            let idea = |extension| {
                Derived::new(
                    id,
                    format!("{value}.{extension}"),
                    Source::FORMAT,
                    Strength::Idea,
                )
            };
            Vec::from_iter(extension.map(idea))
        }
        _ => Vec::new(),
    };
    let remedy = |Derived {
                      field,
                      text,
                      source,
                      strength,
                      ..
                  }| Remedy {
        strength,
        move_to: (field != id).then_some(field),
        source: Some(source.words),
        ..Remedy::suggestion(text)
    };
    derived.into_iter().map(remedy).collect()
}
