//! DSpace's records, in the three shapes that it writes. Columns are named as in its CSV export.

use super::{rows::Rows, tree::Element};

fn put(names: &[&str], text: &str, rows: &mut Rows) {
    let names: Vec<&str> = names.iter().copied().filter(|name| !["", "none"].contains(name)).collect();
    rows.put(&names.join("."), text);
}

/// The elements are a schema, a name, perhaps a qualifier, and a language.
fn read_fields(element: Element<'_>, above: &[&str], rows: &mut Rows) {
    let name = element.attribute("name");
    for field in element.named("field").filter(|field| field.attribute("name") == "value") {
        let without_language = if above.len() > 1 { above.to_vec() } else { [above, &[&name]].concat() };
        put(&without_language, &field.take(), rows);
    }
    element.named("element").for_each(|child| read_fields(child, &[above, &[&name]].concat(), rows));
}

fn field<'a>(element: Element<'a>, name: &str) -> Option<Element<'a>> {
    element.named("field").find(|field| field.attribute("name") == name)
}

fn read_files(bundle: Element<'_>, rows: &mut Rows) {
    for file in bundle.all().filter(|element| element.attribute("name") == "bitstream") {
        field(file, "name").into_iter().for_each(|name| rows.put("File name", &name.take()));
        field(file, "format").into_iter().for_each(|format| rows.put_once("File format", &format.take()));
    }
}

pub fn read_xoai(record: Element<'_>, rows: &mut Rows) {
    for part in record.named("element") {
        match &*part.attribute("name") {
            "bundles" => {
                let is_original =
                    |bundle: &Element<'_>| field(*bundle, "name").is_some_and(|name| name.text() == "ORIGINAL");
                part.children().filter(is_original).for_each(|bundle| read_files(bundle, rows));
            }
            "others" | "repository" | "license" => {}
            _ => read_fields(part, &[], rows),
        }
    }
}

/// `dim`, and `dublin_core` of the Simple Archive Format.
pub fn read_listed(record: Element<'_>, rows: &mut Rows) {
    let schema = Some(record.attribute("schema")).filter(|schema| !schema.is_empty()).unwrap_or("dc".into());
    for value in record.children().filter(|value| !value.attribute("element").is_empty()) {
        let own_schema = Some(value.attribute("mdschema")).filter(|schema| !schema.is_empty());
        let (element, qualifier) = (value.attribute("element"), value.attribute("qualifier"));
        put(&[own_schema.as_ref().unwrap_or(&schema), &element, &qualifier], &value.take(), rows);
    }
}
