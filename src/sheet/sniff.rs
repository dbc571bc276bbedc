//! Telling what a file is from its content, whatever its name says.

use super::error::ReadError;

/// The containers that can hold a table.
pub(super) enum Container {
    Text,
    Zip,
    /// Microsoft's compound file: XLS, and any workbook with a password.
    Compound,
}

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

pub(super) fn container(bytes: &[u8]) -> Result<Container, ReadError> {
    let has = |offset: usize, signature: &[u8]| bytes.get(offset..).is_some_and(|rest| rest.starts_with(signature));
    if let Some((.., what)) = FOREIGN.iter().find(|(offset, signature, _)| has(*offset, signature)) {
        return Err(ReadError::NotASpreadsheet(what));
    }
    if has(0, b"BM") && has(6, b"\0\0\0\0") {
        return Err(ReadError::NotASpreadsheet("a BMP image"));
    }
    if has(0, b"PK\x03\x04") || has(0, b"PK\x05\x06") {
        return Ok(Container::Zip);
    }
    if !has(0, b"\xD0\xCF\x11\xE0") {
        return Ok(Container::Text);
    }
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
        Ok(Container::Compound)
    }
}

/// Refuses decoded text that is not a delimited table.
pub(super) fn require_table(text: &str) -> Result<(), ReadError> {
    let start = text.trim_start().chars().take(2048).collect::<String>().to_ascii_lowercase();
    // Old DOS programs end a file with Ctrl-Z, and a stray control character in a cell is the rules' business.
    let controls = start.chars().filter(|c| c.is_ascii_control() && !c.is_ascii_whitespace()).count();
    if controls > 4 && controls * 20 > start.chars().count() || start.starts_with('\0') {
        return Err(ReadError::NotASpreadsheet("binary data of an unknown kind"));
    }
    let dense: String = start.split_whitespace().take(3).collect();
    if start.starts_with('<') && (start.contains("office:spreadsheet") || start.contains("office:document")) {
        Err(ReadError::Unsupported("a spreadsheet saved as XML"))
    } else if ["<!doctype html", "<html", "<table", "<meta ", "mime-version:"].iter().any(|tag| start.starts_with(tag))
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
