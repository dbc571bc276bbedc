//! Whether a term is in the plural.

use crate::text::{WordList, plural, word_list};

static PLURALS: WordList = word_list!("values", "plurals");
static IRREGULAR: WordList = word_list!("values", "irregular_plurals");

fn looks_plural(noun: &str) -> bool {
    // A longer noun can end a compound, as in `reindeer`; `art` does not end `cart`.
    let ends_in = |plural: &str| {
        if plural.len() > 3 {
            noun.ends_with(plural)
        } else {
            noun == plural
        }
    };
    ["s", "ae", "men", "ing", "ed"]
        .iter()
        .any(|ending| noun.ends_with(ending))
        || PLURALS.iter().any(ends_in)
}

/// The noun of a term that looks singular: `stone` in `standing stone with inscription`.
pub fn singular_noun(term: &str) -> Option<&str> {
    let additions = [" (", ",", " with ", " of ", " on ", " in "];
    let head = &term[..additions
        .iter()
        .filter_map(|start| term.find(start))
        .min()
        .unwrap_or(term.len())];
    let noun = head.rsplit(' ').next()?;
    let lower = noun.to_lowercase();
    let is_word = noun.len() > 1 && noun.chars().all(char::is_alphabetic);
    (is_word && lower != "unknown" && !looks_plural(&lower)).then_some(noun)
}

pub fn plural_of(noun: &str) -> String {
    let irregular = IRREGULAR
        .iter()
        .find_map(|pair| pair.strip_prefix(noun)?.strip_prefix('='));
    irregular.map_or_else(|| plural(noun), str::to_owned)
}
