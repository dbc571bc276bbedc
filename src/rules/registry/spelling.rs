//! Misspelt words in titles, descriptions, keywords and the names of bodies.

use crate::{
    columns::{Cell, Record, spelt_fields},
    profile::{FieldId, Severity},
    rules::{Check, Context, Fault, Flags, Rule, Topic},
    text::wording::quote,
    value::{
        Kind, date,
        name::{self, Bearer, Person},
        spelling::{Dictionary, Misspelling, Speller, TextKind},
    },
    vocabulary::{catalog::SPELLING, english},
};

pub static MISSPELT: Fault = Fault {
    name: "spelling",
    topic: Topic::Spellings,
    severity: Severity::Notice,
    headline: "A misspelt word",
    why: "A search does not find a misspelt word. Rare names, quotations, old titles, other languages and words \
        that the sheet uses often are left alone.",
    example: "automoblie becomes automobile.",
};

/// An earlier title is copied from the item with the spelling of its time.
const FIRST_YEAR_OF_MODERN_SPELLING: u16 = 1800;

const DATES: [&str; 2] = ["date", "estimate"];

pub struct Spelling;

impl Rule for Spelling {
    fn faults(&self) -> Vec<&'static Fault> {
        vec![&MISSPELT]
    }

    fn only_suggests(&self) -> bool {
        true
    }

    fn checks(&self, context: &Context) -> Vec<Check> {
        if context.lists.get(SPELLING).is_none() || context.severity(&MISSPELT).is_none() {
            return Vec::new();
        }
        let fields_of = |meanings: [&str; 2]| {
            meanings
                .map(|meaning| context.columns.meaning(meaning))
                .concat()
        };
        let (titles, dates) = (fields_of(["title", "alternative"]), fields_of(DATES));
        let check = |id: FieldId| {
            if titles.contains(&id) {
                let read = [&[id], &dates[..]].concat();
                return Check::record(context, &read, move |record, flags| {
                    judge_title(record, id, flags)
                });
            }
            Check::Value(
                id,
                Box::new(move |cell, value, flags| {
                    flag(cell, misspellings(cell, value, flags.context), flags)
                }),
            )
        };
        let fields = spelt_fields(&context.profile, &context.columns).into_iter();
        fields
            .filter(|id| !context.columns.holding(*id).is_empty())
            .map(check)
            .collect()
    }
}

/// In a field of names, only a body's is made of words. Two words with no sign of a body are
/// likelier a person's.
fn may_be_persons(value: &str) -> bool {
    let is_short = value.split(' ').count() <= 2
        && name::bearer_of_heading(value) != Some(Bearer::Organization);
    is_short || Person::parse(value).is_some() || name::is_in_natural_order(value)
}

fn misspellings<'a>(cell: &Cell<'_>, value: &'a str, context: &Context) -> Vec<Misspelling<'a>> {
    let Some(list) = context.lists.get(SPELLING) else {
        return Vec::new();
    };
    // A word that the user has added holds in every field.
    let is_added = |word: &str| {
        context
            .accepted
            .iter()
            .any(|accepted| accepted.rule == MISSPELT.name && accepted.value == word)
    };
    let speller = Speller {
        dictionary: Dictionary(list),
        is_usual: &|word| context.usual_words.has(word),
        is_added: &is_added,
        cache: &context.corrections,
    };
    if context.takes_shortcuts && !speller.has_unknown_word(value) {
        return Vec::new();
    }
    // Telling a person from a body costs more than finding that all is well.
    let found = speller.misspellings(value, TextKind::Words);
    if cell.field.kind == Kind::Name && !found.is_empty() && may_be_persons(value) {
        return speller.misspellings(value, TextKind::PersonsName);
    }
    found
}

/// Whether this rule would change the value.
pub(super) fn has_misspelling(cell: &Cell<'_>, value: &str, context: &Context) -> bool {
    spelt_fields(&context.profile, &context.columns).contains(&cell.id)
        && !misspellings(cell, value, context).is_empty()
}

fn flag(cell: &Cell<'_>, found: Vec<Misspelling<'_>>, flags: &mut Flags<'_>) {
    for Misspelling { word, meant } in found {
        let (flag, field) = (
            flags.raise(&MISSPELT, cell, word).suggest(|| [&meant]),
            &cell.field.name,
        );
        if english::is_word(&meant.to_lowercase()) {
            flag.say_or(
                || {
                    format!(
                        "{field} has {}, which is not in the dictionary.",
                        quote(word)
                    )
                },
                String::new,
            );
        } else {
            flag.say(|| {
                format!(
                    "{field} has {}, where the sheet mostly has {}. Use the right one.",
                    quote(word),
                    quote(&meant)
                )
            });
        }
    }
}

/// Whether the item can be from before modern spelling, however roughly it is dated.
fn is_old(record: &Record<'_>, this_year: u16) -> bool {
    let mut dates = DATES
        .into_iter()
        .flat_map(|meaning| record.values_of(record.columns.meaning(meaning)));
    let years = |text: &str| {
        date::rough_years(text, this_year).or_else(|| date::span_of_years(text, this_year))
    };
    dates.any(|(_, text)| {
        years(text).is_some_and(|years| years.start.year < FIRST_YEAR_OF_MODERN_SPELLING)
    })
}

fn judge_title(record: &Record<'_>, id: FieldId, flags: &mut Flags<'_>) {
    let context = flags.context;
    for cell in record.filled(id) {
        let found = misspellings(&cell, cell.text, context);
        if !found.is_empty() && !is_old(record, context.today.year) {
            flag(&cell, found, flags);
        }
    }
}
