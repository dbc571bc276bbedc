//! Decodes bytes to text, in the encoding that the file marks or else in the likeliest one.

use encoding_rs::{Encoding, MACINTOSH, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::legacy::{Guess, lossy};
use crate::{sheet::ReadError, text::letters};

pub struct Decoded {
    pub text: String,
    pub encoding: &'static str,
    /// Why the choice may be wrong.
    pub doubt: Option<String>,
}

/// How many bytes are examined to recognise UTF-16 that has no byte order mark.
const UTF_16_SAMPLE: usize = 2048;

/// Decodes a file. `chosen` is the label of the encoding that the user has chosen, if any.
pub fn decode(mut bytes: Vec<u8>, chosen: Option<&str>) -> Result<Decoded, ReadError> {
    let sure = |text, encoding| {
        Ok(Decoded {
            text,
            encoding,
            doubt: None,
        })
    };
    if let Some(text) = utf_32(&bytes) {
        return sure(text, "UTF-32");
    }
    let marked = take_mark(&mut bytes);
    let known = match chosen {
        Some(label) => Some(by_label(label, marked)?),
        // Other bytes are often pasted into a file that is marked as UTF-8, so that mark is not
        // taken on trust.
        None if marked == Some(UTF_8) => None,
        None => marked.or_else(|| unmarked_utf_16(&bytes)),
    };
    if let Some(encoding) = known {
        return sure(strictly(&bytes, encoding)?, encoding.name());
    }
    let bytes = match String::from_utf8(bytes) {
        Ok(text) => return sure(text, UTF_8.name()),
        Err(error) => error.into_bytes(),
    };
    if marked.is_some() || is_mostly_utf_8(&bytes) {
        return Ok(mixed(&bytes));
    }
    let guess = Guess::of(&bytes);
    Ok(Decoded {
        text: lossy(&bytes, guess.encoding),
        encoding: guess.encoding.name(),
        doubt: guess.doubt(&bytes),
    })
}

/// Takes off a byte order mark, and gives the encoding that it marks.
fn take_mark(bytes: &mut Vec<u8>) -> Option<&'static Encoding> {
    let (encoding, length) = Encoding::for_bom(bytes)?;
    bytes.drain(..length);
    Some(encoding)
}

/// The text, if [`decode`] would take it for UTF-8 without any doubt. Zeros can be a sign of UTF-16
/// or UTF-32.
pub fn plain_utf_8(bytes: Vec<u8>) -> Result<Decoded, Vec<u8>> {
    if bytes.iter().take(2 * UTF_16_SAMPLE).any(|byte| *byte == 0) {
        return Err(bytes);
    }
    let mut text = String::from_utf8(bytes).map_err(|error| error.into_bytes())?;
    if text.starts_with('\u{FEFF}') {
        text.remove(0);
    }
    Ok(Decoded {
        text,
        encoding: "UTF-8",
        doubt: None,
    })
}

fn by_label(
    label: &str,
    marked: Option<&'static Encoding>,
) -> Result<&'static Encoding, ReadError> {
    match letters(label).as_str() {
        "macroman" => Ok(MACINTOSH),
        "utf16" if marked == Some(UTF_16BE) => Ok(UTF_16BE),
        _ => Encoding::for_label_no_replacement(label.as_bytes())
            .ok_or_else(|| ReadError::NoSuchEncoding(label.into())),
    }
}

fn line_at_end(text: &str) -> usize {
    1 + text.matches('\n').count().max(text.matches('\r').count())
}

fn strictly(bytes: &[u8], encoding: &'static Encoding) -> Result<String, ReadError> {
    match encoding.decode_without_bom_handling(bytes) {
        (text, false) => Ok(text.into_owned()),
        (text, true) => {
            let line = line_at_end(text.split('\u{FFFD}').next().unwrap_or_default());
            Err(ReadError::WrongEncoding {
                encoding: encoding.name(),
                line,
            })
        }
    }
}

fn utf_32(bytes: &[u8]) -> Option<String> {
    let unit: fn([u8; 4]) -> u32 = match bytes.first_chunk()? {
        [0xFF, 0xFE, 0, 0] => u32::from_le_bytes,
        [0, 0, 0xFE, 0xFF] => u32::from_be_bytes,
        _ => return None,
    };
    bytes[4..]
        .as_chunks()
        .0
        .iter()
        .map(|chunk| char::from_u32(unit(*chunk)))
        .collect()
}

/// In UTF-16 every other byte of Latin text is zero.
fn unmarked_utf_16(bytes: &[u8]) -> Option<&'static Encoding> {
    let pairs = bytes[..bytes.len().min(UTF_16_SAMPLE)].as_chunks::<2>().0;
    let zeros = |side: usize| pairs.iter().filter(|pair| pair[side] == 0).count();
    let mostly = |side: usize| zeros(side) * 4 > pairs.len() && zeros(side) > zeros(1 - side) * 8;
    [(1, UTF_16LE), (0, UTF_16BE)]
        .into_iter()
        .find(|(side, _)| mostly(*side))
        .map(|(_, encoding)| encoding)
}

fn is_mostly_utf_8(bytes: &[u8]) -> bool {
    let (mut characters, mut stray_bytes) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        characters += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        stray_bytes += chunk.invalid().len();
    }
    characters * 2 >= stray_bytes
}

/// Decodes UTF-8 into which text of an older encoding was pasted. The bytes that are not UTF-8 are
/// read as Windows-1252.
fn mixed(bytes: &[u8]) -> Decoded {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.push_str(&lossy(chunk.invalid(), WINDOWS_1252));
    }
    let first_line = line_at_end(bytes.utf8_chunks().next().map_or("", |chunk| chunk.valid()));
    let doubt = format!(
        "The file mixes encodings: it is UTF-8, but some bytes are not, first on line {first_line}. Those were read as \
         Windows-1252. Check the accented letters there."
    );
    Decoded {
        text,
        encoding: UTF_8.name(),
        doubt: Some(doubt),
    }
}
