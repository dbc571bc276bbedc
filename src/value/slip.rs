//! Whether a text is likelier a mistyping of another than right as it stands.

use crate::text::{fold, letters, plural, words};

/// `ii` or `xiv`. Greater numerals are too like words.
fn is_numeral(word: &str) -> bool {
    let units = word.trim_start_matches(['l', 'x']);
    ["", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix"].contains(&units)
}

fn numbers(text: &str) -> Vec<&str> {
    let digits = text.split(|c: char| !c.is_ascii_digit()).filter(|digits| !digits.is_empty());
    digits.chain(words(text).filter(|word| is_numeral(word))).collect()
}

/// Never across a differing number, and never from one real word to another. `is_word` is asked about folded words.
pub fn is_slip_for(text: &str, meant: &str, is_word: impl Fn(&str) -> bool) -> bool {
    let (text, meant) = (fold(text).replace('&', " and "), fold(meant).replace('&', " and "));
    if numbers(&text) != numbers(&meant) {
        return false;
    }
    let is_in = |word: &str, text: &str| {
        words(text).any(|other| other == word || plural(word) == other || plural(other) == word)
    };
    let mut changed = words(&text).filter(|word| !is_in(word, &meant)).peekable();
    let only_reworded = changed.peek().is_none() && words(&meant).all(|word| is_in(word, &text));
    only_reworded || letters(&text) == letters(&meant) || changed.any(|word| word.chars().count() > 1 && !is_word(word))
}
