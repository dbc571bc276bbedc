//! Columns that say something about the values of another: `Subject URI` beside `Subject`, or
//! `Title language`.

use super::{How, Match, Sample};
use crate::{
    profile::{Field, Profile},
    sheet::ColumnId,
    text::{WordList, fold, word_list},
    value::{Kind, authority, language, shape::Shape, values},
    vocabulary::dcmi,
};

static ADDRESS_WORDS: WordList = word_list!("headers", "address_words");
static LANGUAGE_WORDS: WordList = word_list!("headers", "language_words");
static VALUE_WORDS: WordList = word_list!("headers", "value_words");

/// What a column says about the values of its partner.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, serde::Serialize, serde::Deserialize)]
pub enum Mark {
    Address,
    Language,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pair {
    pub values: ColumnId,
    pub marks: ColumnId,
    pub mark: Mark,
}

impl Mark {
    fn words(self) -> &'static WordList {
        match self {
            Self::Address => &ADDRESS_WORDS,
            Self::Language => &LANGUAGE_WORDS,
        }
    }

    /// Whether a field's values can have this mark. A `Collection URL` is a plain link and not an
    /// authority's address, and a `Subject language` can be the language that is studied.
    pub fn suits(self, field: &Field) -> bool {
        let element = field
            .term()
            .map(|term| term.element.or(term.refinement).unwrap_or_default());
        match self {
            Self::Address => {
                !field.kind.is_prose()
                    && !field.kind.is_exact()
                    && element.is_none_or(dcmi::takes_authority)
            }
            Self::Language => matches!(element, Some("title" | "description")),
        }
    }

    /// Whether the column's values are marks of this kind. `words` are those of its header. Under
    /// `URI` any address counts, but under `URL` only an authority's does, because a `Creator URL`
    /// may be a home page.
    fn is_in(self, sample: &Sample, words: &[String]) -> bool {
        let says_uri = words
            .iter()
            .any(|word| word.trim_end_matches('s').ends_with("uri"));
        let is_address = |value: &str| {
            if says_uri {
                authority::is_address(value)
            } else {
                Shape::Reference.fits(value)
            }
        };
        match self {
            Self::Address if sample.values.is_empty() => says_uri,
            Self::Address => sample.share(|cell| values(cell, Kind::Url).any(is_address)) > 0.5,
            Self::Language => sample.share(|cell| language::as_tag(cell).is_some()) > 0.5,
        }
    }
}

/// Splits a header into folded words. A number is a word of its own, and a capital starts a new
/// word.
fn words_of(header: &str) -> Vec<String> {
    let (mut spaced, mut last) = (String::new(), ' ');
    for c in header.chars() {
        let starts_word =
            c.is_uppercase() && last.is_lowercase() || c.is_numeric() != last.is_numeric();
        spaced.extend(
            starts_word
                .then_some(' ')
                .into_iter()
                .chain([if c.is_alphanumeric() { c } else { ' ' }]),
        );
        last = c;
    }
    fold(&spaced)
        .split_whitespace()
        .filter(|word| !VALUE_WORDS.has(word))
        .map(str::to_owned)
        .collect()
}

/// Finds the column whose header has just the words in `stem`. If both headers are repeated equally
/// often, the first goes with the first and the second with the second. Otherwise the nearest to
/// the left is taken, or else the nearest to the right.
fn partner(index: usize, stem: &[&String], all_words: &[Vec<String>]) -> Option<usize> {
    let places = || 0..all_words.len();
    let partners: Vec<usize> = places()
        .filter(|other| all_words[*other].iter().eq(stem.iter().copied()))
        .collect();
    let namesakes: Vec<usize> = places()
        .filter(|other| all_words[*other] == all_words[index])
        .collect();
    if partners.len() == namesakes.len() {
        return namesakes
            .iter()
            .position(|other| *other == index)
            .map(|place| partners[place]);
    }
    partners
        .iter()
        .rfind(|other| **other < index)
        .or(partners.first())
        .copied()
}

/// Pairs each column of addresses or languages with its partner, if the partner has a field. A
/// column is not paired if the guideline or the user has given it a field of its own.
pub(super) fn pair_up(
    header: &[String],
    samples: &[Sample],
    matches: &mut [Match],
    profile: &Profile,
) -> Vec<Pair> {
    let all_words: Vec<Vec<String>> = header.iter().map(|name| words_of(name)).collect();
    let mut pairs: Vec<Pair> = Vec::new();
    for (index, words) in all_words.iter().enumerate() {
        for mark in [Mark::Address, Mark::Language] {
            let stem: Vec<&String> = words
                .iter()
                .filter(|word| !mark.words().has(word))
                .collect();
            if stem.is_empty() || stem.len() == words.len() || matches[index].how <= How::Alias {
                continue;
            }
            let Some(partner) = partner(index, &stem, &all_words) else {
                continue;
            };
            let pair = Pair {
                values: ColumnId(partner as u16),
                marks: ColumnId(index as u16),
                mark,
            };
            let is_free = pairs
                .iter()
                .all(|other| (other.values, other.mark) != (pair.values, mark));
            let suits = matches[partner]
                .field
                .is_some_and(|id| mark.suits(profile.field(id)));
            if is_free && suits && mark.is_in(samples.get(index).unwrap_or(Sample::none()), words) {
                matches[index] = Match::without_field(How::Paired);
                pairs.push(pair);
            }
        }
    }
    pairs
}
