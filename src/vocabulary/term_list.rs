//! A list of terms, found whatever their case and accents.

use std::sync::OnceLock;

use serde::{Deserialize, Serialize};

use super::near::NearIndex;
use crate::{
    bytes::{self, caseless_hash, same},
    spelling::{fold, fold_into, plural},
    texts::Texts,
};

/// What a list says about itself.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct About {
    pub edition: String,
    /// How many preferred terms the source gave.
    pub terms: usize,
    /// Whether terms are headings that take subdivisions after `--`.
    pub subdivided: bool,
}

/// One line of a list: the term, then after tabs its code and the terms to use instead.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Term<'a>(&'a str);

impl<'a> Term<'a> {
    pub fn text(self) -> &'a str {
        bytes::find(self.0.as_bytes(), [b'\t']).map_or(self.0, |tab| &self.0[..tab])
    }

    pub fn code(self) -> Option<&'a str> {
        self.0.split('\t').nth(1).filter(|code| !code.is_empty())
    }

    /// The preferred terms, if this one is a variant.
    pub fn use_instead(self) -> impl Iterator<Item = &'a str> {
        self.0.split('\t').skip(2)
    }

    pub fn is_preferred(self) -> bool {
        self.0.bytes().filter(|byte| *byte == b'\t').count() < 2
    }
}

pub(super) fn is_subdivided(term: &str) -> bool {
    bytes::find(term.as_bytes(), [b'-'])
        .is_some_and(|first| term.as_bytes()[first..].windows(2).any(|pair| pair[0] == b'-' && pair[1] == b'-'))
}

pub struct TermList {
    pub about: About,
    /// In the order of their keys, so that equal keys and shared beginnings lie together.
    pub(super) lines: Texts,
    keys: Texts,
    /// An open-addressed table of each key's first line, plus one.
    slots: Vec<u32>,
    near: OnceLock<NearIndex>,
}

impl TermList {
    pub(super) fn new(about: About, lines: Texts) -> Self {
        let (mut keys, mut slots) = (Texts::like(&lines), vec![0; (lines.len() * 3 / 2).next_power_of_two().max(2)]);
        let mask = slots.len() - 1;
        for (index, line) in lines.iter().enumerate() {
            keys.push_with(|out| fold_into(Term(line).text(), out));
            // A subdivided heading is only ever offered while typing, which needs no table.
            let is_looked_up = !(about.subdivided && is_subdivided(line));
            if is_looked_up && (index == 0 || !same(keys.get(index - 1), keys.get(index))) {
                let mut slot = caseless_hash(keys.get(index)) as usize & mask;
                while slots[slot] != 0 {
                    slot = (slot + 1) & mask;
                }
                slots[slot] = index as u32 + 1;
            }
        }
        Self { about, lines, keys, slots, near: OnceLock::new() }
    }

    /// The first line, among those that hash as the text does, that fits.
    #[inline]
    fn probe(&self, text: &str, fits: impl Fn(usize) -> bool) -> Option<usize> {
        let mask = self.slots.len() - 1;
        let mut slot = caseless_hash(text) as usize & mask;
        loop {
            let index = (self.slots[slot] as usize).checked_sub(1)?;
            if fits(index) {
                return Some(index);
            }
            slot = (slot + 1) & mask;
        }
    }

    /// True only if the text is a preferred term just as it stands. It is quick, and misses some that [`Self::find`] has.
    pub fn has_exactly(&self, text: &str) -> bool {
        self.probe(text, |index| same(self.lines.get(index), text)).is_some()
    }

    /// The term that the text stands for: a preferred one before a variant, the same spelling before another.
    pub fn find(&self, text: &str) -> Option<Term<'_>> {
        let key = fold(text);
        let has_key = |index| same(self.keys.get(index), &key);
        let terms = (self.probe(&key, has_key)?..self.keys.len()).take_while(|index| has_key(*index));
        terms.map(|index| Term(self.lines.get(index))).min_by_key(|term| (!term.is_preferred(), term.text() != text))
    }

    pub fn terms(&self) -> impl Iterator<Item = Term<'_>> {
        self.lines.iter().map(Term)
    }

    /// The terms that begin with the text, in alphabetical order.
    pub fn starting_with(&self, text: &str) -> impl Iterator<Item = Term<'_>> + use<'_> {
        let key = fold(text);
        let (mut low, mut high) = (0, self.keys.len());
        while low < high {
            let middle = low.midpoint(high);
            if self.keys.get(middle) < key.as_str() { low = middle + 1 } else { high = middle }
        }
        (low..self.keys.len())
            .take_while(move |index| self.keys.get(*index).starts_with(&key))
            .map(|index| Term(self.lines.get(index)))
    }

    /// The terms that the text may be meant as, likeliest first.
    pub fn near(&self, text: &str) -> Vec<Term<'_>> {
        let key = fold(text);
        let reworded = [
            key.trim_end_matches(['.', ',']).to_owned(),
            key.replace(" and ", " & "),
            key.replace(" & ", " and "),
            plural(&key),
        ];
        let mut found: Vec<Term<'_>> = reworded.iter().filter_map(|other| self.find(other)).take(1).collect();
        let slipped = self.near_index().search(&self.keys, &key).into_iter();
        found.extend(slipped.map(|index| Term(self.lines.get(index))));
        found
    }

    /// Whether any term holds the folded word.
    pub fn has_word(&self, word: &str) -> bool {
        self.near_index().has_word(&self.keys, word)
    }

    fn near_index(&self) -> &NearIndex {
        self.near.get_or_init(|| NearIndex::new(&self.keys))
    }
}
