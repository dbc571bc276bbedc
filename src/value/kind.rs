//! The kinds of value that a field can hold.

use serde::{Deserialize, Serialize};

/// What a field's values are.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "command", derive(schemars::JsonSchema))]
#[serde(rename_all = "kebab-case")]
pub enum Kind {
    /// Short values, separated by semicolons or line breaks.
    #[default]
    Text,
    /// Sentences, which are never split.
    Prose,
    /// Names of people or organizations.
    Name,
    /// Dates in the `date_forms`.
    Date,
    /// DCMI types.
    Type,
    /// Languages in the `language_form`.
    Language,
    /// Media types such as `image/jpeg`.
    MediaType,
    /// Rights text and addresses, which are never split.
    Rights,
    /// Codes that Excel must not have turned into dates or numbers.
    Identifier,
    /// Names of files, with their extension.
    FileName,
    /// Web addresses.
    Url,
    /// Whole numbers.
    Number,
    /// Sizes with a unit, which are never split.
    Measurement,
    /// Compass directions.
    Direction,
}

impl Kind {
    pub const ALL: [(Self, &str); 14] = [
        (Self::Text, "Short text"),
        (Self::Prose, "Sentences"),
        (Self::Name, "Name"),
        (Self::Date, "Date"),
        (Self::Type, "DCMI type"),
        (Self::Language, "Language"),
        (Self::MediaType, "Media type"),
        (Self::Rights, "Rights"),
        (Self::Identifier, "Identifier"),
        (Self::FileName, "File name"),
        (Self::Url, "Web address"),
        (Self::Number, "Whole number"),
        (Self::Measurement, "Measurement"),
        (Self::Direction, "Compass direction"),
    ];

    pub fn words(self) -> &'static str {
        Self::ALL
            .iter()
            .find(|(kind, _)| *kind == self)
            .map_or("", |(_, words)| words)
    }

    /// What can stand between the things that one value lists, in a kind whose every thing is
    /// known.
    pub fn joints(self, value: &str) -> &'static [&'static str] {
        match self {
            // Words with only spaces between them could be one name of several words, unless each
            // is like a code.
            Self::Language
                if value.split(' ').all(|word| {
                    word.len() == 3 && word.bytes().all(|byte| byte.is_ascii_lowercase())
                }) && !value.contains(" and ") =>
            {
                &[" "]
            }
            Self::Language => &[",", "/", " and ", "&", "+"],
            Self::Type => &[",", "/", " and "],
            Self::MediaType => &[",", " and "],
            _ => &[],
        }
    }

    /// Whether a value names something only as it is, to the last space.
    pub fn is_exact(self) -> bool {
        matches!(self, Self::Identifier | Self::FileName | Self::Url)
    }

    /// Whether a semicolon is punctuation rather than a separator.
    pub fn is_prose(self) -> bool {
        matches!(self, Self::Prose | Self::Rights | Self::Measurement)
    }
}
