//! RDF, as Europeana's EDM and DPLA's application profile use it. An item's description is spread
//! over several nodes, and further nodes only give labels to the addresses that it refers to.

mod items;
mod labels;

pub use items::{Item, items};
pub use labels::Labels;

use super::{
    flat::dublin_core_name,
    rows::{Marks, Rows},
    stamps,
    tree::Element,
};
use crate::{
    text::{WordList, word_list},
    value::authority,
};

static EDM_COLUMNS: WordList = word_list!("feeds", "edm_columns");
static EDM_TYPES: WordList = word_list!("feeds", "edm_types");
static LINKS: WordList = word_list!("feeds", "rdf_links");
static WORDLESS: WordList = word_list!("feeds", "rdf_wordless");

/// What follows this in an address is the type's own word.
const DCMI_TYPES: &str = "http://purl.org/dc/dcmitype/";

fn has_prefix(property: Element<'_>, prefix: &str) -> bool {
    property
        .name_as_written()
        .split_once(':')
        .is_some_and(|(own, _)| own == prefix)
}

/// The address that the property refers to, or that of the node within it.
fn take_address(property: Element<'_>) -> std::borrow::Cow<'_, str> {
    match property.children().next().filter(|_| !property.is_value()) {
        Some(node) => node.attribute("about"),
        None => property.attribute("resource"),
    }
}

fn read_property<'a>(property: Element<'a>, header: &str, labels: &Labels<'a>, rows: &mut Rows) {
    let name = property.name();
    let list = property
        .children()
        .find(|child| ["Alt", "Bag", "Seq"].contains(&child.name()));
    let values: Vec<Element<'_>> =
        list.map_or_else(|| vec![property], |list| list.named("li").collect());
    for value in values {
        let label = if value.is_left() || LINKS.has(name) {
            None
        } else {
            labels.of(value)
        };
        let (text, in_language) = match label {
            Some(label) => label.take(value),
            None if value.is_left() => (value.take(), value),
            None => {
                // A node with no label is known only by its address.
                if authority::is_address(&labels::key_of(value)) || value.is_value() {
                    let address = take_address(value);
                    rows.put(header, address.strip_prefix(DCMI_TYPES).unwrap_or(&address));
                }
                continue;
            }
        };
        let has_address = authority::is_address(&labels::key_of(value));
        let address = if has_address || label.is_some() {
            take_address(value)
        } else {
            "".into()
        };
        let language = if WORDLESS.has(name) {
            "".into()
        } else {
            in_language.language()
        };
        let address = if has_address && address != text {
            &address
        } else {
            ""
        };
        rows.put_marked(
            header,
            &text,
            Marks {
                language: &language,
                address,
            },
        );
    }
}

fn read_description<'a>(node: Element<'a>, labels: &Labels<'a>, rows: &mut Rows) {
    stamps::set_aside(node, rows);
    for property in node.children().filter(|property| !property.is_taken()) {
        let name = property.name();
        if name == "type" && has_prefix(property, "edm") {
            if let Some(term) = EDM_TYPES.value_of(&property.text()) {
                property.dismiss();
                rows.put_once("dc:type", term);
            }
        } else if name == "type" && has_prefix(property, "rdf") {
            // The node's class is not the item's type.
        } else if let Some(header) = EDM_COLUMNS
            .value_of(name)
            .map(str::to_owned)
            .or_else(|| dublin_core_name(name))
        {
            read_property(property, &header, labels, rows);
        } else if property.is_left() {
            read_property(property, property.name_as_written(), labels, rows);
        }
    }
}

/// Reads an aggregation's links, rights and providers. Its dates and creators are skipped, because
/// they are those of the record and not of the item.
fn read_aggregation<'a>(node: Element<'a>, labels: &Labels<'a>, rows: &mut Rows) {
    // Europeana makes its thumbnail from `edm:object`. DPLA has `edm:preview` for that, and there
    // it is the file itself.
    let has_preview = node.child("preview").is_some();
    for property in node.children() {
        let header = match property.name() {
            "rights" if has_prefix(property, "dc") => Some("dc:rights"),
            "rights" => Some("edm:rights"),
            "object" => Some(if has_preview { "File URL" } else { "Preview" }),
            name => EDM_COLUMNS.value_of(name),
        };
        header
            .into_iter()
            .for_each(|header| read_property(property, header, labels, rows));
    }
}

/// Drops an item's rights statement if it only repeats that of its aggregation.
fn dismiss_repeated_rights(item: &Item<'_>) {
    let mut stated = item
        .aggregations
        .iter()
        .flat_map(|node| node.named("rights"))
        .map(labels::key_of);
    let Some(address) = stated.find(|address| !address.is_empty()) else {
        return;
    };
    let own = item
        .descriptions
        .iter()
        .flat_map(|node| node.named("rights"));
    own.filter(|rights| labels::key_of(*rights) == address || rights.text() == address)
        .for_each(Element::dismiss);
}

pub fn read<'a>(item: &Item<'a>, labels: &Labels<'a>, rows: &mut Rows) {
    dismiss_repeated_rights(item);
    item.descriptions
        .iter()
        .for_each(|node| read_description(*node, labels, rows));
    item.aggregations
        .iter()
        .for_each(|node| read_aggregation(*node, labels, rows));
}
