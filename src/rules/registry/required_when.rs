//! Fields that some records need.

use super::presence::raise_empty;
use crate::{
    columns::Record,
    profile::{Field, FieldId, Severity},
    rules::{Check, Context, Fault, Flags, Rule, Topic, phrases::such_as},
    value::holds_nothing,
};

static REQUIRED_WHEN: Fault = Fault {
    name: "required-when",
    topic: Topic::EmptyFields,
    severity: Severity::Error,
    headline: "Required in this record, but empty",
    why: "Some fields are needed only when another field has a certain value.",
    example: "Type is Text, and Language is empty.",
};

pub struct RequiredWhen;

impl Rule for RequiredWhen {
    fn faults(&self) -> Vec<&'static Fault> {
        vec![&REQUIRED_WHEN]
    }

    fn checks(&self, context: &Context) -> Vec<Check> {
        let check = |(id, field): (_, &Field)| {
            let other = context.profile.find(&field.required_when.as_ref()?.field)?;
            Some(Check::record(
                context,
                &[id, other],
                move |record, flags| judge(record, id, flags),
            ))
        };
        context.profile.each_field().filter_map(check).collect()
    }
}

fn judge(record: &Record<'_>, id: FieldId, flags: &mut Flags<'_>) {
    let field = record.profile.field(id);
    let Some(condition) = &field.required_when else {
        return;
    };
    if !record.is_page
        && record.filled(id).all(|cell| holds_nothing(cell.text))
        && record.meets(condition)
    {
        raise_empty(&REQUIRED_WHEN, id, record, flags).say(|| {
            format!(
                "{} is required when {condition}. Type one{}.",
                field.name,
                such_as(field)
            )
        });
    }
}
