//! The states of the United States, by name or abbreviation.

use std::sync::LazyLock;

use foldhash::HashMap;

use crate::text::letters;

/// Each row is a postal code, the name, and other abbreviations.
fn rows() -> impl Iterator<Item = Vec<&'static str>> {
    include_str!("../../schemas/words/states.tsv").lines().skip(1).map(|line| line.split('\t').collect())
}

/// The name of the state that the text is. Two letters need their capitals or a full stop.
pub fn find(text: &str) -> Option<&'static str> {
    static BY_LETTERS: LazyLock<HashMap<String, &str>> = LazyLock::new(|| {
        rows().flat_map(|row| row.iter().map(|form| (letters(form), row[1])).collect::<Vec<_>>()).collect()
    });
    let is_marked = text.len() > 2 || text.bytes().all(|byte| byte.is_ascii_uppercase());
    BY_LETTERS.get(&letters(text)).copied().filter(|_| is_marked)
}
