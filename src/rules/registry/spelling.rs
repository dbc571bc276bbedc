//! Misspelt words in titles and descriptions.

use crate::{
    columns::{Cell, spelt_fields},
    profile::Severity,
    rules::{Check, Context, Fault, Flags, Rule, Topic},
    text::wording::quote,
    value::spelling::Speller,
    vocabulary::catalog::SPELLING,
};

pub static MISSPELT: Fault = Fault {
    name: "spelling",
    topic: Topic::Spellings,
    severity: Severity::Notice,
    headline: "A misspelt word",
    why: "A search does not find a misspelt word. Names, quotations, other languages and words that the sheet uses \
        often are left alone.",
    example: "automoblie becomes automobile.",
};

pub struct Spelling;

impl Rule for Spelling {
    fn faults(&self) -> Vec<&'static Fault> {
        vec![&MISSPELT]
    }

    fn only_suggests(&self) -> bool {
        true
    }

    fn checks(&self, context: &Context) -> Vec<Check> {
        let fields = spelt_fields(&context.profile, &context.columns).into_iter();
        let is_wanted = context.lists.get(SPELLING).is_some() && context.severity(&MISSPELT).is_some();
        fields.filter(|_| is_wanted).map(|id| Check::Cell(id, Box::new(judge))).collect()
    }
}

fn judge(cell: &Cell<'_>, flags: &mut Flags<'_>) {
    let context = flags.context;
    let Some(speller) = context.lists.get(SPELLING).map(|list| Speller(list)) else { return };
    // A word that the user has added holds in every field.
    let is_added =
        |word: &str| context.accepted.iter().any(|accepted| accepted.rule == MISSPELT.name && accepted.value == word);
    for word in speller.unknown_words(cell.text, |word| context.usual_words.has(word) || is_added(word)) {
        if let Some(meant) = speller.correction(word) {
            flags.raise(&MISSPELT, cell, word).suggest(|| [meant]).say_or(
                || format!("{} has {}, which is not in the dictionary.", cell.field.name, quote(word)),
                String::new,
            );
        }
    }
}
