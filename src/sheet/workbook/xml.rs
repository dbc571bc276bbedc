//! A workbook's XML, read as a stream and within the limits.

use std::{
    borrow::Cow,
    io::{self, BufRead, Read},
};

use quick_xml::{
    Reader,
    events::{BytesStart, Event},
};

use crate::{
    sheet::{delimited, error::ReadError},
    text::scan,
};

/// What a part holds, in document order. An empty element opens and closes.
pub enum Node<'a> {
    Open(&'a str, &'a BytesStart<'a>),
    Text(&'a str),
    Close(&'a str),
}

/// Whether to go on reading a part.
#[derive(PartialEq)]
pub enum Flow {
    Continue,
    Stop,
}

/// The encoding of XML that starts with these bytes, unless it is UTF-8.
pub fn other_encoding(start: &[u8]) -> Option<String> {
    match start {
        [0xFF, 0xFE, ..] | [b'<', 0, ..] => return Some("utf-16le".to_owned()),
        [0xFE, 0xFF, ..] | [0, b'<', ..] => return Some("utf-16be".to_owned()),
        _ => {}
    }
    let start = String::from_utf8_lossy(&start[..start.len().min(200)]).to_ascii_lowercase();
    let (declaration, _) = start.trim_start().strip_prefix("<?xml")?.split_once("?>")?;
    let label = declaration
        .split_once("encoding")?
        .1
        .split(['"', '\''])
        .nth(1)?;
    // Some programs declare UTF-16 and write UTF-8.
    (!label.starts_with("utf")).then(|| label.to_owned())
}

/// A whole document's text.
pub fn decoded(bytes: Vec<u8>, chosen: Option<&str>) -> Result<String, ReadError> {
    let declared = other_encoding(&bytes);
    Ok(delimited::decode(bytes, chosen.or(declared.as_deref()))?.text)
}

/// Walks through XML in UTF-8. Names come without their prefix. `name` is for errors.
pub fn walk(
    source: &mut dyn BufRead,
    name: &str,
    mut visit: impl FnMut(Node<'_>) -> Result<Flow, ReadError>,
) -> Result<(), ReadError> {
    let mut reader = Reader::from_reader(Metered {
        inner: source,
        left: 0,
    });
    reader.config_mut().check_end_names = false;
    let (mut buffer, mut depth) = (Vec::new(), 0_i32);
    let broken = |cause: &dyn std::fmt::Display| ReadError::damaged(format!("in {name}: {cause}"));
    loop {
        buffer.clear();
        reader.get_mut().left = MAX_NODE_BYTES;
        let flow = match reader
            .read_event_into(&mut buffer)
            .map_err(|error| broken(&error))?
        {
            Event::Start(_) if depth > MAX_DEPTH => {
                return Err(broken(&"elements nest too deeply"));
            }
            Event::Start(tag) => {
                depth += 1;
                visit(Node::Open(tag.local_name().as_ref(), &tag))?
            }
            Event::Empty(tag) => {
                visit(Node::Open(tag.local_name().as_ref(), &tag))?;
                visit(Node::Close(tag.local_name().as_ref()))?
            }
            Event::End(tag) => {
                depth -= 1;
                visit(Node::Close(tag.local_name().as_ref()))?
            }
            Event::Text(text) => visit(Node::Text(&text))?,
            Event::CData(text) => visit(Node::Text(&text))?,
            Event::GeneralRef(entity) => {
                let written = format!("&{};", &*entity);
                visit(Node::Text(
                    &quick_xml::escape::unescape(&written).map_err(|error| broken(&error))?,
                ))?
            }
            Event::Eof if depth != 0 => return Err(broken(&"it breaks off")),
            Event::Eof => Flow::Stop,
            _ => Flow::Continue,
        };
        if flow == Flow::Stop {
            return Ok(());
        }
    }
}

/// The limit on one tag or text, which the XML reader holds whole in memory. It also holds the
/// names of all open elements, so their depth is limited too.
const MAX_NODE_BYTES: usize = 32 << 20;
const MAX_DEPTH: i32 = 200;

struct Metered<R> {
    inner: R,
    left: usize,
}

impl<R: BufRead> Read for Metered<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.inner.read(buffer)
    }
}

impl<R: BufRead> BufRead for Metered<R> {
    #[inline]
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        if self.left == 0 {
            Err(io::Error::other("one piece of text is over 32 MB"))
        } else {
            self.inner.fill_buf()
        }
    }

    #[inline]
    fn consume(&mut self, amount: usize) {
        self.left = self.left.saturating_sub(amount);
        self.inner.consume(amount);
    }
}

/// A tag's attributes as written, by their names without prefix.
///
/// quick-xml's own parser of attributes also checks for faults, which is slow for the millions of
/// cell tags in a large sheet.
pub fn attributes<'a>(tag: &'a BytesStart<'a>) -> impl Iterator<Item = (&'a str, &'a str)> {
    attributes_in(tag.attributes_raw())
}

/// The attributes in the text that follows a tag's name, without their prefixes.
pub fn attributes_in(rest: &str) -> impl Iterator<Item = (&str, &str)> {
    attributes_as_written(rest).map(|(name, value)| (without_prefix(name), value))
}

pub fn without_prefix(name: &str) -> &str {
    &name[name
        .bytes()
        .position(|byte| byte == b':')
        .map_or(0, |colon| colon + 1)..]
}

/// The attributes in the text that follows a tag's name, with their prefixes.
pub fn attributes_as_written(mut rest: &str) -> impl Iterator<Item = (&str, &str)> {
    std::iter::from_fn(move || {
        let bytes = rest.as_bytes();
        let open = scan::find(bytes, [b'"', b'\''])?;
        let length = scan::find(&bytes[open + 1..], [bytes[open]])?;
        let (name, value) = (
            rest[..open]
                .trim_ascii()
                .strip_suffix('=')?
                .trim_ascii_end(),
            &rest[open + 1..open + 1 + length],
        );
        rest = &rest[open + length + 2..];
        Some((name, value))
    })
}

/// One attribute, unescaped.
pub fn attribute(tag: &BytesStart<'_>, name: &str) -> Option<String> {
    let (_, value) = attributes(tag).find(|(key, _)| *key == name)?;
    Some(quick_xml::escape::unescape(value).map_or_else(|_| value.to_owned(), Cow::into_owned))
}

pub fn is_true(value: &str) -> bool {
    matches!(value, "1" | "true")
}

/// An attribute that is a count or an index.
pub fn number(tag: &BytesStart<'_>, name: &str) -> Option<u32> {
    attributes(tag)
        .find(|(key, _)| *key == name)?
        .1
        .trim()
        .parse()
        .ok()
}
