//! Whether a language is the code or the name that the guideline wants.

use super::{placeholder::PLACEHOLDER, terms::flag_spelling};
use crate::{
    columns::Cell,
    profile::{Field, Severity},
    rules::{
        Check, Context, Fault, Flags, Rule, Topic,
        phrases::{named, such_as},
    },
    text::squeeze,
    value::{
        Kind,
        language::{self, LanguageForm},
        marks::is_word_for_nothing,
        placeholder::is_placeholder,
        rejoined,
    },
};

static LANGUAGE: Fault = Fault {
    name: "language",
    topic: Topic::Languages,
    severity: Severity::Error,
    headline: "A language in another form",
    why: "A search can offer a language as a filter only if every record writes it the same way.",
    example: "English becomes eng.",
};

pub struct Language;

impl Rule for Language {
    fn faults(&self) -> Vec<&'static Fault> {
        vec![&PLACEHOLDER, &LANGUAGE]
    }

    fn checks(&self, context: &Context) -> Vec<Check> {
        Check::each_value(context, |field| field.kind == Kind::Language, judge)
    }
}

/// The right spellings of all the languages that the text can mean.
fn spellings(field: &Field, text: &str) -> Vec<&'static str> {
    let meant = language::candidates(field.instead_of(text).unwrap_or(text));
    meant
        .into_iter()
        .filter_map(|language| field.language_form.write(language))
        .collect()
}

/// The right spelling of a text that lists languages, if each piece can mean only one.
fn as_several(field: &Field, text: &str) -> Option<String> {
    rejoined(text, Kind::Language.joints(text), |piece| {
        match spellings(field, piece)[..] {
            _ if is_placeholder(piece) => None,
            _ if field.language_form.accepts(piece) => Some(piece.to_owned()),
            [only] => Some(only.to_owned()),
            _ => None,
        }
    })
}

/// Some small language has the code `tbd`, and Nauruan has `na`.
fn is_code_by_chance(text: &str) -> bool {
    is_placeholder(text) || is_word_for_nothing(text)
}

fn judge(cell: &Cell<'_>, value: &str, flags: &mut Flags<'_>) {
    let (field, form, text) = (cell.field, cell.field.language_form, squeeze(value));
    let also_called = || {
        language::also_called(&text)
            .into_iter()
            .filter_map(|language| form.write(language))
    };
    if form.accepts(&text) {
        if is_placeholder(&text) {
            flags.raise(&PLACEHOLDER, cell, value).suggest(also_called).say(|| {
                let name = language::identify(&text).map_or("a language", |language| language.name());
                format!(
                    "{} looks like a placeholder, but would be shown as {name}. Type the real value.",
                    named(cell, value)
                )
            });
        }
        return;
    }
    let found = if is_code_by_chance(&text) {
        Vec::new()
    } else {
        spellings(field, &text)
    };
    let lower = text.to_ascii_lowercase();
    if form != LanguageForm::Name
        && form.accepts(&lower)
        && found.len() == 1
        && language::parse(&text).is_some()
    {
        return flag_spelling(cell, value, &lower, flags);
    }
    let only = match found[..] {
        [only] if language::parse(field.instead_of(&text).unwrap_or(&text)).is_some() => {
            Some(only.to_owned())
        }
        [] if field.repeatable => as_several(field, &text),
        _ => None,
    };
    let near = || {
        let names = if found.is_empty() && only.is_none() {
            language::near_names(&text)
        } else {
            Vec::new()
        };
        names.into_iter().flat_map(|name| {
            spellings(field, name)
                .into_iter()
                .map(move |code| (name, code))
        })
    };
    let others = || also_called().filter(|_| only.is_none());
    let by_chance = || found.iter().copied().filter(|_| only.is_none());
    let flag = flags.raise(&LANGUAGE, cell, value).propose(only.as_deref());
    flag.suggest(others)
        .offer_ideas(by_chance)
        .suggest_near(near)
        .say_or(
            || format!("{} is not {}.", named(cell, value), form.in_words()),
            || format!("Type one{}.", such_as(field)),
        );
}
