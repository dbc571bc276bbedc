//! Whether a term is in the plural, where the guideline wants that.

use crate::{
    columns::Cell,
    profile::Severity,
    rules::{Check, Context, Fault, Flags, Rule, Topic, phrases::named},
    value::noun::{plural_of, singular_noun},
};

static PLURAL: Fault = Fault {
    name: "plural",
    topic: Topic::OtherValues,
    severity: Severity::Notice,
    headline: "A term in the singular",
    why: "The guideline uses plurals, so that the records for one thing come together.",
    example: "altar becomes altars.",
};

pub struct Plural;

impl Rule for Plural {
    fn faults(&self) -> Vec<&'static Fault> {
        vec![&PLURAL]
    }

    fn checks(&self, context: &Context) -> Vec<Check> {
        Check::each_value(context, |field| field.plural, judge)
    }
}

fn judge(cell: &Cell<'_>, value: &str, flags: &mut Flags<'_>) {
    let Some(noun) = singular_noun(value) else {
        return;
    };
    flags
        .raise(&PLURAL, cell, noun)
        .suggest(|| [plural_of(noun)])
        .say_or(
            || {
                format!(
                    "{} looks singular, and the guideline uses plurals.",
                    named(cell, value)
                )
            },
            String::new,
        );
}
