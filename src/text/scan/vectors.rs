//! The same loops with WebAssembly's SIMD, for texts of at least [`WIDTH`] bytes. The last vector overlaps the one before.

use std::arch::wasm32::{
    u8x16_bitmask, u8x16_eq, u8x16_gt, u8x16_splat, u8x16_sub, u64x2, v128, v128_any_true, v128_or, v128_xor,
};

pub const WIDTH: usize = 16;

#[inline(always)]
fn vector(bytes: &[u8], at: usize) -> v128 {
    let whole = bytes[at..].first_chunk().map_or(0, |chunk| u128::from_le_bytes(*chunk));
    u64x2(whole as u64, (whole >> 64) as u64)
}

#[inline(always)]
fn any_of<const N: usize>(vector: v128, wanted: [u8; N]) -> v128 {
    wanted.into_iter().fold(u8x16_splat(0), |found, byte| v128_or(found, u8x16_eq(vector, u8x16_splat(byte))))
}

#[inline(always)]
pub fn same(a: &[u8], b: &[u8]) -> bool {
    let differ = |at| v128_any_true(v128_xor(vector(a, at), vector(b, at)));
    let (last, mut at) = (a.len() - WIDTH, 0);
    if a.len() != b.len() || differ(last) {
        return false;
    }
    while at < last {
        if differ(at) {
            return false;
        }
        at += WIDTH;
    }
    true
}

#[inline(always)]
pub fn find<const N: usize>(bytes: &[u8], wanted: [u8; N]) -> Option<usize> {
    let (last, mut at) = (bytes.len() - WIDTH, 0);
    loop {
        let found = u8x16_bitmask(any_of(vector(bytes, at), wanted));
        if found != 0 {
            return Some(at + found.trailing_zeros() as usize);
        } else if at == last {
            return None;
        }
        at = last.min(at + WIDTH);
    }
}

#[inline(always)]
pub fn is_plain<const N: usize>(bytes: &[u8], unwanted: [u8; N]) -> bool {
    let (last, mut at, mut found) = (bytes.len() - WIDTH, 0, 0);
    loop {
        let vector = vector(bytes, at);
        let unprintable = u8x16_gt(u8x16_sub(vector, u8x16_splat(b' ')), u8x16_splat(b'~' - b' '));
        let spaces = u8x16_bitmask(any_of(vector, [b' ']));
        found |= u8x16_bitmask(v128_or(unprintable, any_of(vector, unwanted))) | spaces & (spaces >> 1);
        if at == last {
            return found == 0;
        }
        // One byte is seen twice, so that two spaces are always seen together.
        at = last.min(at + WIDTH - 1);
    }
}
