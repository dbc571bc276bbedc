//! The states of the United States, by name or abbreviation.

use std::sync::LazyLock;

use foldhash::HashMap;

use crate::text::{letters, slips};

/// Each row is a postal code, the name, and other abbreviations.
fn rows() -> impl Iterator<Item = Vec<&'static str>> {
    include_str!("../../schemas/words/states.tsv")
        .lines()
        .skip(1)
        .map(|line| line.split('\t').collect())
}

/// The name of the state that the text is. Two letters need their capitals or a full stop.
pub fn find(text: &str) -> Option<&'static str> {
    static BY_LETTERS: LazyLock<HashMap<String, &str>> = LazyLock::new(|| {
        rows()
            .flat_map(|row| {
                row.iter()
                    .map(|form| (letters(form), row[1]))
                    .collect::<Vec<_>>()
            })
            .collect()
    });
    let is_marked = text.len() > 2 || text.bytes().all(|byte| byte.is_ascii_uppercase());
    BY_LETTERS
        .get(&letters(text))
        .copied()
        .filter(|_| is_marked)
}

/// The first state that the text names in full.
pub fn named_in(text: &str) -> Option<&'static str> {
    static NAMES: LazyLock<Vec<&str>> = LazyLock::new(|| rows().map(|row| row[1]).collect());
    let starts = text
        .bytes()
        .enumerate()
        .filter(|(_, byte)| byte.is_ascii_uppercase())
        .map(|(at, _)| &text[at..]);
    starts.into_iter().find_map(|rest| {
        NAMES
            .iter()
            .copied()
            .find(|name| rest.as_bytes()[0] == name.as_bytes()[0] && rest.starts_with(name))
    })
}

/// The state whose name is one slip from the text.
pub fn misspelt(text: &str) -> Option<&'static str> {
    static NAMES: LazyLock<Vec<(String, &str)>> =
        LazyLock::new(|| rows().map(|row| (letters(row[1]), row[1])).collect());
    let typed = letters(text);
    NAMES
        .iter()
        .find(|(key, _)| slips(typed.as_bytes(), key.as_bytes(), 1) == Some(1))
        .map(|(_, name)| *name)
}

/// A state's name, shortened as another's is: `Wyo.` like `Mont.`, and `WY` like `MT`.
pub fn written_like<'a>(state: &'a str, other: &str) -> &'a str {
    let column = match find(other) {
        Some(_) if other.len() == 2 => 0,
        Some(name) if letters(name) != letters(other) => 2,
        _ => return state,
    };
    rows()
        .find(|row| row[1] == state)
        .and_then(|row| row.get(column).copied())
        .unwrap_or(state)
}
