//! Control characters, which XML cannot hold.

use std::borrow::Cow;

/// Stands for something that was there.
const LOST: char = char::REPLACEMENT_CHARACTER;

/// Whether XML cannot hold the character.
pub fn is_forbidden(c: char) -> bool {
    c.is_control() && !matches!(c, '\t' | '\n' | '\r') || matches!(c, '\u{FFFE}' | '\u{FFFF}')
}

/// The dash or the apostrophe of which a program has kept only the low byte.
pub fn cut_short(c: char) -> Option<char> {
    matches!(c, '\u{13}' | '\u{14}' | '\u{18}' | '\u{19}')
        .then(|| char::from_u32(0x2000 + u32::from(c)))?
}

/// The text as XML can hold it. Characters that parted words or lines become spaces.
pub fn without_controls(text: &str) -> String {
    let kept = |c: char| match c {
        '\u{B}' | '\u{C}' | '\u{1C}'..='\u{1F}' | '\u{85}' => Some(' '),
        _ if is_forbidden(c) => None,
        _ => Some(c),
    };
    text.chars().filter_map(kept).collect()
}

/// The text without the control characters that surely stand for nothing. Within a word, one is
/// often what is left of an apostrophe or a letter; and outside prose, one that parts lines can
/// part values.
pub fn without_idle_controls(text: &str, is_prose: bool) -> Cow<'_, str> {
    if !text.contains(is_forbidden) {
        return Cow::Borrowed(text);
    }
    let mut kept = String::new();
    for (at, c) in text.char_indices() {
        let (before, after) = (&text[..at], &text[at + c.len_utf8()..]);
        let is_within = |fits: fn(char) -> bool| before.ends_with(fits) && after.starts_with(fits);
        match c {
            '\u{B}' | '\u{C}' if is_prose || !is_within(|_| true) => kept.push(' '),
            '\u{B}' | '\u{C}' | '\u{1C}'..='\u{1F}' if is_within(|_| true) => kept.push(LOST),
            '\u{80}'..='\u{9F}' => kept.push(LOST),
            _ if cut_short(c).is_some() => kept.push(LOST),
            _ if is_forbidden(c) => kept.extend(is_within(char::is_alphanumeric).then_some(LOST)),
            _ => kept.push(c),
        }
    }
    Cow::Owned(kept)
}
