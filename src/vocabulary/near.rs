//! Finding the terms within two slips of a text without comparing it to each.
//!
//! A term is cut into three pieces. Two slips leave one piece whole and at most two places from where it was, so
//! looking up the text's own pieces finds every candidate. (Two swaps that both straddle a cut can hide a term.)

use std::{hash::BuildHasher, ops::Range, sync::OnceLock};

use foldhash::{HashSet, fast::FixedState};

use super::term_list::Texts;
use crate::spelling::{slips, slips_allowed, stable_hash, words};

const PIECES: usize = 3;

pub(super) struct NearIndex {
    /// The newest piece in each bucket, and for each piece the one before it; both plus one.
    buckets: Vec<u32>,
    chain: Vec<u32>,
    words: OnceLock<HashSet<u64>>,
}

fn piece(length: usize, which: usize) -> Range<usize> {
    length * which / PIECES..length * (which + 1) / PIECES
}

fn hash(length: usize, which: usize, piece: &[u8]) -> usize {
    FixedState::default().hash_one((length * PIECES + which, piece)) as usize
}

impl NearIndex {
    pub fn new(keys: &Texts) -> Self {
        let mut buckets = vec![0; (keys.len() * 2).next_power_of_two()];
        let mut chain = vec![0; keys.len() * PIECES];
        let mask = buckets.len() - 1;
        for (index, key) in keys.iter().enumerate().filter(|(_, key)| !key.contains("--")) {
            for which in 0..PIECES {
                let bucket = hash(key.len(), which, &key.as_bytes()[piece(key.len(), which)]) & mask;
                let place = index * PIECES + which;
                chain[place] = std::mem::replace(&mut buckets[bucket], place as u32 + 1);
            }
        }
        Self { buckets, chain, words: OnceLock::new() }
    }

    /// The indexes of the keys near this one, nearest first.
    pub fn search(&self, keys: &Texts, key: &str) -> Vec<usize> {
        let (key, most) = (key.as_bytes(), slips_allowed(key.len()));
        let reach = usize::from(most);
        let mut found = Vec::new();
        for length in key.len().saturating_sub(reach).max(PIECES)..=key.len() + reach {
            for which in 0..PIECES {
                let piece = piece(length, which);
                // The first piece can only begin the text, and the last only end it.
                let starts = match which {
                    0 => 0..=0,
                    1 => piece.start.saturating_sub(1)..=piece.start + 1,
                    _ => key.len().saturating_sub(piece.len())..=key.len().saturating_sub(piece.len()),
                };
                for text in starts.filter_map(|start| key.get(start..start + piece.len())) {
                    let mut next = self.buckets[hash(length, which, text) & (self.buckets.len() - 1)];
                    while let Some(place) = (next as usize).checked_sub(1) {
                        let other = keys.get(place / PIECES).as_bytes();
                        let shared = other.iter().zip(key).take_while(|(a, b)| a == b).count();
                        let rank = |slips| (slips, usize::MAX - shared, place / PIECES);
                        found.extend(slips(key, other, most).map(rank));
                        next = self.chain[place];
                    }
                }
            }
        }
        found.sort_unstable();
        found.dedup();
        found.into_iter().map(|(.., index)| index).collect()
    }

    pub fn has_word(&self, keys: &Texts, word: &str) -> bool {
        // The hash has 64 bits on every platform, so that chance agreement is out of the question.
        let all = || keys.iter().filter(|key| !key.contains("--")).flat_map(words).map(stable_hash).collect();
        self.words.get_or_init(all).contains(&stable_hash(word))
    }
}
