//! What people type in a cell so that it is not empty.

use crate::text::{WordList, word_list};

static PLACEHOLDERS: WordList = word_list!("values", "placeholders");

/// The text without the punctuation around it, if it is short enough to be a placeholder.
fn core(text: &str) -> Option<&str> {
    let is_wordy = text.len() > 20 || text.len() > 16 && text.starts_with(|c: char| c.is_ascii_alphabetic());
    if is_wordy || text.as_bytes().last().is_some_and(u8::is_ascii_digit) {
        return None;
    }
    Some(text.trim_matches(|c: char| c.is_ascii_punctuation() || matches!(c, ' ' | '–' | '—' | '…')))
}

/// `N/A`, `TBD`, or punctuation alone.
#[inline]
pub fn is_placeholder(text: &str) -> bool {
    core(text).is_some_and(|core| core.is_empty() || PLACEHOLDERS.has_in_any_case(core))
}

/// `Unknown`, which is a true answer to some questions.
#[inline]
pub fn is_unknown(text: &str) -> bool {
    core(text).is_some_and(|core| core.eq_ignore_ascii_case("unknown"))
}
