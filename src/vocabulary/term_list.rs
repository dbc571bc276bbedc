//! A list of terms, found whatever their case and accents.

use std::sync::OnceLock;

use serde::{Deserialize, Serialize};

use super::near::NearIndex;
use crate::{
    bytes::{self, caseless_hash, same},
    spelling::{fold, fold_into, plural, words},
    texts::{Hashes, Texts, empty_table},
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

/// For a longer list, hashing every line costs more time than it saves.
const MOST_HASHED: usize = 100_000;

pub struct TermList {
    pub about: About,
    /// In the order of their keys, so that equal keys and shared beginnings lie together.
    pub(super) lines: Texts,
    keys: Texts,
    // Each index is made when it is first needed.
    exact: OnceLock<Hashes>,
    /// An open-addressed table of each key's first line, plus one.
    slots: OnceLock<Vec<u32>>,
    near: OnceLock<NearIndex>,
    words: OnceLock<Hashes>,
}

impl TermList {
    #[inline(never)]
    pub(super) fn new(about: About, lines: Texts) -> Self {
        let mut keys = Texts::like(&lines);
        lines.iter().for_each(|line| keys.push_with(|out| fold_into(Term(line).text(), out)));
        let (exact, slots, near, words) = Default::default();
        Self { about, lines, keys, exact, slots, near, words }
    }

    #[inline(never)]
    fn make_exact(&self) -> Hashes {
        Hashes::of(self.lines.iter().filter(|line| !line.contains('\t')))
    }

    #[inline(never)]
    fn make_slots(&self) -> Vec<u32> {
        let (keys, mut slots) = (&self.keys, empty_table((self.keys.len() * 3 / 2).next_power_of_two().max(2)));
        let mask = slots.len() - 1;
        // A subdivided heading is only ever offered while typing, which needs no table.
        let looked_up =
            (0..keys.len()).filter(|index| !(self.about.subdivided && is_subdivided(self.lines.get(*index))));
        let firsts = looked_up.filter(|index| *index == 0 || !same(keys.get(index - 1), keys.get(*index)));
        // All are hashed before any is put in, so that the waits for memory overlap.
        let hashed: Vec<_> = firsts.map(|index| (caseless_hash(keys.get(index)) as u32, index as u32)).collect();
        for (hash, index) in hashed {
            let mut slot = hash as usize & mask;
            while slots[slot] != 0 {
                slot = (slot + 1) & mask;
            }
            slots[slot] = index + 1;
        }
        slots
    }

    fn make_words(&self) -> Hashes {
        let mut previous = "";
        Hashes::of(self.keys.iter().filter(|key| !is_subdivided(key)).flat_map(|key| {
            // The keys are in order, so the words that this one shares with the last are there already.
            let shared = key.bytes().zip(previous.bytes()).take_while(|(a, b)| a == b).count();
            let new = key.as_bytes()[..shared].iter().rposition(|byte| *byte == b' ').unwrap_or(0);
            previous = key;
            words(&key[new..])
        }))
    }

    /// Judging a heading takes three indexes that are slow to make, so they are made side by side where there are threads.
    fn prepare(&self) {
        if cfg!(target_family = "wasm") || !self.about.subdivided || self.near.get().is_some() {
            return;
        }
        std::thread::scope(|scope| {
            scope.spawn(|| self.has_word(""));
            self.slots();
            self.near_index();
        });
    }

    /// True only if the text is a preferred term just as it stands. It is quick, and misses some that [`Self::find`] has.
    #[inline]
    pub fn has_exactly(&self, text: &str) -> bool {
        if self.lines.len() > MOST_HASHED {
            self.prepare();
            return self.candidates(text).any(|index| same(self.lines.get(index), text));
        }
        self.exact.get_or_init(|| self.make_exact()).contains(text)
    }

    /// The first lines of the keys that hash as the text does, among a few others.
    fn candidates(&self, text: &str) -> impl Iterator<Item = usize> {
        let (start, slots) = (caseless_hash(text) as usize, self.slots());
        (0..).map_while(move |step| (slots[start.wrapping_add(step) & (slots.len() - 1)] as usize).checked_sub(1))
    }

    /// The term that the text stands for: a preferred one before a variant, the same spelling before another.
    pub fn find(&self, text: &str) -> Option<Term<'_>> {
        let key = fold(text);
        let has_key = |index: &usize| same(self.keys.get(*index), &key);
        let terms = (self.candidates(&key).find(has_key)?..self.keys.len()).take_while(has_key);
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

    /// The terms that a text which is none may be meant as, likeliest first.
    pub fn near(&self, text: &str) -> Vec<Term<'_>> {
        let key = fold(text);
        let reworded = [
            key.trim_end_matches(['.', ',']).to_owned(),
            key.replace(" and ", " & "),
            key.replace(" & ", " and "),
            plural(&key),
        ];
        let mut found: Vec<Term<'_>> =
            reworded.iter().filter(|other| **other != key).filter_map(|other| self.find(other)).take(1).collect();
        let slipped = self.near_index().search(&self.keys, &key).into_iter();
        found.extend(slipped.map(|index| Term(self.lines.get(index))));
        found
    }

    /// Whether any term holds the folded word.
    pub fn has_word(&self, word: &str) -> bool {
        self.words.get_or_init(|| self.make_words()).contains(word)
    }

    fn slots(&self) -> &[u32] {
        self.slots.get_or_init(|| self.make_slots())
    }

    fn near_index(&self) -> &NearIndex {
        self.near.get_or_init(|| NearIndex::new(&self.keys))
    }
}
