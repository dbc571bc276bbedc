//! Spellings that differ where nobody can see it.

use super::composed;

use super::is_blank;

/// Cyrillic and Greek letters, and under each the Latin one that it looks like.
const FOREIGN: &str = "аеорсухіјѕАВЕКМНОРСТХІοΑΒΕΖΗΙΚΜΝΟΡΤΥΧ";
const LATIN: &str = "aeopcyxijsABEKMHOPCTXIoABEZHIKMNOPTYX";

/// The plain form of a mark that typesetting has several of.
fn plain_mark(c: char) -> char {
    match c {
        '\u{2018}' | '\u{2019}' => '\'',
        '\u{201C}' | '\u{201D}' => '"',
        '\u{2010}'..='\u{2013}' | '\u{2212}' => '-',
        _ => c,
    }
}

/// The text with plain quotes and hyphens, and each accent joined to its letter.
pub fn typed_plainly(text: &str) -> String {
    composed(text).chars().map(plain_mark).collect()
}

fn latin_twin(c: char) -> Option<char> {
    LATIN
        .chars()
        .nth(FOREIGN.chars().position(|foreign| foreign == c)?)
}

/// The text with Latin letters in place of those of other scripts that look the same.
pub fn in_latin_letters(text: &str) -> String {
    text.chars().map(|c| latin_twin(c).unwrap_or(c)).collect()
}

/// What the character passes for. `None` if it takes no room.
fn look_of(c: char) -> Option<char> {
    match latin_twin(c) {
        Some(latin) => Some(latin),
        None if c.is_whitespace() => Some(' '),
        None if c == '\u{AD}' || c.is_control() || is_blank(c.encode_utf8(&mut [0; 4])) => None,
        None => Some(plain_mark(c)),
    }
}

fn name_of(c: char) -> String {
    let name = match (c, look_of(c)) {
        ('-', _) => return "a hyphen".to_owned(),
        ('\'' | '"', _) => return "a straight quotation mark".to_owned(),
        (' ', _) => return "an ordinary space".to_owned(),
        (_, None) => "an invisible character",
        (_, Some(' ')) => "a special space",
        (_, Some('-')) => "a dash",
        (_, Some('\'' | '"')) => "a curly quotation mark",
        ('\u{370}'..='\u{3FF}', _) => "a Greek letter",
        ('\u{400}'..='\u{4FF}', _) => "a Cyrillic letter",
        _ => return format!("the Latin letter {c}"),
    };
    format!("{name} (U+{:04X})", u32::from(c))
}

/// A sentence on how a text differs from another that looks the same. `None` if they are equal, or
/// look different.
pub fn invisible_difference(text: &str, other: &str) -> Option<String> {
    if text == other || text.is_ascii() && other.is_ascii() {
        return None;
    }
    let both = [composed(text), composed(other)];
    let [mut here, mut there] = both.each_ref().map(|text| text.chars());
    if here
        .clone()
        .filter_map(look_of)
        .ne(there.clone().filter_map(look_of))
    {
        return None;
    }
    let difference = std::iter::repeat_with(|| (here.next(), there.next()))
        .find(|(a, b)| a != b || a.is_none())?;
    let how = match difference {
        (Some(a), b) if b.is_none() || look_of(a).is_none() => {
            format!("this one has {}", name_of(a))
        }
        (a, Some(b)) if a.is_none() || look_of(b).is_none() => {
            format!("the other has {}", name_of(b))
        }
        (Some(a), Some(b)) => format!(
            "this one has {} where the other has {}",
            name_of(a),
            name_of(b)
        ),
        _ => "one has an accent as a character of its own, and the other as a part of its letter"
            .to_owned(),
    };
    Some(format!("They look alike, but {how}."))
}
