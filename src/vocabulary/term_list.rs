//! A list of terms, found whatever their case and accents.

use std::{hash::BuildHasher, ops::Range, sync::OnceLock};

use foldhash::fast::FixedState;
use serde::{Deserialize, Serialize};

use super::near::NearIndex;
use crate::spelling::{fold, fold_into, plural};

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
        self.0.bytes().position(|byte| byte == b'\t').map_or(self.0, |tab| &self.0[..tab])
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

/// Texts laid end to end.
#[derive(Default)]
pub(super) struct Texts {
    text: String,
    ends: Vec<u32>,
}

impl Texts {
    pub fn push_with(&mut self, write: impl FnOnce(&mut String)) {
        write(&mut self.text);
        self.ends.push(self.text.len() as u32);
    }

    #[inline]
    pub fn get(&self, index: usize) -> &str {
        let start = index.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.text[start as usize..self.ends[index] as usize]
    }

    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn iter(&self) -> impl Iterator<Item = &str> {
        (0..self.len()).map(|index| self.get(index))
    }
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

fn hash(key: &str) -> usize {
    FixedState::default().hash_one(key) as usize
}

impl TermList {
    pub(super) fn new(about: About, lines: Texts) -> Self {
        let mut keys = Texts::default();
        let mut slots = vec![0; (lines.len() * 2).next_power_of_two().max(2)];
        let mask = slots.len() - 1;
        for (index, line) in lines.iter().enumerate() {
            keys.push_with(|out| fold_into(Term(line).text(), out));
            if index == 0 || keys.get(index - 1) != keys.get(index) {
                let mut slot = hash(keys.get(index)) & mask;
                while slots[slot] != 0 {
                    slot = (slot + 1) & mask;
                }
                slots[slot] = index as u32 + 1;
            }
        }
        Self { about, lines, keys, slots, near: OnceLock::new() }
    }

    fn range(&self, key: &str) -> Range<usize> {
        let mask = self.slots.len() - 1;
        let mut slot = hash(key) & mask;
        while let Some(first) = (self.slots[slot] as usize).checked_sub(1) {
            if self.keys.get(first) == key {
                let same = (first + 1..self.keys.len()).take_while(|next| self.keys.get(*next) == key).count();
                return first..first + 1 + same;
            }
            slot = (slot + 1) & mask;
        }
        0..0
    }

    /// The terms whose folded form is `key`.
    pub fn with_key(&self, key: &str) -> impl Iterator<Item = Term<'_>> + Clone + use<'_> {
        self.range(key).map(|index| Term(self.lines.get(index)))
    }

    /// The term that the text stands for: a preferred one before a variant, the same spelling before another.
    pub fn find(&self, text: &str) -> Option<Term<'_>> {
        let mut buffer = [0; 64];
        let terms = match buffer.get_mut(..text.len()) {
            Some(key) if crate::spelling::is_plain(text) => {
                key.copy_from_slice(text.as_bytes());
                key.make_ascii_lowercase();
                self.with_key(std::str::from_utf8(key).ok()?)
            }
            _ => self.with_key(&fold(text)),
        };
        terms.min_by_key(|term| (!term.is_preferred(), term.text() != text))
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
