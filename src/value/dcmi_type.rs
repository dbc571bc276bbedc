//! The twelve DCMI types, by name, label or address.

use std::{collections::BTreeMap, sync::LazyLock};

use crate::{
    text::{letters, plural, toml, words},
    vocabulary::dcmi::TYPES,
};

/// The type that the text is the name, label or address of.
pub fn parse(text: &str) -> Option<&'static str> {
    if let Some(exact) = TYPES.into_iter().find(|name| *name == text) {
        return Some(exact);
    }
    let lower = text.to_ascii_lowercase().replacen("https:", "http:", 1);
    let prefixes = ["http://purl.org/dc/dcmitype/", "dcmitype:", "dctype:"];
    let label = prefixes
        .iter()
        .find_map(|prefix| lower.strip_prefix(prefix))
        .unwrap_or(&lower);
    let name = label.replace([' ', '\u{A0}', '_', '-'], "");
    TYPES
        .into_iter()
        .find(|known| known.eq_ignore_ascii_case(&name))
}

/// The type that all of an everyday phrase points to.
pub fn meant_by_phrase(text: &str) -> Option<&'static str> {
    static EVERYDAY_WORDS: LazyLock<BTreeMap<String, Vec<String>>> = LazyLock::new(|| {
        toml::parse(include_str!("../../schemas/words/types.toml")).expect("the file is tested")
    });
    let key = letters(text);
    let fits = |word: &str| letters(word) == key || letters(&plural(word)) == key;
    let has_fitting_word = |name: &str| {
        EVERYDAY_WORDS
            .get(name)
            .into_iter()
            .flatten()
            .any(|word| fits(word))
    };
    TYPES
        .into_iter()
        .find(|name| fits(name) || has_fitting_word(name))
}

/// The type that an everyday phrase, or else a word of it, points to.
pub fn meant_by(text: &str) -> Option<&'static str> {
    meant_by_phrase(text).or_else(|| words(text).find_map(meant_by_phrase))
}
