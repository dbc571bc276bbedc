//! The list of English words and names, and which words it lacks.

use crate::vocabulary::TermList;

/// A shorter word is not judged, because too many words are one slip away from it.
pub const SHORTEST_WORD: usize = 5;
/// The same for a word with a capital, which may be a name. `scripts/lib/english.js` has this
/// number too.
const SHORTEST_WITH_CAPITAL: usize = 6;
const LONGEST_WORD: usize = 24;

/// The list's terms are folded words, and the everyday ones have a code. A name that is listed only
/// so that it is not taken for a slip has `=` before it.
#[derive(Clone, Copy)]
pub struct Dictionary<'a>(pub &'a TermList);

fn is_in_small_letters(word: &str) -> bool {
    word.bytes().all(|byte| byte.is_ascii_lowercase())
}

pub(super) fn is_in_capitals(word: &str) -> bool {
    word.bytes().all(|byte| byte.is_ascii_uppercase())
}

impl Dictionary<'_> {
    /// The word must be folded.
    pub fn knows(self, word: &str) -> bool {
        self.0.has_folded(word.as_bytes())
    }

    /// Whether the folded word is common enough to be offered as a correction.
    pub(super) fn is_everyday(self, word: &str) -> bool {
        self.knows(word)
            && self
                .0
                .find_folded(word)
                .is_some_and(|term| term.code().is_some())
    }

    /// Whether this is a word in small letters that can be judged, and that the list lacks.
    pub(super) fn lacks_small_word(self, word: &str) -> bool {
        (SHORTEST_WORD..=LONGEST_WORD).contains(&word.len())
            && word.as_bytes()[0].is_ascii_lowercase()
            && !self.knows(word)
            && is_in_small_letters(word)
    }

    /// The same for a word such as `Helnea` or `HELNEA`, which is listed neither as a word nor as a
    /// name.
    pub(super) fn lacks_capitalised_word(self, word: &str) -> bool {
        (SHORTEST_WITH_CAPITAL..=LONGEST_WORD).contains(&word.len())
            && word.as_bytes()[0].is_ascii_uppercase()
            && !self.knows_as_word_or_name(word)
            && (is_in_small_letters(&word[1..]) || is_in_capitals(word))
    }

    /// The word is no longer than [`LONGEST_WORD`], so it can be folded without allocating.
    fn knows_as_word_or_name(self, word: &str) -> bool {
        let mut buffer = [b'='; LONGEST_WORD + 1];
        buffer[1..=word.len()].copy_from_slice(word.as_bytes());
        buffer.make_ascii_lowercase();
        let (as_word, as_name) = (&buffer[1..=word.len()], &buffer[..=word.len()]);
        self.0.has_folded(as_word) || self.0.has_folded(as_name)
    }
}
