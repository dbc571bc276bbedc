//! Whether a fix keeps the meaning. This alone makes a fix safe: a rule can only propose one.
//!
//! Each value is parsed whole by its field's kind. One that does not parse means just its own
//! characters, so that any change to them is a change of meaning.

use std::borrow::Cow;

use foldhash::HashSet;

use super::Context;
use crate::{
    profile::Field,
    text::{same_but_for_case, squeeze, trim, typed_plainly, without_idle_controls},
    value::{
        Kind,
        date::{self, Day, When},
        dcmi_type, heading, language, media_type, name, quantity, rejoined, rights, values,
    },
    vocabulary::rights::Statement,
};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Meaning {
    Date {
        when: When,
        is_doubted: bool,
    },
    /// By its code.
    Language(&'static str),
    /// A DCMI type or a media type.
    Named(&'static str),
    /// The statements that are linked or named, what their addresses add, and the other words.
    Rights(Vec<Statement>, Vec<String>, String),
    Text(String),
}

/// The value without the question mark that the field allows, and that mark.
pub(super) fn split_doubt<'a>(field: &Field, value: &'a str) -> (&'a str, &'static str) {
    match value.strip_suffix('?') {
        Some(date) if field.uncertain_dates => (trim(date), "?"),
        _ => (value, ""),
    }
}

pub(super) fn of_date(field: &Field, value: &str, today: Day) -> date::Interpretation {
    date::understand(
        value,
        today.year,
        field.date_forms().iter().any(|form| form.is_month_first()),
    )
}

/// What a value's characters come to, apart from those that nobody sees.
fn as_written(value: &str, kind: Kind) -> Cow<'_, str> {
    if kind.is_exact() {
        return value.into();
    }
    match without_idle_controls(value, kind.is_prose()) {
        Cow::Borrowed(value) => squeeze(value),
        Cow::Owned(value) => squeeze(&value).into_owned().into(),
    }
}

fn of_rights(text: &str) -> Meaning {
    let addresses = rights::addresses(text);
    let unknown_as_written = |address: &rights::Address<'_>| {
        if address.statement.is_some() {
            String::new()
        } else {
            address.written.to_owned()
        }
    };
    let mut words = squeeze(&rights::without_addresses(
        text,
        &addresses,
        unknown_as_written,
    ))
    .into_owned();
    let mut statements: Vec<Statement> = addresses
        .iter()
        .filter_map(|address| address.statement)
        .collect();
    if let Some(named) =
        rights::named_in(&words).filter(|named| named.is_whole && named.statement.is_standard())
    {
        statements.push(named.statement);
        words.clear();
    }
    statements.dedup();
    Meaning::Rights(
        statements,
        addresses
            .iter()
            .flat_map(|address| address.details())
            .map(str::to_owned)
            .collect(),
        words,
    )
}

/// The one term of the field's lists that differs from the text in nothing but case and typography.
fn listed_spelling<'a>(context: &'a Context, field: &'a Field, text: &str) -> Option<&'a str> {
    let lists = field.lists.iter().filter_map(|id| context.lists.get(id));
    let in_lists = lists
        .flat_map(|list| list.spellings_of(text))
        .map(|term| term.text());
    let spellings = field
        .terms
        .iter()
        .chain(&field.constant)
        .map(String::as_str)
        .chain(in_lists);
    let plain = typed_plainly(text);
    let alike: Vec<&str> = spellings
        .filter(|term| same_but_for_case(&typed_plainly(term), &plain))
        .collect();
    // "Aids" is not AIDS.
    let is_abbreviation =
        |term: &str| !term.contains(char::is_lowercase) && term.contains(char::is_uppercase);
    let only = alike
        .first()
        .filter(|first| alike.iter().all(|term| term == *first) && !is_abbreviation(first));
    alike
        .iter()
        .find(|term| typed_plainly(term) == plain)
        .or(only)
        .copied()
}

fn of_words(context: &Context, field: &Field, text: &str) -> Meaning {
    let text = match field.subdivision_separator {
        Some(_) => Cow::Owned(heading::rejoined(text, "--", heading::is_sure_joint)),
        None => Cow::Borrowed(text),
    };
    Meaning::Text(
        listed_spelling(context, field, &text)
            .unwrap_or(&text)
            .to_owned(),
    )
}

