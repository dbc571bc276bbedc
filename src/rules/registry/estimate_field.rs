//! What stands in the field for estimated dates, and is no estimate.

use crate::{
    columns::{Cell, Record},
    profile::{FieldId, Severity},
    rules::{
        Check, Context, Fault, Flags, Rule, Strength, Topic, meaning::of_date, phrases::named,
    },
    text::{
        range_in,
        wording::{quote, series},
    },
    value::{
        date::{Interpretation, When, says_no_date},
        name::{is_ancient, life_dates},
    },
};

static NO_ESTIMATE: Fault = Fault {
    name: "estimate-missing",
    topic: Topic::Dates,
    severity: Severity::Notice,
    headline: "No date, where an estimate is wanted",
    why: "Even a century tells a visitor more than \"undated\" does.",
    example: "\"undated\" as an estimated date, where \"20th century\" would do.",
};

static EXACT: Fault = Fault {
    name: "estimate-exact",
    topic: Topic::Dates,
    severity: Severity::Notice,
    headline: "An exact date, where an estimate goes",
    why: "A search by date finds only what is in the field for exact dates.",
    example: "July 4, 1921 moves to Date Original as 1921-07-04.",
};

static MISTYPED: Fault = Fault {
    name: "estimate-mistyped",
    topic: Topic::Dates,
    severity: Severity::Warning,
    headline: "An estimate that is no real date",
    why: "The year has a digit too few or too many, or the day is not on the calendar.",
    example: "Spring 197.",
};

pub struct EstimateField;

impl Rule for EstimateField {
    fn faults(&self) -> Vec<&'static Fault> {
        vec![&NO_ESTIMATE, &EXACT, &MISTYPED]
    }

    fn only_suggests(&self) -> bool {
        true
    }

    fn checks(&self, context: &Context) -> Vec<Check> {
        let profile = &context.profile;
        let pairs = profile
            .each_field()
            .filter_map(|(id, field)| Some((id, profile.find(field.estimates_to.as_ref()?)?)));
        let check = |(exact, estimated)| {
            Check::record(context, &[exact, estimated], move |record, flags| {
                judge(record, exact, estimated, flags)
            })
        };
        pairs
            .filter(|(_, estimated)| !context.columns.holding(*estimated).is_empty())
            .map(check)
            .collect()
    }
}

/// `197` or `19255`, but not `197-`, `850` or a year before the common era.
fn mistyped_year(text: &str, this_year: u16) -> Option<&str> {
    let is_mistyped = |digits: &&str| {
        let after = &text[range_in(text, digits).end..];
        let is_decade = after.starts_with(['-', '?', 'u', 'x', 'X', '_', '*', '.', ']'])
            && !after[1..].starts_with(char::is_numeric);
        match digits.len() {
            3 => ("150".."203").contains(digits) && !is_decade,
            4 => digits.parse().is_ok_and(|year: u16| year > this_year),
            5 => ("15".."21").contains(&&digits[..2]),
            _ => false,
        }
    };
    let has_era = is_ancient(&text.to_uppercase())
        || ["A.D", "AD", "C.E", "CE", "AH"]
            .iter()
            .any(|era| text.contains(era));
    text.split(|c: char| !c.is_ascii_digit())
        .find(is_mistyped)
        .filter(|_| !has_era)
}

fn judge(record: &Record<'_>, exact: FieldId, estimated: FieldId, flags: &mut Flags<'_>) {
    let today = flags.context.today;
    for (cell, value) in record.values(estimated) {
        if says_no_date(value) {
            flags.raise(&NO_ESTIMATE, &cell, value).say(|| {
                format!(
                    "{} gives no estimate. If you can, type a decade or a century.",
                    named(&cell, value)
                )
            });
        } else if let Some(digits) = mistyped_year(value, today.year) {
            flags.raise(&MISTYPED, &cell, digits).say(|| {
                format!(
                    "{} has {}, which does not look like a year. Check its digits.",
                    named(&cell, value),
                    quote(digits)
                )
            });
        } else {
            let is_free = record.filled(exact).next().is_none();
            match of_date(record.profile.field(exact), value, today) {
                Interpretation::Sure(when) if is_free => {
                    flag_exact(record, &cell, value, (exact, &[when]), flags)
                }
                Interpretation::Guesses(guesses) if is_free => {
                    flag_exact(record, &cell, value, (exact, &guesses), flags)
                }
                // Another rule speaks of a range that runs backwards.
                Interpretation::Impossible(why) if life_dates(value).next().is_none() => {
                    flags.raise(&MISTYPED, &cell, value).say(|| {
                        format!(
                            "{} is not a real date: {why}. Check it.",
                            named(&cell, value)
                        )
                    })
                }
                _ => {}
            }
        }
    }
}

/// A span of years is an estimate, and a year alone is as often a guess that lacks its "circa".
fn flag_exact(
    record: &Record<'_>,
    cell: &Cell<'_>,
    value: &str,
    (exact, readings): (FieldId, &[When]),
    flags: &mut Flags<'_>,
) {
    let field = record.profile.field(exact);
    let as_exact = |when: &When| {
        when.write(field.date_forms())
            .filter(|_| when.start == when.end)
    };
    let Some(texts) = readings
        .iter()
        .map(as_exact)
        .collect::<Option<Vec<String>>>()
        .filter(|all| !all.is_empty())
    else {
        return;
    };
    let is_year = readings[0].start.month == 0;
    let strength = if is_year || texts.len() > 1 {
        Strength::Idea
    } else {
        Strength::Suggestion
    };
    let flag = texts
        .iter()
        .fold(flags.raise(&EXACT, cell, value), |flag, text| {
            flag.offer_moved(strength, text, exact)
        });
    flag.offer_ideas(|| is_year.then(|| format!("circa {}", texts[0])))
        .say(|| {
            let otherwise = if is_year {
                " If it is a guess, put \"circa\" before it."
            } else {
                ""
            };
            let (here, text) = (
                named(cell, value),
                series(&texts[..texts.len().min(2)], "or"),
            );
            format!(
                "{here} reads as an exact date. If it is one, move it to {} as {text}.{otherwise}",
                field.name
            )
        });
}
