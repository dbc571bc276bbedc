//! What a record marks as not for the public.

use foldhash::HashSet;

use super::{
    field::{Field, Subfield},
    row::Row,
};
use crate::text::{WordList, word_list};

static WITH_INDICATOR: WordList = word_list!("marc-columns", "privacy_indicator");
static WITH_NONPUBLIC_NOTE: WordList = word_list!("marc-columns", "nonpublic_note");

const COLUMN: &str = "Private note";

fn is_marked(field: &Field<'_>) -> bool {
    field.indicators[0] == '0' && WITH_INDICATOR.has(&field.tag)
}

/// Puts what is private into its own column, and returns the other fields.
pub fn set_aside<'a, 'b>(fields: &'a [Field<'b>], row: &mut Row<'_>) -> Vec<&'a Field<'b>> {
    let marked = || fields.iter().filter(|field| is_marked(field));
    let private_links: HashSet<u32> = marked().filter_map(|field| field.occurrence).collect();
    let private_tags: HashSet<&str> = marked().map(|field| &*field.tag).collect();
    let romanised = fields.iter().filter(|field| !field.is_other_script);
    let links: HashSet<(&str, u32)> = romanised
        .filter_map(|field| Some((&*field.tag, field.occurrence?)))
        .collect();
    let mut public = Vec::new();
    for field in fields {
        let is_linked_to_private = field
            .occurrence
            .is_some_and(|link| private_links.contains(&link));
        // An 880 whose link is broken may be the private field's.
        let has_partner = field
            .occurrence
            .is_some_and(|link| links.contains(&(&*field.tag, link)));
        let is_in_doubt =
            field.is_other_script && !has_partner && private_tags.contains(&*field.tag);
        if is_marked(field) || is_linked_to_private || is_in_doubt {
            let words = field
                .rest()
                .filter(|part| part.code.is_ascii_alphabetic() || part.code == '3');
            row.put(
                COLUMN,
                &words.map(Subfield::take).collect::<Vec<_>>().join(" "),
            );
            continue;
        }
        if WITH_NONPUBLIC_NOTE.has(&field.tag) {
            field
                .coded("x")
                .for_each(|note| row.put(COLUMN, note.take()));
        }
        public.push(field);
    }
    public
}
