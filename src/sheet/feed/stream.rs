//! Streams through a document, and builds a tree for each element that the visitor wants. It has no
//! code that could fetch a DTD, an external entity or an address.

use std::io::Read;

use quick_xml::{
    Error, Reader,
    errors::{IllFormedError, SyntaxError},
    escape::resolve_xml_entity,
    events::{BytesRef, BytesStart, Event},
};

use super::{
    lines::{Lines, breaks_in},
    tree::{Element, Tree},
};
use crate::{sheet::ReadError, text::wording::excerpt};

const MAX_DEPTH: usize = 200;
const MAX_RECORD_BYTES: usize = 128 << 20;

pub trait Visitor {
    /// Says whether an element is to be read whole and handed to `take`. It is asked about every
    /// element that is not inside a wanted one. The root has depth 0.
    fn wants(&mut self, tag: &BytesStart<'_>, depth: usize) -> bool;
    fn take(&mut self, element: Element<'_>, line: u32) -> Result<(), ReadError>;
}

fn cause(error: &Error) -> String {
    let name = |name: &str| excerpt(name, 60);
    match error {
        Error::IllFormed(IllFormedError::MismatchedEndTag { expected, found }) => {
            format!("<{}> is closed by </{}>", name(expected), name(found))
        }
        Error::IllFormed(IllFormedError::UnmatchedEndTag(found)) => {
            format!("</{}> closes nothing", name(found))
        }
        Error::IllFormed(IllFormedError::UnclosedReference) => {
            "an & stands by itself, and must be written &amp;".into()
        }
        Error::Syntax(SyntaxError::InvalidBangMarkup) => {
            "<! starts no comment or CDATA section".into()
        }
        Error::Syntax(_) => {
            "a tag, quotation or comment is never closed, so the file may be cut off".into()
        }
        Error::Io(error) => error.to_string(),
        other => excerpt(&other.to_string(), 120),
    }
}

fn resolved<'a>(reference: &BytesRef<'_>, buffer: &'a mut [u8; 4]) -> Result<&'a str, String> {
    let written = || excerpt(reference, 40);
    match reference.resolve_char_ref() {
        Ok(Some(character)) => Ok(character.encode_utf8(buffer)),
        Ok(None) if reference.contains(char::is_whitespace) => {
            Err("an & stands by itself, and must be written &amp;".into())
        }
        Ok(None) => resolve_xml_entity(reference).ok_or_else(|| {
            format!(
                "&{}; is not one of XML's five entities, and Hubcheck does not read those that a \
                 DTD defines",
                written()
            )
        }),
        Err(_) => Err(format!("&{}; does not stand for any character", written())),
    }
}

pub fn walk(source: &mut dyn Read, visitor: &mut impl Visitor) -> Result<(), ReadError> {
    let mut reader = Reader::from_reader(Lines::new(source));
    reader.config_mut().expand_empty_elements = true;
    let (mut buffer, mut tree, mut depth, mut first_line) = (Vec::new(), Tree::default(), 0, 0);
    let cause = loop {
        buffer.clear();
        reader.get_mut().fetched = 0;
        match reader.read_event_into(&mut buffer) {
            Ok(Event::Start(_)) if depth == MAX_DEPTH => {
                break format!("elements nest more than {MAX_DEPTH} deep");
            }
            Ok(_) if tree.size() > MAX_RECORD_BYTES => {
                break "one record is over 128 MB".to_owned();
            }
            Ok(Event::Start(tag)) => {
                if tree.is_open() {
                    tree.open(&tag);
                } else if visitor.wants(&tag, depth) {
                    first_line = reader.get_mut().line() - breaks_in(tag.as_bytes());
                    tree.open(&tag);
                }
                depth += 1;
            }
            Ok(Event::End(_)) => {
                let is_within = tree.is_open();
                tree.close();
                if is_within && !tree.is_open() {
                    visitor.take(tree.root(), first_line)?;
                    tree.clear();
                }
                depth -= 1;
            }
            Ok(Event::Text(text)) => tree.add_text(&text),
            Ok(Event::CData(text)) => tree.add_text(&text),
            Ok(Event::GeneralRef(reference)) => match resolved(&reference, &mut [0; 4]) {
                Ok(text) => tree.add_text(text),
                Err(cause) => break cause,
            },
            Ok(Event::Eof) if depth > 0 => {
                break "it ends before its elements do, so the file may be cut off".to_owned();
            }
            Ok(Event::Eof) => return Ok(()),
            Ok(_) => {}
            Err(Error::Encoding(_)) => {
                return Err(ReadError::WrongEncoding {
                    encoding: "UTF-8",
                    line: reader.get_mut().line() as usize,
                });
            }
            Err(error) => break cause(&error),
        }
    };
    // The fault is where the last piece began.
    let line = reader
        .get_mut()
        .line()
        .saturating_sub(breaks_in(&buffer))
        .max(1);
    Err(ReadError::BrokenXml { line, cause })
}
