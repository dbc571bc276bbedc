//! How a record would fare in DPLA's ingest, going by its defaults. A hub's own mapping can differ.

use std::{collections::BTreeMap, sync::LazyLock};

use serde::{Deserialize, Serialize};

use super::{Value, dublin_core::term};
use crate::{
    text::{markup::plain_text, toml, wording::quote},
    value::rights,
    vocabulary::{languages, rights::Statement},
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
    /// What DPLA does to the value.
    pub remark: Option<String>,
    /// Whether that is a loss.
    pub is_loss: bool,
}

impl Line {
    fn new(label: &str, text: &str) -> Self {
        Self { label: label.to_owned(), text: text.trim().to_owned(), remark: None, is_loss: false }
    }

    fn noting(self, remark: String) -> Self {
        Self { remark: Some(remark), ..self }
    }

    fn losing(self, remark: &str) -> Self {
        Self { is_loss: true, ..self.noting(remark.to_owned()) }
    }
}

/// DPLA's label, the element that it reads, and whether it warns when there is none. Rights come after these.
const LABELS: [(&str, &str, bool); 11] = [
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
];

fn says_something(text: &str) -> bool {
    text.contains(char::is_alphanumeric)
}

/// What DPLA reads for an element, without any HTML.
fn texts_of(values: &[Value<'_>], element: &str) -> Vec<String> {
    let is_read = |value: &&Value<'_>| {
        term(value.field).is_ok_and(|term| term.element == Some(element) && term.refinement != Some("temporal"))
    };
    values.iter().filter(is_read).map(|value| plain_text(&value.prefixed())).collect()
}

/// DPLA reads `YYYY` and `YYYY-YYYY`, with or without spaces round the hyphen.
fn searchable_years(text: &str) -> Option<(&str, &str)> {
    let (start, end) = text.split_once('-').map_or((text, text), |(start, end)| (start.trim_end(), end.trim_start()));
    let is_year = |year: &str| year.len() == 4 && year.bytes().all(|byte| byte.is_ascii_digit());
    (is_year(start) && is_year(end)).then_some((start, end))
}

fn type_of(text: &str) -> Option<&'static str> {
    static TYPES: LazyLock<BTreeMap<String, Vec<String>>> =
        LazyLock::new(|| toml::parse(include_str!("../../schemas/words/dpla-types.toml")).expect("the file is tested"));
    let text = text.to_lowercase();
    TYPES.iter().find(|(_, values)| values.contains(&text)).map(|(name, _)| name.as_str())
}

fn line(label: &str, element: &str, text: &str) -> Line {
    let line = Line::new(label, text);
    match element {
        "date" => match searchable_years(text.trim()) {
            Some((start, end)) if start == end => line.noting(format!("Found by a search for {start}.")),
            Some((start, end)) => line.noting(format!("Found by a search from {start} to {end}.")),
            None => line.losing("Shown, but not searchable by date: DPLA reads only a year or a range of years."),
        },
        "language" => match languages::by_code(&line.text) {
            Some(language) => Line::new(label, language.name()).noting(format!("From the code {}.", line.text)),
            None => line,
        },
        "type" => match type_of(&line.text) {
            Some(name) if name == line.text => line,
            Some(name) => Line::new(label, name).noting(format!("From {}.", quote(&line.text))),
            None => line.losing("Dropped: DPLA does not know this type."),
        },
        _ => line,
    }
}

impl Outcome {
    fn add_rights(&mut self, texts: &[String]) {
        let (mut statements, mut has_words) = (Vec::new(), false);
        for text in texts {
            let addresses = rights::addresses(text);
            for address in &addresses {
                let name = address.statement.map_or(address.written.to_owned(), Statement::name);
                if address.survives_harvest() {
                    self.lines.push(Line::new("Rights statement", &name));
                    statements.push(quote(&name));
                } else {
                    let line = Line::new("Rights statement", address.written);
                    self.lines.push(line.losing("Dropped: DPLA does not know this address."));
                }
            }
            let words = rights::without_addresses(text, &addresses, |_| String::new());
            if says_something(&words) {
                has_words = true;
                self.lines.push(Line::new("Rights", &words));
            }
        }
        self.rejections.extend(match &statements[..] {
            [] if !has_words => Some("It has neither rights text nor a valid rights address.".to_owned()),
            [a, b, ..] if a == b => Some(format!("It has the address of {a} twice.")),
            [a, b, ..] => Some(format!("It has two rights statements, {a} and {b}.")),
            _ => None,
        });
    }
}

pub fn outcome(values: &[Value<'_>]) -> Outcome {
    let mut outcome = Outcome::default();
    let is_title = |value: &Value<'_>| {
        term(value.field).is_ok_and(|term| term.element == Some("title") && term.refinement.is_none())
    };
    if !values.iter().any(is_title) {
        outcome.rejections.push("It has no title.".to_owned());
    }
    for (label, element, is_wanted) in LABELS {
        let texts = texts_of(values, element);
        let lines: Vec<Line> =
            texts.iter().filter(|text| says_something(text)).map(|text| line(label, element, text)).collect();
        let is_dropped = |line: &Line| element == "type" && line.is_loss;
        if is_wanted && lines.iter().all(is_dropped) {
            outcome.missing.push(label.to_lowercase());
        }
        outcome.lines.extend(lines);
    }
    outcome.add_rights(&texts_of(values, "rights"));
    outcome
}
