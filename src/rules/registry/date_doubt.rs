//! Dates in the right form, which the rest of the sheet shows to mean something else.

use crate::{
    columns::{Cell, Record, short_span},
    profile::{FieldId, Severity},
    rules::{Check, Context, Fault, Flags, Rule, Topic, phrases::named},
    sheet::ColumnId,
    text::{trim, wording::quote},
    value::{
        Kind,
        date::{DateForm, Hedge, Point},
        withholding::is_yes,
    },
};

static SPAN: Fault = Fault {
    name: "date-span-as-month",
    topic: Topic::Dates,
    severity: Severity::Warning,
    headline: "Two years that would be read as a month",
    why: "The hub reads 1903-04 as April 1903. Other dates in the column use that form for two \
          years, so this one may mean 1903-1904.",
    example: "1903-04 in a column that also has 1912-13.",
};

pub static QUALIFIED: Fault = Fault {
    name: "date-qualified",
    topic: Topic::Dates,
    severity: Severity::Warning,
    headline: "An exact date that another column doubts",
    why: "Another of your columns says that the date is not exact. The hub ignores that column, \
          so it would show the date as exact.",
    example: "1921 as the date, and \"before\" under Date Qualifier.",
};

pub struct DateDoubt;

impl Rule for DateDoubt {
    fn faults(&self) -> Vec<&'static Fault> {
        vec![&SPAN, &QUALIFIED]
    }

    fn checks(&self, context: &Context) -> Vec<Check> {
        let columns = &context.columns;
        let has_spans = |(column, id): &(ColumnId, FieldId)| {
            context.profile.field(*id).kind == Kind::Date && columns.habits(*column).has_short_spans
        };
        let of_spans = |(column, id)| {
            let judge = move |record: &Record<'_>, flags: &mut Flags<'_>| {
                judge_span(&record.cell(column, id), flags)
            };
            Check::Record(vec![column], Box::new(judge))
        };
        let of_qualifier = |qualifier: ColumnId| {
            let &id = columns
                .meaning("date")
                .first()
                .filter(|_| columns.field(qualifier).is_none())?;
            let judge = move |record: &Record<'_>, flags: &mut Flags<'_>| {
                judge_qualifier(record, id, qualifier, flags)
            };
            Some(Check::Record(
                [columns.holding(id), &[qualifier]].concat(),
                Box::new(judge),
            ))
        };
        let spans = columns.matched().filter(has_spans).map(of_spans);
        spans
            .chain(columns.called("date-qualifier").filter_map(of_qualifier))
            .collect()
    }
}

fn judge_span(cell: &Cell<'_>, flags: &mut Flags<'_>) {
    for value in cell.values().filter(|value| Point::iso(value).is_some()) {
        let Some(years) = short_span(value) else {
            continue;
        };
        flags
            .raise(&SPAN, cell, value)
            .suggest(|| years.write(cell.field.date_forms()))
            .say_or(
                || {
                    format!(
                        "{} would be read as a month of {}.",
                        named(cell, value),
                        years.start.year
                    )
                },
                || "Check whether two years were meant.".to_owned(),
            );
    }
}

fn judge_qualifier(record: &Record<'_>, id: FieldId, qualifier: ColumnId, flags: &mut Flags<'_>) {
    let (context, said) = (flags.context, trim(record.text(qualifier)));
    let Some((cell, date)) = record
        .values(id)
        .find(|(_, date)| Point::iso(date).is_some())
    else {
        return;
    };
    let Some(hedge) = Hedge::of(said).or_else(|| is_yes(said).then_some(Hedge::Rough)) else {
        return;
    };
    let as_estimate = || match cell.field.estimates_to.as_ref() {
        Some(estimates) => Some((hedge.in_words(date), context.profile.find(estimates))),
        None => Some((
            hedge
                .extended(date)
                .filter(|_| cell.field.date_forms().contains(&DateForm::Extended))?,
            None,
        )),
    };
    flags
        .raise(&QUALIFIED, &cell, date)
        .suggest_from("the column that qualifies the date", as_estimate)
        .say_or(
            || {
                let header = quote(context.header[qualifier.index()].trim());
                format!(
                    "{} would be shown as exact, but {header} says {}.",
                    named(&cell, date),
                    quote(said)
                )
            },
            || "Write it as an estimate.".to_owned(),
        );
}
