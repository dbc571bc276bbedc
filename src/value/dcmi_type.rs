//! The twelve DCMI types, by name, label or address.

use std::{collections::BTreeMap, sync::LazyLock};

use foldhash::HashMap;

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

/// Each type under the letters of its name and of its everyday words, singular and plural.
fn types_by_letters() -> HashMap<String, &'static str> {
    let everyday: BTreeMap<String, Vec<String>> =
        toml::parse(include_str!("../../schemas/words/types.toml")).expect("the file is tested");
    let mut types = HashMap::default();
    for name in TYPES {
        let words = everyday.get(name).into_iter().flatten().map(String::as_str);
        for word in words.chain([name]) {
            types.entry(letters(word)).or_insert(name);
            types.entry(letters(&plural(word))).or_insert(name);
        }
    }
    types
}

/// The type that all of an everyday phrase points to.
pub fn meant_by_phrase(text: &str) -> Option<&'static str> {
    static BY_LETTERS: LazyLock<HashMap<String, &str>> = LazyLock::new(types_by_letters);
    BY_LETTERS.get(&letters(text)).copied()
}

/// The type that an everyday phrase, or else a word of it, points to.
pub fn meant_by(text: &str) -> Option<&'static str> {
    meant_by_phrase(text).or_else(|| words(text).find_map(meant_by_phrase))
}
