//! Several values in a field that takes one.

use crate::{
    columns::{Cell, Record},
    profile::{FieldId, Severity},
    rules::{Check, Context, Fault, Flags, Rule, Topic, phrases::named},
    text::{trim, wording::quote},
    value::{
        Kind,
        date::{Point, When},
        may_be_several,
    },
};

static NOT_REPEATABLE: Fault = Fault {
    name: "not-repeatable",
    topic: Topic::SeveralValues,
    severity: Severity::Error,
    headline: "Several values where one is allowed",
    why: "The guideline gives this field one value. A semicolon or a line break starts another.",
    example: "1918; 1919 as Date Original.",
};

pub struct NotRepeatable;

impl Rule for NotRepeatable {
    fn faults(&self) -> Vec<&'static Fault> {
        vec![&NOT_REPEATABLE]
    }

    fn checks(&self, context: &Context) -> Vec<Check> {
        let split = context.fields_where(|field| !field.repeatable && !field.kind.is_prose());
        let mut checks: Vec<Check> = split
            .into_iter()
            .map(|id| Check::Values(id, Box::new(judge)))
            .collect();
        for id in context.fields_where(|field| !field.repeatable) {
            if context.columns.holding(id).len() > 1 {
                checks.push(Check::record(context, &[id], move |record, flags| {
                    judge_columns(record, id, flags)
                }));
            }
        }
        checks
    }
}

fn judge(cell: &Cell<'_>, flags: &mut Flags<'_>) {
    if !may_be_several(cell.text) {
        return;
    }
    let (text, count) = (trim(cell.text), cell.values().count());
    if count > 1 {
        let is_files = cell.field.kind == Kind::FileName;
        let advice = if is_files {
            "Make the files the pages of one item, or keep one."
        } else {
            "Keep the one that fits best."
        };
        flags
            .raise(&NOT_REPEATABLE, cell, text)
            .offer_ideas(|| span_of_dates(cell))
            .offer_ideas(|| cell.values())
            .say(|| {
                let cell = named(cell, text);
                format!("{cell} holds {count} values, but may hold only one. {advice}")
            });
    }
}

/// The range of years that covers all of a cell's dates.
fn span_of_dates(cell: &Cell<'_>) -> Option<String> {
    let year = |value| {
        Some(
            Point::iso(value)
                .filter(|_| cell.field.kind == Kind::Date)?
                .year,
        )
    };
    let years: Vec<u16> = cell.values().map(year).collect::<Option<_>>()?;
    // An earlier year after a later one is rather the original's beside a copy's.
    When::years(*years.first()?, *years.last()?)
        .write(cell.field.date_forms())
        .filter(|_| years.is_sorted())
}

/// A field that takes one value can have a second in another of its columns.
fn judge_columns(record: &Record<'_>, field: FieldId, flags: &mut Flags<'_>) {
    let mut cells = record.filled(field);
    let Some(first) = cells.next() else { return };
    for cell in cells.filter(|cell| trim(cell.text) != trim(first.text)) {
        flags
            .raise(&NOT_REPEATABLE, &cell, cell.text)
            .offer_ideas(|| [""])
            .say(|| {
                let (second, other) = (named(&cell, cell.text), quote(first.text));
                format!(
                    "{second} is a second value: column {} has {other}. Keep only one.",
                    first.column
                )
            });
    }
}
