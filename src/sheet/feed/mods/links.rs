//! The addresses in `location`, of which one is the item's own page.

use std::borrow::Cow;

use super::children::{filled, untaken};
use crate::{
    sheet::feed::{rows::Rows, tree::Element},
    text::{WordList, letters, word_list},
    value::{file_name::is_of_media, url::is_url},
};

static LINK_LABELS: WordList = word_list!("mods-columns", "link_labels");
static MANIFEST_ENDINGS: WordList = word_list!("mods-columns", "manifest_endings");

fn links(location: Element<'_>) -> impl Iterator<Item = Element<'_>> {
    let copies =
        untaken(location, "holdingSimple").flat_map(|holding| untaken(holding, "copyInformation"));
    filled(location, "url").chain(copies.flat_map(|copy| filled(copy, "electronicLocator")))
}

fn is_primary(link: Element<'_>) -> bool {
    letters(&link.peek("usage")).starts_with("primary")
}

fn column_by_label(label: &str) -> Option<&'static str> {
    let label = letters(label);
    let mut marks = LINK_LABELS.iter().filter_map(|entry| entry.split_once('='));
    marks
        .find(|(mark, _)| label.contains(mark))
        .map(|(_, column)| column)
}

/// The column for a link that is not a page about the item, such as a preview or a IIIF manifest.
fn other_column(link: Element<'_>) -> Option<&'static str> {
    let (address, access) = (link.text(), letters(&link.peek("access")));
    let by_label = || {
        ["note", "displayLabel"]
            .iter()
            .find_map(|name| column_by_label(&link.peek(name)))
    };
    match &*access {
        _ if MANIFEST_ENDINGS
            .iter()
            .any(|ending| address.ends_with(ending)) =>
        {
            Some("IIIF manifest")
        }
        "preview" => Some("Preview"),
        "rawobject" => by_label()
            .filter(|column| *column == "IIIF manifest")
            .or(Some("File URL")),
        _ if is_primary(link) => None,
        // A viewer is a page, though its label may name IIIF.
        "objectincontext" => ["note", "displayLabel"]
            .iter()
            .any(|name| letters(&link.peek(name)).contains("manifest"))
            .then_some("IIIF manifest"),
        _ => by_label(),
    }
}

/// The address of the page of a record or of a related item. Empty if it has none.
pub fn of_item(record: Element<'_>) -> Cow<'_, str> {
    page(record).map(Element::text).unwrap_or_default()
}

/// The link that is likeliest to be the item's own page. Of equally likely ones, it is the first.
pub fn page(record: Element<'_>) -> Option<Element<'_>> {
    let pages = untaken(record, "location")
        .flat_map(links)
        .filter(|link| other_column(*link).is_none());
    pages.min_by_key(|link| {
        let (address, is_in_context) = (
            link.text(),
            letters(&link.peek("access")) == "objectincontext",
        );
        (
            !is_url(&address),
            !is_primary(*link),
            !is_in_context,
            is_of_media(&address),
            link.name() != "url",
        )
    })
}

pub fn read(location: Element<'_>, item_link: &str, rows: &mut Rows) {
    for link in links(location) {
        let column = other_column(link).unwrap_or(if link.text() == item_link {
            "Item URL"
        } else {
            "Other link"
        });
        link.attribute("access");
        link.attribute_if("usage", |_| column == "Item URL");
        for name in ["note", "displayLabel"] {
            link.attribute_if(name, |label| column_by_label(label) == Some(column));
        }
        rows.put_once(column, &link.take());
    }
}
