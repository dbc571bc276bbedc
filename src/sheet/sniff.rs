//! Telling what a file is from its content, whatever its name says.

use super::{ReadError, workbook::package::Package};
use crate::text::{WordList, word_list};

/// What a file holds, as far as a reader needs to know to recognise it.
pub(super) enum Content<'a> {
    Text,
    Zip(Package<'a>),
    /// Microsoft's compound file.
    Compound,
    /// A web page with a table.
    Html,
    ExcelXml,
    FlatOds,
    /// Any other XML, which may hold records.
    Xml,
}

const ZIP_SIGNATURES: [&[u8]; 2] = [b"PK\x03\x04", b"PK\x05\x06"];
const COMPOUND_SIGNATURE: &[u8] = b"\xD0\xCF\x11\xE0";

/// ZIP files that are documents of other kinds, by a part that each has.
const FOREIGN_PARTS: [(&str, ReadError); 4] = [
    (
        "xl/workbook.bin",
        ReadError::Unsupported("a binary Excel workbook (XLSB)"),
    ),
    (
        "Index/Document.iwa",
        ReadError::Unsupported("an Apple Numbers or Pages document"),
    ),
    (
        "word/document.xml",
        ReadError::NotASpreadsheet("a Word document"),
    ),
    (
        "ppt/presentation.xml",
        ReadError::NotASpreadsheet("a PowerPoint presentation"),
    ),
];

/// Signatures that no table of text starts with, by their offset.
const FOREIGN: &[(usize, &[u8], &str)] = &[
    (0, b"%PDF-", "a PDF document"),
    (0, b"\x89PNG", "a PNG image"),
    (0, b"\xFF\xD8\xFF", "a JPEG image"),
    (0, b"GIF87a", "a GIF image"),
    (0, b"GIF89a", "a GIF image"),
    (0, b"II*\0", "a TIFF image"),
    (0, b"MM\0*", "a TIFF image"),
    (0, b"\0\0\0\x0CjP  ", "a JPEG 2000 image"),
    (8, b"WEBPVP8", "a WebP image"),
    (4, b"ftyphei", "a HEIC image"),
    (4, b"ftyp", "a video or sound file"),
    (8, b"WAVEfmt", "a sound file"),
    (0, b"ID3\x03", "a sound file"),
    (0, b"ID3\x04", "a sound file"),
    (0, b"{\\rtf", "a word-processor (RTF) document"),
    (0, b"\x1F\x8B", "a compressed (gzip) archive"),
    (0, b"7z\xBC\xAF", "a compressed (7z) archive"),
    (0, b"Rar!\x1A", "a compressed (RAR) archive"),
    (0, b"SQLite format 3\0", "a database"),
    (4, b"Standard Jet DB", "an Access database"),
    (4, b"Standard ACE DB", "an Access database"),
];

/// What the file is, if its signature shows that it holds no table.
fn foreign(bytes: &[u8]) -> Option<&'static str> {
    let has = |offset: usize, signature: &[u8]| {
        bytes
            .get(offset..)
            .is_some_and(|rest| rest.starts_with(signature))
    };
    let listed = FOREIGN
        .iter()
        .find(|(offset, signature, _)| has(*offset, signature))
        .map(|(.., what)| *what);
    listed.or((has(0, b"BM") && has(6, b"\0\0\0\0")).then_some("a BMP image"))
}

static OTHER_ROOTS: WordList = word_list!("feeds", "other_roots");

/// Whether a file that starts with these bytes is XML, but not a web page, picture or office
/// document. It need not be well-formed.
pub(super) fn is_xml(bytes: &[u8]) -> bool {
    if bytes.iter().take(1024).find(|byte| byte.is_ascii_graphic()) != Some(&b'<') {
        return false;
    }
    let start: String = bytes
        .iter()
        .take(8192)
        .filter(|byte| (1..128).contains(*byte))
        .map(|byte| char::from(byte.to_ascii_lowercase()))
        .collect();
    let uncommented: String = start
        .split("<!--")
        .enumerate()
        .map(|(index, part)| {
            if index == 0 {
                part
            } else {
                part.split_once("-->").unwrap_or_default().1
            }
        })
        .collect();
    let mut tags = uncommented
        .split('<')
        .skip(1)
        .filter(|tag| !tag.starts_with(['?', '!']));
    let is_declared = start.trim_start().starts_with("<?xml");
    let Some(root) = tags.next() else {
        return is_declared;
    };
    let name = root
        .split([' ', '\t', '\r', '\n', '>', '/'])
        .next()
        .unwrap_or_default()
        .rsplit(':')
        .next()
        .unwrap_or_default();
    let holds_elements =
        (name.len() > 2 || name == "dc") && root.trim_end().ends_with('>') && tags.next().is_some();
    !OTHER_ROOTS.has(name) && (is_declared || root.contains("xmlns") || holds_elements)
}

