//! The properties of XMP, whichever way they are written.

use memchr::memmem;
use quick_xml::{
    Reader,
    escape::unescape,
    events::{BytesStart, Event},
};

use super::embedded::decoded;

/// These tell of other files, such as those that were pasted into this one.
const OF_OTHER_FILES: [&str; 2] = ["xmpMM:", "xapMM:"];

fn property(name: &str, escaped: &str) -> Option<(String, String)> {
    let value = unescape(escaped.trim())
        .ok()
        .filter(|value| !value.is_empty())?;
    Some((name.to_owned(), value.into_owned()))
}

fn attributes(tag: &BytesStart<'_>) -> Vec<(String, String)> {
    let mut attributes = tag.attributes();
    let readable = attributes.with_checks(false).map_while(Result::ok);
    readable
        .filter_map(|attribute| property(attribute.key.as_ref(), &attribute.value))
        .collect()
}

/// Each name with its value. A property is an attribute, an element with text, or an element with a
/// list of texts.
pub fn properties(bytes: &[u8]) -> Vec<(String, String)> {
    // What follows the properties is padding, which in a GIF is not text.
    let text = decoded(&bytes[..memmem::rfind(bytes, b"</rdf:RDF>").unwrap_or(bytes.len())]);
    let (mut reader, mut found) = (Reader::from_str(&text), Vec::new());
    let (mut name, mut value) = (String::new(), String::new());
    while let Ok(event) = reader.read_event() {
        match event {
            Event::Start(tag)
                if OF_OTHER_FILES
                    .iter()
                    .any(|prefix| tag.name().into_inner().starts_with(prefix)) =>
            {
                let Ok(_) = reader.read_to_end(tag.name()) else {
                    break;
                };
            }
            Event::Start(tag) => {
                if !tag.name().into_inner().starts_with("rdf:") {
                    tag.name().into_inner().clone_into(&mut name);
                }
                found.extend(attributes(&tag));
                value.clear();
            }
            Event::Empty(tag) => found.extend(attributes(&tag)),
            Event::Text(piece) => value.push_str(&piece),
            Event::GeneralRef(entity) => value.extend(["&", &entity, ";"]),
            Event::End(_) => found.extend(property(&name, &std::mem::take(&mut value))),
            Event::Eof => break,
            _ => {}
        }
    }
    found
}
