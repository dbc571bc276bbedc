//! Rows of a text file whose cells may not be where they belong.

use crate::{
    columns::Record,
    profile::Severity,
    rules::{Check, Context, Fault, Flags, Rule, Topic},
    sheet::{CellKind, Sheet},
    text::{is_blank, wording::quote},
};

static OPEN_QUOTE: Fault = Fault {
    name: "unclosed-quote",
    topic: Topic::Accidents,
    severity: Severity::Error,
    headline: "A quotation mark is never closed",
    why: "In a CSV file, other programs would read everything after it, later rows too, as one cell.",
    example: "A title typed as \"Main Street with no closing mark.",
};

static EXTRA_CELL: Fault = Fault {
    name: "extra-cell",
    topic: Topic::Accidents,
    severity: Severity::Warning,
    headline: "A value beyond the last column",
    why: "A comma or tab inside a value has probably pushed the row's later cells one column to the right.",
    example: "A row with 13 cells under 12 column names.",
};

pub struct BrokenRow;

impl Rule for BrokenRow {
    fn faults(&self) -> Vec<&'static Fault> {
        vec![&OPEN_QUOTE, &EXTRA_CELL]
    }

    fn checks(&self, context: &Context) -> Vec<Check> {
        let mut checks = vec![Check::Record(
            context.columns.all().collect(),
            Box::new(judge_quotes),
        )];
        if context.whole.unnamed.is_some() {
            checks.push(Check::File(judge_unnamed));
        } else if !context.columns.past_header.is_empty() {
            checks.push(Check::Record(
                context.columns.past_header.clone(),
                Box::new(judge_length),
            ));
        }
        checks
    }
}

fn judge_quotes(record: &Record<'_>, flags: &mut Flags<'_>) {
    for column in record
        .row
        .columns_with(CellKind::OpenQuote)
        .filter(|column| record.kind(*column) == CellKind::OpenQuote)
    {
        let text = record.text(column);
        flags
            .raise_at(
                &OPEN_QUOTE,
                Some(column),
                record.columns.field(column),
                text,
            )
            .suggest(|| [text.replacen('"', "", 1), format!("{text}\"")])
            .say(|| {
                let opened = quote(text.trim_start_matches('"'));
                format!(
                    "The quotation mark that opens {opened} is never closed. Close it or remove it."
                )
            });
    }
}

fn judge_unnamed(_: &Sheet, flags: &mut Flags<'_>) {
    let Some(column) = flags.context.whole.unnamed else {
        return;
    };
    flags.raise_at(&EXTRA_CELL, Some(column), None, "").say(|| {
        format!("Nearly every row has a value in column {column}, beyond the last named column. Check that no column's name is missing.")
    });
}

fn judge_length(record: &Record<'_>, flags: &mut Flags<'_>) {
    let Some(&column) = record
        .columns
        .past_header
        .iter()
        .find(|column| !is_blank(record.text(**column)))
    else {
        return;
    };
    flags.raise_at(&EXTRA_CELL, Some(column), None, record.text(column)).say(|| {
        let extra = quote(record.text(column));
        format!("{extra} is to the right of the last named column. Check that this row's values are in the right columns.")
    });
}
