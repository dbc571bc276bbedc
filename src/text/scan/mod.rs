//! Searching and comparing the short texts of cells.
//!
//! Every cell of a sheet passes through these functions. The standard library's are slow for that
//! in WebAssembly, where `memcmp` goes byte by byte and `str::contains` first prepares a search
//! that suits long texts. So a text of at least 16 bytes is read 16 bytes at a time, in
//! [`vectors`], and a shorter one in plain code. With `memchr` and the standard library in their
//! place, the page takes 15% longer to its verdict on the benchmark's generated sheet.

mod vectors;

/// The same as `a == b`.
#[inline(always)]
pub fn same(a: &str, b: &str) -> bool {
    same_bytes(a.as_bytes(), b.as_bytes())
}

#[inline(always)]
pub fn same_bytes(a: &[u8], b: &[u8]) -> bool {
    match a.len() {
        length if length != b.len() => false,
        vectors::WIDTH.. => vectors::same(a, b),
        8.. => ends::<8>(a) == ends::<8>(b),
        4.. => ends::<4>(a) == ends::<4>(b),
        _ => a.iter().eq(b),
    }
}

/// The first and the last `N` bytes. Between them they cover a text of up to twice that length.
#[inline(always)]
fn ends<const N: usize>(bytes: &[u8]) -> (Option<&[u8; N]>, Option<&[u8; N]>) {
    (bytes.first_chunk(), bytes.last_chunk())
}

#[inline(always)]
fn is_one_of<const N: usize>(byte: u8, wanted: [u8; N]) -> bool {
    wanted.into_iter().any(|other| other == byte)
}

/// The position of the first byte that is one of the wanted bytes.
#[inline(always)]
pub fn find<const N: usize>(bytes: &[u8], wanted: [u8; N]) -> Option<usize> {
    if bytes.len() >= vectors::WIDTH {
        vectors::find(bytes, wanted)
    } else {
        bytes.iter().position(|byte| is_one_of(*byte, wanted))
    }
}

/// The position of every byte that is one of the wanted bytes.
pub fn places<const N: usize>(text: &str, wanted: [u8; N]) -> impl Iterator<Item = usize> {
    let bytes = text.as_bytes();
    let (mut start, mut left) = (0, marks_from(bytes, 0, wanted));
    std::iter::from_fn(move || {
        while left == 0 {
            start = Some(start + vectors::WIDTH).filter(|next| *next < bytes.len())?;
            left = marks_from(bytes, start, wanted);
        }
        let first = left.trailing_zeros();
        left ^= 1 << first;
        Some(start + first as usize)
    })
}

/// A bit for each of the next 16 bytes that is one of the wanted bytes. The first byte's is lowest.
#[inline(always)]
fn marks_from<const N: usize>(bytes: &[u8], start: usize, wanted: [u8; N]) -> u32 {
    if bytes.len() >= vectors::WIDTH {
        return vectors::marks_from(bytes, start, wanted);
    }
    let is_marked = bytes[start..]
        .iter()
        .rev()
        .map(|byte| is_one_of(*byte, wanted));
    is_marked.fold(0, |marks, is_marked| marks << 1 | u32::from(is_marked))
}

/// The same as `text.find(phrase)`.
#[inline]
pub fn position(text: &str, phrase: &str) -> Option<usize> {
    // The search is for the phrase's first byte that is not a space, since spaces are everywhere.
    let offset = phrase.bytes().position(|byte| byte != b' ').unwrap_or(0);
    let Some(&byte) = phrase.as_bytes().get(offset) else {
        return Some(0);
    };
    places(text, [byte])
        .filter_map(|at| at.checked_sub(offset))
        .find(|&start| {
            let found = text.as_bytes().get(start..start + phrase.len());
            found.is_some_and(|found| same_bytes(found, phrase.as_bytes()))
        })
}

/// The same as `text.contains(phrase)`.
pub fn contains(text: &str, phrase: &str) -> bool {
    position(text, phrase).is_some()
}

