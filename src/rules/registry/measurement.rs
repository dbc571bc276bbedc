//! Whether a measurement has a unit.

use crate::{
    columns::Cell,
    profile::Severity,
    rules::{
        Check, Context, Fault, Flags, Rule, Topic,
        phrases::{named, such_as},
    },
    value::{Kind, quantity::has_unit},
};

static UNIT: Fault = Fault {
    name: "measurement-unit",
    topic: Topic::OtherValues,
    severity: Severity::Warning,
    headline: "A measurement with no unit",
    why: "A reader cannot tell centimeters from meters.",
    example: "10 X 10 for 10 X 10 meters.",
};

pub struct Measurement;

impl Rule for Measurement {
    fn faults(&self) -> Vec<&'static Fault> {
        vec![&UNIT]
    }

    fn checks(&self, context: &Context) -> Vec<Check> {
        Check::each_value(context, |field| field.kind == Kind::Measurement, judge)
    }
}

fn judge(cell: &Cell<'_>, value: &str, flags: &mut Flags<'_>) {
    if !has_unit(value) {
        flags.raise(&UNIT, cell, value).say(|| {
            format!(
                "{} has no unit. Add one{}.",
                named(cell, value),
                such_as(cell.field)
            )
        });
    }
}
