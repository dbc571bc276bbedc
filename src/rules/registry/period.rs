//! Dates and periods in words, where the guideline sets no form.

use crate::{
    columns::Cell,
    profile::Severity,
    rules::{Check, Context, Fault, Flags, Rule, Topic, phrases::named},
    text::{WordList, fold, word_list, words},
    value::{
        Kind,
        date::Point,
        name::{is_ancient, life_dates},
        placeholder::is_placeholder,
    },
};

static NO_DATE: Fault = Fault {
    name: "no-date",
    topic: Topic::Dates,
    severity: Severity::Warning,
    headline: "No date in a field for dates",
    why: "The field takes a rough date in any words, such as \"the 1920s\", but this value does \
          not seem to be a date.",
    example: "\"see box\" as an estimated date.",
};

static BACKWARDS: Fault = Fault {
    name: "period-backwards",
    topic: Topic::Dates,
    severity: Severity::Warning,
    headline: "A period that runs backwards",
    why: "A range of years starts with the earlier one.",
    example: "1925-1920.",
};

static EARLY: Fault = Fault {
    name: "date-early",
    topic: Topic::Dates,
    severity: Severity::Warning,
    headline: "A year before 1000",
    why: "Few collections have anything so old, so a digit is probably out of place.",
    example: "0195 for 1950.",
};

pub struct Period;

impl Rule for Period {
    fn faults(&self) -> Vec<&'static Fault> {
        vec![&NO_DATE, &BACKWARDS, &EARLY]
    }

    fn checks(&self, context: &Context) -> Vec<Check> {
        let is_for_estimates = |name: &String| {
            context
                .profile
                .fields
                .iter()
                .any(|field| field.estimates_to.as_ref() == Some(name))
        };
        let is_period = |dc: &str| dc.eq_ignore_ascii_case("coverage.temporal");
        let mut checks = Check::each_value(
            context,
            |field| is_for_estimates(&field.name),
            judge_estimate,
        );
        checks.extend(Check::each_value(
            context,
            |field| {
                field.kind == Kind::Text && (is_period(&field.dc) || is_for_estimates(&field.name))
            },
            judge_range,
        ));
        checks.extend(Check::each_value(
            context,
            |field| field.kind == Kind::Date,
            judge_year,
        ));
        checks
    }
}

static TIME_WORDS: WordList = word_list!("values", "time_words");

/// A capital can start the name of any period, such as Victorian.
fn judge_estimate(cell: &Cell<'_>, value: &str, flags: &mut Flags<'_>) {
    let may_say_when = value.contains(|c: char| c.is_numeric() || c.is_uppercase())
        || words(&fold(value)).any(|word| TIME_WORDS.has(word));
    if !may_say_when && !is_placeholder(value) {
        flags.raise(&NO_DATE, cell, value).say(|| {
            format!(
                "{} does not say when. Type a rough date, such as a decade or a century.",
                named(cell, value)
            )
        });
    }
}

fn judge_range(cell: &Cell<'_>, value: &str, flags: &mut Flags<'_>) {
    for years in life_dates(value)
        .filter(|years| years.born > years.died && !is_ancient(&value.to_uppercase()))
    {
        flags
            .raise(&BACKWARDS, cell, years.written)
            .suggest(|| [format!("{}-{}", years.died, years.born)])
            .say_or(
                || format!("{} ends before it begins.", named(cell, value)),
                String::new,
            );
    }
}

fn judge_year(cell: &Cell<'_>, value: &str, flags: &mut Flags<'_>) {
    if let Some(point) = Point::iso(value).filter(|point| point.year < 1000) {
        flags.raise(&EARLY, cell, value).say(|| {
            format!(
                "{} is in the year {}. Check that the item is really that old.",
                named(cell, value),
                point.year
            )
        });
    }
}
