//! Field 856: the item's own address, told from those of other things.

use super::{
    field::{Field, Subfield},
    row::Row,
};
use crate::{
    text::{WordList, word_list},
    value::url::is_url,
};

static LABELS: WordList = word_list!("marc-columns", "link_labels");

const ITEM: &str = "Item URL";

fn column_by_label(field: &Field<'_>) -> Option<&'static str> {
    const LONGEST_LABEL: usize = 24;
    // On a link that claims to be the item, a longer note only says what else is to be found there.
    let is_label =
        |part: &&Subfield<'_>| part.code == '3' || field.indicators[1] != '0' || part.text.len() <= LONGEST_LABEL;
    let labels: Vec<String> = field.coded("3yz").filter(is_label).map(|label| label.text.to_lowercase()).collect();
    let mut known = LABELS.iter().filter_map(|pair| pair.split_once('='));
    known.find(|(words, _)| labels.iter().any(|label| label.contains(words))).map(|(_, column)| column)
}

/// `has_resource` is whether another link is the item itself. If none is, the item online is its version.
fn column(field: &Field<'_>, has_resource: bool) -> &'static str {
    column_by_label(field).unwrap_or(match field.indicators[1] {
        '1' if has_resource => "dcterms:hasFormat",
        '2' => "dc:relation",
        '3' | '4' => "dcterms:hasPart",
        _ => ITEM,
    })
}

pub fn read(fields: &[&Field<'_>], row: &mut Row<'_>) {
    let mut links: Vec<_> = fields.iter().filter(|field| field.tag == "856").collect();
    let is_resource = |field: &Field<'_>| field.indicators[1] == '0' && field.has("u") && column(field, false) == ITEM;
    let has_resource = links.iter().any(|field| is_resource(field));
    // The first address is the one that hubs link to, so the whole item goes before its volumes.
    links.sort_by_cached_key(|field| (!is_resource(field), field.has("3")));
    for field in links {
        let column = column(field, has_resource);
        let is_mail_or_terminal = matches!(field.indicators[0], '0' | '2' | '3');
        for link in field.coded(if field.has("u") { "u" } else { "g" }) {
            // A faulty address is kept, for the rules to find.
            if is_url(&link.text) || link.code == 'u' && !is_mail_or_terminal && !link.text.starts_with("mailto:") {
                row.put(column, link.take());
            }
        }
        if column == ITEM {
            field.coded("q").for_each(|format| row.put("dc:format", format.take()));
        }
    }
}
