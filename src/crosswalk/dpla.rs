//! How a record would fare in DPLA's ingest, going by its defaults. A hub's own mapping can differ.

use serde::{Deserialize, Serialize};

use super::{Value, dublin_core::term};
use crate::{
    text::{markup::plain_text, wording::quote},
    value::{
        date::{DateForm, When},
        dcmi_type, rights,
    },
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

fn line(label: &str, element: &str, text: &str) -> Line {
    let line = Line::new(label, text);
    match element {
        "date" => match When::written_in(&line.text, &[DateForm::Year, DateForm::Years]) {
            Some(When { start, end }) if start == end => line.noting(format!("Found by a search for {}.", start.year)),
            Some(When { start, end }) => line.noting(format!("Found by a search from {} to {}.", start.year, end.year)),
            None => line.losing("Shown, but not searchable by date: DPLA reads only a year or a range of years."),
        },
        "language" => match languages::by_code(&line.text) {
            Some(language) => Line::new(label, language.name()).noting(format!("From the code {}.", line.text)),
            None => line,
        },
        "type" if dcmi_type::parse(&line.text).is_none() => line.losing("Dropped: DPLA does not know this type."),
        _ => line,
    }
}

impl Outcome {
    fn add_rights(&mut self, texts: &[String]) {
        let (mut statements, mut has_words) = (Vec::<Statement>::new(), false);
        for text in texts {
            let addresses = rights::addresses(text);
            for address in &addresses {
                let statement = address.statement.filter(|_| address.survives_harvest());
                self.lines.push(match statement {
                    Some(statement) => Line::new("Rights statement", &statement.name()),
                    None => Line::new("Rights statement", address.written)
                        .losing("Dropped: DPLA does not know this address."),
                });
                statements.extend(statement.filter(|statement| !statements.contains(statement)));
            }
            let words = rights::without_addresses(text, &addresses, |_| String::new());
            if says_something(&words) {
                has_words = true;
                self.lines.push(Line::new("Rights", &words));
            }
        }
        self.rejections.extend(match statements[..] {
            [] if !has_words => Some("It has neither rights text nor a valid rights address.".to_owned()),
            [a, b, ..] => Some(format!("It has two rights statements, {} and {}.", quote(&a.name()), quote(&b.name()))),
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
