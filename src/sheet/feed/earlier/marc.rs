//! MARC 21 records, in the columns that earlier saved work has.

use super::super::{rows::Rows, tree::Element};
use crate::text::{WordList, word_list};

static FIELDS: WordList = word_list!("earlier-feeds", "marc");
static THESAURI: WordList = word_list!("earlier-feeds", "thesauri");

/// Without the mark that leads on to a subfield which is not there, or that only ends the field.
fn unpunctuated(text: &str, is_sentence: bool) -> &str {
    let text = text.trim_end_matches([' ', ',', ':', ';', '/', '=']);
    let last_word = text.rsplit([' ', '-']).next().unwrap_or(text);
    let letters = last_word.trim_end_matches('.');
    let is_abbreviation =
        letters.contains('.') || letters.len() <= 3 && letters.chars().all(char::is_alphabetic);
    if is_sentence || is_abbreviation || text.ends_with("..") {
        text
    } else {
        text.strip_suffix('.').unwrap_or(text)
    }
}

fn subfields<'a>(field: Element<'a>, codes: &'a str) -> impl Iterator<Item = Element<'a>> {
    field.named("subfield").filter(move |subfield| {
        subfield
            .attribute("code")
            .chars()
            .any(|code| codes.contains(code))
    })
}

fn joined(field: Element<'_>, codes: &str) -> String {
    subfields(field, codes)
        .map(Element::take)
        .collect::<Vec<_>>()
        .join(" ")
}

fn read_heading(field: Element<'_>, tag: &str, rows: &mut Rows) {
    let (source, mut heading) = (
        joined(field, "2"),
        unpunctuated(&joined(field, "abcdnqt"), false).to_owned(),
    );
    let is_subdivided = subfields(field, "vxyz").next().is_some();
    for part in subfields(field, "vxyz") {
        heading.extend(["--", unpunctuated(&part.take(), false)]);
    }
    let thesaurus = THESAURI.value_of(if field.attribute("ind2") == "0" {
        "lcsh"
    } else {
        &source
    });
    rows.put(
        if tag == "651" && !is_subdivided {
            "dcterms:spatial"
        } else {
            thesaurus.unwrap_or("dc:subject")
        },
        &heading,
    );
}

/// Reads one field, and adds the columns that it fills to `filled`.
fn read_field(field: Element<'_>, tag: &str, rows: &mut Rows, filled: &mut Vec<&'static str>) {
    for (selector, column) in FIELDS
        .iter()
        .filter(|entry| entry.contains(tag))
        .filter_map(|entry| entry.split_once('='))
    {
        let codes = selector.rsplit(' ').next().unwrap_or_default();
        let is_sentence = tag.starts_with('5') && tag != "533" || tag == "300" || tag == "856";
        let texts: Vec<String> = match codes.len() {
            1 => subfields(field, codes)
                .map(|subfield| subfield.take().into_owned())
                .collect(),
            _ => vec![joined(field, codes)],
        };
        if ["542", "561"].contains(&tag) && field.attribute("ind1") == "0" {
            rows.keep_private(column);
        }
        for text in texts.iter().filter(|text| !text.is_empty()) {
            let is_type = tag == "655"
                && joined(field, "2") == "local"
                && crate::value::dcmi_type::parse(text).is_some();
            filled.push(if is_type { "dc:type" } else { column });
            rows.put_once(filled[filled.len() - 1], unpunctuated(text, is_sentence));
        }
    }
}

fn dcmi_type(leader: &str) -> &'static str {
    match leader.as_bytes().get(6) {
        Some(b'a' | b'c' | b'd' | b't') => "Text",
        Some(b'e' | b'f' | b'k') => "Image",
        Some(b'g') => "MovingImage",
        Some(b'i' | b'j') => "Sound",
        Some(b'p') => "Collection",
        Some(b'r') => "PhysicalObject",
        _ => "",
    }
}

pub fn read(record: Element<'_>, rows: &mut Rows) {
    let (mut filled, mut fixed) = (Vec::new(), String::new());
    for field in record.children().filter(|field| field.name() != "leader") {
        match &*field.attribute("tag") {
            "001" => rows.put("Control number", &field.take()),
            "008" => fixed = field.take().into_owned(),
            tag @ ("600" | "610" | "611" | "630" | "650" | "651") => read_heading(field, tag, rows),
            tag if tag.len() == 3 && tag.bytes().all(|byte| byte.is_ascii_digit()) => {
                read_field(field, tag, rows, &mut filled)
            }
            _ => {}
        }
    }
    let year = fixed
        .get(7..11)
        .filter(|year| year.bytes().all(|byte| byte.is_ascii_digit()));
    let language = fixed
        .get(35..38)
        .filter(|code| code.bytes().all(|byte| byte.is_ascii_lowercase()) && *code != "und");
    let kind = record
        .take_all("leader")
        .next()
        .map(|leader| dcmi_type(&leader));
    for (column, coded) in [
        ("dc:date", year),
        ("dc:language", language),
        ("dc:type", kind),
    ] {
        rows.put(
            column,
            coded
                .filter(|_| !filled.contains(&column))
                .unwrap_or_default(),
        );
    }
}
