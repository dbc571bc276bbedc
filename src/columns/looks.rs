//! Tests of what a value looks like, such as a date or a name, for use before its column has a
//! field.

use serde::Deserialize;

use crate::{
    text::{WordList, word_list, words},
    value::{
        Kind,
        date::{self, Interpretation},
        dcmi_type, file_name, genre, heading, language, media_type,
        name::{self, Bearer},
        quantity, rights,
        shape::{LAST_YEAR, Shape},
        url, values,
    },
};

static AUTHORITY_CODES: WordList = word_list!("values", "authority_codes");
static INSTITUTIONS: WordList = word_list!("values", "institutions");
static LEVELS: WordList = word_list!("values", "levels");
static SHELVES: WordList = word_list!("values", "shelves");

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(super) enum Look {
    Address,
    /// The code of an authority, such as `naf` or `lcsh`.
    Authority,
    /// A code that is not a web address.
    BareCode,
    Bytes,
    /// One word with a digit in it.
    Code,
    /// Small numbers that several records share.
    Count,
    Date,
    Estimate,
    FileName,
    /// `yes` or `no`.
    Flag,
    Genre,
    /// Who gave, lent or sold the item.
    Gift,
    Institution,
    Language,
    /// What a repository calls its kinds of record, such as `Work`.
    Level,
    MediaType,
    Name,
    Number,
    /// A few words, unlike those of the other records.
    Phrase,
    Place,
    Rights,
    Sentences,
    /// A box, a folder or an archival collection.
    Shelf,
    Size,
    /// A name made for a program, such as `black_solidarity` or `p17coll70`.
    Slug,
    /// Several topics, or a heading with its subdivision.
    Topics,
    Type,
}

fn is_estimate(text: &str) -> bool {
    words(text).count() <= 6
        && matches!(
            date::understand(text, LAST_YEAR, false),
            Interpretation::Estimate(_)
        )
}

fn is_place(text: &str) -> bool {
    let last = text.rsplit(", ").next().unwrap_or(text);
    let is_postal_code = text.contains(", ")
        && last.len() == 2
        && last.bytes().all(|byte| byte.is_ascii_uppercase());
    words(text).count() <= 8
        && (is_postal_code || heading::is_place(last) || heading::is_place(heading::parts(text)[0]))
}

fn is_name(text: &str) -> bool {
    words(text).count() <= 8
        && name::bearer_of_heading(text) == Some(Bearer::Person)
        && !is_place(text)
}

fn are_topics(cell: &str) -> bool {
    let topics: Vec<&str> = values(cell, Kind::Text).flat_map(heading::parts).collect();
    let is_topic =
        |topic: &&str| (1..=5).contains(&words(topic).count()) && !topic.contains(char::is_numeric);
    topics.len() > 1 && topics.iter().filter(|topic| is_topic(topic)).count() * 2 > topics.len()
}

fn has_word(text: &str, list: &WordList) -> bool {
    words(text).any(|word| list.has_in_any_case(word))
}

/// How much the values of a column repeat. Some looks depend on it: `12` is a count if several
/// records have it, and a code if each record has its own number.
#[derive(Clone, Copy)]
pub(super) struct Repetition {
    pub has_repeats: bool,
    pub has_few_values: bool,
    pub is_constant: bool,
}

impl Look {
    /// Whether the cell has this look, given how much the values of its column repeat.
    pub fn fits(self, cell: &str, column: Repetition) -> bool {
        let first = values(cell, Kind::Text).next().unwrap_or(cell);
        let length = || words(cell).count();
        match self {
            Self::Address => url::is_url(first),
            Self::Authority => AUTHORITY_CODES.has_in_any_case(first),
            Self::BareCode => Self::Code.fits(cell, column) && !url::is_url(first),
            Self::Bytes => {
                quantity::is_size_of_file(first) || quantity::is_count(cell) && cell.len() > 4
            }
            Self::Code => {
                !cell.contains(' ')
                    && cell.contains(|c: char| c.is_ascii_digit())
                    && !Self::Count.fits(cell, column)
            }
            Self::Date => Shape::Date.fits(first),
            Self::Count => column.has_repeats && cell.len() <= 3 && quantity::is_count(cell),
            Self::Gift => Shape::Gift.fits(cell),
            Self::Estimate => is_estimate(first),
            Self::FileName => file_name::is_of_media(first),
            Self::Flag => Shape::Flag.fits(cell) || ["0", "1"].contains(&cell),
            Self::Genre => {
                let is_named =
                    genre::of_term(first).is_some() || dcmi_type::meant_by(first).is_some();
                // `29 negatives` is an extent.
                is_named
                    && !first.split(' ').next().is_some_and(quantity::is_count)
                    && words(first).count() <= 4
                    && !Self::Type.fits(cell, column)
                    && media_type::parse(first).is_none()
                    && !file_name::is_of_media(first)
            }
            Self::Institution => {
                let name = cell.split("http").next().unwrap_or(cell);
                // `Lee Papers, State Library` and `Lee photographs, 1890, State Library` cite a
                // collection.
                let mut before = name
                    .split([',', ';'])
                    .take_while(|part| !has_word(part, &INSTITUTIONS));
                let is_citation =
                    before.any(|part| has_word(part, &SHELVES) || part.contains(char::is_numeric));
                column.has_few_values
                    && words(name).count() <= 20
                    && has_word(name, &INSTITUTIONS)
                    && !is_citation
            }
            Self::Language => {
                first.len() <= 30
                    && language::parse(first).is_some_and(|language| language.in_part_2())
            }
            Self::Level => LEVELS.has_in_any_case(cell),
            Self::MediaType => {
                media_type::is_well_formed(first) || media_type::parse(first).is_some()
            }
            Self::Name => is_name(first),
            Self::Number => quantity::is_count(cell.strip_suffix(".0").unwrap_or(cell)),
            Self::Phrase => {
                !column.is_constant && (2..=30).contains(&length()) && cell.contains(' ')
            }
            Self::Place => is_place(first),
            Self::Rights => {
                !rights::addresses(cell).is_empty()
                    || match cell.contains(' ') {
                        true => rights::speaks_of_rights(cell) || rights::named_in(cell).is_some(),
                        false => rights::settles(cell, LAST_YEAR),
                    }
            }
            Self::Sentences => length() >= 12 && cell.matches(' ').count() >= 8,
            Self::Shelf => {
                has_word(cell, &SHELVES) && !url::is_url(cell) || Shape::Shelf.fits(cell)
            }
            Self::Size => {
                quantity::is_bare_size(cell)
                    || length() <= 30 && !cell.contains('_') && quantity::is_size_of_original(cell)
            }
            Self::Slug => cell
                .bytes()
                .all(|byte| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'_' | b'-')),
            Self::Topics => {
                are_topics(cell)
                    && ![
                        Self::Name,
                        Self::Place,
                        Self::Genre,
                        Self::Type,
                        Self::Language,
                    ]
                    .iter()
                    .any(|other| other.fits(cell, column))
            }
            Self::Type => values(cell, Kind::Text).any(|value| dcmi_type::parse(value).is_some()),
        }
    }
}
