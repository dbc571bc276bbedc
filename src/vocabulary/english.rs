//! Whether a word is one of English, so that it is not taken for a slip of the finger.

use std::sync::LazyLock;

use foldhash::HashSet;

use crate::text::{hash, plural};

/// Each line is a digit, for how many letters the word shares with the one before, and the rest of the word.
const PACKED: &str = include_str!("../../schemas/lists/english.txt");

fn unpack() -> HashSet<u64> {
    let (mut word, mut hashes) = (String::new(), HashSet::default());
    for line in PACKED.lines().filter(|line| !line.starts_with('#')) {
        let (shared, rest) = line.split_at(1);
        word.truncate(shared.parse().unwrap_or_default());
        word.push_str(rest);
        // Regular plurals are left out of the file.
        hashes.extend([hash(word.as_bytes()), hash(plural(&word).as_bytes())]);
    }
    hashes
}

/// The word is folded. Well-known names count too.
pub fn is_word(word: &str) -> bool {
    static WORDS: LazyLock<HashSet<u64>> = LazyLock::new(unpack);
    WORDS.contains(&hash(word.as_bytes()))
}
