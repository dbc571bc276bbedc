//! The doubts that reading the file has left.

use crate::{
    profile::Severity,
    rules::{Check, Context, Fault, Flags, Rule, Topic},
    sheet::Sheet,
};

static READING: Fault = Fault {
    name: "uncertain-reading",
    topic: Topic::File,
    severity: Severity::Warning,
    headline: "The file can be read in more than one way",
    why: "The file does not say how it was saved, so Hubcheck had to guess. Check that its \
          columns and accented letters look right.",
    example: "Café saved in one encoding and Léa in another, in the same file.",
};

pub struct UncertainReading;

impl Rule for UncertainReading {
    fn faults(&self) -> Vec<&'static Fault> {
        vec![&READING]
    }

    fn checks(&self, _: &Context) -> Vec<Check> {
        vec![Check::File(judge)]
    }
}

fn judge(sheet: &Sheet, flags: &mut Flags<'_>) {
    for doubt in &sheet.reading.doubts {
        flags
            .raise_at(&READING, None, None, "")
            .say(|| doubt.clone());
    }
}
