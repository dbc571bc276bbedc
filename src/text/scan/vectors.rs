//! The same loops with SIMD, for texts of at least [`WIDTH`] bytes. The last vector overlaps the
//! one before.

use wide::u8x16;

pub const WIDTH: usize = 16;

#[inline(always)]
fn vector(bytes: &[u8], at: usize) -> u8x16 {
    u8x16::from_array(bytes[at..].first_chunk().copied().unwrap_or_default())
}

#[inline(always)]
fn any_of<const N: usize>(vector: u8x16, wanted: [u8; N]) -> u8x16 {
    wanted.into_iter().fold(u8x16::splat(0), |found, byte| {
        found | vector.simd_eq(u8x16::splat(byte))
    })
}

#[inline(always)]
pub fn same(a: &[u8], b: &[u8]) -> bool {
    let differ = |at| !vector(a, at).simd_eq(vector(b, at)).all();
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
        let found = any_of(vector(bytes, at), wanted).to_bitmask();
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
        let unprintable = (vector - u8x16::splat(b' ')).simd_gt(u8x16::splat(b'~' - b' '));
        let spaces = any_of(vector, [b' ']).to_bitmask();
        found |= (unprintable | any_of(vector, unwanted)).to_bitmask() | spaces & (spaces >> 1);
        if at == last {
            return found == 0;
        }
        // One byte is seen twice, so that two spaces are always seen together.
        at = last.min(at + WIDTH - 1);
    }
}
