//! What a sheet that was read from XML lacks.

use crate::{
    profile::Severity,
    rules::{Check, Context, Fault, Flags, Rule, Topic},
    sheet::Sheet,
    text::wording::{quote, some_of},
};

pub static INCOMPLETE: Fault = Fault {
    name: "harvest-incomplete",
    topic: Topic::File,
    severity: Severity::Warning,
    headline: "A part of a harvest",
    why: "A repository sends its records in pages. Only the pages that are given together are checked together.",
    example: "A reply that ends in a resumptionToken.",
};

static SHARED_IDENTIFIER: Fault = Fault {
    name: "oai-identifier-shared",
    topic: Topic::File,
    severity: Severity::Warning,
    headline: "Different records with one OAI identifier",
    why: "A harvester keeps one record for each identifier, so the others never reach the hub.",
    example: "oai:example.org:17 on two records with the same datestamp.",
};

static NOT_CARRIED: Fault = Fault {
    name: "not-carried",
    topic: Topic::File,
    severity: Severity::Notice,
    headline: "Elements that are in no column",
    why: "They are not checked, and no download has them. The XML file itself is never changed.",
    example: "<extension> in a MODS record.",
};

pub struct Feed;

impl Rule for Feed {
    fn faults(&self) -> Vec<&'static Fault> {
        vec![&INCOMPLETE, &SHARED_IDENTIFIER, &NOT_CARRIED]
    }

    fn checks(&self, _: &Context) -> Vec<Check> {
        vec![Check::File(judge)]
    }
}

fn shared_in_words(identifiers: &[String]) -> String {
    const MOST_NAMED: usize = 10;
    let named = some_of(
        identifiers
            .iter()
            .take(MOST_NAMED)
            .map(|identifier| quote(identifier)),
        identifiers.len(),
    );
    format!(
        "Different records have the same OAI identifier, and nothing shows which is the later: {named}. All are kept \
         here, but a harvester keeps only one. Give each record an identifier of its own in the repository."
    )
}

fn judge(sheet: &Sheet, flags: &mut Flags<'_>) {
    let Some(feed) = &sheet.reading.feed else {
        return;
    };
    if let Some(gap) = &feed.gap {
        flags
            .raise_at(&INCOMPLETE, None, None, "")
            .say(|| format!("{gap} Open all the pages of the harvest together."));
    }
    if !feed.shared_identifiers.is_empty() {
        flags
            .raise_at(&SHARED_IDENTIFIER, None, None, "")
            .say(|| shared_in_words(&feed.shared_identifiers));
    }
    if let Some(words) = feed.not_carried_in_words() {
        flags.raise_at(&NOT_CARRIED, None, None, "").say(|| words);
    }
}
