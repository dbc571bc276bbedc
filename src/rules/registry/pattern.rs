//! Whether a value fits its field's pattern.

use regex_lite::Regex;

use crate::{
    columns::Cell,
    profile::{Field, Severity, compile_pattern},
    rules::{
        Check, Context, Fault, Flags, Rule, Topic,
        phrases::{named, such_as},
    },
    text::squeeze,
};

static PATTERN: Fault = Fault {
    name: "pattern",
    topic: Topic::OtherValues,
    severity: Severity::Error,
    headline: "Not in the guideline's form",
    why: "The guideline lays down how this field is written.",
    example: "\"large\" as a File Size, which is a number of bytes.",
};

pub struct Pattern;

impl Rule for Pattern {
    fn faults(&self) -> Vec<&'static Fault> {
        vec![&PATTERN]
    }

    fn checks(&self, context: &Context) -> Vec<Check> {
        let check = |(id, field): (_, &Field)| {
            let pattern = compile_pattern(field.pattern.as_ref()?).ok()?;
            Some(Check::Value(
                id,
                Box::new(move |cell, value, flags| judge(cell, value, &pattern, flags)),
            ))
        };
        context.fields().filter_map(check).collect()
    }
}

fn judge(cell: &Cell<'_>, value: &str, pattern: &Regex, flags: &mut Flags<'_>) {
    if !pattern.is_match(&squeeze(value)) {
        flags.raise(&PATTERN, cell, value).say(|| {
            let wanted = cell
                .field
                .pattern_words
                .as_deref()
                .unwrap_or("it as the guideline does");
            format!(
                "{} is not in the guideline's form. Type {wanted}{}.",
                named(cell, value),
                such_as(cell.field)
            )
        });
    }
}
