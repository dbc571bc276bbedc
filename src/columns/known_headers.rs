//! An index of the headers that `schemas/words/meanings.toml` lists for each meaning.
//!
//! A known header can be looked up whole (`Date Created`), with one typing mistake
//! (`Date Craeted`), or among other words (`Original Date Created`). `phrase.rs` decides which of
//! these to try.

use std::sync::LazyLock;

use foldhash::HashMap;

use super::{
    header_words::{run_together, significant_words, word_set},
    meanings::COLUMN_MEANINGS,
};
use crate::text::{WordList, slips, word_list};

/// The openings of headers that count something, such as `number of`.
pub(super) static COUNTS: WordList = word_list!("headers", "counts");

/// How strongly a header points to a meaning, weakest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Strength {
    /// Only some of the header's words point to the meaning.
    Partial,
    /// The header can have this meaning, but can have others too.
    Likely,
    /// The header is a usual name for this meaning.
    Sure,
}

/// A meaning that a header points to.
#[derive(Clone, Copy, Debug)]
pub(super) struct Clue {
    /// An index into [`COLUMN_MEANINGS`].
    pub meaning: usize,
    pub strength: Strength,
}

impl Clue {
    /// Weakens the clue to this strength, if it is stronger.
    pub fn at_most(self, strength: Strength) -> Self {
        Self {
            strength: self.strength.min(strength),
            ..self
        }
    }
}

struct KnownHeader {
    words: Vec<String>,
    run_together: String,
    clue: Clue,
}

/// How well a known header accounts for a longer one. The fields are compared in this order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Coverage {
    word_count: usize,
    has_main_word: bool,
    is_sure: bool,
}

impl KnownHeader {
    /// Returns `None` unless all its words are among these.
    fn coverage(&self, words: &[&str], main_word: &str) -> Option<Coverage> {
        let is_sure = self.clue.strength == Strength::Sure;
        // One word that is ambiguous even by itself proves nothing inside a longer header.
        let is_distinctive = is_sure || self.words.len() > 1;
        if !is_distinctive || !self.words.iter().all(|word| words.contains(&word.as_str())) {
            return None;
        }
        Some(Coverage {
            word_count: self.words.len(),
            has_main_word: self.words.iter().any(|word| word == main_word),
            is_sure,
        })
    }

    /// Whether these letters are this header with at most one typing mistake. An extra letter at
    /// the end does not count as one, because it makes another word: `directory` is not `director`.
    fn is_mistyped_as(&self, letters: &str) -> bool {
        !letters.starts_with(&self.run_together)
            && slips(letters.as_bytes(), self.run_together.as_bytes(), 1).is_some()
    }
}

#[derive(Default)]
struct Index {
    headers: Vec<KnownHeader>,
    /// Each header is here under two keys: its [`run_together`] form and its [`word_set`].
    by_key: HashMap<String, Vec<Clue>>,
}

impl Index {
    fn add(&mut self, header: &str, clue: Clue) {
        // A count keeps the order of its words, or `Item number` would find `Number of items`.
        if COUNTS.opening_of(header).is_none() {
            self.by_key.entry(word_set(header)).or_default().push(clue);
        }
        let run_together = run_together(header);
        self.by_key
            .entry(run_together.clone())
            .or_default()
            .push(clue);
        self.headers.push(KnownHeader {
            words: significant_words(header).map(str::to_owned).collect(),
            run_together,
            clue,
        });
    }
}

static INDEX: LazyLock<Index> = LazyLock::new(|| {
    let mut index = Index::default();
    for (meaning, entry) in COLUMN_MEANINGS.iter().enumerate() {
        let clue = |strength| Clue { meaning, strength };
        for header in entry.names.iter().chain(&entry.sure) {
            index.add(header, clue(Strength::Sure));
        }
        for header in &entry.likely {
            index.add(header, clue(Strength::Likely));
        }
    }
    index
});

/// Looks up a whole header by its [`run_together`] form or its [`word_set`].
pub(super) fn with_key(key: &str) -> Option<Vec<Clue>> {
    INDEX.by_key.get(key).cloned()
}

/// Finds the longest known headers that the name is a mistyping of. If the name is a path, such as
/// `mods.origininfo.datecreated`, a known header at its end counts too.
pub(super) fn close_to(name: &str) -> Vec<Clue> {
    /// A shorter header is too often one letter away from an unrelated word.
    const FEWEST_LETTERS: usize = 8;
    let letters = run_together(name);
    let is_path = name.matches('.').count() >= 2;
    best_clues(Strength::Likely, |known| {
        let length = known.run_together.len();
        let is_close = length >= FEWEST_LETTERS
            && (known.is_mistyped_as(&letters)
                || is_path && letters.ends_with(&known.run_together));
        is_close.then_some(length)
    })
}

/// Finds the known headers that account best for these words, by their [`Coverage`].
pub(super) fn among(words: &[&str], main_word: &str) -> Vec<Clue> {
    best_clues(Strength::Partial, |known| known.coverage(words, main_word))
}

/// The clues of the known headers that share the highest score, weakened to `strength`. A header
/// whose score is `None` does not fit at all.
fn best_clues<Score: Ord>(
    strength: Strength,
    score: impl Fn(&KnownHeader) -> Option<Score>,
) -> Vec<Clue> {
    let Some(highest) = INDEX.headers.iter().filter_map(&score).max() else {
        return Vec::new();
    };
    INDEX
        .headers
        .iter()
        .filter(|known| score(known).as_ref() == Some(&highest))
        .map(|known| known.clue.at_most(strength))
        .collect()
}
