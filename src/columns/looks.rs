//! What a value looks like, before anything is known of its column.

use serde::Deserialize;

use super::Sample;
use crate::{
    text::{WordList, word_list, words},
    value::{
        Kind,
        date::{self, Meaning},
        dcmi_type, file_name, genre, heading, language, media_type,
        name::{self, Bearer},
        quantity, rights, url, values,
    },
    vocabulary::media_types,
};

static FLAGS: WordList = word_list!("values", "flags");
static AUTHORITY_CODES: WordList = word_list!("values", "authority_codes");
static INSTITUTIONS: WordList = word_list!("values", "institutions");
static SHELVES: WordList = word_list!("values", "shelves");

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(super) enum Look {
    Address,
    /// `naf` or `lcsh`.
    Authority,
    Bytes,
    /// One word with a digit in it.
    Code,
    Date,
    Estimate,
    FileName,
    /// `yes` or `no`.
    Flag,
    Genre,
    Institution,
    Language,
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
    /// Several topics, or a heading with its subdivision.
    Topics,
    Type,
}

/// Any year is let pass: the sheet's own are judged later.
const LAST_YEAR: u16 = 2099;

fn is_date(text: &str) -> bool {
    let is_other_number = quantity::is_count(text) && !matches!(text.len(), 4 | 8);
    !is_other_number
        && match date::understand(text, LAST_YEAR, false) {
            Meaning::Sure(when) => (1000..=LAST_YEAR).contains(&when.start.year),
            Meaning::Guesses(_) => true,
            _ => false,
        }
}

fn is_estimate(text: &str) -> bool {
    words(text).count() <= 6 && matches!(date::understand(text, LAST_YEAR, false), Meaning::Estimate(_))
}

/// A web page's name has an extension too, but is no scan.
fn is_file_name(text: &str) -> bool {
    let name = file_name::name_at(text);
    let format = file_name::extension(&name).and_then(media_types::by_extension).map(|format| format.name);
    let is_document = |name: &str| media_type::parse(file_name::extension(name).unwrap_or_default()).is_some();
    format.is_some_and(|format| {
        ["image/", "audio/", "video/"].iter().any(|top| format.starts_with(top))
            || is_document(&name) && format != "text/html"
    })
}

fn is_place(text: &str) -> bool {
    let last = text.rsplit(", ").next().unwrap_or(text);
    let is_postal_code = text.contains(", ") && last.len() == 2 && last.bytes().all(|byte| byte.is_ascii_uppercase());
    words(text).count() <= 8
        && (is_postal_code || heading::is_place(last) || heading::is_place(heading::parts(text)[0]))
}

fn is_name(text: &str) -> bool {
    words(text).count() <= 8 && name::bearer_of_heading(text) == Some(Bearer::Person) && !is_place(text)
}

fn are_topics(cell: &str) -> bool {
    let topics: Vec<&str> = values(cell, Kind::Text).flat_map(heading::parts).collect();
    let is_topic = |topic: &&str| (1..=5).contains(&words(topic).count()) && !topic.contains(char::is_numeric);
    topics.len() > 1 && topics.iter().filter(|topic| is_topic(topic)).count() * 2 > topics.len()
}

fn has_word(text: &str, list: &WordList) -> bool {
    words(text).any(|word| list.has_in_any_case(word))
}

impl Look {
    /// `sample` is that of the cell's column.
    pub fn fits(self, cell: &str, sample: &Sample) -> bool {
        let first = values(cell, Kind::Text).next().unwrap_or(cell);
        let length = || words(cell).count();
        match self {
            Self::Address => url::is_url(first),
            Self::Authority => AUTHORITY_CODES.has_in_any_case(first),
            Self::Bytes => quantity::is_size_of_file(first) || quantity::is_count(cell) && cell.len() > 4,
            Self::Code => !cell.contains(' ') && cell.contains(|c: char| c.is_ascii_digit()),
            Self::Date => is_date(first),
            Self::Estimate => is_estimate(first),
            Self::FileName => is_file_name(first),
            Self::Flag => FLAGS.has_in_any_case(cell),
            Self::Genre => {
                let is_named = genre::of_term(first).is_some() || dcmi_type::meant_by(first).is_some();
                is_named
                    && words(first).count() <= 4
                    && !Self::Type.fits(cell, sample)
                    && media_type::parse(first).is_none()
                    && !is_file_name(first)
            }
            Self::Institution => {
                sample.is_constant() && length() <= 20 && !cell.contains("://") && has_word(cell, &INSTITUTIONS)
            }
            Self::Language => first.len() <= 30 && language::parse(first).is_some_and(|language| language.in_part_2()),
            Self::MediaType => media_type::is_well_formed(first) || media_type::parse(first).is_some(),
            Self::Name => is_name(first),
            Self::Number => quantity::is_count(cell),
            Self::Phrase => !sample.is_constant() && (2..=30).contains(&length()) && cell.contains(' '),
            Self::Place => is_place(first),
            Self::Rights => {
                !rights::addresses(cell).is_empty()
                    || cell.contains(' ') && (rights::speaks_of_rights(cell) || rights::named_in(cell).is_some())
            }
            Self::Sentences => length() >= 12 && cell.matches(' ').count() >= 8,
            Self::Shelf => has_word(cell, &SHELVES) && !cell.contains("://"),
            Self::Size => {
                quantity::is_bare_size(cell)
                    || length() <= 30 && !cell.contains('_') && quantity::is_size_of_original(cell)
            }
            Self::Topics => {
                are_topics(cell)
                    && ![Self::Name, Self::Place, Self::Genre, Self::Type, Self::Language]
                        .iter()
                        .any(|other| other.fits(cell, sample))
            }
            Self::Type => values(cell, Kind::Text).any(|value| dcmi_type::parse(value).is_some()),
        }
    }
}
