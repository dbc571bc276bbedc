//! Rows of a text file that end before the column names do.

use crate::{
    profile::Severity,
    rules::{Check, Context, Fault, Flags, Rule, Topic},
    sheet::{RowId, Sheet},
    text::wording::some_of,
};

static SHORT_ROW: Fault = Fault {
    name: "short-row",
    topic: Topic::Accidents,
    severity: Severity::Notice,
    headline: "A row with too few cells",
    why: "Either the row was cut off, or a comma or tab is missing, which puts the values after \
          it in the wrong columns.",
    example: "A row with 11 cells under 12 column names.",
};

/// Some programs leave off the empty cells at the end of every row. Beyond so many rows and a fifth
/// of all, that is why.
const MOST_BY_ACCIDENT: usize = 3;

pub struct ShortRows;

impl Rule for ShortRows {
    fn faults(&self) -> Vec<&'static Fault> {
        vec![&SHORT_ROW]
    }

    fn checks(&self, _: &Context) -> Vec<Check> {
        vec![Check::File(judge)]
    }
}

fn judge(sheet: &Sheet, flags: &mut Flags<'_>) {
    let short: Vec<RowId> = sheet.short_rows().collect();
    if short.is_empty() || short.len() > MOST_BY_ACCIDENT.max(sheet.rows_read() / 5) {
        return;
    }
    flags.raise_at(&SHORT_ROW, None, None, "").say(|| {
        let rows = some_of(short.iter().take(5).map(|row| sheet.number(*row)), short.len());
        let (subject, whose) =
            if short.len() == 1 { (format!("Row {rows} has"), "its") } else { (format!("Rows {rows} have"), "their") };
        format!(
            "{subject} fewer cells than there are column names. Check that {whose} values are in the right columns."
        )
    });
}
