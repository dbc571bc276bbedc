//! Whether a heading's parts are joined as the guideline joins them.

use std::ops::Range;

use crate::{
    columns::Cell,
    profile::Severity,
    rules::{Check, Context, Fault, Flags, Rule, Topic, phrases::named},
    value::heading,
};

static SUBDIVISION: Fault = Fault {
    name: "subdivision-separator",
    topic: Topic::Terms,
    severity: Severity::Notice,
    headline: "Another mark before a subdivision",
    why: "The guideline writes subdivisions one way, so that equal headings sort together.",
    example: "Railroads--Trains becomes Railroads -- Trains.",
};

pub struct Subdivision;

impl Rule for Subdivision {
    fn faults(&self) -> Vec<&'static Fault> {
        vec![&SUBDIVISION]
    }

    fn checks(&self, context: &Context) -> Vec<Check> {
        Check::each_value(
            context,
            |field| field.subdivision_separator.is_some(),
            judge,
        )
    }
}

fn judge(cell: &Cell<'_>, value: &str, flags: &mut Flags<'_>) {
    let Some(wanted) = &cell.field.subdivision_separator else {
        return;
    };
    let is_amiss = |joint: &Range<usize>| value[joint.clone()] != *wanted;
    let amiss: Vec<&str> = heading::joints(value)
        .into_iter()
        .filter(is_amiss)
        .map(|joint| &value[joint])
        .collect();
    let has_sure_joint = amiss.iter().any(|joint| heading::is_sure_joint(joint));
    if amiss.is_empty() || !has_sure_joint && !starts_with_heading(cell, value, flags.context) {
        return;
    }
    flags
        .raise(&SUBDIVISION, cell, value)
        .propose(Some(heading::rejoined(value, wanted, |joint| {
            !has_sure_joint || heading::is_sure_joint(joint)
        })))
        .say(|| {
            format!(
                "{} needs \"{wanted}\" before each subdivision.",
                named(cell, value)
            )
        });
}

/// Whether what stands before the first short dash is a heading, and the dash is no part of a
/// longer one.
fn starts_with_heading(cell: &Cell<'_>, value: &str, context: &Context) -> bool {
    let is_listed = |text: &str| {
        cell.field
            .lists
            .iter()
            .filter_map(|id| context.lists.get(id))
            .any(|list| list.find(text).is_some())
    };
    is_listed(heading::parts(value)[0]) && !is_listed(heading::main_part(value))
}
