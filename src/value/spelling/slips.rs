//! The words that are one slip of the finger from a word.

use crate::value::slip::differs_in_doubling;

const ALPHABET: &str = "abcdefghijklmnopqrstuvwxyz";

/// What went wrong in typing a word, the likeliest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Slip {
    /// Two letters changed places, or one is double for single or single for double.
    Telltale,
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

/// The wanted words that are a slip away after the first letter, the likeliest first. The word is
/// in small ASCII letters.
pub(super) fn near(word: &str, is_wanted: impl Fn(&str) -> bool) -> Vec<(Slip, String)> {
    let (mut found, mut candidate) = (Vec::new(), String::new());
    let mut consider = |slip: Slip, pieces: &[&str]| {
        candidate.clear();
        candidate.extend(pieces.iter().copied());
        found.extend(
            (candidate != word && is_wanted(&candidate)).then(|| (slip, candidate.clone())),
        );
    };
    redoubled(word).for_each(|other| consider(Slip::Telltale, &[&other]));
    for (start, rest) in (1..=word.len()).map(|at| word.split_at(at)) {
        let (next, after) = rest.split_at(rest.len().min(1));
        let (second, later) = after.split_at(after.len().min(1));
        consider(Slip::Telltale, &[start, second, next, later]);
        consider(Slip::Other, &[start, after]);
        for letter in (0..ALPHABET.len()).map(|at| &ALPHABET[at..=at]) {
            consider(Slip::Dropped, &[start, letter, rest]);
            consider(Slip::Other, &[start, letter, after]);
        }
    }
    found.sort_unstable();
    found
}

/// The only wanted word that is a slip away.
pub(super) fn only_near(word: &str, is_wanted: impl Fn(&str) -> bool) -> Option<(Slip, String)> {
    let mut near = near(word, is_wanted).into_iter();
    let first = near.next()?;
    near.all(|(_, other)| other == first.1).then_some(first)
}

/// Whether the slip gives what no name is spelt with: two letters that have changed places, a
/// letter three times, or a double letter as in `Injjured`. Any other double letter makes another
/// name, as Philips and Phillips are.
pub(super) fn is_no_spelling(slip: Slip, word: &str, meant: &str) -> bool {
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
