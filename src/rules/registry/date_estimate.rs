//! An estimated date, where the guideline has another field for those.

use super::date_form::{ESTIMATE, accepted};
use crate::{
    columns::Record,
    profile::FieldId,
    rules::{Check, Context, Fault, Flags, Rule, meaning::of_date, phrases::named},
    text::{squeeze, wording::quote},
    value::date::{Interpretation, Point, says_no_date},
};

pub struct DateEstimate;

impl Rule for DateEstimate {
    fn faults(&self) -> Vec<&'static Fault> {
        vec![&ESTIMATE]
    }

    fn checks(&self, context: &Context) -> Vec<Check> {
        let check = |(exact, estimated)| {
            Check::record(context, &[exact, estimated], move |record, flags| {
                judge(record, exact, estimated, flags)
            })
        };
        context
            .pairs(|field| field.estimates_to.as_ref())
            .into_iter()
            .map(check)
            .collect()
    }
}

fn judge(record: &Record<'_>, exact: FieldId, estimated: FieldId, flags: &mut Flags<'_>) {
    if record.only_text(exact).and_then(Point::iso).is_some() {
        return;
    }
    let target = &record.profile.field(estimated).name;
    let (is_alone, there) = (
        record.values(exact).count() == 1,
        record.filled(estimated).next(),
    );
    for (cell, value) in record
        .values(exact)
        .filter(|(cell, value)| accepted(cell, value).is_none())
    {
        let Interpretation::Estimate(when) = of_date(cell.field, value, flags.context.today) else {
            continue;
        };
        let as_exact = || when.and_then(|when| when.write_roughly(cell.field.date_forms()));
        let flag = flags.raise(&ESTIMATE, &cell, value);
        // Beside another date, in either field, it can be a second thought on that one.
        let flag = match there {
            Some(there) if squeeze(there.text) != squeeze(value) => flag.suggest(|| [""]),
            _ if is_alone && record.link(cell.column).is_none() => flag.propose_move(estimated),
            _ => flag.suggest_move(|| Some(estimated)),
        };
        flag.offer_ideas(as_exact).say(|| match there {
            None if says_no_date(value) => format!("{} is not a date. Move it to {target}.", named(&cell, value)),
            None => format!("{} is an estimate. Move it to {target}.", named(&cell, value)),
            Some(there) => {
                let (here, there) = (named(&cell, value), quote(there.text));
                format!("{here} is an estimate, and {target} already has {there}. Keep one estimate there, and empty this cell.")
            }
        });
    }
}
