//! The roles of a name, whether they are given in words, as codes or by their addresses.

use super::children::untaken;
use crate::{sheet::feed::tree::Element, value::name::roles};

pub struct Role<'a> {
    /// The element that gives the role. It is marked as taken once a column expresses the role.
    pub term: Element<'a>,
    /// The role in lower case. It is empty for a code or an address that is not known.
    pub words: String,
    is_known: bool,
}

fn role_of(term: Element<'_>) -> Option<Role<'_>> {
    let (text, address) = (term.text().to_lowercase(), term.peek("valueURI"));
    let text = text.trim_matches(['.', ',', ' ', '(', ')']);
    if text.is_empty() && address.is_empty() {
        return None;
    }
    let known = roles::term(text).or_else(|| roles::by_code(&address));
    let is_coded = term.peek("type") == "code" && text.len() <= 3 || text.contains("://");
    let words = known.unwrap_or(if is_coded { "" } else { text });
    Some(Role {
        term,
        words: words.to_owned(),
        is_known: known.is_some(),
    })
}

/// The name's roles, in their order.
pub fn of(name: Element<'_>) -> Vec<Role<'_>> {
    let mut roles = Vec::new();
    for role in untaken(name, "role") {
        let bare = role.is_left().then_some(role);
        let mut terms: Vec<Role<'_>> = untaken(role, "roleTerm")
            .chain(bare)
            .filter_map(role_of)
            .collect();
        // The terms of one element are one role, so beside a known code an unknown word is only its
        // translation.
        if terms.len() == 2
            && terms
                .iter()
                .any(|role| role.is_known && role.term.peek("type") == "code")
        {
            terms.retain(|role| role.is_known);
        }
        roles.extend(terms);
    }
    roles
}
