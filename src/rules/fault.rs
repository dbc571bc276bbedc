//! A kind of thing that can be wrong. The rule reference and the page's "Why?" both come from here.

use crate::profile::Severity;

#[derive(Debug)]
pub struct Fault {
    /// What profiles, reports and programs call the rule. It never changes.
    pub name: &'static str,
    pub topic: Topic,
    /// Unless the profile says otherwise.
    pub severity: Severity,
    /// What a group of these findings is called.
    pub headline: &'static str,
    pub why: &'static str,
    pub example: &'static str,
}

/// Each fault is declared once, so it is equal only to itself.
impl PartialEq for Fault {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

/// The sections of the rule reference, in their order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Topic {
    File,
    Privacy,
    EmptyFields,
    SeveralValues,
    Dates,
    Languages,
    Formats,
    Media,
    Rights,
    Terms,
    Names,
    Places,
    OtherValues,
    BetweenFields,
    BetweenRows,
    Spellings,
    Characters,
    Accidents,
}

impl Topic {
    pub fn title(self) -> &'static str {
        match self {
            Self::File => "The file and its columns",
            Self::Privacy => "Privacy",
            Self::EmptyFields => "Empty fields",
            Self::SeveralValues => "Several values",
            Self::Dates => "Dates",
            Self::Languages => "Languages",
            Self::Formats => "Types, formats and file names",
            Self::Media => "The items' files",
            Self::Rights => "Rights",
            Self::Terms => "Term lists",
            Self::Names => "Names",
            Self::Places => "Places",
            Self::OtherValues => "Other kinds of value",
            Self::BetweenFields => "Between fields",
            Self::BetweenRows => "Between rows",
            Self::Spellings => "Spellings",
            Self::Characters => "Spaces, accents and markup",
            Self::Accidents => "Spreadsheet accidents",
        }
    }
}

impl Fault {
    /// `Date Original: a date in another form`.
    pub fn headline_about(&self, subject: &str) -> String {
        let (initial, rest) = self.headline.split_at(1);
        let is_abbreviation = rest.starts_with(char::is_uppercase);
        format!(
            "{subject}: {}{rest}",
            if is_abbreviation {
                initial.to_owned()
            } else {
                initial.to_lowercase()
            }
        )
    }
}
