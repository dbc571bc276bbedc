//! DSpace's records, in the three shapes that it writes. Columns are named as in its CSV export.

use super::{
    rows::{Marks, Rows},
    tree::Element,
};
use crate::value::{authority, language};

fn put(names: &[&str], text: &str, marks: Marks<'_>, rows: &mut Rows) {
    let names: Vec<&str> = names
        .iter()
        .copied()
        .filter(|name| !["", "none"].contains(name))
        .collect();
    rows.put_marked(&names.join("."), text, marks);
}

/// Whether DSpace is sure of an authority. A confidence below 500 means that it found no match,
/// several, or one that a person has rejected.
fn is_sure(confidence: &str) -> bool {
    confidence
        .parse::<i32>()
        .ok()
        .is_none_or(|confidence| confidence >= 500)
}

/// The authority field that follows a value, if it holds an address. Any other key means nothing
/// outside the repository.
fn authority_after(value: Element<'_>) -> Option<Element<'_>> {
    let own = |name: &str| {
        let mut fields = value
            .later_siblings()
            .take_while(|field| field.peek("name") != "value");
        fields.find(|field| field.peek("name") == name)
    };
    let is_sure = own("confidence").is_none_or(|confidence| is_sure(&confidence.text()));
    own("authority").filter(|field| is_sure && authority::is_address(&field.text()))
}

/// Reads XOAI's nested elements, which name in turn a schema, an element, perhaps a qualifier, and
/// a language.
fn read_fields(element: Element<'_>, above: &[&str], rows: &mut Rows) {
    let name = element.attribute("name");
    let (names, language) = match above.len() > 1 {
        true => (
            above.to_vec(),
            Some(&*name).filter(|name| language::is_tag(name)),
        ),
        false => ([above, &[&name]].concat(), None),
    };
    for field in element
        .named("field")
        .filter(|field| field.attribute("name") == "value")
    {
        let address = authority_after(field)
            .map(Element::take)
            .unwrap_or_default();
        put(
            &names,
            &field.take(),
            Marks {
                language: language.unwrap_or_default(),
                address: &address,
            },
            rows,
        );
    }
    element
        .named("element")
        .for_each(|child| read_fields(child, &[above, &[&name]].concat(), rows));
}

fn field<'a>(element: Element<'a>, name: &str) -> Option<Element<'a>> {
    element
        .named("field")
        .find(|field| field.attribute("name") == name)
}

fn read_files(bundle: Element<'_>, rows: &mut Rows) {
    for file in bundle
        .all()
        .filter(|element| element.attribute("name") == "bitstream")
    {
        field(file, "name")
            .into_iter()
            .for_each(|name| rows.put("File name", &name.take()));
        field(file, "format")
            .into_iter()
            .for_each(|format| rows.put_once("File format", &format.take()));
    }
}

pub fn read_xoai(record: Element<'_>, rows: &mut Rows) {
    for part in record.named("element") {
        match &*part.attribute("name") {
            "bundles" => {
                let is_original = |bundle: &Element<'_>| {
                    field(*bundle, "name").is_some_and(|name| name.text() == "ORIGINAL")
                };
                part.children()
                    .filter(is_original)
                    .for_each(|bundle| read_files(bundle, rows));
            }
            "others" | "repository" | "license" => {}
            _ => read_fields(part, &[], rows),
        }
    }
}

/// Reads a `dim` record, or the `dublin_core` of the Simple Archive Format.
pub fn read_listed(record: Element<'_>, rows: &mut Rows) {
    let schema = Some(record.attribute("schema"))
        .filter(|schema| !schema.is_empty())
        .unwrap_or("dc".into());
    for value in record
        .children()
        .filter(|value| !value.attribute("element").is_empty())
    {
        let own_schema = Some(value.attribute("mdschema")).filter(|schema| !schema.is_empty());
        let (element, qualifier) = (value.attribute("element"), value.attribute("qualifier"));
        let language = value
            .attribute_if("language", language::is_tag)
            .unwrap_or_else(|| value.language());
        let address = value
            .attribute_if("authority", |key| {
                authority::is_address(key) && is_sure(&value.peek("confidence"))
            })
            .unwrap_or_default();
        value.attribute_if("confidence", |_| !address.is_empty());
        let marks = Marks {
            language: &language,
            address: &address,
        };
        put(
            &[own_schema.as_ref().unwrap_or(&schema), &element, &qualifier],
            &value.take(),
            marks,
            rows,
        );
    }
}