/// The kind of markup that holds a table, in any encoding.
fn markup(bytes: &[u8]) -> Option<Content<'static>> {
    const SEARCHED: usize = 1 << 20;
    if !bytes.starts_with(COMPOUND_SIGNATURE) && is_xml(bytes) {
        return Some(Content::Xml);
    }
    let is_seen = |byte: &&u8| byte.is_ascii_graphic();
    let is_whole_markup = bytes.iter().take(1024).find(is_seen) == Some(&b'<')
        && bytes.iter().rev().take(1024).find(is_seen) == Some(&b'>');
    if !is_whole_markup || bytes.starts_with(COMPOUND_SIGNATURE) {
        return None;
    }
    let start: Vec<u8> = bytes
        .iter()
        .take(SEARCHED)
        .filter(|byte| **byte != 0)
        .map(u8::to_ascii_lowercase)
        .collect();
    let has = |text: &str| memchr::memmem::find(&start, text.as_bytes()).is_some();
    if has("<office:spreadsheet") {
        Some(Content::FlatOds)
    } else if has("urn:schemas-microsoft-com:office:spreadsheet") && has("worksheet") && !has("<td")
    {
        Some(Content::ExcelXml)
    } else {
        (has("<table") && (has("<td") || has("<th"))).then_some(Content::Html)
    }
}

fn is_zip(bytes: &[u8]) -> bool {
    ZIP_SIGNATURES
        .iter()
        .any(|signature| bytes.starts_with(signature))
}

/// Whether [`Content::of`] would find plain text. This avoids the code for other formats, which the
/// site loads later.
pub(super) fn is_plain_text(bytes: &[u8]) -> bool {
    foreign(bytes).is_none()
        && !is_zip(bytes)
        && !bytes.starts_with(COMPOUND_SIGNATURE)
        && markup(bytes).is_none()
}

fn zip(bytes: &[u8]) -> Result<Content<'_>, ReadError> {
    let mut package = Package::open(bytes)?;
    if let Some(index) = package.find("mimetype")
        && !String::from_utf8_lossy(&package.bytes(index, 1024)?).contains("spreadsheet")
    {
        return Err(ReadError::NotASpreadsheet(
            "a text document or presentation",
        ));
    }
    match FOREIGN_PARTS
        .into_iter()
        .find(|(part, _)| package.has(part))
    {
        Some((_, refusal)) => Err(refusal),
        None => Ok(Content::Zip(package)),
    }
}

fn compound(bytes: &[u8]) -> Result<Content<'_>, ReadError> {
    // A compound file lists its streams by name, in UTF-16.
    let has_stream = |name: &str| {
        let name: Vec<u8> = name.bytes().chain([0]).flat_map(|byte| [byte, 0]).collect();
        memchr::memmem::find(bytes, &name).is_some()
    };
    if has_stream("EncryptedPackage") {
        Err(ReadError::Password)
    } else if has_stream("WordDocument") && !has_stream("Workbook") {
        Err(ReadError::NotASpreadsheet("a Word document"))
    } else {
        Ok(Content::Compound)
    }
}

impl<'a> Content<'a> {
    /// Finds out what the file holds. A file that is known not to be a spreadsheet is refused with
    /// the name of its kind.
    pub fn of(bytes: &'a [u8]) -> Result<Self, ReadError> {
        match foreign(bytes) {
            Some(what) => Err(ReadError::NotASpreadsheet(what)),
            None if is_plain_text(bytes) => Ok(Self::Text),
            None if is_zip(bytes) => zip(bytes),
            None => markup(bytes).map_or_else(|| compound(bytes), Ok),
        }
    }

    /// Whether it is a ZIP file with this part.
    pub fn has_part(&self, name: &str) -> bool {
        matches!(self, Self::Zip(package) if package.has(name))
    }
}

/// Refuses decoded text that is not a delimited table.
pub(super) fn require_table(text: &str) -> Result<(), ReadError> {
    let start = text
        .trim_start()
        .chars()
        .take(2048)
        .collect::<String>()
        .to_ascii_lowercase();
    // A few control characters are allowed. Old DOS programs end a file with Ctrl-Z, and a stray
    // one in a cell is for the rules to report.
    let controls = start
        .chars()
        .filter(|c| c.is_ascii_control() && !c.is_ascii_whitespace())
        .count();
    if controls > 4 && controls * 20 > start.chars().count() || start.starts_with('\0') {
        return Err(ReadError::NotASpreadsheet("binary data of an unknown kind"));
    }
    let dense: String = start.split_whitespace().take(3).collect();
    if start.starts_with('<')
        && (start.contains("office:spreadsheet") || start.contains("office:document"))
    {
        Err(ReadError::Unsupported("a document saved as XML"))
    } else if [
        "<!doctype html",
        "<html",
        "<table",
        "<meta ",
        "mime-version:",
    ]
    .iter()
    .any(|tag| start.starts_with(tag))
    {
        Err(ReadError::Unsupported("a web page (HTML)"))
    } else if start.starts_with("<svg") {
        Err(ReadError::NotASpreadsheet("an SVG image"))
    } else if start.starts_with("<?xml") || start.starts_with('<') && start.contains(" xmlns") {
        Err(ReadError::NotASpreadsheet("an XML document"))
    } else if dense.starts_with("{\"") || dense.starts_with("[{") {
        Err(ReadError::NotASpreadsheet("a JSON document"))
    } else {
        Ok(())
    }
}
