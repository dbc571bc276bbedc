//! What people type in a cell so that it is not empty.

use crate::text::{WordList, word_list, words};

static PLACEHOLDERS: WordList = word_list!("values", "placeholders");
static NOTES: WordList = word_list!("values", "notes_to_self");
static OPENINGS: WordList = word_list!("values", "openings_of_notes");
static THINGS: WordList = word_list!("values", "things_lacking");
static UNKNOWN: WordList = word_list!("values", "unknown_words");
static MAKERS: WordList = word_list!("values", "unknown_makers");
static WAYS: WordList = word_list!("values", "ways_of_lacking");

/// The text without the punctuation around it, if it is short enough to be a placeholder.
fn core(text: &str) -> Option<&str> {
    let is_wordy =
        text.len() > 20 || text.len() > 16 && text.starts_with(|c: char| c.is_ascii_alphabetic());
    if is_wordy || text.as_bytes().last().is_some_and(u8::is_ascii_digit) {
        return None;
    }
    Some(
        text.trim_matches(|c: char| c.is_ascii_punctuation() || matches!(c, ' ' | '–' | '—' | '…')),
    )
}

/// `N/A`, `TBD`, or punctuation alone.
#[inline]
pub fn is_placeholder(text: &str) -> bool {
    core(text).is_some_and(|core| core.is_empty() || PLACEHOLDERS.has_in_any_case(core))
        || text.len() <= 32 && is_said_to_lack(text)
        || is_note_to_self(text)
}

/// `See above` or `TODO: ask`, which mean nothing outside the sheet.
#[inline]
fn is_note_to_self(text: &str) -> bool {
    NOTES.has_in_any_case(text.strip_suffix('.').unwrap_or(text))
        || OPENINGS.opening_of(text).is_some()
}

/// `No description available`, or `Title not given`. `No title` can be the truth.
fn is_said_to_lack(text: &str) -> bool {
    if !text
        .as_bytes()
        .windows(2)
        .any(|pair| pair.eq_ignore_ascii_case(b"no"))
    {
        return false;
    }
    let mut words = words(text);
    let (Some(first), Some(second), last, None) =
        (words.next(), words.next(), words.next(), words.next())
    else {
        return false;
    };
    let is_way = last.is_some_and(|last| WAYS.has_in_any_case(last));
    first.eq_ignore_ascii_case("no")
        && THINGS.has_in_any_case(second)
        && (is_way || last.is_none() && !second.eq_ignore_ascii_case("title"))
        || is_way && second.eq_ignore_ascii_case("not") && THINGS.has_in_any_case(first)
}

/// `Unknown`, which is a true answer to some questions.
#[inline]
pub fn is_unknown(text: &str) -> bool {
    core(text).is_some_and(|core| core.eq_ignore_ascii_case("unknown"))
}

/// `Unknown`, `Photographer not identified` or `[s.n.]`, where a maker's or a publisher's name
/// would be.
pub fn says_nobody_knows(text: &str) -> bool {
    let rest = words(text).filter(|word| !MAKERS.has_in_any_case(word));
    text.len() <= 40 && UNKNOWN.has_in_any_case(&rest.collect::<Vec<_>>().join(" "))
}
