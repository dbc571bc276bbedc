//! What a person or body had to do with the item, from relator terms and codes.

use foldhash::HashSet;

use super::{field::Field, punctuation::without_leading_mark};
use crate::{
    sheet::feed::DONOR_COLUMN,
    text::{WordList, word_list},
    value::name::roles,
};

static CREATING: WordList = word_list!("roles", "creating");
static ASSISTING: WordList = word_list!("roles", "assisting");
static NOT_MAKING: WordList = word_list!("roles", "not_making");

/// `ed. and tr.` gives `editor` and `translator`.
fn spelt_out(text: &str) -> Vec<String> {
    let text = text.to_lowercase();
    let mut terms = Vec::new();
    for term in text
        .split([',', ';', '&'])
        .flat_map(|part| part.split(" and "))
    {
        let term = without_leading_mark(term).trim_matches(['.', ' ', '(', ')', '[', ']']);
        let term = term.strip_prefix("joint ").unwrap_or(term);
        if !term.is_empty() && term != "etc" {
            terms.push(roles::term(term).unwrap_or(term).to_owned());
        }
    }
    terms
}

/// The roles in lower-case words, each once. `code` is that of the subfield for terms.
pub fn take(field: &Field<'_>, code: &str) -> Vec<String> {
    let has_codes = field
        .coded("4")
        .any(|subfield| roles::by_code(&subfield.text).is_some());
    let mut roles = Vec::new();
    for subfield in field.coded(code) {
        let terms = spelt_out(&subfield.text);
        // Beside a code, an unknown term most often says the same in the cataloguer's language.
        if !has_codes || terms.iter().all(|term| roles::term(term).is_some()) {
            subfield.take();
            roles.extend(terms);
        }
    }
    for subfield in field.coded("4") {
        if let Some(term) = roles::by_code(&subfield.text) {
            subfield.take();
            roles.push(term.to_owned());
        }
    }
    let mut seen = HashSet::default();
    roles.retain(|role| seen.insert(role.clone()));
    roles
}

/// Whether the role says that someone gave or lent the item.
pub fn is_private(role: &str) -> bool {
    NOT_MAKING.value_of(role) == Some(DONOR_COLUMN)
}

/// The column for a name with these roles. A main entry is a creator unless its roles say
/// otherwise. An added entry is a creator only if its roles say so.
pub fn column(roles: &[String], is_main_entry: bool) -> &'static str {
    let making = || {
        roles
            .iter()
            .filter(|role| NOT_MAKING.value_of(role).is_none())
    };
    if let (Some(first), None) = (
        roles.iter().find(|role| is_private(role)).or(roles.first()),
        making().next(),
    ) {
        return NOT_MAKING.value_of(first).unwrap_or("dc:contributor");
    }
    let only_assists = !roles.is_empty() && making().all(|role| ASSISTING.has(role));
    let creates = making().any(|role| CREATING.has(role));
    if creates || is_main_entry && !only_assists {
        "dc:creator"
    } else {
        "dc:contributor"
    }
}
