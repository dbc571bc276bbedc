//! The ZIP of XML parts that XLSX and ODS files are, read as a stream and within the limits.

use std::{
    borrow::Cow,
    io::{self, BufRead, BufReader, Cursor, Read},
};

use quick_xml::{
    Reader,
    events::{BytesStart, Event},
};
use zip::{ZipArchive, result::ZipError};

use crate::sheet::error::{MAX_UNPACKED_BYTES, ReadError};

/// An open ZIP file.
pub struct Package<'a> {
    archive: ZipArchive<Cursor<&'a [u8]>>,
    /// The names of its entries, in order.
    pub names: Vec<String>,
}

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

impl<'a> Package<'a> {
    /// Opens a ZIP, unless it is damaged or claims to unpack to more than the limit.
    pub fn open(bytes: &'a [u8]) -> Result<Self, ReadError> {
        let archive =
            ZipArchive::new(Cursor::new(bytes)).map_err(|_| ReadError::damaged("its table of contents is missing"))?;
        let sizes = (0..archive.len()).filter_map(|index| Some(archive.by_index_data(index).ok()?.size()));
        if sizes.fold(0, u64::saturating_add) > MAX_UNPACKED_BYTES {
            return Err(ReadError::UnpacksTooLarge);
        }
        let names = archive.file_names().map(|name| name.unwrap_or_default().replace('\\', "/")).collect();
        Ok(Self { archive, names })
    }

    pub fn find(&self, name: &str) -> Option<usize> {
        self.names.iter().position(|entry| entry.trim_start_matches('/').eq_ignore_ascii_case(name))
    }

    pub fn has(&self, name: &str) -> bool {
        self.find(name).is_some()
    }

    /// An entry's content. It ends at the size that the ZIP declares, so a ZIP that lies gains nothing.
    fn entry(&mut self, index: usize) -> Result<impl Read, ReadError> {
        let entry = self.archive.by_index(index).map_err(|error| match error {
            ZipError::UnsupportedArchive(ZipError::PASSWORD_REQUIRED) | ZipError::InvalidPassword => {
                ReadError::Password
            }
            other => ReadError::damaged(other),
        })?;
        let size = entry.size();
        Ok(entry.take(size.saturating_add(1)))
    }

    /// An entry's bytes, if they are no more than `most`.
    pub fn bytes(&mut self, index: usize, most: u64) -> Result<Vec<u8>, ReadError> {
        let mut bytes = Vec::new();
        self.entry(index)?.take(most + 1).read_to_end(&mut bytes).map_err(ReadError::damaged)?;
        if bytes.len() as u64 > most { Err(ReadError::TooLarge) } else { Ok(bytes) }
    }

    /// Walks through an XML part. Names come without their prefix.
    pub fn walk(
        &mut self,
        name: &str,
        mut visit: impl FnMut(Node<'_>) -> Result<Flow, ReadError>,
    ) -> Result<(), ReadError> {
        let index = self.find(name).ok_or_else(|| ReadError::damaged(format!("its part {name} is missing")))?;
        let mut entry = self.entry(index)?;
        let mut reader = Reader::from_reader(Metered {
            inner: BufReader::with_capacity(64 << 10, &mut entry as &mut dyn Read),
            left: 0,
        });
        reader.config_mut().check_end_names = false;
        let (mut buffer, mut depth) = (Vec::new(), 0_i32);
        let broken = |cause: &dyn std::fmt::Display| ReadError::damaged(format!("in {name}: {cause}"));
        loop {
            buffer.clear();
            reader.get_mut().left = MAX_NODE_BYTES;
            let flow = match reader.read_event_into(&mut buffer).map_err(|error| broken(&error))? {
                Event::Start(_) if depth > MAX_DEPTH => return Err(broken(&"elements nest too deeply")),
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
                    visit(Node::Text(&quick_xml::escape::unescape(&written).map_err(|error| broken(&error))?))?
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
}

/// The XML reader holds a whole tag or text in memory, and the names of all open elements.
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
        if self.left == 0 { Err(io::Error::other("one piece of text is over 32 MB")) } else { self.inner.fill_buf() }
    }

    #[inline]
    fn consume(&mut self, amount: usize) {
        self.left = self.left.saturating_sub(amount);
        self.inner.consume(amount);
    }
}

/// A tag's attributes as written, by their names without prefix.
///
/// A large sheet has millions of cell tags, and the XML reader's own way, which reports faults, is slow for them.
pub fn attributes<'a>(tag: &'a BytesStart<'a>) -> impl Iterator<Item = (&'a str, &'a str)> {
    let mut rest: &str = tag.attributes_raw();
    std::iter::from_fn(move || {
        let open = rest.bytes().position(|byte| byte == b'"' || byte == b'\'')?;
        let length = rest[open + 1..].bytes().position(|byte| byte == rest.as_bytes()[open])?;
        let (name, value) =
            (rest[..open].trim_ascii().strip_suffix('=')?.trim_ascii_end(), &rest[open + 1..open + 1 + length]);
        rest = &rest[open + length + 2..];
        Some((&name[name.bytes().position(|byte| byte == b':').map_or(0, |colon| colon + 1)..], value))
    })
}

/// One attribute, unescaped.
pub fn attribute(tag: &BytesStart<'_>, name: &str) -> Option<String> {
    let (_, value) = attributes(tag).find(|(key, _)| *key == name)?;
    Some(quick_xml::escape::unescape(value).map_or_else(|_| value.to_owned(), Cow::into_owned))
}
