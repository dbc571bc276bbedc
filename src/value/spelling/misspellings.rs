//! Going through a text's words, and pairing each misspelt one with its correction.

use std::sync::Arc;

use super::{
    CorrectionCache, Dictionary, SHORTEST_WORD, WordUse,
    correction::{Candidates, capitalised},
    dictionary::is_in_capitals,
    passage::{Passage, word_in},
};
use crate::text::{WordList, scan, word_list, words};

static AS_WRITTEN: WordList = word_list!("spelling", "as_written");

/// A longer text is more likely a transcription.
const LONGEST_TEXT: usize = 2000;

pub struct Misspelling<'a> {
    /// A slice of the text.
    pub word: &'a str,
    pub meant: String,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum TextKind {
    Words,
    /// In a person's name, no word is a slip for an everyday word: `Carpanter` stays.
    PersonsName,
}

/// A dictionary, together with the words that are one sheet's own.
pub struct Speller<'a> {
    pub dictionary: Dictionary<'a>,
    /// Whether the sheet uses the word often. A rarer word can be a slip for it.
    pub is_usual: &'a dyn Fn(&str) -> bool,
    /// Whether the user has said that the word is right.
    pub is_added: &'a dyn Fn(&str) -> bool,
    pub cache: &'a CorrectionCache,
}

/// Whether the text says that it keeps the item's spelling, by `[sic]` or the like, or a long s.
fn is_copied(text: &str) -> bool {
    words(text).any(|word| AS_WRITTEN.has_in_any_case(word)) || text.contains('ſ')
}

impl Speller<'_> {
    /// Whether the word can be judged, and is neither in the dictionary nor the sheet's own.
    fn is_unknown(&self, word: &str) -> bool {
        (self.dictionary.lacks_small_word(word) || self.dictionary.lacks_capitalised_word(word))
            && !(self.is_usual)(word)
            && !(self.is_added)(word)
    }

    /// A text without an unknown word has no misspelling. This is far quicker to find out, and is
    /// true of most texts.
    pub fn has_unknown_word(&self, text: &str) -> bool {
        let is_unknown =
            |token: &str| token.len() >= SHORTEST_WORD && self.is_unknown(word_in(token));
        if scan::is_plain(text, []) {
            scan::split_at_spaces(text).any(is_unknown)
        } else {
            text.split_whitespace().any(is_unknown)
        }
    }

    /// The unknown words of an English text or a name that have one likely correction.
    pub fn misspellings<'t>(&self, text: &'t str, kind: TextKind) -> Vec<Misspelling<'t>> {
        if text.len() > LONGEST_TEXT || is_copied(text) {
            return Vec::new();
        }
        let passage = Passage::new(text, self.dictionary);
        if !passage.is_english() {
            return Vec::new();
        }
        let mut found = Vec::new();
        for (at, word) in passage.words().enumerate() {
            if !self.is_unknown(word) {
                continue;
            }
            let meant = if word.starts_with(char::is_uppercase) {
                self.capitalised_word_meant(word, &passage, at, kind)
            } else {
                self.small_word_meant(word, &passage, at, kind)
            };
            found.extend(meant.map(|meant| Misspelling { word, meant }));
        }
        found
    }

    fn small_word_meant(
        &self,
        word: &str,
        passage: &Passage<'_, '_>,
        at: usize,
        kind: TextKind,
    ) -> Option<String> {
        if kind == TextKind::PersonsName || passage.follows_strange_word(at) {
            return None;
        }
        let candidates = self.candidates(word);
        candidates
            .usual_word(word, WordUse::Small)
            .or_else(|| candidates.everyday_word())
    }

    fn capitalised_word_meant(
        &self,
        word: &str,
        passage: &Passage<'_, '_>,
        at: usize,
        kind: TextKind,
    ) -> Option<String> {
        if passage.leans_foreign() {
            return None;
        }
        let is_in_persons_name = kind == TextKind::PersonsName;
        let is_surname = is_in_persons_name && passage.ends_natural_order(at)
            || passage.is_placed_as_surname(at);
        let used_as = if is_surname {
            WordUse::Surname
        } else {
            WordUse::Capitalised
        };
        let small = word.to_ascii_lowercase();
        let candidates = self.candidates(&small);
        if candidates.is_known_name {
            return None;
        }
        let everyday_word = || {
            if is_surname || is_in_persons_name {
                return None;
            }
            candidates.capitalised_word(&small, || passage.may_be_name(at))
        };
        let meant = candidates
            .usual_word(&small, used_as)
            .or_else(everyday_word)
            .or_else(|| candidates.name(&small, used_as))?;
        Some(if is_in_capitals(word) {
            meant.to_ascii_uppercase()
        } else {
            capitalised(&meant)
        })
    }

    fn candidates(&self, word: &str) -> Arc<Candidates> {
        self.cache.get_or_find(word, || {
            Candidates::of(word, self.dictionary, self.is_usual)
        })
    }
}
