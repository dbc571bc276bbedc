//! Reads field 856, and tells the item's own address from the addresses of other things.

use super::{
    field::{Field, Subfield},
    row::Row,
};
use crate::{
    text::{CompactSort, WordList, word_list},
    value::{file_name::is_of_media, url::is_url},
};

static LABELS: WordList = word_list!("marc-columns", "link_labels");

const ITEM: &str = "Item URL";

fn column_by_label(field: &Field<'_>) -> Option<&'static str> {
    const LONGEST_LABEL: usize = 24;
    // On a link that claims to be the item, a longer note only says what else is to be found there.
    let is_label = |part: &&Subfield<'_>| {
        part.code == '3' || field.indicators[1] != '0' || part.text.len() <= LONGEST_LABEL
    };
    let labels: Vec<String> = field
        .coded("3yz")
        .filter(is_label)
        .map(|label| label.text.to_lowercase())
        .collect();
    // "Click the thumbnail to see the image" is said of the item's page.
    let is_named = |(words, column): &(&str, &str)| {
        labels.iter().any(|label| {
            label.contains(words) && (*column != "Preview" || !label.contains("click"))
        })
    };
    LABELS
        .iter()
        .filter_map(|pair| pair.split_once('='))
        .find(is_named)
        .map(|(_, column)| column)
}

/// What the record's links claim to be, by their second indicator.
#[derive(Clone, Copy, Default)]
struct Claims {
    resource: bool,
    version: bool,
}

/// The column for a link. A link to a version of the item counts as the item's own, if no link
/// claims to be the item itself.
fn column(field: &Field<'_>, claims: Claims) -> &'static str {
    column_by_label(field).unwrap_or(match field.indicators[1] {
        '0' => ITEM,
        '1' if claims.resource => "dcterms:hasFormat",
        '1' => ITEM,
        '2' => "dc:relation",
        '3' | '4' => "dcterms:hasPart",
        _ if field.has("3") && (claims.resource || claims.version) => "dc:relation",
        _ => ITEM,
    })
}

fn claims_to_be(field: &Field<'_>, indicator: char) -> bool {
    field.indicators[1] == indicator && field.has("ug") && column_by_label(field).is_none()
}

pub fn read(fields: &[&Field<'_>], row: &mut Row<'_>) {
    let mut links: Vec<_> = fields.iter().filter(|field| field.tag == "856").collect();
    let any_claims = |indicator| links.iter().any(|field| claims_to_be(field, indicator));
    let claims = Claims {
        resource: any_claims('0'),
        version: any_claims('1'),
    };
    // The first address is the one that hubs link to, so the whole item goes before its volumes.
    links.compact_sort_by_key(|field| (!claims_to_be(field, '0'), field.has("3")));
    let is_file = |field: &Field<'_>| field.coded("u").any(|link| is_of_media(&link.text));
    let has_page = links
        .iter()
        .any(|field| column(field, claims) == ITEM && field.has("u") && !is_file(field));
    for field in links {
        let is_item = column(field, claims) == ITEM;
        let column = if is_item && has_page && is_file(field) {
            "File URL"
        } else {
            column(field, claims)
        };
        let is_mail_or_terminal = matches!(field.indicators[0], '0' | '2' | '3');
        for link in field.coded(if field.has("u") { "u" } else { "g" }) {
            // A faulty address is kept, for the rules to find.
            if is_url(&link.text)
                || link.code == 'u' && !is_mail_or_terminal && !link.text.starts_with("mailto:")
            {
                row.put(column, link.take());
            }
        }
        if is_item {
            field
                .coded("q")
                .for_each(|format| row.put("dc:format", format.take()));
        }
    }
}
