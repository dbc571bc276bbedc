//! Bytes to text: the encoding that the file marks, or else the likeliest one.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, MACINTOSH, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::error::ReadError;
use crate::wording::quote;

pub(super) struct Decoded {
    pub text: String,
    pub encoding: &'static str,
    /// Why the choice may be wrong.
    pub doubt: Option<String>,
}

/// How much text around the non-ASCII bytes a guess rests on.
const SAMPLE_BYTES: usize = 64 << 10;
/// How many bytes from the start tell UTF-16 that has no mark.
const UTF_16_SAMPLE: usize = 2048;

pub(super) fn decode(mut bytes: Vec<u8>, chosen: Option<&str>) -> Result<Decoded, ReadError> {
    let sure = |text, encoding| Ok(Decoded { text, encoding, doubt: None });
    if let Some(text) = utf_32(&bytes) {
        return sure(text, "UTF-32");
    }
    let marked = Encoding::for_bom(&bytes).map(|(encoding, length)| {
        bytes.drain(..length);
        encoding
    });
    let chosen = chosen.map(|label| by_label(label, marked)).transpose()?;
    if let Some(encoding) = chosen.or(marked.or_else(|| unmarked_utf_16(&bytes)).filter(|encoding| *encoding != UTF_8))
    {
        return sure(strictly(&bytes, encoding)?, encoding.name());
    }
    let bytes = match String::from_utf8(bytes) {
        Ok(text) => return sure(text, UTF_8.name()),
        Err(error) => error.into_bytes(),
    };
    if let Some(decoded) = mostly_utf_8(&bytes, marked.is_some()) {
        return Ok(decoded);
    }
    let (encoding, doubt) = guess_legacy(&bytes);
    Ok(Decoded { text: lossy(&bytes, encoding), encoding: encoding.name(), doubt })
}

/// The text, if [`decode`] would take it for UTF-8 without any doubt. Zeros can be a sign of UTF-16 or UTF-32.
pub(super) fn plain_utf_8(bytes: Vec<u8>) -> Result<Decoded, Vec<u8>> {
    if bytes.iter().take(2 * UTF_16_SAMPLE).any(|byte| *byte == 0) {
        return Err(bytes);
    }
    let mut text = String::from_utf8(bytes).map_err(|error| error.into_bytes())?;
    if text.starts_with('\u{FEFF}') {
        text.remove(0);
    }
    Ok(Decoded { text, encoding: "UTF-8", doubt: None })
}

/// An encoding's name as people know it.
pub fn encoding_label(name: &str) -> String {
    if name == MACINTOSH.name() { "Mac Roman".into() } else { name.replace("windows", "Windows") }
}

fn by_label(label: &str, marked: Option<&'static Encoding>) -> Result<&'static Encoding, ReadError> {
    match crate::spelling::letters(label).as_str() {
        "macroman" => Ok(MACINTOSH),
        "utf16" if marked == Some(UTF_16BE) => Ok(UTF_16BE),
        _ => {
            Encoding::for_label_no_replacement(label.as_bytes()).ok_or_else(|| ReadError::NoSuchEncoding(label.into()))
        }
    }
}

fn lossy(bytes: &[u8], encoding: &'static Encoding) -> String {
    encoding.decode_without_bom_handling(bytes).0.into_owned()
}

fn line_at_end(text: &str) -> usize {
    1 + text.matches('\n').count().max(text.matches('\r').count())
}

fn strictly(bytes: &[u8], encoding: &'static Encoding) -> Result<String, ReadError> {
    match encoding.decode_without_bom_handling(bytes) {
        (text, false) => Ok(text.into_owned()),
        (text, true) => {
            let line = line_at_end(text.split('\u{FFFD}').next().unwrap_or_default());
            Err(ReadError::WrongEncoding { encoding: encoding.name(), line })
        }
    }
}

fn utf_32(bytes: &[u8]) -> Option<String> {
    let unit: fn([u8; 4]) -> u32 = match bytes.first_chunk()? {
        [0xFF, 0xFE, 0, 0] => u32::from_le_bytes,
        [0, 0, 0xFE, 0xFF] => u32::from_be_bytes,
        _ => return None,
    };
    bytes[4..].as_chunks().0.iter().map(|chunk| char::from_u32(unit(*chunk))).collect()
}

/// In UTF-16 every other byte of Latin text is zero.
fn unmarked_utf_16(bytes: &[u8]) -> Option<&'static Encoding> {
    let pairs = bytes[..bytes.len().min(UTF_16_SAMPLE)].as_chunks::<2>().0;
    let zeros = |side: usize| pairs.iter().filter(|pair| pair[side] == 0).count();
    let mostly = |side: usize| zeros(side) * 4 > pairs.len() && zeros(side) > zeros(1 - side) * 8;
    [(1, UTF_16LE), (0, UTF_16BE)].into_iter().find(|(side, _)| mostly(*side)).map(|(_, encoding)| encoding)
}

