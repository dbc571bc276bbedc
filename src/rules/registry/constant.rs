//! Whether a field has the one value that every record has.

use super::terms::flag_spelling;
use crate::{
    columns::Cell,
    profile::Severity,
    rules::{Check, Context, Fault, Flags, Rule, Topic, phrases::named},
    text::{letters, squeeze, wording::quote},
};

static CONSTANT: Fault = Fault {
    name: "constant",
    topic: Topic::OtherValues,
    severity: Severity::Error,
    headline: "Not the collection's own value",
    why: "Every record has the same value here, which is what keeps the collection together.",
    example: "Eastern Waters under Digital Collection, in the Western Waters collection.",
};

pub struct Constant;

impl Rule for Constant {
    fn faults(&self) -> Vec<&'static Fault> {
        vec![&CONSTANT]
    }

    fn checks(&self, context: &Context) -> Vec<Check> {
        Check::each_value(context, |field| field.constant.is_some(), judge)
    }
}

fn judge(cell: &Cell<'_>, value: &str, flags: &mut Flags<'_>) {
    let Some(constant) = cell
        .field
        .constant
        .as_ref()
        .filter(|constant| **constant != squeeze(value))
    else {
        return;
    };
    if letters(constant) == letters(value) {
        return flag_spelling(cell, value, constant, flags);
    }
    flags
        .raise(&CONSTANT, cell, value)
        .offer_ideas(|| [constant])
        .say(|| {
            format!(
                "{} is not the value that every record has here. Use {}.",
                named(cell, value),
                quote(constant)
            )
        });
}
