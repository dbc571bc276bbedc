//! Whether a text is likelier a mistyping of another than right as it stands.

use crate::{
    text::{WordList, fold, letters, plural, shared_start, slips, word_list, words},
    vocabulary::{english, languages, peoples},
};

pub(super) static MARKERS: WordList = word_list!("peoples", "markers");

/// `ii` or `xiv`. Greater numerals are too like words.
fn is_numeral(word: &str) -> bool {
    let units = word.trim_start_matches(['l', 'x']);
    ["", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix"].contains(&units)
}

fn numbers(text: &str) -> Vec<&str> {
    let digits = text
        .split(|c: char| !c.is_ascii_digit())
        .filter(|digits| !digits.is_empty());
    digits
        .chain(words(text).filter(|word| is_numeral(word)))
        .collect()
}

/// The words that the other text has in neither the singular nor the plural.
fn changed_words<'a>(text: &'a str, other: &str) -> Vec<&'a str> {
    let is_kept = |word: &str| {
        words(other).any(|kept| kept == word || plural(word) == kept || plural(kept) == word)
    };
    words(text).filter(|word| !is_kept(word)).collect()
}

/// Never across a differing number, and never from one real word to another. `is_word` is asked
/// about folded words.
pub fn is_slip_for(text: &str, meant: &str, is_word: impl Fn(&str) -> bool) -> bool {
    let (text, meant) = (
        fold(text).replace('&', " and "),
        fold(meant).replace('&', " and "),
    );
    if numbers(&text) != numbers(&meant) {
        return false;
    }
    let changed = changed_words(&text, &meant);
    changed.is_empty() && changed_words(&meant, &text).is_empty()
        || letters(&text) == letters(&meant)
        || changed
            .iter()
            .any(|word| word.chars().count() > 1 && !is_word(word))
}

/// Whether the two folded texts differ only in which letters are double.
pub fn differs_in_doubling(typed: &str, meant: &str) -> bool {
    let undoubled = |text: &str| {
        let mut letters = text.as_bytes().to_vec();
        letters.dedup();
        letters
    };
    undoubled(typed) == undoubled(meant)
}

/// Whether two neighbouring letters have changed places, and nothing else differs.
pub fn is_swap(typed: &str, meant: &str) -> bool {
    let (typed, meant) = (typed.as_bytes(), meant.as_bytes());
    let shared = shared_start(typed, meant);
    matches!((&typed[shared..], &meant[shared..]), ([a, b, rest @ ..], [c, d, same @ ..]) if a == d && b == c && rest == same)
}

/// Whether one folded name can be nothing but a mistyping of the other. Two real names often differ
/// in one letter, as Nakoda and Nakota or Petersen and Peterson do, so a wrong letter never counts.
pub fn is_plain_slip_in_name(typed: &str, meant: &str) -> bool {
    const SHORTEST: usize = 6;
    let is_added_or_dropped =
        typed.len() != meant.len() && slips(typed.as_bytes(), meant.as_bytes(), 1).is_some();
    meant.len() >= SHORTEST
        && typed.bytes().next() == meant.bytes().next()
        && (differs_in_doubling(typed, meant) || is_added_or_dropped || is_swap(typed, meant))
}

/// The same for a person's name, where a last letter more makes another: Clark and Clarke, Maddock
/// and Maddocks.
pub fn is_slip_in_surname(typed: &str, meant: &str) -> bool {
    is_plain_slip_in_name(typed, meant) && !typed.starts_with(meant) && !meant.starts_with(typed)
}

fn names_people_or_language(word: &str) -> bool {
    peoples::has(word) || !languages::by_name(word).is_empty()
}

/// Whether a near match could lead from one people, language or family to another. No list has them
/// all, so even a name that is unknown is taken for a slip only where that is plain.
pub fn may_be_other_people(text: &str, meant: &str) -> bool {
    let (text, meant) = (fold(text), fold(meant));
    if letters(&text) == letters(&meant) {
        return false;
    }
    let (typed, listed) = (changed_words(&text, &meant), changed_words(&meant, &text));
    let is_marked = |name: &str| {
        words(&meant)
            .skip_while(|word| *word != name)
            .skip(1)
            .any(|word| MARKERS.has(word))
    };
    let is_name = |word: &&&str| {
        is_marked(word) || names_people_or_language(word) && !english::is_everyday(word)
    };
    let is_mistyped = |name: &&str| {
        // Nobody's own name is one wrong letter from English or Spanish.
        let is_large = languages::by_name(name)
            .iter()
            .any(|language| !language.two_letter.is_empty())
            && !peoples::has(name);
        typed
            .iter()
            .any(|word| is_large || is_plain_slip_in_name(word, name))
    };
    let is_other_family = text.ends_with(" family") && !typed.is_empty();
    // Crow is no singular of Crows.
    let loses_people =
        words(&text).any(|word| peoples::has(word) && words(&meant).all(|kept| kept != word));
    is_other_family
        || loses_people
        || typed.iter().any(|word| names_people_or_language(word))
        || !listed.iter().filter(is_name).all(is_mistyped)
}
