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
    why: "The file does not say how it was saved, and its content leaves a doubt.",
    example: "Accents that fit two encodings.",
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
