//! Values that the guideline has another field for.

use crate::{
    columns::Cell,
    profile::Severity,
    rules::{Check, Context, Fault, Flags, Rule, Topic, phrases::named},
    text::letters,
};

static WRONG_FIELD: Fault = Fault {
    name: "wrong-field",
    topic: Topic::OtherValues,
    severity: Severity::Warning,
    headline: "The value belongs in another field",
    why: "The guideline has a separate field for this value.",
    example: "\"unknown\" in Period belongs in Period Qualifier.",
};

pub struct WrongField;

impl Rule for WrongField {
    fn faults(&self) -> Vec<&'static Fault> {
        vec![&WRONG_FIELD]
    }

    fn checks(&self, context: &Context) -> Vec<Check> {
        Check::each_value(context, |field| field.belongs_in.is_some(), judge)
    }
}

fn judge(cell: &Cell<'_>, value: &str, flags: &mut Flags<'_>) {
    if let Some(other) = &cell.field.belongs_in
        && other
            .values
            .iter()
            .any(|listed| letters(listed) == letters(value))
        && let Some(field) = flags.context.profile.find(&other.field)
    {
        flags
            .raise(&WRONG_FIELD, cell, value)
            .suggest_move(|| Some(field))
            .say(|| {
                format!(
                    "{} belongs in {}. Move it there.",
                    named(cell, value),
                    other.field
                )
            });
    }
}
