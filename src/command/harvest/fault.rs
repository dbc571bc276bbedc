//! Where a page stops being well-formed XML.

use hubcheck::work::text::wording::excerpt;
use quick_xml::{
    Error, Reader,
    errors::IllFormedError,
    escape::unescape,
    events::{BytesStart, Event},
};

pub struct Fault {
    pub line: usize,
    pub cause: String,
}

/// A place in the text, and what is wrong there.
type Found = (usize, String);

const BARE_AMPERSAND: &str = "an & stands by itself, and must be written &amp;";
const BARE_BRACKET: &str = "a < stands by itself, and must be written &lt;";

/// `broken_encoding` is the page's encoding, if some of its bytes were not in that.
pub fn first(text: &str, broken_encoding: Option<&str>) -> Option<Fault> {
    let in_bytes = broken_encoding.map(|name| {
        (
            text.find(char::REPLACEMENT_CHARACTER).unwrap_or_default(),
            format!("some bytes are not {name}"),
        )
    });
    let in_characters = text
        .char_indices()
        .find(|(_, c)| is_forbidden(*c))
        .map(|(at, c)| (at, forbidden(c)));
    let (at, cause) = [in_bytes, in_characters, in_markup(text)]
        .into_iter()
        .flatten()
        .min_by_key(|(at, _)| *at)?;
    let breaks = |end: u8| text.bytes().take(at).filter(|byte| *byte == end).count();
    Some(Fault {
        line: 1 + breaks(b'\n').max(breaks(b'\r')),
        cause,
    })
}

fn is_forbidden(c: char) -> bool {
    c < ' ' && !matches!(c, '\t' | '\n' | '\r') || matches!(c, '\u{FFFE}' | '\u{FFFF}')
}

fn forbidden(c: char) -> String {
    format!(
        "XML cannot hold the control character U+{:04X}",
        u32::from(c)
    )
}

fn in_markup(text: &str) -> Option<Found> {
    let mut reader = Reader::from_str(text);
    reader.config_mut().expand_empty_elements = true;
    let (mut depth, mut has_root) = (0_usize, false);
    loop {
        let at = reader.buffer_position() as usize;
        let cause = match reader.read_event() {
            Ok(Event::Start(_)) if depth == 0 && has_root => {
                Some("there is more than one root element".to_owned())
            }
            Ok(Event::Start(tag)) => {
                (depth, has_root) = (depth + 1, true);
                in_tag(&tag)
            }
            Ok(Event::End(_)) => {
                depth = depth.saturating_sub(1);
                None
            }
            Ok(Event::Text(outside)) if depth == 0 && !outside.trim().is_empty() => {
                let blanks = outside.len() - outside.trim_start().len();
                return Some((
                    at + blanks,
                    "there is text outside the root element".to_owned(),
                ));
            }
            Ok(Event::GeneralRef(name)) => in_references(&format!("&{};", &*name)),
            Ok(Event::Eof) => {
                return (depth > 0).then(|| (at, "an element is never closed".to_owned()));
            }
            Ok(_) => None,
            Err(Error::IllFormed(IllFormedError::UnclosedReference)) => {
                Some(BARE_AMPERSAND.to_owned())
            }
            Err(error) => Some(excerpt(&error.to_string(), 120)),
        };
        if let Some(cause) = cause {
            return Some((at, cause));
        }
    }
}

fn in_tag(tag: &BytesStart<'_>) -> Option<String> {
    if !tag.starts_with(|c: char| c.is_alphabetic() || c == '_') || tag.contains('<') {
        return Some(BARE_BRACKET.to_owned());
    }
    tag.attributes().find_map(|attribute| match attribute {
        Ok(attribute) => in_references(&attribute.value),
        Err(_) => Some(format!(
            "the attributes of <{}> are faulty",
            excerpt(tag, 60)
        )),
    })
}

fn in_references(text: &str) -> Option<String> {
    match unescape(text) {
        Ok(plain) => plain.chars().find(|c| is_forbidden(*c)).map(forbidden),
        Err(_) if text.contains(char::is_whitespace) || !text.ends_with(';') => {
            Some(BARE_AMPERSAND.to_owned())
        }
        Err(_) => Some(format!(
            "{} is not a valid XML entity or character reference",
            excerpt(text, 40)
        )),
    }
}