fn parsed(context: &Context, field: &Field, text: &str) -> Option<Meaning> {
    let text = field.instead_of(text).unwrap_or(text);
    match field.kind {
        Kind::Date => {
            let (date, doubt) = split_doubt(field, text);
            let date::Interpretation::Sure(when) = of_date(field, date, context.today) else {
                return None;
            };
            Some(Meaning::Date {
                when,
                is_doubted: !doubt.is_empty(),
            })
        }
        Kind::Language => language::parse(text).map(|language| Meaning::Language(language.code)),
        Kind::Type => dcmi_type::parse(text).map(Meaning::Named),
        Kind::MediaType => media_type::parse(text.trim_end_matches('.')).map(Meaning::Named),
        Kind::Number => quantity::count(text).map(|digits| Meaning::Text(digits.to_owned())),
        Kind::Rights => Some(of_rights(text)),
        _ if field.kind.is_exact() => None,
        _ => Some(of_words(context, field, text)),
    }
}

/// A value can list several things of a closed kind: `English and Crow`.
fn of_value(context: &Context, field: &Field, text: &str) -> Vec<Meaning> {
    if let Some(meaning) = parsed(context, field, text) {
        return vec![meaning];
    }
    let understood = |piece: &str| parsed(context, field, piece).map(|_| piece.to_owned());
    match rejoined(text, field.kind.joints(text), understood) {
        Some(pieces) => values(&pieces, Kind::Text)
            .filter_map(|piece| parsed(context, field, piece))
            .collect(),
        None => vec![Meaning::Text(text.to_owned())],
    }
}

/// Whether the value means the same wherever it stands in its cell, so that a second one adds
/// nothing. A folder's number belongs to the box before it, and a role to the name before it.
fn stands_alone(field: &Field, value: &str) -> bool {
    match field.kind {
        Kind::Name => name::bearer_of_heading(value).is_some() || value.contains(", "),
        Kind::Text => {
            field.dc.starts_with("subject") || !field.lists.is_empty() || !field.terms.is_empty()
        }
        Kind::Number | Kind::Direction => false,
        _ => true,
    }
}

/// Whether the value at this place, which the cell has had before, adds nothing to it.
pub(super) fn adds_nothing_again(field: &Field, values: &[impl AsRef<str>], index: usize) -> bool {
    let value = values[index].as_ref();
    let follows_itself =
        index > 0 && values[index - 1].as_ref() == value && value.contains(char::is_alphabetic);
    follows_itself || stands_alone(field, value)
}

/// In order, without those that are said again to no purpose.
fn meanings(context: &Context, field: &Field, written: &[Cow<'_, str>]) -> Vec<Meaning> {
    let (mut said, mut meanings) = (HashSet::default(), Vec::new());
    for (index, value) in written.iter().enumerate() {
        // `New York; New York` can be a state and its city.
        let is_idle = || {
            adds_nothing_again(field, written, index)
                && (!field.holds_places() || value.contains([',', '(', '-']))
        };
        let is_new = |meaning: &Meaning| said.insert(meaning.clone()) || !is_idle();
        meanings.extend(of_value(context, field, value).into_iter().filter(is_new));
    }
    meanings
}

/// Whether two texts, each of one or more of the field's values, mean the same.
pub fn is_kept(context: &Context, field: &Field, before: &str, after: &str) -> bool {
    let [before, after] = [before, after].map(|text| {
        values(text, field.kind)
            .map(|value| as_written(value, field.kind))
            .filter(|value| !value.is_empty())
            .collect::<Vec<_>>()
    });
    before == after || meanings(context, field, &before) == meanings(context, field, &after)
}

/// Whether a value means the same in another field. Only an estimate does, in the field that is for
/// estimates.
pub(super) fn is_kept_in(context: &Context, field: &Field, value: &str, other: &Field) -> bool {
    field.estimates_to.as_ref() == Some(&other.name)
        && matches!(
            of_date(field, value, context.today),
            date::Interpretation::Estimate(_)
        )
}