/// The same as `text.split_once(mark)`.
#[inline]
pub fn split_once<'a>(text: &'a str, mark: &str) -> Option<(&'a str, &'a str)> {
    let at = match *mark.as_bytes() {
        [byte] => find(text.as_bytes(), [byte])?,
        _ => position(text, mark)?,
    };

    Some((&text[..at], &text[at + mark.len()..]))
}

/// The same as `text.split(mark)`, for a mark that is not empty.
pub fn split<'a>(text: &'a str, mark: &'static str) -> impl Iterator<Item = &'a str> + Clone {
    let mut rest = Some(text);
    std::iter::from_fn(move || {
        let text = rest?;
        let (piece, after) = split_once(text, mark).unzip();
        rest = after;
        Some(piece.unwrap_or(text))
    })
}

/// The same as `text.lines()`.
pub fn lines(mut text: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let Some((line, rest)) = split_once(text, "\n") else {
            return Some(std::mem::take(&mut text)).filter(|last| !last.is_empty());
        };
        text = rest;
        Some(line.strip_suffix('\r').unwrap_or(line))
    })
}

/// The same as `text.split(' ')`.
pub fn split_at_spaces(text: &str) -> impl Iterator<Item = &str> {
    let mut start = 0;
    places(text, [b' ']).chain([text.len()]).map(move |end| {
        let piece = &text[start..end];
        start = end + 1;
        piece
    })
}

/// How many ASCII digits the text has.
pub fn count_digits(text: &str) -> usize {
    let (whole, rest) = text.as_bytes().as_chunks();
    let in_rest = rest.iter().filter(|byte| byte.is_ascii_digit()).count();
    whole.iter().map(vectors::count_digits).sum::<usize>() + in_rest
}

/// Whether the text is printable ASCII, with no doubled space and none of the unwanted bytes.
#[inline(always)]
pub fn is_plain<const N: usize>(text: &str, unwanted: [u8; N]) -> bool {
    if text.len() >= vectors::WIDTH {
        return vectors::is_plain(text.as_bytes(), unwanted);
    }
    let mut previous = 0;
    text.bytes().all(|byte| {
        let is_doubled_space = byte == b' ' && previous == b' ';
        previous = byte;
        matches!(byte, b' '..=b'~') && !is_doubled_space && !is_one_of(byte, unwanted)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn searching_agrees_with_the_standard_library() {
        let long = "a long text, with é, ü and  more, than sixteen bytes, ";
        for text in ["", ", ", "a", "é, ü,, , b,", ",", "a, ", " more", long] {
            for phrase in ["", " ", "  ", ", ", " more", "ü", "sixteen bytes, ", long] {
                assert_eq!(position(text, phrase), text.find(phrase), "{text}|{phrase}");
                assert_eq!(split_once(text, phrase), text.split_once(phrase));
            }
            assert!(split(text, ", ").eq(text.split(", ")), "{text}");
            assert!(split_at_spaces(text).eq(text.split(' ')), "{text}");
        }
    }

    #[test]
    fn lines_agree_with_the_standard_library() {
        for text in [
            "",
            "\n",
            "a",
            "a\r",
            "a\r\n\nb\n",
            "a line of over sixteen bytes\r\nb",
        ] {
            assert!(lines(text).eq(text.lines()), "{text:?}");
        }
    }

    #[test]
    fn each_byte_counts_wherever_it_is() {
        for (length, at) in (1..40).flat_map(|length| (0..length).map(move |at| (length, at))) {
            let plain = "x".repeat(length);
            let with = |odd: &str| [&plain[..at], odd, &plain[at + 1..]].concat();
            assert!(same(&with("y"), &with("y")));
            assert!(!same(&with("y"), &plain) && !same(&with(""), &plain));
            assert!(is_plain(&with(" "), [b';']));
            for odd in [";", "  ", "\t", "\u{7F}", "é"] {
                assert!(!is_plain(&with(odd), [b';']), "{length} {at} {odd}");
            }
            assert_eq!(find(with(";:").as_bytes(), [b'|', b';']), Some(at));
            assert_eq!(count_digits(&with("/09:")), 2);
            assert_eq!(find(plain.as_bytes(), [b';']), None);
            assert!(places(&with(";é;"), [b';', 0xC3]).eq([at, at + 1, at + 3]));
        }
    }
}
