//! One value as DPLA shows it, after what it does to the values of every hub.

use std::{collections::BTreeMap, sync::LazyLock};

use serde::{Deserialize, Serialize};

use crate::{
    profile::dpla::Property,
    text::{toml, wording::quote},
    vocabulary::languages,
};

const STATEMENT: &str = "Rights statement";

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Line {
    pub(super) property: Property,
    pub label: String,
    pub text: String,
    /// What DPLA does to the value.
    pub remark: Option<String>,
    /// Whether that is a loss.
    pub is_loss: bool,
    /// Whether it is not shown at all.
    pub is_dropped: bool,
}

/// DPLA reads `YYYY` and `YYYY-YYYY`, with or without spaces round the hyphen.
fn searchable_years(text: &str) -> Option<(&str, &str)> {
    let (start, end) = text.split_once('-').map_or((text, text), |(start, end)| {
        (start.trim_end(), end.trim_start())
    });
    let is_year = |year: &str| year.len() == 4 && year.bytes().all(|byte| byte.is_ascii_digit());
    (is_year(start) && is_year(end)).then_some((start, end))
}

fn type_of(text: &str) -> Option<&'static str> {
    static TYPES: LazyLock<BTreeMap<String, Vec<String>>> = LazyLock::new(|| {
        toml::parse(include_str!("../../../schemas/words/dpla-types.toml"))
            .expect("the file is tested")
    });
    let text = text.to_lowercase();
    TYPES
        .iter()
        .find(|(_, values)| values.contains(&text))
        .map(|(name, _)| name.as_str())
}

impl Line {
    pub(super) fn new(property: Property, text: &str) -> Self {
        let (label, text) = (property.label().to_owned(), text.trim().to_owned());
        Self {
            property,
            label,
            text,
            remark: None,
            is_loss: false,
            is_dropped: false,
        }
    }

    pub(super) fn statement(name: &str) -> Self {
        Self {
            label: STATEMENT.to_owned(),
            ..Self::new(Property::Rights, name)
        }
    }

    pub(super) fn is_statement(&self) -> bool {
        self.label == STATEMENT
    }

    pub(super) fn noting(self, remark: String) -> Self {
        Self {
            remark: Some(remark),
            ..self
        }
    }

    pub(super) fn losing(self, remark: String) -> Self {
        Self {
            is_loss: true,
            ..self.noting(remark)
        }
    }

    pub(super) fn dropped(self, why: &str) -> Self {
        Self {
            is_dropped: true,
            ..self.losing(format!("Dropped: {why}"))
        }
    }

    pub(super) fn enriched(property: Property, text: &str) -> Self {
        let line = Self::new(property, text);
        match property {
            Property::Date => match searchable_years(text.trim()) {
                Some((start, end)) if start == end => line.noting(format!("Found by a search for {start}.")),
                Some((start, end)) => line.noting(format!("Found by a search from {start} to {end}.")),
                None => {
                    line.losing("Shown, but not searchable by date: DPLA reads only a year or a range of years.".into())
                }
            },
            Property::Language => match languages::by_code(&line.text) {
                Some(language) => Self::new(property, language.name()).noting(format!("From the code {}.", line.text)),
                None => line,
            },
            Property::Type => match type_of(&line.text) {
                Some(name) if name == line.text => line,
                Some(name) => Self::new(property, name).noting(format!("From {}.", quote(&line.text))),
                None => line.dropped("DPLA does not know this type."),
            },
            _ => line,
        }
    }
}
