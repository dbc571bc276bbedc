//! A record that is in the sheet twice.

use crate::{
    columns::Record,
    profile::Severity,
    rules::{Check, Context, Fault, Flags, Repeat, Rule, Sameness, Topic},
    sheet::ColumnId,
    text::{hash, trim},
};

static DUPLICATE_ROW: Fault = Fault {
    name: "duplicate-row",
    topic: Topic::BetweenRows,
    severity: Severity::Warning,
    headline: "The same record twice",
    why: "The item would be in the collection twice.",
    example: "Rows 14 and 15, with the same value in every cell.",
};

pub struct DuplicateRow;

impl Rule for DuplicateRow {
    fn faults(&self) -> Vec<&'static Fault> {
        vec![&DUPLICATE_ROW]
    }

    fn checks(&self, _: &Context) -> Vec<Check> {
        vec![Check::Repeats(Box::new(Self))]
    }
}

fn filled_cells<'a>(record: &Record<'a>) -> impl Iterator<Item = (ColumnId, &'a str)> {
    record
        .row
        .cells()
        .map(|(column, text)| (column, trim(text)))
        .filter(|(_, text)| !text.is_empty())
}

impl Sameness for DuplicateRow {
    fn reads(&self, _: ColumnId) -> bool {
        true
    }

    fn identity(&self, record: &Record<'_>) -> String {
        filled_cells(record)
            .map(|(column, text)| format!("{column}{}:{text}", text.len()))
            .collect()
    }

    /// From each cell's length and its end, which spares reading the rest.
    fn summary(&self, record: &Record<'_>) -> Option<u64> {
        const SPREAD: u64 = 0x9E37_79B9_7F4A_7C15;
        let add = |summary: u64, (_, text): (_, &str)| {
            let end = &text.as_bytes()[text.len().saturating_sub(8)..];
            (summary.rotate_left(29) ^ text.len() as u64 ^ hash(end)).wrapping_mul(SPREAD)
        };
        (!record.is_page).then(|| filled_cells(record).fold(0, add))
    }

    fn judge(&self, _: &Record<'_>, repeat: Repeat<'_>, flags: &mut Flags<'_>) {
        if !repeat.is_first() {
            flags.raise_at(&DUPLICATE_ROW, None, None, "").say(|| {
                format!(
                    "This row is the same as row {}. Delete one of them.",
                    repeat.rows[0]
                )
            });
        }
    }
}
