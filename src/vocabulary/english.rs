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
    let mut usages = HashMap::with_capacity(scan::places(PACKED, [b'\n']).count());
    for line in scan::lines(PACKED) {
        let [shared @ b'0'..=b'9', .., last] = *line.as_bytes() else {
            continue;
        };
        let (usage, rest) = match last {
            b'^' => (Usage::Name, &line[1..line.len() - 1]),
            b'+' => (Usage::Either, &line[1..line.len() - 1]),
            _ => (Usage::Everyday, &line[1..]),
        };
        word.truncate(usize::from(shared - b'0'));
        word.push_str(rest);
        usages.insert(hash(word.as_bytes()), usage);
    }
    usages
}

fn listed(word: &str) -> Option<Usage> {
    static WORDS: LazyLock<HashMap<u64, Usage>> = LazyLock::new(unpack);
    WORDS.get(&hash(word.as_bytes())).copied()
}

/// A regular plural is in the file only if it is a name of its own, as Brooks is.
fn as_plural(word: &str) -> Option<Usage> {
    let of = |singular: &str| listed(singular).filter(|_| plural(singular) == word);
    let usage = (word.strip_suffix("es").and_then(of))
        .or_else(|| of(word.strip_suffix('s')?))
        .or_else(|| of(&[word.strip_suffix("ies")?, "y"].concat()))?;
    Some(match usage {
        Usage::Either => Usage::Everyday,
        _ => usage,
    })
}

/// The word is folded.
pub fn usage(word: &str) -> Option<Usage> {
    listed(word).or_else(|| as_plural(word))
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

#[test]
fn a_regular_plural_is_used_as_its_singular_is() {
    for word in ["boutiques", "benches", "factories", "millers"] {
        assert_eq!(usage(word), Some(Usage::Everyday), "{word}");
    }
    assert_eq!(usage("miller"), Some(Usage::Either));
    assert_eq!(usage("dakotas"), Some(Usage::Name));
    for word in ["benchs", "factorys", "boutiquees", "#"] {
        assert_eq!(usage(word), None, "{word}");
    }
}
