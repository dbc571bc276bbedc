//! The loops that every cell passes through, eight or sixteen bytes at a time.
//!
//! WebAssembly's own `memcmp` goes byte by byte, and code that is compiled for size is not
//! vectorised. So these work on whole words by hand, which is quick on every platform. With
//! `memchr` and the standard library in their place, the page takes 15% longer to its verdict on
//! the benchmark's sheet.

mod vectors;

const ONES: u64 = u64::from_le_bytes([1; 8]);
const HIGH: u64 = ONES << 7;

#[inline(always)]
fn word(bytes: &[u8], at: usize) -> u64 {
    bytes[at..]
        .first_chunk()
        .map_or(0, |chunk| u64::from_le_bytes(*chunk))
}

/// The last eight bytes, or all of fewer followed by letters.
#[inline(always)]
pub fn last_word(bytes: &[u8]) -> u64 {
    if let Some(chunk) = bytes.last_chunk() {
        return u64::from_le_bytes(*chunk);
    }
    let (length, half) = (bytes.len(), |chunk: &[u8; 4]| {
        u64::from(u32::from_le_bytes(*chunk))
    });
    let byte = |at: usize| u64::from(bytes[at]) << (8 * at);
    // The pieces overlap where they must, which spares a loop.
    let filled = match (bytes.first_chunk(), bytes.last_chunk()) {
        (Some(first), Some(last)) => half(first) | half(last) << (8 * (length - 4)),
        _ if length > 0 => byte(0) | byte(length / 2) | byte(length - 1),
        _ => 0,
    };
    filled | (ONES * u64::from(b'a')) << (8 * length)
}

/// A high bit in each byte that is `byte`. The lowest is exact; above it there can be extra ones.
#[inline(always)]
fn equal(word: u64, byte: u8) -> u64 {
    let zeroed = word ^ (ONES * u64::from(byte));
    zeroed.wrapping_sub(ONES) & !zeroed & HIGH
}

#[inline(always)]
fn any_of<const N: usize>(word: u64, wanted: [u8; N]) -> u64 {
    let (mut found, mut index) = (0, 0);
    while index < N {
        found |= equal(word, wanted[index]);
        index += 1;
    }
    found
}

#[inline(always)]
pub fn same(a: &str, b: &str) -> bool {
    same_bytes(a.as_bytes(), b.as_bytes())
}

#[inline(always)]
pub fn same_bytes(a: &[u8], b: &[u8]) -> bool {
    if a.len() >= vectors::WIDTH {
        return vectors::same(a, b);
    }
    if a.len() != b.len() || last_word(a) != last_word(b) {
        return false;
    }
    let mut at = 0;
    while at + 8 < a.len() {
        if word(a, at) != word(b, at) {
            return false;
        }
        at += 8;
    }
    true
}

/// The place of the first of the wanted bytes, of which none is `a`.
#[inline(always)]
pub fn find<const N: usize>(bytes: &[u8], wanted: [u8; N]) -> Option<usize> {
    if bytes.len() >= vectors::WIDTH {
        return vectors::find(bytes, wanted);
    }
    let mut at = 0;
    while at + 8 <= bytes.len() {
        let found = any_of(word(bytes, at), wanted);
        if found != 0 {
            return Some(at + found.trailing_zeros() as usize / 8);
        }
        at += 8;
    }
    let found = any_of(last_word(bytes), wanted);
    (found != 0).then(|| bytes.len().saturating_sub(8) + found.trailing_zeros() as usize / 8)
}

/// Each place of one of the wanted bytes, of which none is `a`.
pub fn places<const N: usize>(text: &str, wanted: [u8; N]) -> impl Iterator<Item = usize> {
    let from = move |start: usize| Some(start + find(&text.as_bytes()[start..], wanted)?);
    std::iter::successors(from(0), move |at| from(at + 1))
}

/// What `str::split_once` gives for a short ASCII mark, without first preparing a search that suits
/// long ones.
#[inline]
pub fn split_once<'a>(text: &'a str, mark: &str) -> Option<(&'a str, &'a str)> {
    let at = text
        .as_bytes()
        .windows(mark.len())
        .position(|window| window.iter().eq(mark.as_bytes()))?;
    Some((&text[..at], &text[at + mark.len()..]))
}

/// The same for `str::split`.
pub fn split<'a>(text: &'a str, mark: &'static str) -> impl Iterator<Item = &'a str> + Clone {
    let mut rest = Some(text);
    std::iter::from_fn(move || {
        let text = rest?;
        let (piece, after) = split_once(text, mark).unzip();
        rest = after;
        Some(piece.unwrap_or(text))
    })
}

/// True only if the text is printable ASCII with no doubled space and none of the unwanted bytes.
/// It also says no to a space before `!`, so callers need a slower way that is right for any text.
#[inline(always)]
pub fn is_plain<const N: usize>(text: &str, unwanted: [u8; N]) -> bool {
    if text.len() >= vectors::WIDTH {
        return vectors::is_plain(text.as_bytes(), unwanted);
    }
    let faults = |word: u64| {
        let spaces = equal(word, b' ');
        let unprintable = (word.wrapping_sub(ONES * 0x20) | word.wrapping_add(ONES) | word) & HIGH;
        unprintable | spaces & (spaces >> 8) | any_of(word, unwanted)
    };
    let bytes = text.as_bytes();
    let (mut found, mut at) = (faults(last_word(bytes)), 0);
    // The words overlap, so that two spaces are always seen together.
    while at + 8 < bytes.len() {
        found |= faults(word(bytes, at));
        at += 7;
    }
    found == 0
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_short_text_is_followed_by_letters() {
        for length in 0..=8 {
            let wanted: [u8; 8] =
                std::array::from_fn(|at| if at < length { b"12345678"[at] } else { b'a' });
            assert_eq!(last_word(&b"12345678"[..length]).to_le_bytes(), wanted);
        }
    }

    #[test]
    fn splitting_agrees_with_the_standard_library() {
        for text in ["", ", ", "a", "é, ü,, , b,", ",", "a, "] {
            assert!(
                split(text, ", ").eq(text.split(", "))
                    && split_once(text, ", ") == text.split_once(", "),
                "{text}"
            );
        }
    }

    #[test]
    fn each_byte_counts_wherever_it_is() {
        for (length, at) in (1..30).flat_map(|length| (0..length).map(move |at| (length, at))) {
            let plain = "x".repeat(length);
            let with = |odd: &str| [&plain[..at], odd, &plain[at + 1..]].concat();
            assert!(
                is_plain(&with(" "), [b';'])
                    && same(&with("y"), &with("y"))
                    && !same(&with("y"), &plain)
            );
            assert!(
                [";", "  ", "\t", "\u{7F}", "é"]
                    .iter()
                    .all(|odd| !is_plain(&with(odd), [b';'])),
                "{length} {at}"
            );
            assert_eq!(
                (
                    find(with(";:").as_bytes(), [b'|', b';']),
                    find(plain.as_bytes(), [b';'])
                ),
                (Some(at), None)
            );
            assert!(places(&with(";é;"), [b';', 0xC3]).eq([at, at + 1, at + 3]));
        }
    }
}
