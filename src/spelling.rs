//! Comparing text while ignoring what a cataloguer would ignore: spaces, case, accents, slips of the finger.

use std::borrow::Cow;

use unicode_normalization::char::{decompose_canonical, is_combining_mark};

use crate::order::Order;

/// Characters that take no room and mean nothing. The joiners U+200C and U+200D are spelling in many scripts.
pub fn is_zero_width(c: char) -> bool {
    matches!(c, '\u{200B}' | '\u{2060}' | '\u{FEFF}')
}

fn is_blank_char(c: char) -> bool {
    c.is_whitespace() || is_zero_width(c)
}

/// Takes off outer spaces, no-break and zero-width ones included.
#[inline(always)]
pub fn trim(text: &str) -> &str {
    match (text.as_bytes().first(), text.as_bytes().last()) {
        (Some(first), Some(last)) if first.is_ascii_graphic() && last.is_ascii_graphic() => text,
        _ => trim_slowly(text),
    }
}

fn trim_slowly(text: &str) -> &str {
    text.trim_matches(is_blank_char)
}

/// Whether a person would see nothing in the text.
#[inline(always)]
pub fn is_blank(text: &str) -> bool {
    text.as_bytes().first().is_none_or(|first| !first.is_ascii_graphic() && shows_nothing(text))
}

fn shows_nothing(text: &str) -> bool {
    text.chars().all(|c| is_blank_char(c) || matches!(c, '\u{200C}'..='\u{200F}'))
}

/// The text on one line, with one ordinary space between words and none around them.
pub fn squeeze(text: &str) -> Cow<'_, str> {
    let text = trim(text);
    if crate::bytes::is_plain(text, []) {
        return Cow::Borrowed(text);
    }
    let visible: String = text.chars().filter(|c| !is_zero_width(*c)).collect();
    Cow::Owned(visible.split_whitespace().collect::<Vec<_>>().join(" "))
}

/// Appends the text in lower case, without accents, with plain quotes and hyphens and single spaces.
pub fn fold_into(text: &str, out: &mut String) {
    let text = squeeze(text);
    if text.is_ascii() {
        let start = out.len();
        out.push_str(&text);
        return out[start..].make_ascii_lowercase();
    }
    for c in text.chars() {
        if c.is_ascii() {
            out.push(c.to_ascii_lowercase());
            continue;
        }
        decompose_canonical(c, |part| match part {
            '\u{2018}' | '\u{2019}' => out.push('\''),
            '\u{2010}'..='\u{2014}' => out.push('-'),
            _ if is_combining_mark(part) => {}
            _ => out.extend(part.to_lowercase()),
        });
    }
}

/// See [`fold_into`].
pub fn fold(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    fold_into(text, &mut out);
    out
}

/// The runs of letters and digits.
pub fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty())
}

/// The folded letters and digits alone: `Subject (TGM)` and `subject_tgm` agree.
pub fn letters(text: &str) -> String {
    let mut folded = fold(text);
    folded.retain(char::is_alphanumeric);
    folded
}

/// Whether two texts differ in letter case at most.
pub fn same_but_for_case(a: &str, b: &str) -> bool {
    a.chars().flat_map(char::to_lowercase).eq(b.chars().flat_map(char::to_lowercase))
}

/// How many slips (a letter added, dropped, changed or swapped) part two texts, if no more than `most`.
///
/// It gives up as soon as the budget is spent, which a full distance table cannot.
pub fn slips(a: &[u8], b: &[u8], most: u8) -> Option<u8> {
    if a.len().abs_diff(b.len()) > usize::from(most) {
        return None;
    }
    let shared = a.iter().zip(b).take_while(|(x, y)| x == y).count();
    let (a, b) = (&a[shared..], &b[shared..]);
    if a.is_empty() || b.is_empty() {
        return Some((a.len() + b.len()) as u8);
    }
    let left = most.checked_sub(1)?;
    let swapped = a.len() > 1 && b.len() > 1 && a[0] == b[1] && a[1] == b[0];
    let ways = [(1, 1), (1, 0), (0, 1), (2, 2)];
    ways[..3 + usize::from(swapped)].iter().filter_map(|&(i, j)| slips(&a[i..], &b[j..], left)).min().map(|n| n + 1)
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
    let key = letters(text);
    let distance = |choice| slips(key.as_bytes(), letters(choice).as_bytes(), slips_allowed(key.len()));
    let mut near: Vec<_> = choices.into_iter().filter_map(|choice| Some((distance(choice)?, choice))).collect();
    near.order_by_key(|(slips, _)| *slips);
    near.into_iter().map(|(_, choice)| choice).collect()
}

/// The regular English plural of the text's last word.
pub fn plural(text: &str) -> String {
    match text.strip_suffix('y') {
        Some(stem) if !stem.ends_with(['a', 'e', 'o', 'u']) => format!("{stem}ies"),
        _ if ["s", "x", "ch", "sh"].iter().any(|end| text.ends_with(end)) => format!("{text}es"),
        _ => format!("{text}s"),
    }
}

/// Where a slice of `whole` lies within it.
pub fn range_in(whole: &str, part: &str) -> std::ops::Range<usize> {
    let start = part.as_ptr() as usize - whole.as_ptr() as usize;
    start..start + part.len()
}

/// FNV-1a: the same on every platform and in every release, as identifiers and stored keys are made from it.
pub fn stable_hash(text: &str) -> u64 {
    text.bytes().fold(0xcbf2_9ce4_8422_2325, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3))
}
