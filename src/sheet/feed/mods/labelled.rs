//! Reads the MODS that Hubcheck itself writes, in which each element holds one value and is
//! labelled with its field.

use super::marks::Marked;
use crate::{
    sheet::feed::{rows::Rows, tree::Element},
    value::name::roles,
};

/// The `recordOrigin` of the records that Hubcheck writes.
pub const LABELLED: &str = "Written by Hubcheck. Each displayLabel is a field of the guideline.";

/// Whether Hubcheck wrote the record.
pub fn take_mark(record: Element<'_>) -> bool {
    let mut origins = record
        .named("recordInfo")
        .flat_map(|info| info.named("recordOrigin"));
    origins
        .find(|origin| origin.text() == LABELLED)
        .map(Element::dismiss)
        .is_some()
}

/// A role with neither a `type` nor an address comes from the field's path, and is no part of the
/// value.
fn add_roles(name: Element<'_>, value: &mut Marked<'_>) {
    for term in name.named("role").flat_map(|role| role.named("roleTerm")) {
        let role = if term.peek("type") == "text" {
            Some(term.take())
        } else {
            roles::by_code(&term.peek("valueURI")).map(Into::into)
        };
        role.into_iter()
            .for_each(|role| value.text.to_mut().extend([", ", &role]));
    }
}

fn take_value(element: Element<'_>) -> Option<Marked<'_>> {
    let leaf = element.all().find(|inner| inner.is_left())?;
    let mut value = Marked::take(leaf);
    for outer in std::iter::successors(leaf.parent(), |inner| inner.parent())
        .take_while(|outer| outer.name() != "mods")
    {
        value.take_address(outer, "valueURI");
    }
    if let Some(name) = leaf.parent().filter(|_| leaf.name() == "namePart") {
        add_roles(name, &mut value);
    }
    element.dismiss();
    Some(value)
}

pub fn read(record: Element<'_>, rows: &mut Rows) {
    let mut rights_in_words = String::new();
    for element in record.children() {
        let label = element.peek("displayLabel");
        let Some(value) = (!label.is_empty()).then(|| take_value(element)).flatten() else {
            continue;
        };
        let is_rights = element.name() == "accessCondition";
        let is_link = is_rights && !element.peek("href").is_empty();
        // An address within words is written again after them, as a link.
        if !(is_link && rights_in_words.contains(&*value.text)) {
            value.put(&label, rows);
        }
        if !is_link {
            rights_in_words = if is_rights {
                value.text.into_owned()
            } else {
                String::new()
            };
        }
    }
}
