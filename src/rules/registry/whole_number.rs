//! Whether a count is digits alone.

use crate::{
    columns::Cell,
    profile::Severity,
    rules::{
        Check, Context, Fault, Flags, Rule, Topic,
        phrases::{named, such_as},
    },
    value::{
        Kind,
        quantity::{count, is_count},
    },
};

static NUMBER: Fault = Fault {
    name: "whole-number",
    topic: Topic::OtherValues,
    severity: Severity::Error,
    headline: "Not a whole number",
    why: "The field holds a count, in digits alone.",
    example: "30 pages becomes 30.",
};

const PAGES: [&str; 6] = [" pages", " page", " pp.", " pp", " p.", " p"];

pub struct WholeNumber;

impl Rule for WholeNumber {
    fn faults(&self) -> Vec<&'static Fault> {
        vec![&NUMBER]
    }

    fn checks(&self, context: &Context) -> Vec<Check> {
        Check::each_value(context, |field| field.kind == Kind::Number, judge)
    }
}

fn judge(cell: &Cell<'_>, value: &str, flags: &mut Flags<'_>) {
    if is_count(value) {
        return;
    }
    let before = |ending: &str| value.strip_suffix(ending).filter(|count| is_count(count));
    flags
        .raise(&NUMBER, cell, value)
        .propose(count(value))
        .suggest(|| PAGES.into_iter().find_map(before))
        .say_or(
            || format!("{} is not a whole number.", named(cell, value)),
            || format!("Type digits alone{}.", such_as(cell.field)),
        );
}
