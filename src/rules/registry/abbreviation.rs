//! Abbreviated names, where the guideline wants them in full.

use crate::{
    columns::Cell,
    profile::Severity,
    rules::{Check, Context, Fault, Flags, Rule, Topic, phrases::named},
    text::words,
};

static ABBREVIATED: Fault = Fault {
    name: "abbreviation",
    topic: Topic::Names,
    severity: Severity::Notice,
    headline: "An abbreviated name",
    why: "People search for the full name, so the guideline asks for it beside any abbreviation.",
    example: "O. W. R. & N. Co.",
};

pub struct Abbreviation;

impl Rule for Abbreviation {
    fn faults(&self) -> Vec<&'static Fault> {
        vec![&ABBREVIATED]
    }

    fn checks(&self, context: &Context) -> Vec<Check> {
        Check::each_cell(context, |field| field.spelled_out, judge)
    }
}

fn is_abbreviated(name: &str) -> bool {
    let is_short = |word: &&str| {
        word.chars().count() <= 2 || word.len() <= 5 && !word.contains(char::is_lowercase)
    };
    words(name).filter(is_short).count() * 3 > words(name).count() * 2
}

/// Another of the cell's values can be the whole name.
fn judge(cell: &Cell<'_>, flags: &mut Flags<'_>) {
    if let Some(first) = cell
        .values()
        .next()
        .filter(|_| cell.values().all(is_abbreviated))
    {
        flags.raise(&ABBREVIATED, cell, first).say(|| {
            format!(
                "{} is abbreviated. Add the full name after a semicolon.",
                named(cell, first)
            )
        });
    }
}
