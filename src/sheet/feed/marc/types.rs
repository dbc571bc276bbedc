//! The item's DCMI type, from the leader, the coded fields and the content type in 336.

use super::{
    field::{Field, Subfield},
    fixed::Fixed,
    row::Row,
};
use crate::text::{WordList, word_list};

static RECORD_TYPES: WordList = word_list!("marc-codes", "record_types");
static VISUAL_MATERIALS: WordList = word_list!("marc-codes", "visual_materials");
static COMPUTER_FILES: WordList = word_list!("marc-codes", "computer_files");
static CARRIERS: WordList = word_list!("marc-codes", "carriers");
static CONTENT_TYPES: WordList = word_list!("marc-codes", "content_types");

const COLUMN: &str = "dc:type";
const COLLECTION: &str = "Collection";

fn look_up(list: &'static WordList, code: char) -> Option<&'static str> {
    list.value_of(&code.to_string())
}

/// The DCMI type for a type of record. A projected medium or a computer file can be of several, so
/// `detail` is asked for a position of the 008.
fn coded_type(record_type: char, detail: impl Fn(usize) -> char) -> Option<&'static str> {
    match record_type {
        'g' => look_up(&VISUAL_MATERIALS, detail(33)),
        'm' => look_up(&COMPUTER_FILES, detail(26)),
        _ => look_up(&RECORD_TYPES, record_type),
    }
}

/// A 006 has a type of record, and then the places 18 to 34 of an 008 for it.
fn added_type(field: &Field<'_>) -> Option<&'static str> {
    let text = field.element.text();
    let mut places = text.chars();
    coded_type(places.next()?, |place| {
        places.clone().nth(place - 18).unwrap_or(' ')
    })
}

fn carrier_type(field: &Field<'_>) -> Option<&'static str> {
    look_up(&CARRIERS, field.element.text().chars().next()?)
}

fn content_type(subfield: &Subfield<'_>) -> Option<&'static str> {
    CONTENT_TYPES.value_of(&subfield.text.trim_end_matches('.').to_lowercase())
}

fn main_type(fields: &[&Field<'_>], fixed: &Fixed) -> Option<&'static str> {
    let tagged = |tag: &'static str| fields.iter().filter(move |field| field.tag == tag);
    let coded = coded_type(fixed.leader(6), |place| fixed.detail(place));
    // A 336 with `$3` is about a part, such as the booklet of a disc.
    let of_whole = tagged("336").filter(|field| !field.has("3"));
    let contents: Vec<_> = of_whole
        .flat_map(|field| field.coded("ab"))
        .filter_map(content_type)
        .collect();
    // The leader often comes unchanged from a template, so a 336 that disagrees with it wins.
    let confirmed = coded.filter(|kind| *kind == COLLECTION || contents.contains(kind));
    let is_projected = fixed.leader(6) == 'g';
    let fits_leader = |kind: &&str| !is_projected || kind.ends_with("Image");
    confirmed
        .or(contents.first().copied())
        .or(coded)
        .or_else(|| {
            tagged("007")
                .filter_map(|field| carrier_type(field))
                .find(fits_leader)
        })
        .or_else(|| {
            tagged("006")
                .filter_map(|field| added_type(field))
                .find(fits_leader)
        })
        .or(is_projected.then_some("MovingImage"))
}

pub fn read(fields: &[&Field<'_>], fixed: &Fixed, row: &mut Row<'_>) {
    // A 655 may have named the type outright.
    if row.has(COLUMN) {
        return;
    }
    if let Some(kind) = main_type(fields, fixed) {
        row.put(COLUMN, kind);
        let says_so = |field: &Field<'_>| {
            field
                .coded("ab")
                .all(|subfield| content_type(subfield) == Some(kind))
        };
        fields
            .iter()
            .filter(|field| field.tag == "336" && says_so(field))
            .for_each(|field| _ = field.take("ab2"));
    }
    if fixed.leader(7) == 'c' {
        row.put(COLUMN, COLLECTION);
    }
}
