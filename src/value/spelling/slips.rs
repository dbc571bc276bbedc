//! The words that are one slip of the finger from a word.

use crate::{text::CompactSort, value::slip::differs_in_doubling};

/// What went wrong in typing a word, the likeliest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Slip {
    /// Two letters changed places, or one is double for single or single for double.
    Telltale,
    /// A letter is missing.
    Dropped,
    /// A letter too many, or a wrong one.
    Other,
}

/// The word with one letter doubled, or one double letter made single.
pub(super) fn redoubled(word: &str) -> impl Iterator<Item = String> {
    (1..word.len()).map(move |at| match &word[at..=at] {
        letter if word[..at].ends_with(letter) => [&word[..at], &word[at + 1..]].concat(),
        _ => [&word[..=at], &word[at..]].concat(),
    })
}

/// The wanted words that are one slip away from a word in small ASCII letters, the likeliest slip
/// first. The first letter is taken to be right.
pub(super) fn near(word: &str, is_wanted: impl Fn(&str) -> bool) -> Vec<(Slip, String)> {
    let mut found = Vec::new();
    let mut consider = |slip: Slip, letters: &[u8]| {
        if let Ok(other) = str::from_utf8(letters)
            && is_wanted(other)
            && other != word
        {
            found.push((slip, other.to_owned()));
        }
    };
    for other in redoubled(word) {
        consider(Slip::Telltale, other.as_bytes());
    }
    for at in 1..word.len() {
        let mut letters = word.as_bytes().to_vec();
        if at + 1 < word.len() {
            letters.swap(at, at + 1);
            consider(Slip::Telltale, &letters);
            letters.swap(at, at + 1);
        }
        for letter in b'a'..=b'z' {
            letters[at] = letter;
            consider(Slip::Other, &letters);
        }
        letters.remove(at);
        consider(Slip::Other, &letters);
    }
    for at in 1..=word.len() {
        let (start, rest) = word.as_bytes().split_at(at);
        let mut letters = [start, b"_", rest].concat();
        for letter in b'a'..=b'z' {
            letters[at] = letter;
            consider(Slip::Dropped, &letters);
        }
    }
    found.compact_sort();
    found
}

/// The only wanted word that is a slip away.
pub(super) fn only_near(word: &str, is_wanted: impl Fn(&str) -> bool) -> Option<(Slip, String)> {
    let mut near = near(word, is_wanted).into_iter();
    let first = near.next()?;
    near.all(|(_, other)| other == first.1).then_some(first)
}

/// Whether the word cannot be another way to spell a name. That is so if two letters have changed
/// places, if a letter comes three times, or if one is double that seldom is, as in `Injjured`. Any
/// other double letter makes another name: Philips and Phillips.
pub(super) fn cannot_be_variant_of_name(slip: Slip, word: &str, meant: &str) -> bool {
    const SELDOM_DOUBLE: &[u8] = b"hijkquvwxy";
    let has_odd_double = word.len() > meant.len()
        && (word
            .as_bytes()
            .windows(2)
            .any(|pair| pair[0] == pair[1] && SELDOM_DOUBLE.contains(&pair[0]))
            || word
                .as_bytes()
                .windows(3)
                .any(|run| run[0] == run[1] && run[1] == run[2]));
    slip == Slip::Telltale && (!differs_in_doubling(word, meant) || has_odd_double)
}
