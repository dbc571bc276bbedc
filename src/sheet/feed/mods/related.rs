//! Reads a `relatedItem` as one value: its title, or else its address. The rest of it is reported
//! as not carried.

use std::borrow::Cow;

use super::{children::filled, links, titles};
use crate::{
    sheet::feed::{rows::Rows, tree::Element},
    text::{WordList, letters, word_list},
    value::authority::is_address,
};

static RELATIONS: WordList = word_list!("mods-columns", "relations");

/// The column for the item's kind of relation, or `None` if it does not say how it is related.
fn take_column(item: Element<'_>) -> Option<&'static str> {
    let mut column = None;
    for name in ["type", "otherType", "otherTypeURI", "displayLabel"] {
        let written = item.peek(name);
        let named = RELATIONS.value_of(&letters(
            written.rsplit(['/', '#', ':']).next().unwrap_or_default(),
        ));
        let is_unknown_relation = !written.is_empty() && name != "displayLabel";
        column = column
            .or(named)
            .or(is_unknown_relation.then_some("dc:relation"));
        item.attribute_if(name, |_| named.is_some() && named == column);
    }
    column
}

fn take_address(item: Element<'_>) -> Option<Cow<'_, str>> {
    let is_sound = |identifier: &Element<'_>| {
        identifier.peek("invalid").is_empty() && is_address(&identifier.text())
    };
    item.attribute_if("href", is_address).or_else(|| {
        let link = links::page(item).or_else(|| filled(item, "identifier").find(is_sound))?;
        for name in ["type", "access", "usage"] {
            link.attribute(name);
        }
        Some(link.take())
    })
}

pub fn read(item: Element<'_>, rows: &mut Rows) {
    let column = take_column(item);
    if let Some(info) = titles::best(item) {
        // Hubs write the collection as a related item of no type.
        titles::take(info).put_once(column.unwrap_or("dcterms:isPartOf"), rows);
    } else if let Some(address) = take_address(item) {
        rows.put(column.unwrap_or("dc:relation"), &address);
    } else if item.is_left() && item.children().next().is_none() {
        rows.put(column.unwrap_or("dc:relation"), &item.take());
    }
}
