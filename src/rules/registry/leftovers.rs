//! Rows that seem to be no records of their own.

use crate::{
    columns::{Leftover, find_leftovers},
    profile::Severity,
    rules::{Check, Context, Fault, Flags, Rule, Topic},
    sheet::Sheet,
    text::wording::some_of,
};

pub static CONTINUED_ROW: Fault = Fault {
    name: "continued-row",
    topic: Topic::Accidents,
    severity: Severity::Warning,
    headline: "A row that goes on with the record above",
    why: "Some sheets give each further subject or name a row of its own. The hub takes every row for a record.",
    example: "Row 3 holds only \"Horses\", a second subject for the record in row 2.",
};

pub static FILL_DOWN: Fault = Fault {
    name: "fill-down",
    topic: Topic::Accidents,
    severity: Severity::Warning,
    headline: "A row left by filling down",
    why: "Values that were dragged past the last record make rows that describe nothing.",
    example: "Ten last rows that hold only the institution and the rights.",
};

pub struct Leftovers;

impl Rule for Leftovers {
    fn faults(&self) -> Vec<&'static Fault> {
        vec![&CONTINUED_ROW, &FILL_DOWN]
    }

    fn checks(&self, _: &Context) -> Vec<Check> {
        vec![Check::File(judge)]
    }
}

fn judge(sheet: &Sheet, flags: &mut Flags<'_>) {
    let leftovers = find_leftovers(flags.context.records(sheet)).into_iter();
    let (filled_down, continued): (Vec<_>, Vec<_>) =
        leftovers.partition(|(_, kind)| *kind == Leftover::FilledDown);
    let endings = [
        (
            &CONTINUED_ROW,
            continued,
            "only more values for the record above. Move them into that record",
        ),
        (
            &FILL_DOWN,
            filled_down,
            "nothing but copies of the values above. If they were filled down too far, delete them",
        ),
    ];
    for (fault, rows, ending) in endings.into_iter().filter(|(_, rows, _)| !rows.is_empty()) {
        flags.raise_at(fault, None, None, "").say(|| {
            let numbers = some_of(
                rows.iter().take(5).map(|(row, _)| sheet.number(*row)),
                rows.len(),
            );
            let subject = if rows.len() == 1 {
                format!("Row {numbers} has")
            } else {
                format!("Rows {numbers} have")
            };
            format!("{subject} no title, and {ending}.")
        });
    }
}