/// UTF-8 into which text of an older encoding was pasted. Each part is read in its own way.
fn mostly_utf_8(bytes: &[u8], marked: bool) -> Option<Decoded> {
    let (mut good, mut bad) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        good += chunk.valid().bytes().filter(|byte| *byte >= 0xC0).count();
        bad += chunk.invalid().len();
    }
    if !marked && good * 2 < bad {
        return None;
    }
    let (mut text, mut first_line) = (String::with_capacity(bytes.len()), None);
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        first_line.get_or_insert_with(|| line_at_end(&text));
        text.push_str(&lossy(chunk.invalid(), WINDOWS_1252));
    }
    let doubt = format!(
        "The file mixes encodings: it is UTF-8, but some bytes are not, first on line {}. Those were read as Windows-1252. Check the accented letters there.",
        first_line?
    );
    Some(Decoded { text, encoding: UTF_8.name(), doubt: Some(doubt) })
}

/// chardetng knows the world's legacy encodings but not Mac Roman, so the two Western ones are weighed here.
fn guess_legacy(bytes: &[u8]) -> (&'static Encoding, Option<String>) {
    let odd_words = || bytes.split(|byte| b" \t\r\n,;\"".contains(byte)).filter(|word| !word.is_ascii());
    let sample: Vec<u8> = odd_words().flat_map(|word| word.iter().chain(b" ").copied()).take(SAMPLE_BYTES).collect();
    let odd = sample.iter().filter(|byte| !byte.is_ascii()).count() as i32;
    let [windows, mac] = [WINDOWS_1252, MACINTOSH].map(|encoding| plausibility(&lossy(&sample, encoding)));
    let old_mac_lines = bytes.contains(&b'\r') && !bytes.contains(&b'\n');
    let (western, other) =
        if mac + i32::from(old_mac_lines) > windows { (MACINTOSH, WINDOWS_1252) } else { (WINDOWS_1252, MACINTOSH) };

    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&sample, true);
    let detected = detector.guess(None, Utf8Detection::Deny);
    let unconvincing = windows.max(mac) < 2 * odd;
    let (encoding, rival) = if detected != WINDOWS_1252 && odd >= 8 && unconvincing {
        (detected, western)
    } else if (windows - mac).abs() < 2 || windows.max(mac) <= 0 {
        (western, other)
    } else if detected != WINDOWS_1252 && western == WINDOWS_1252 && unconvincing {
        (western, detected)
    } else {
        return (western, None);
    };
    let doubt = odd_words().take(200).find(|word| lossy(word, encoding) != lossy(word, rival)).map(|word| {
        format!(
            "The file does not say which encoding it uses. It was read as {}, which gives {}; {} would give {}. If the letters are wrong, choose another encoding, or save the file as CSV UTF-8.",
            encoding_label(encoding.name()),
            quote(&lossy(word, encoding)),
            encoding_label(rival.name()),
            quote(&lossy(word, rival)),
        )
    });
    (encoding, doubt)
}

/// How much the non-ASCII characters stand where a Western writer would put them.
fn plausibility(text: &str) -> i32 {
    let chars: Vec<char> = "  ".chars().chain(text.chars()).chain("   ".chars()).collect();
    let score = |window: &[char]| {
        let &[second_before, before, c, after, second_after, third_after] = window else { return 0 };
        let (follows_letter, inside) = (before.is_alphabetic(), before.is_alphabetic() && after.is_alphabetic());
        let contraction = "stdm".contains(after) && !second_after.is_alphabetic()
            || matches!((after, second_after), ('l', 'l') | ('r' | 'v', 'e')) && !third_after.is_alphabetic()
            || "OoDdLl".contains(before) && !second_before.is_alphabetic();
        match c {
            _ if c.is_ascii() => 0,
            _ if c.is_control() => -5,
            _ if !before.is_ascii() && !after.is_ascii() => -1,
            '’' if inside => {
                if contraction {
                    5
                } else {
                    0
                }
            }
            '’' | '”' | '»' | '…' | '®' | '™' if !after.is_alphabetic() && (before != ' ' || c == '»') => 3,
            '“' | '‘' | '«' | '¿' | '¡' if !before.is_alphanumeric() => 3,
            '–' | '—' if !follows_letter && !after.is_alphabetic() => 4,
            '–' | '—' if inside => {
                if c == '—' || after.is_uppercase() {
                    3
                } else {
                    1
                }
            }
            '©' | '£' | '€' | '§' | '•' | '\u{A0}' if !follows_letter => 3,
            '\u{A0}' => 2,
            '°' | '½' | '¼' | '¾' | '×' | 'º' | '¢' if !follows_letter => {
                if before.is_numeric() {
                    4
                } else {
                    1
                }
            }
            'ó' if follows_letter && after == 'n' && !second_after.is_alphabetic() => 5,
            'à' if !follows_letter && !after.is_alphabetic() => 3,
            _ if !c.is_alphabetic() => {
                if inside {
                    -3
                } else {
                    -1
                }
            }
            _ if !follows_letter && !after.is_alphabetic() => -1,
            _ if c.is_uppercase() && before.is_lowercase() => -3,
            _ if c.is_uppercase() => {
                if "ÉÁÅÖÜÄØÇÑÎÆ".contains(c) {
                    3
                } else {
                    0
                }
            }
            _ if after.is_uppercase() => -2,
            'ì' | 'î' | 'ë' | 'ï' | 'ñ' | 'ò' if !follows_letter => -1,
            _ => {
                if "éèáñüöäçíóúøåãâêôàßæëïîõ".contains(c) {
                    3
                } else {
                    1
                }
            }
        }
    };
    chars.windows(6).map(score).sum()
}
