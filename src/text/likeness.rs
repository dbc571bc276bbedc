//! Slips of the finger: a letter added, dropped, changed, or swapped with its neighbour.

use super::letters;

/// How many bytes two texts have in common at their start.
pub fn shared_start(a: &[u8], b: &[u8]) -> usize {
    a.iter().zip(b).take_while(|(a, b)| a == b).count()
}

/// Comparing takes time by the square of the length, and no name or term is longer.
const LONGEST_COMPARED: usize = 500;

/// How many slips part two texts, if no more than `most`. It counts bytes, so that in a script whose every sign is a word
/// or a name, another sign is no mere slip.
pub fn slips(a: &[u8], b: &[u8], most: u8) -> Option<u8> {
    if a.len().abs_diff(b.len()) > usize::from(most) || a.len() > LONGEST_COMPARED {
        return None;
    }
    let [a, b] = [a, b].map(|bytes| bytes.iter().copied().map(char::from).collect::<String>());
    u8::try_from(strsim::osa_distance(&a, &b)).ok().filter(|slips| *slips <= most)
}

/// The slips that still leave a text of this length recognisable.
pub fn slips_allowed(length: usize) -> u8 {
    match length {
        0..=3 => 0,
        4..=8 => 1,
        _ => 2,
    }
}

/// The choices that the text may be a mistyping of, nearest first.
pub fn nearest<'a>(text: &str, choices: impl IntoIterator<Item = &'a str>) -> Vec<&'a str> {
    let typed = letters(text);
    let mut by_slips: [Vec<&str>; 3] = Default::default();
    for choice in choices {
        if let Some(slips) = slips(typed.as_bytes(), letters(choice).as_bytes(), slips_allowed(typed.len())) {
            by_slips[usize::from(slips)].push(choice);
        }
    }
    by_slips.concat()
}
