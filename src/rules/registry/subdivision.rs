//! Whether a heading's parts are joined as the guideline joins them.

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
        Check::each_value(context, |field| field.subdivision_separator.is_some(), judge)
    }
}

fn judge(cell: &Cell<'_>, value: &str, flags: &mut Flags<'_>) {
    let Some(wanted) = &cell.field.subdivision_separator else { return };
    for joint in heading::joints(value).into_iter().map(|joint| &value[joint]).filter(|joint| joint != wanted) {
        flags
            .raise(&SUBDIVISION, cell, joint)
            .safe(Some(wanted))
            .say(|| format!("{} needs \"{wanted}\" before each subdivision.", named(cell, value)));
    }
}
