//! Slips of the finger: a letter added, dropped, changed, or swapped with its neighbour.
//!
//! `strsim` cannot stop at a limit. With it, the report on 100,000 rows with misspelt languages and
//! subjects takes 9 s rather than 5 s.

use super::letters;

/// How many bytes two texts have in common at their start.
pub fn shared_start(a: &[u8], b: &[u8]) -> usize {
    a.iter().zip(b).take_while(|(a, b)| a == b).count()
}

/// How many slips part two texts, if no more than `most`.
pub fn slips(a: &[u8], b: &[u8], most: u8) -> Option<u8> {
    if a.len().abs_diff(b.len()) > usize::from(most) {
        return None;
    }
    let shared = shared_start(a, b);
    let (a, b) = (&a[shared..], &b[shared..]);
    if a.is_empty() || b.is_empty() {
        return Some((a.len() + b.len()) as u8);
    }
    // The first letters differ. Try each slip that would explain that, with one fewer to spare for
    // the rest.
    let spare = most.checked_sub(1)?;
    let changed = slips(&a[1..], &b[1..], spare);
    let added = slips(&a[1..], b, spare);
    let dropped = slips(a, &b[1..], spare);
    let swapped = match (a, b) {
        ([a0, a1, a_rest @ ..], [b0, b1, b_rest @ ..]) if a0 == b1 && a1 == b0 => {
            slips(a_rest, b_rest, spare)
        }
        _ => None,
    };
    [changed, added, dropped, swapped]
        .into_iter()
        .flatten()
        .min()
        .map(|rest| rest + 1)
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
        if let Some(slips) = slips(
            typed.as_bytes(),
            letters(choice).as_bytes(),
            slips_allowed(typed.len()),
        ) {
            by_slips[usize::from(slips)].push(choice);
        }
    }
    by_slips.concat()
}
