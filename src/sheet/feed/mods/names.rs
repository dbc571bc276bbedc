//! The columns that a name goes to, by its roles.

use foldhash::HashSet;

use super::{
    children::untaken,
    marks::Marked,
    name_parts,
    roles::{self, Role},
};
use crate::{
    sheet::feed::{
        DONOR_COLUMN,
        rows::{Marks, Rows},
        tree::Element,
    },
    text::{WordList, word_list},
};

static CREATOR_ROLES: WordList = word_list!("roles", "creating");
static COLUMNS: WordList = word_list!("roles", "not_making");
static COLUMNS_WITH_ROLES: WordList = word_list!("roles", "columns_with_roles");

const CREATOR: &str = "dc:creator";
pub const CONTRIBUTOR: &str = "dc:contributor";

/// Puts a name into a column, with the roles that led there. A creator's roles other than "creator"
/// are not taken, so they are reported as not carried.
fn put(name: &Marked<'_>, column: &str, roles: &[&Role<'_>], rows: &mut Rows) {
    let (mut text, mut said) = (name.text.to_string(), HashSet::default());
    for role in roles.iter().filter(|role| !role.words.is_empty()) {
        let is_plain = ["creator", "contributor"].contains(&&*role.words);
        if is_plain || column != CREATOR {
            role.term.dismiss();
        }
        if !is_plain && COLUMNS_WITH_ROLES.has(column) && said.insert(&role.words) {
            text.extend([", ", &role.words]);
        }
    }
    rows.put_marked(
        column,
        &text,
        Marks {
            language: &name.language,
            address: &name.address,
        },
    );
}

/// A name with several roles can have several columns, as a photographer who also holds the
/// copyright does.
pub fn put_by_roles(name: &Marked<'_>, roles: &[Role<'_>], is_primary: bool, rows: &mut Rows) {
    let has = |words: &str| roles.iter().any(|role| role.words == words);
    let is_creator = roles.iter().any(|role| CREATOR_ROLES.has(&role.words))
        || is_primary && !has("contributor");
    let is_donor = roles
        .iter()
        .any(|role| COLUMNS.value_of(&role.words) == Some(DONOR_COLUMN));
    let mut by_column: Vec<(&str, Vec<&Role<'_>>)> = Vec::new();
    for role in roles {
        let column =
            COLUMNS
                .value_of(&role.words)
                .unwrap_or(if is_creator { CREATOR } else { CONTRIBUTOR });
        // To name a donor as the former owner is to name the donor.
        let column = if is_donor && column == "Provenance" {
            DONOR_COLUMN
        } else {
            column
        };
        match by_column.iter_mut().find(|(known, _)| *known == column) {
            Some((_, others)) => others.push(role),
            None => by_column.push((column, vec![role])),
        }
    }
    for (column, roles) in by_column {
        put(name, column, &roles, rows);
    }
}

/// Whether the record says who its creator is. Its names without a role are then the others, as a
/// catalogue's added entries are.
pub fn marks_creator(record: Element<'_>) -> bool {
    let creates = |name: Element<'_>| roles::of(name).iter().any(|role| role.words == "creator");
    record
        .named("name")
        .any(|name| name.peek("usage") == "primary" || creates(name))
}

pub fn read(element: Element<'_>, marks_creator: bool, rows: &mut Rows) {
    // "And others" is not a name, but an empty `etal` element must not be lost silently.
    for others in untaken(element, "etal") {
        let text = others.take();
        rows.put_once("Et al.", if text.is_empty() { "et al." } else { &text });
    }
    let (roles, name) = (roles::of(element), name_parts::take(element));
    if name.text.is_empty() {
        return;
    }
    let is_primary = element.attribute("usage") == "primary";
    if roles.is_empty() {
        name.put(
            if marks_creator && !is_primary {
                CONTRIBUTOR
            } else {
                CREATOR
            },
            rows,
        );
    }
    put_by_roles(&name, &roles, is_primary, rows);
}
