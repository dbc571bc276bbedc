//! Spaces, and the characters that look like nothing.

use std::{borrow::Cow, ops::Range};

use super::scan;

/// Characters that take no room and mean nothing. The joiners U+200C and U+200D are spelling in
/// many scripts.
fn is_zero_width(c: char) -> bool {
    matches!(c, '\u{200B}' | '\u{2060}' | '\u{FEFF}')
}

fn is_space(c: char) -> bool {
    c.is_whitespace() || is_zero_width(c)
}

/// Takes off outer spaces, no-break and zero-width ones included.
#[inline(always)]
pub fn trim(text: &str) -> &str {
    match (text.as_bytes().first(), text.as_bytes().last()) {
        (Some(first), Some(last)) if first.is_ascii_graphic() && last.is_ascii_graphic() => text,
        _ => trim_any(text),
    }
}

fn trim_any(text: &str) -> &str {
    text.trim_matches(is_space)
}

/// Whether a person would see nothing in the text.
#[inline(always)]
pub fn is_blank(text: &str) -> bool {
    text.as_bytes()
        .first()
        .is_none_or(|first| !first.is_ascii_graphic() && shows_nothing(text))
}

fn shows_nothing(text: &str) -> bool {
    text.chars()
        .all(|c| is_space(c) || matches!(c, '\u{200C}'..='\u{200F}'))
}

fn is_squeezed(text: &str) -> bool {
    let mut last = None;
    text.chars()
        .all(|c| last.replace(c) != Some(' ') && c == ' ' || !is_space(c))
}

/// The text on one line, with one ordinary space between words and none around them.
pub fn squeeze(text: &str) -> Cow<'_, str> {
    let text = trim(text);
    if scan::is_plain(text, []) || is_squeezed(text) {
        return Cow::Borrowed(text);
    }
    let visible: String = text.chars().filter(|c| !is_zero_width(*c)).collect();
    Cow::Owned(visible.split_whitespace().collect::<Vec<_>>().join(" "))
}

/// The text without stray spaces. Line breaks stay, and so do the spaces that other scripts part
/// their words with.
pub fn tidied(text: &str) -> String {
    const LAST_LATIN: char = '\u{24F}';
    let mut tidy = String::with_capacity(text.len());
    for c in trim(text).chars() {
        let c = if matches!(c, '\u{A0}' | '\u{202F}' | '\u{2007}' | '\t') {
            ' '
        } else {
            c
        };
        let is_needless = is_zero_width(c)
            && tidy
                .chars()
                .next_back()
                .is_none_or(|before| before <= LAST_LATIN);
        let is_doubled = c == ' ' && tidy.ends_with(' ');
        if !is_needless && !is_doubled {
            tidy.push(c);
        }
    }
    tidy
}

/// The text with `␣` for each space that is outside it, doubled, or of another kind than the space
/// bar's.
pub fn with_stray_spaces_shown(text: &str) -> String {
    let inner = range_in(text, trim(text));
    let is_usual =
        |at: usize, c: char| matches!(c, '\n' | '\r') || c == ' ' && !text[..at].ends_with(' ');
    let shown = |(at, c)| {
        if !is_space(c) || inner.contains(&at) && is_usual(at, c) {
            c
        } else {
            '␣'
        }
    };
    text.char_indices().map(shown).collect()
}

/// Where a slice of `whole`, such as [`trim`] gives, lies within it.
pub fn range_in(whole: &str, part: &str) -> Range<usize> {
    let start = part.as_ptr() as usize - whole.as_ptr() as usize;
    start..start + part.len()
}
