//! Comparing text while ignoring what a cataloguer would ignore: spaces, case and accents.

use unicode_normalization::char::{decompose_canonical, is_combining_mark};

use super::squeeze;

/// Appends the text in lower case, without accents, with plain quotes and hyphens and single
/// spaces.
pub fn fold_into(text: &str, folded: &mut String) {
    let text = squeeze(text);
    if text.is_ascii() {
        let start = folded.len();
        folded.push_str(&text);
        return folded[start..].make_ascii_lowercase();
    }
    for c in text.chars() {
        if c.is_ascii() {
            folded.push(c.to_ascii_lowercase());
            continue;
        }
        decompose_canonical(c, |part| match part {
            '\u{2018}' | '\u{2019}' => folded.push('\''),
            '\u{2010}'..='\u{2014}' => folded.push('-'),
            _ if is_combining_mark(part) => {}
            _ => folded.extend(part.to_lowercase()),
        });
    }
}

/// See [`fold_into`].
pub fn fold(text: &str) -> String {
    let mut folded = String::with_capacity(text.len());
    fold_into(text, &mut folded);
    folded
}

/// The runs of letters and digits.
pub fn words(text: &str) -> impl Iterator<Item = &str> + Clone {
    text.split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty())
}

/// The folded letters and digits alone: `Subject (TGM)` and `subject_tgm` agree.
pub fn letters(text: &str) -> String {
    if text.is_ascii() {
        let mut kept = String::with_capacity(text.len());
        kept.extend(
            text.bytes()
                .filter(u8::is_ascii_alphanumeric)
                .map(|byte| char::from(byte.to_ascii_lowercase())),
        );
        return kept;
    }
    let mut folded = fold(text);
    folded.retain(char::is_alphanumeric);
    folded
}

/// Whether two texts differ in letter case at most.
pub fn same_but_for_case(a: &str, b: &str) -> bool {
    a.chars()
        .flat_map(char::to_lowercase)
        .eq(b.chars().flat_map(char::to_lowercase))
}

/// The regular English plural of the text's last word.
pub fn plural(text: &str) -> String {
    match text.strip_suffix('y') {
        Some(stem) if !stem.ends_with(['a', 'e', 'o', 'u']) => [stem, "ies"].concat(),
        _ if ["s", "x", "ch", "sh"].iter().any(|end| text.ends_with(end)) => [text, "es"].concat(),
        _ => [text, "s"].concat(),
    }
}

/// Sorts `item 2` before `item 10`.
pub fn sort_key(text: &str) -> String {
    const WIDTH: usize = 20;
    let folded = fold(text);
    let runs = folded
        .as_bytes()
        .chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit())
        .map(String::from_utf8_lossy);
    runs.map(|run| {
        if run.starts_with(|c: char| c.is_ascii_digit()) {
            format!("{run:0>WIDTH$}")
        } else {
            run.into_owned()
        }
    })
    .collect()
}
