//! The list of places.
//!
//! It is a term list whose terms are bare names. A term's code has the places of that name with `|`
//! between them, each as `sort~region~counties~latitude~longitude`, in hundredths of a degree.
//! `scripts/lib/places.js` writes it.

use super::{Term, TermList};
use crate::text::{CompactSort, WordList, fold, scan, word_list};

static SHORTENED: WordList = word_list!("places", "shortened");

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sort {
    /// A country, a state or a province.
    Region,
    County,
    Town(Size),
    /// A river, a park, a district or a place that has gone.
    Other,
    /// What some language calls a city.
    OtherName,
}

/// From 10,000, 100,000 and 500,000 people.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Size {
    Village,
    Town,
    City,
    Metropolis,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Position {
    pub latitude: f32,
    pub longitude: f32,
}

impl Position {
    /// Roughly, in degrees of latitude.
    pub fn degrees_from(self, other: Self) -> f32 {
        (self.latitude - other.latitude)
            .hypot((self.longitude - other.longitude) * self.latitude.to_radians().cos())
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Listed<'a> {
    pub name: &'a str,
    pub sort: Sort,
    /// Empty for a region, and for what lies in none.
    pub region: &'a str,
    counties: &'a str,
    pub position: Option<Position>,
}

impl<'a> Listed<'a> {
    fn read(name: &'a str, code: &'a str) -> Self {
        let mut cells = scan::split(code, "~");
        let mut next = || cells.next().unwrap_or_default();
        let sort = match next() {
            "r" => Sort::Region,
            "c" => Sort::County,
            "0" => Sort::Town(Size::Village),
            "1" => Sort::Town(Size::Town),
            "2" => Sort::Town(Size::City),
            "3" => Sort::Town(Size::Metropolis),
            "a" => Sort::OtherName,
            _ => Sort::Other,
        };
        let (region, counties) = (next(), next());
        let [latitude, longitude] = [next(), next()].map(|number| {
            number
                .parse::<i16>()
                .ok()
                .map(|number| f32::from(number) / 100.0)
        });
        let position = latitude
            .zip(longitude)
            .map(|(latitude, longitude)| Position {
                latitude,
                longitude,
            });
        Self {
            name,
            sort,
            region,
            counties,
            position,
        }
    }

    /// The one at its middle, and then those that it may reach into.
    pub fn counties(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        self.counties.split_terminator('+')
    }

    pub fn size(&self) -> Option<Size> {
        if let Sort::Town(size) = self.sort {
            Some(size)
        } else {
            None
        }
    }
}

fn places_of(term: Term<'_>) -> impl Iterator<Item = Listed<'_>> {
    term.code()
        .unwrap_or_default()
        .split_terminator('|')
        .map(move |code| Listed::read(term.text(), code))
}

/// A folded name without its apostrophes, and with its first word long and short: `saint marie` and
/// `st. marie`.
fn other_spellings(name: &str) -> Vec<String> {
    let mut spellings = Vec::from_iter(name.contains('\'').then(|| name.replace('\'', "")));
    for (long, short) in SHORTENED
        .iter()
        .filter(|pair| pair.get(..1) == name.get(..1))
        .filter_map(|pair| pair.split_once('='))
    {
        let rest = name
            .strip_prefix(long)
            .or_else(|| name.strip_prefix(short))
            .or_else(|| name.strip_prefix(&short.replace('.', "")));
        if let Some(rest) = rest {
            spellings.extend([format!("{long}{rest}"), format!("{short}{rest}")]);
        }
    }
    spellings
}

#[derive(Clone, Copy)]
pub struct Gazetteer<'a>(pub &'a TermList);

impl<'a> Gazetteer<'a> {
    /// Every place of this name, with Saint, Mount and Fort in full or short.
    pub fn named(self, name: &str) -> Vec<Listed<'a>> {
        let name = fold(name);
        let mut others = other_spellings(&name);
        if others.is_empty() {
            return self.0.with_key(&name).flat_map(places_of).collect();
        }
        others.push(name);
        others.compact_sort();
        others.dedup();
        let terms = others.iter().flat_map(|spelling| self.0.with_key(spelling));
        terms.flat_map(places_of).collect()
    }

    /// The places whose names are a slip or two away, the nearest first.
    pub fn near(self, name: &str) -> impl Iterator<Item = Listed<'a>> + use<'a> {
        self.0.near(name).into_iter().flat_map(places_of)
    }

    /// Whether the folded word is in the name of any place.
    pub fn has_word(self, word: &str) -> bool {
        self.0.has_word(word)
    }
}
