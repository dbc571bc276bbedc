//! Fields that are for some records only.

use crate::{
    columns::Record,
    profile::{FieldId, Severity},
    rules::{Check, Context, Fault, Flags, Rule, Topic, phrases::named},
};

static ONLY_WHEN: Fault = Fault {
    name: "only-when",
    topic: Topic::BetweenFields,
    severity: Severity::Warning,
    headline: "Filled where it does not apply",
    why: "The guideline uses this field for one kind of record only.",
    example: "\"horses\" as the Subject of a standing stone, where only petroglyphs have subjects.",
};

pub struct OnlyWhen;

impl Rule for OnlyWhen {
    fn faults(&self) -> Vec<&'static Fault> {
        vec![&ONLY_WHEN]
    }

    fn checks(&self, context: &Context) -> Vec<Check> {
        let check = |(id, other)| {
            Check::record(context, &[id, other], move |record, flags| {
                judge(record, id, flags)
            })
        };
        context
            .pairs(|field| Some(&field.only_when.as_ref()?.field))
            .into_iter()
            .map(check)
            .collect()
    }
}

fn judge(record: &Record<'_>, id: FieldId, flags: &mut Flags<'_>) {
    if let Some(cell) = record.filled(id).next()
        && let Some(condition) = &cell.field.only_when
        && !record.is_page
        && !record.meets(condition)
    {
        flags
            .raise(&ONLY_WHEN, &cell, cell.text)
            .suggest(|| [""])
            .say(|| {
                let cell = named(&cell, cell.text);
                format!(
                    "{cell} is only for records where {condition}. Empty this cell, or correct \
                     the other field."
                )
            });
    }
}
