//! Whether a word is one of English, and whether it is an everyday word or a name.

use std::sync::LazyLock;

use foldhash::{HashMap, HashMapExt};

use crate::text::{hash, plural, scan};

/// Each line is a digit, for how many letters the word shares with the one before, and the rest of
/// the word. A `^` after it marks a name, and a `+` an everyday word that is also one.
const PACKED: &str = include_str!("../../schemas/lists/english.txt");

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Usage {
    /// `boutique`, which nobody is called.
    Everyday,
    /// `miller`.
    Either,
    /// `dakota`.
    Name,
}

fn unpack() -> HashMap<u64, Usage> {
    let mut word = String::new();
    let mut usages = HashMap::with_capacity(2 * scan::places(PACKED, [b'\n']).count());
    for line in PACKED.lines().filter(|line| !line.starts_with('#')) {
        let (shared, rest) = line.split_at(1);
        word.truncate(shared.parse().unwrap_or_default());
        word.push_str(rest.trim_end_matches(['^', '+']));
        let (usage, of_plural) = match rest.bytes().last() {
            Some(b'^') => (Usage::Name, Usage::Name),
            Some(b'+') => (Usage::Either, Usage::Everyday),
            _ => (Usage::Everyday, Usage::Everyday),
        };
        usages.insert(hash(word.as_bytes()), usage);
        // A regular plural is in the file only if it is a name of its own, as Brooks is.
        usages
            .entry(hash(plural(&word).as_bytes()))
            .or_insert(of_plural);
    }
    usages
}

/// The word is folded.
pub fn usage(word: &str) -> Option<Usage> {
    static WORDS: LazyLock<HashMap<u64, Usage>> = LazyLock::new(unpack);
    WORDS.get(&hash(word.as_bytes())).copied()
}

/// The word is folded. Well-known names count too.
pub fn is_word(word: &str) -> bool {
    usage(word).is_some()
}

/// Whether the word, in any case, is one that English also writes with a small letter.
pub fn is_everyday(word: &str) -> bool {
    matches!(
        usage(&word.to_lowercase()),
        Some(Usage::Everyday | Usage::Either)
    )
}
