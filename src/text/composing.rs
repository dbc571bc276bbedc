//! Unicode's Normalization Form C, in which an accent is one character with its letter.
//!
//! `unicode_normalization` has this as `nfc()`, but that brings along its tables for the
//! compatibility forms, which add 28 kB gzipped to a first visit. This uses only its canonical
//! tables, and a test holds the two equal.

use unicode_normalization::char::{canonical_combining_class, compose, decompose_canonical};

use super::CompactSort;

/// The characters fully taken apart. Each has its combining class, which is 0 for a letter, and the
/// marks on one letter are in order of class.
fn decomposed(text: &str) -> Vec<(u8, char)> {
    let mut parts = Vec::with_capacity(text.len());
    for c in text.chars() {
        decompose_canonical(c, |part| {
            parts.push((canonical_combining_class(part), part));
        });
    }
    parts
        .split_mut(|(class, _)| *class == 0)
        .for_each(|marks| marks.compact_sort_by_key(|(class, _)| *class));
    parts
}

/// The text in Normalization Form C.
pub fn composed(text: &str) -> String {
    if text.is_ascii() {
        return text.to_owned();
    }
    let mut joined: Vec<char> = Vec::new();
    // Where the last letter is, and the class of the last mark that stayed apart from it.
    let (mut letter, mut apart) = (None, None);
    for (class, c) in decomposed(text) {
        let is_blocked = apart.is_some_and(|earlier| earlier >= class);
        if let Some(at) = letter.filter(|_| !is_blocked)
            && let Some(both) = compose(joined[at], c)
        {
            joined[at] = both;
            continue;
        }
        match class {
            0 => (letter, apart) = (Some(joined.len()), None),
            _ => apart = Some(class),
        }
        joined.push(c);
    }
    joined.into_iter().collect()
}

#[cfg(test)]
mod tests {
    use unicode_normalization::UnicodeNormalization;

    use super::*;

    fn agrees(text: &str) {
        assert_eq!(composed(text), text.nfc().collect::<String>(), "{text:?}");
    }

    #[test]
    fn every_character_is_composed_as_the_library_composes_it() {
        let all: String = ('\0'..'\u{30000}').collect();
        agrees(&all);
        agrees(&all.nfd().collect::<String>());
    }

    #[test]
    fn so_is_every_short_run_of_letters_and_marks() {
        // Latin with marks above and below, Hangul's parts, a two-part vowel, and two characters
        // that are never composed again.
        let some =
            "aeệ \u{301}\u{302}\u{323}\u{327}\u{1100}\u{1161}\u{11A8}\u{B47}\u{B3E}\u{212B}\u{958}";
        let mut runs = vec![String::new()];
        for _ in 0..4 {
            let longer = |run: String| some.chars().map(move |c| format!("{run}{c}"));
            runs = runs.into_iter().flat_map(longer).collect();
            runs.iter().for_each(|run| agrees(run));
        }
    }
}
