//! The loops of `scan` for texts of at least [`WIDTH`] bytes, which they read as SIMD vectors.
//!
//! A text's length is seldom a multiple of the width. So the last vector is taken from the text's
//! end, and overlaps the one before it: 40 bytes are read from 0, 16 and 24.

use wide::u8x16;

pub const WIDTH: usize = 16;

#[inline(always)]
fn vector_at(bytes: &[u8], start: usize) -> u8x16 {
    u8x16::from_array(bytes[start..].first_chunk().copied().unwrap_or_default())
}

/// Tries `test` on the start of a vector every `step` bytes, and gives its first answer.
#[inline(always)]
fn first_answer<T>(length: usize, step: usize, test: impl Fn(usize) -> Option<T>) -> Option<T> {
    let last = length - WIDTH;
    let mut start = 0;
    loop {
        let answer = test(start);
        if answer.is_some() || start == last {
            return answer;
        }
        start = last.min(start + step);
    }
}

/// A bit for each byte of the vector that is one of the wanted bytes. The first byte's is lowest.
#[inline(always)]
fn matches<const N: usize>(vector: u8x16, wanted: [u8; N]) -> u32 {
    let mut found = u8x16::splat(0);
    for byte in wanted {
        found |= vector.simd_eq(u8x16::splat(byte));
    }
    found.to_bitmask()
}

/// The [`matches`] among the 16 bytes from `start`, or among as many as are left.
#[inline(always)]
pub fn marks_from<const N: usize>(bytes: &[u8], start: usize, wanted: [u8; N]) -> u32 {
    let from = start.min(bytes.len() - WIDTH);
    matches(vector_at(bytes, from), wanted) >> (start - from)
}

/// The two have the same length.
#[inline(always)]
pub fn same(a: &[u8], b: &[u8]) -> bool {
    let difference = |start| {
        let is_same = vector_at(a, start).simd_eq(vector_at(b, start)).all();
        (!is_same).then_some(start)
    };
    first_answer(a.len(), WIDTH, difference).is_none()
}

#[inline(always)]
pub fn find<const N: usize>(bytes: &[u8], wanted: [u8; N]) -> Option<usize> {
    first_answer(bytes.len(), WIDTH, |start| {
        let found = matches(vector_at(bytes, start), wanted);
        (found != 0).then(|| start + found.trailing_zeros() as usize)
    })
}

#[inline(always)]
pub fn is_plain<const N: usize>(bytes: &[u8], unwanted: [u8; N]) -> bool {
    let fault = |start| {
        let vector = vector_at(bytes, start);
        // The subtraction wraps round, so a control character also ends up above the range.
        let unprintable = (vector - u8x16::splat(b' ')).simd_gt(u8x16::splat(b'~' - b' '));
        let spaces = matches(vector, [b' ']);
        let doubled_spaces = spaces & (spaces >> 1);
        let faults = unprintable.to_bitmask() | doubled_spaces | matches(vector, unwanted);
        (faults != 0).then_some(start)
    };
    // The vectors share a byte, so that any two neighbouring spaces are in one vector.
    first_answer(bytes.len(), WIDTH - 1, fault).is_none()
}

#[inline(always)]
pub fn count_digits(bytes: &[u8; WIDTH]) -> usize {
    let others = (u8x16::from_array(*bytes) - u8x16::splat(b'0')).simd_gt(u8x16::splat(9));
    WIDTH - others.to_bitmask().count_ones() as usize
}
