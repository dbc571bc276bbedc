//! The roles of a name, whether they are given in words, as codes or by their addresses.

use std::sync::LazyLock;

use foldhash::{HashMap, HashSet};

use super::untaken;
use crate::{
    sheet::feed::tree::Element,
    text::{WordList, word_list},
};

static RELATORS: WordList = word_list!("mods-roles", "relators");
static ABBREVIATIONS: WordList = word_list!("mods-roles", "abbreviations");

static BY_CODE: LazyLock<HashMap<&str, &str>> =
    LazyLock::new(|| RELATORS.iter().filter_map(|entry| entry.split_once('=')).collect());
static KNOWN: LazyLock<HashSet<&str>> = LazyLock::new(|| BY_CODE.values().copied().collect());

pub struct Role<'a> {
    /// To be dismissed once a column says the role.
    pub term: Element<'a>,
    /// In small letters. Empty for a code or an address that is not known.
    pub words: String,
    is_known: bool,
}

/// `http://id.loc.gov/vocabulary/relators/pht` is a photographer's.
fn at_address(address: &str) -> Option<&'static str> {
    let (_, rest) = address.split_once("/relators/")?;
    BY_CODE.get(rest.split(['.', '/']).next()?).copied()
}

fn role_of(term: Element<'_>) -> Option<Role<'_>> {
    let (text, address) = (term.text().to_lowercase(), term.peek("valueURI"));
    let text = text.trim_matches(['.', ',', ' ', '(', ')']);
    if text.is_empty() && address.is_empty() {
        return None;
    }
    let known = (KNOWN.get(text).or_else(|| BY_CODE.get(text)).copied())
        .or_else(|| ABBREVIATIONS.value_of(text))
        .or_else(|| at_address(&address))
        .or_else(|| at_address(text));
    let is_coded = term.peek("type") == "code" && text.len() <= 3 || text.contains("://");
    let words = known.unwrap_or(if is_coded { "" } else { text });
    Some(Role { term, words: words.to_owned(), is_known: known.is_some() })
}

/// In their order.
pub fn of(name: Element<'_>) -> Vec<Role<'_>> {
    let mut roles = Vec::new();
    for role in untaken(name, "role") {
        let bare = role.is_left().then_some(role);
        let mut terms: Vec<Role<'_>> = untaken(role, "roleTerm").chain(bare).filter_map(role_of).collect();
        // The terms of one element are one role, so beside a known code an unknown word is only its translation.
        if terms.len() == 2 && terms.iter().any(|role| role.is_known && role.term.peek("type") == "code") {
            terms.retain(|role| role.is_known);
        }
        roles.extend(terms);
    }
    roles
}
