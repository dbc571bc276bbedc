//! A date that is earlier than one that it must follow.

use super::date_form::accepted;
use crate::{
    columns::Record,
    profile::{FieldId, Severity},
    rules::{Check, Context, Fault, Flags, Rule, Topic, phrases::named},
    value::date::Point,
};

static ORDER: Fault = Fault {
    name: "date-order",
    topic: Topic::Dates,
    severity: Severity::Warning,
    headline: "Dates in the wrong order",
    why: "An item cannot have been scanned before it was made.",
    example: "Date Original 2015 with Date Digitized 2013-10.",
};

pub struct DateOrder;

impl Rule for DateOrder {
    fn faults(&self) -> Vec<&'static Fault> {
        vec![&ORDER]
    }

    fn checks(&self, context: &Context) -> Vec<Check> {
        let check = |(later, earlier)| {
            Check::record(context, &[later, earlier], move |record, flags| {
                judge(record, later, earlier, flags)
            })
        };
        context
            .pairs(|field| field.not_before.as_ref())
            .into_iter()
            .map(check)
            .collect()
    }
}

fn judge(record: &Record<'_>, later: FieldId, earlier: FieldId, flags: &mut Flags<'_>) {
    // Most records have two plain dates, years apart.
    let plain_year = |field| Some(Point::iso(record.only_text(field)?)?.year);
    if plain_year(later)
        .zip(plain_year(earlier))
        .is_some_and(|(later, earlier)| later > earlier)
    {
        return;
    }
    let dates = |field| {
        record
            .values(field)
            .filter_map(|(cell, value)| Some((cell, value, accepted(&cell, value)?)))
    };
    let Some((first_cell, first_value, first)) = dates(earlier).next() else {
        return;
    };
    // A year in the future has a finding of its own.
    if first.start.year > flags.context.today.year {
        return;
    }
    for (cell, value, _) in dates(later).filter(|(.., when)| when.is_before(first)) {
        flags.raise(&ORDER, &cell, value).say(|| {
            format!(
                "{} is before {}. Check both dates.",
                named(&cell, value),
                named(&first_cell, first_value)
            )
        });
    }
}
