//! Whether a language is the code or the name that the guideline wants.

use super::terms::flag_spelling;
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
        vec![&LANGUAGE]
    }

    fn checks(&self, context: &Context) -> Vec<Check> {
        Check::each_value(context, |field| field.kind == Kind::Language, judge)
    }
}

/// The right spellings of all the languages that the text can mean.
fn spellings(field: &Field, text: &str) -> Vec<&'static str> {
    let meant = language::candidates(field.instead_of(text).unwrap_or(text));
    meant.into_iter().filter_map(|language| field.language_form.write(language)).collect()
}

/// The right spelling of a text that lists languages, if each piece can mean only one.
fn as_several(field: &Field, text: &str) -> Option<String> {
    let form = field.language_form;
    // Words with only spaces between them could be one name of several words, unless each is a code.
    let is_all_codes = text.split(' ').all(|word| word.len() == 3 && form.accepts(word));
    let joints: &[&str] = if is_all_codes { &[" "] } else { &[",", "/", " and ", "&", "+"] };
    rejoined(text, joints, |piece| match spellings(field, piece)[..] {
        _ if form.accepts(piece) => Some(piece.to_owned()),
        [only] => Some(only.to_owned()),
        _ => None,
    })
}

fn judge(cell: &Cell<'_>, value: &str, flags: &mut Flags<'_>) {
    let (field, form, text) = (cell.field, cell.field.language_form, squeeze(value));
    if form.accepts(&text) {
        return;
    }
    let (found, lower) = (spellings(field, &text), text.to_ascii_lowercase());
    if found.len() == 1 && form != LanguageForm::Name && form.accepts(&lower) {
        return flag_spelling(cell, value, &lower, flags);
    }
    let sure = match found[..] {
        [only] => Some(only.to_owned()),
        [] if field.repeatable => as_several(field, &text),
        _ => None,
    };
    let guesses = || match found[..] {
        [] if sure.is_none() => {
            language::near_names(&text).into_iter().flat_map(|name| spellings(field, name)).collect()
        }
        _ => found.clone(),
    };
    flags.raise(&LANGUAGE, cell, value).safe(sure.as_deref()).suggest(guesses).say_or(
        || format!("{} is not {}.", named(cell, value), form.in_words()),
        || format!("Type one{}.", such_as(field)),
    );
}
