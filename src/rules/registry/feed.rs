//! What a sheet that was read from XML lacks.

use crate::{
    profile::Severity,
    rules::{Check, Context, Fault, Flags, Rule, Topic},
    sheet::Sheet,
};

pub static INCOMPLETE: Fault = Fault {
    name: "harvest-incomplete",
    topic: Topic::File,
    severity: Severity::Warning,
    headline: "A part of a harvest",
    why: "A repository sends its records in pages. Only the pages that are given together are checked together.",
    example: "A reply that ends in a resumptionToken.",
};

static NOT_CARRIED: Fault = Fault {
    name: "not-carried",
    topic: Topic::File,
    severity: Severity::Notice,
    headline: "Elements that are in no column",
    why: "They are not checked, and no download has them. The XML file itself is never changed.",
    example: "The extension of a MODS record.",
};

pub struct Feed;

impl Rule for Feed {
    fn faults(&self) -> Vec<&'static Fault> {
        vec![&INCOMPLETE, &NOT_CARRIED]
    }

    fn checks(&self, _: &Context) -> Vec<Check> {
        vec![Check::File(judge)]
    }
}

fn judge(sheet: &Sheet, flags: &mut Flags<'_>) {
    let Some(feed) = &sheet.reading.feed else { return };
    if let Some(gap) = &feed.gap {
        flags.raise_at(&INCOMPLETE, None, None, "").say(|| format!("{gap} Give all its pages together."));
    }
    if let Some(words) = feed.not_carried_in_words() {
        flags.raise_at(&NOT_CARRIED, None, None, "").say(|| words);
    }
}
