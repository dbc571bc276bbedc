//! A file with nothing to check. One that cannot be read at all is reported by whoever tried to.

use crate::{
    profile::Severity,
    rules::{Check, Context, Fault, Flags, Rule, Topic},
    sheet::Sheet,
};

pub static UNREADABLE: Fault = Fault {
    name: "unreadable",
    topic: Topic::File,
    severity: Severity::Error,
    headline: "The file cannot be read",
    why: "Only a spreadsheet can be checked: CSV, TSV, XLSX, XLS or ODS, whole and without a password.",
    example: "inventory.pdf, a printout of the sheet.",
};

static NO_RECORDS: Fault = Fault {
    name: "no-records",
    topic: Topic::File,
    severity: Severity::Error,
    headline: "The sheet has no records",
    why: "There are column names but nothing under them. The records may be on another sheet.",
    example: "A template with Title and Date in row 1, and nothing below.",
};

pub struct NoRecords;

impl Rule for NoRecords {
    fn faults(&self) -> Vec<&'static Fault> {
        vec![&UNREADABLE, &NO_RECORDS]
    }

    fn checks(&self, _: &Context) -> Vec<Check> {
        vec![Check::File(judge)]
    }
}

fn judge(sheet: &Sheet, flags: &mut Flags<'_>) {
    if sheet.rows().next().is_none() {
        flags.raise_at(&NO_RECORDS, None, None, "").say(|| {
            format!(
                "There are no records below the column names in row {}.",
                sheet.reading.header_row
            )
        });
    }
}
