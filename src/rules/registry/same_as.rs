//! A field that must repeat another.

use crate::{
    columns::Record,
    profile::{FieldId, Severity},
    rules::{Check, Context, Fault, Flags, Rule, Topic, phrases::named},
    text::{squeeze, wording::quote},
};

static SAME_AS: Fault = Fault {
    name: "same-as",
    topic: Topic::BetweenFields,
    severity: Severity::Error,
    headline: "Differs from the field that it repeats",
    why: "The guideline wants this field to have exactly the same value as another one.",
    example: "ALTR_2 as the Title and ALTR_1 as the Identifier, where the two must be equal.",
};

pub struct SameAs;

impl Rule for SameAs {
    fn faults(&self) -> Vec<&'static Fault> {
        vec![&SAME_AS]
    }

    fn checks(&self, context: &Context) -> Vec<Check> {
        let check = |(copy, source)| {
            Check::record(context, &[copy, source], move |record, flags| {
                judge(record, copy, source, flags)
            })
        };
        context
            .pairs(|field| field.same_as.as_ref())
            .into_iter()
            .map(check)
            .collect()
    }
}

fn judge(record: &Record<'_>, copy: FieldId, source: FieldId, flags: &mut Flags<'_>) {
    let (Some(copy), Some(source)) = (record.filled(copy).next(), record.filled(source).next())
    else {
        return;
    };
    let wanted = squeeze(source.text);
    if !record.is_page && squeeze(copy.text) != wanted {
        flags
            .raise(&SAME_AS, &copy, copy.text)
            .offer_ideas(|| [wanted.as_ref()])
            .say(|| {
                format!(
                    "{} must be the same as {}. Use {}.",
                    named(&copy, copy.text),
                    source.field.name,
                    quote(&wanted)
                )
            });
    }
}
