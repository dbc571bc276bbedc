//! Numbers that stand for texts.

use std::hash::{BuildHasher, Hasher};

use foldhash::fast::FixedState;

/// For tables in memory. It has 64 bits on every platform, and may change between releases.
#[inline]
pub fn hash(bytes: &[u8]) -> u64 {
    let mut hasher = FixedState::default().build_hasher();
    hasher.write(bytes);
    hasher.finish()
}

/// The same for texts that differ only in the case of ASCII letters.
pub fn caseless_hash(text: &str) -> u64 {
    let mut hasher = FixedState::default().build_hasher();
    for piece in text.as_bytes().chunks(size_of::<u64>()) {
        let lower = piece.iter().map(u8::to_ascii_lowercase);
        hasher.write_u64(lower.fold(0, |packed, byte| packed << 8 | u64::from(byte)));
    }
    hasher.finish()
}

/// FNV-1a: the same on every platform and in every release, as identifiers and stored keys are made
/// from it.
pub fn stable_hash(bytes: impl AsRef<[u8]>) -> u64 {
    bytes
        .as_ref()
        .iter()
        .fold(0xcbf2_9ce4_8422_2325, |hash, byte| {
            (hash ^ u64::from(*byte)).wrapping_mul(0x100_0000_01b3)
        })
}
