//! Reduces a header to the forms in which it is compared, so that case, punctuation, plurals and
//! the order of words make no difference.

use crate::text::{CompactSort, fold, letters, words};

/// Drops a final `s`. That is enough, because both sides of a comparison are treated alike.
pub(super) fn singular(word: &str) -> &str {
    word.strip_suffix('s').unwrap_or(word)
}

/// The words of a folded text in the singular, without `of`, `the` and the `s` of a possessive.
pub(super) fn significant_words(folded: &str) -> impl Iterator<Item = &str> {
    words(folded)
        .filter(|word| !["of", "the", "s"].contains(word))
        .map(singular)
}

/// The significant words in alphabetical order. `TGM Subjects` and `Subject (TGM)` both give
/// `subject tgm`.
#[inline(never)]
pub(super) fn word_set(text: &str) -> String {
    let folded = fold(text);
    let mut set: Vec<&str> = significant_words(&folded).collect();
    set.compact_sort();
    set.join(" ")
}

/// The letters alone, without a final `s`. `dateCreated2` and `date created` both give
/// `datecreated`.
pub(super) fn run_together(text: &str) -> String {
    singular(&letters(text).replace(|c: char| c.is_ascii_digit(), "")).to_owned()
}

/// Folds the header, splits its camel case and drops its digits. `dateCreated2` gives
/// `date created`.
pub(super) fn spaced(header: &str) -> String {
    let mut spaced = String::new();
    for c in header.chars() {
        if c.is_uppercase() && spaced.ends_with(char::is_lowercase) {
            spaced.push(' ');
        }
        spaced.push(if c.is_ascii_digit() { ' ' } else { c });
    }
    fold(&spaced)
}
