//! How a record would fare in DPLA's ingest, going by its defaults. A hub's own mapping can differ.

use serde::{Deserialize, Serialize};

use super::{
    Value,
    dublin_core::{prefixed, term},
};
use crate::{
    dates::When,
    profile::DateForm,
    rules::markup::plain_text,
    vocabulary::{dcmi, languages, rights},
    wording::quote,
};

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Outcome {
    /// Empty if the record is accepted.
    pub rejections: Vec<String>,
    /// What DPLA warns of the lack of.
    pub missing: Vec<String>,
    pub lines: Vec<Line>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Line {
    pub label: String,
    pub text: String,
    /// What DPLA does to the value, and whether that is a loss.
    pub remark: Option<(String, bool)>,
}

/// DPLA's label, the element that it reads, and whether it warns when there is none.
const LABELS: [(&str, &str, bool); 12] = [
    ("Title", "title", false),
    ("Date", "date", true),
    ("Description", "description", true),
    ("Creator", "creator", true),
    ("Contributor", "contributor", false),
    ("Publisher", "publisher", true),
    ("Subject", "subject", true),
    ("Place", "coverage", true),
    ("Type", "type", true),
    ("Format", "format", true),
    ("Language", "language", true),
    ("Rights", "rights", false),
];

fn shown(element: &str, text: String) -> (String, Option<(String, bool)>) {
    let (kept, lost) = (|words: String| Some((words, false)), |words: &str| Some((words.to_owned(), true)));
    match element {
        "date" => match When::written_in(&text, &[DateForm::Year, DateForm::Years]) {
            Some(when) if when.start == when.end => (text, kept(format!("Found by a search for {}.", when.start.year))),
            Some(when) => (text, kept(format!("Found by a search from {} to {}.", when.start.year, when.end.year))),
            None => (text, lost("Shown, but not searchable by date: DPLA reads only a year or a range of years.")),
        },
        "language" => match languages::by_code(&text) {
            Some(language) => (language.name().to_owned(), kept(format!("From the code {text}."))),
            None => (text, None),
        },
        "type" if dcmi::find_type(&text).is_none() => (text, lost("Dropped: DPLA does not know this type.")),
        _ => (text, None),
    }
}

pub fn outcome(values: &[Value<'_>]) -> Outcome {
    let (mut outcome, mut statements, mut has_rights_text) = (Outcome::default(), Vec::new(), false);
    for (label, element, wanted) in LABELS {
        let own = values.iter().filter(|value| {
            term(value.field).is_ok_and(|term| term.element == Some(element) && term.refinement != Some("temporal"))
        });
        let (before, mut has_title) = (outcome.lines.len(), false);
        for value in own {
            has_title |= term(value.field).is_ok_and(|term| term.refinement.is_none());
            let mut text = plain_text(&prefixed(value.field, &value.text));
            let mut add =
                |label: &str, (text, remark)| outcome.lines.push(Line { label: label.to_owned(), text, remark });
            if element == "rights" {
                for address in rights::addresses(&text).iter().rev() {
                    let statement = address.statement.filter(|_| address.survives_harvest(&text));
                    let dropped = (
                        text[address.range.clone()].to_owned(),
                        Some(("Dropped: DPLA does not know this address.".to_owned(), true)),
                    );
                    add("Rights statement", statement.map_or(dropped, |statement| (statement.name(), None)));
                    statements.extend(statement.filter(|statement| !statements.contains(statement)));
                    text.replace_range(address.range.clone(), "");
                }
                has_rights_text |= text.contains(char::is_alphanumeric);
            }
            if text.contains(char::is_alphanumeric) {
                add(label, shown(element, text.trim().to_owned()));
            }
        }
        let is_dropped = |line: &Line| element == "type" && line.remark.is_some();
        if wanted && outcome.lines[before..].iter().all(is_dropped) {
            outcome.missing.push(label.to_lowercase());
        } else if element == "title" && !has_title {
            outcome.rejections.push("It has no title.".to_owned());
        }
    }
    match statements[..] {
        [] if !has_rights_text => {
            outcome.rejections.push("It has neither rights text nor a valid rights address.".to_owned())
        }
        [a, b, ..] => outcome.rejections.push(format!(
            "It has two rights statements, {} and {}.",
            quote(&a.name()),
            quote(&b.name())
        )),
        _ => {}
    }
    outcome
}
