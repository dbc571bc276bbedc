//! Subject headings, genres, periods and places.

use super::{
    field::Field,
    names::mark_before,
    punctuation::{append, bare},
    row::Row,
};
use crate::{
    text::{WordList, word_list},
    value::dcmi_type,
};

static THESAURI: WordList = word_list!("feeds", "thesauri");
static TYPE_SOURCES: WordList = word_list!("marc-codes", "type_sources");

/// The codes of the main heading's parts, and of its subdivisions. Relator terms are neither.
fn codes(tag: &str) -> (&'static str, &'static str) {
    match tag {
        "611" => ("acdefgklnpqst", "vxyz"),
        "654" | "655" => ("", "abvxyz"),
        _ => ("abcdfgjklmnopqrst", "vxyz"),
    }
}

/// Whether the field's address can only be that of the whole heading: there is one, and it follows
/// the last part.
fn has_address_of_whole(field: &Field<'_>, subdivisions: &str) -> bool {
    let count = |code| {
        field
            .coded(code)
            .filter(|subfield| subfield.address().is_some())
            .count()
    };
    let mut from_address = field
        .rest()
        .skip_while(|part| !"01".contains(part.code) || part.address().is_none());
    count("0") <= 1
        && count("1") <= 1
        && !from_address.any(|subfield| subdivisions.contains(subfield.code))
}

fn take_heading(field: &Field<'_>) -> String {
    let (main, subdivisions) = codes(&field.tag);
    let mut parts: Vec<String> = Vec::new();
    for subfield in field.coded(&format!("{main}{subdivisions}")) {
        match parts
            .last_mut()
            .filter(|_| main.contains(subfield.code) && subfield.code != 'a')
        {
            Some(part) => append(
                part,
                mark_before(&field.tag, subfield.code),
                subfield.take(),
            ),
            None => parts.push(subfield.take().to_owned()),
        }
    }
    parts
        .iter()
        .map(|part| bare(part))
        .filter(|part| !part.is_empty())
        .collect::<Vec<_>>()
        .join("--")
}

fn source(field: &Field<'_>) -> String {
    field
        .coded("2")
        .next()
        .map(|source| source.text.trim_end_matches('.').to_lowercase())
        .unwrap_or_default()
}

/// The column of the thesaurus that the field names. A thesaurus has its terms in one script, so a
/// heading in another is only a keyword.
fn thesaurus_column(field: &Field<'_>) -> Option<&'static str> {
    match field.indicators[1] {
        _ if field.is_other_script => None,
        '0' => THESAURI.value_of("lcsh"),
        '7' | ' ' => THESAURI
            .value_of(&source(field))
            .inspect(|_| _ = field.take("2")),
        _ => None,
    }
}

pub fn read_heading(field: &Field<'_>, row: &mut Row<'_>) {
    let is_more_than_place = field.has("vxy");
    let has_address = !field.has("vxyz") || has_address_of_whole(field, "vxyz");
    let heading = take_heading(field);
    if heading.is_empty() {
        return;
    }
    let column = match &*field.tag {
        "648" => "dcterms:temporal",
        "651" | "691" if !is_more_than_place => "dcterms:spatial",
        "655" if TYPE_SOURCES.has(&source(field)) && dcmi_type::parse(&heading).is_some() => {
            field.take("2");
            "dc:type"
        }
        "655" => "Genre",
        _ => thesaurus_column(field).unwrap_or("dc:subject"),
    };
    row.put_with_address(
        column,
        &heading,
        if has_address {
            field.take_address()
        } else {
            ""
        },
    );
}

/// Reads a place whose levels go from the country down. In a 752, a relator means that the item was
/// made there, and is not about it.
pub fn read_place(field: &Field<'_>, row: &mut Row<'_>) {
    const LEVELS: &str = "abcdfgh";
    let has_address = has_address_of_whole(field, LEVELS);
    let levels: Vec<&str> = field
        .coded(LEVELS)
        .map(|level| bare(level.take()))
        .collect();
    let column = if field.tag == "752" && field.has("e4") {
        "Place of publication"
    } else {
        "dcterms:spatial"
    };
    if !levels.is_empty() {
        row.put_with_address(
            column,
            &levels.join("--"),
            if has_address {
                field.take_address()
            } else {
                ""
            },
        );
    }
}
