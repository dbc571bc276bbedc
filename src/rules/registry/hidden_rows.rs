//! Records that the workbook does not show.

use crate::{
    profile::Severity,
    rules::{Check, Context, Fault, Flags, Rule, Topic},
    sheet::Sheet,
    text::wording::{count, some_of},
};

static HIDDEN_ROWS: Fault = Fault {
    name: "hidden-rows",
    topic: Topic::File,
    severity: Severity::Notice,
    headline: "Hidden rows",
    why: "Rows that the workbook hides are still sent to the hub, so they are checked like the rest.",
    example: "Rows 12 to 40, hidden by a filter.",
};

pub struct HiddenRows;

impl Rule for HiddenRows {
    fn faults(&self) -> Vec<&'static Fault> {
        vec![&HIDDEN_ROWS]
    }

    fn checks(&self, _: &Context) -> Vec<Check> {
        vec![Check::File(judge)]
    }
}

fn judge(sheet: &Sheet, flags: &mut Flags<'_>) {
    let hidden: Vec<_> = sheet
        .rows()
        .filter(|row| sheet.is_hidden(*row))
        .map(|row| sheet.number(row))
        .collect();
    if !hidden.is_empty() {
        flags.raise_at(&HIDDEN_ROWS, None, None, "").say(|| {
            let (how_many, which) = (count(hidden.len(), "row"), some_of(hidden.iter().take(8), hidden.len()));
            format!("The workbook hides {how_many}: {which}. Hidden rows are checked and exported like the rest.")
        });
    }
}
