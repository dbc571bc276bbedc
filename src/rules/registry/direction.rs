//! Whether a direction is one of the compass.

use crate::{
    columns::Cell,
    profile::Severity,
    rules::{Check, Context, Fault, Flags, Rule, Topic, phrases::named},
    text::nearest,
    value::{
        Kind,
        quantity::{COMPASS, is_direction},
    },
};

static DIRECTION: Fault = Fault {
    name: "direction",
    topic: Topic::OtherValues,
    severity: Severity::Warning,
    headline: "Not a compass direction",
    why: "The field says which way something faces, by the compass.",
    example: "\"uphill\", where \"northwest\" is wanted.",
};

pub struct Direction;

impl Rule for Direction {
    fn faults(&self) -> Vec<&'static Fault> {
        vec![&DIRECTION]
    }

    fn checks(&self, context: &Context) -> Vec<Check> {
        Check::each_value(context, |field| field.kind == Kind::Direction, judge)
    }
}

fn judge(cell: &Cell<'_>, value: &str, flags: &mut Flags<'_>) {
    if !is_direction(value) {
        flags
            .raise(&DIRECTION, cell, value)
            .suggest_near(|| {
                nearest(value, COMPASS)
                    .into_iter()
                    .map(|point| (point, point))
            })
            .say_or(
                || format!("{} is not a compass direction.", named(cell, value)),
                || "Use one such as north or southwest.".to_owned(),
            );
    }
}
