//! What a person or a body did for an item, as a relator's term, code or address.

use std::sync::LazyLock;

use foldhash::{HashMap, HashSet};

use crate::text::{WordList, word_list, words};

static RELATORS: WordList = word_list!("roles", "relators");
static OTHER_ROLES: WordList = word_list!("roles", "other_roles");
static NO_MAKERS: WordList = word_list!("roles", "no_makers");
static SHORT_FORMS: WordList = word_list!("roles", "short_forms");

static BY_CODE: LazyLock<HashMap<&str, &str>> = LazyLock::new(|| {
    RELATORS
        .iter()
        .filter_map(|entry| entry.split_once('='))
        .collect()
});
static TERMS: LazyLock<HashSet<&str>> = LazyLock::new(|| BY_CODE.values().copied().collect());

/// `photographer`, for `pht` or `http://id.loc.gov/vocabulary/relators/pht.html`.
pub fn by_code(text: &str) -> Option<&'static str> {
    let code = text.split_once("/relators/").map_or(text, |(_, code)| code);
    BY_CODE
        .get(
            &*code
                .split(['.', ',', '/'])
                .next()?
                .trim()
                .to_ascii_lowercase(),
        )
        .copied()
}

/// The relator's term that a text in small letters is, shortens or is the code of.
pub fn term(text: &str) -> Option<&'static str> {
    TERMS
        .get(text)
        .copied()
        .or_else(|| SHORT_FORMS.value_of(text))
        .or_else(|| by_code(text))
}

/// `donor`, who had no hand in making the item.
pub fn is_no_maker(role: &str) -> bool {
    words(role).any(|word| NO_MAKERS.has(word))
}

/// The address of a relator's term.
pub fn address(term: &str) -> Option<String> {
    let (code, _) = RELATORS
        .iter()
        .filter_map(|entry| entry.split_once('='))
        .find(|(_, known)| *known == term)?;
    Some(format!("http://id.loc.gov/vocabulary/relators/{code}"))
}

/// `editor`, `ed.`, or a phrase around such a word, as `author of screenplay` is.
fn is_role(text: &str) -> bool {
    let has_role_word = || {
        TERMS.contains(text)
            || words(text).any(|word| TERMS.contains(word) || OTHER_ROLES.has(word))
    };
    let is_short_form = text
        .strip_suffix('.')
        .is_some_and(|letters| SHORT_FORMS.value_of(letters).is_some());
    let is_plain =
        !text.contains(|c: char| c.is_uppercase() || c.is_numeric()) && !text.ends_with(" of");
    is_short_form || is_plain && has_role_word()
}

/// `Roe, Sam, editor, illustrator` as the name and its roles. What else is in small letters, such
/// as `follower of` or `the younger`, stays with the name.
pub fn split_off(text: &str) -> (&str, Vec<&str>) {
    let (mut name, mut roles) = (text, Vec::new());
    while let Some((before, last)) = name.rsplit_once(", ").filter(|(_, last)| is_role(last)) {
        roles.push(last);
        name = before;
    }
    roles.reverse();
    (name, roles)
}
