//! Finding the terms within two slips of a text without comparing it to each.
//!
//! A term is cut into three pieces. Two slips leave one piece whole and at most two places from where it was, so
//! looking up the text's own pieces finds every candidate. (Two swaps that both straddle a cut can hide a term.)

use std::{hash::BuildHasher, ops::Range, sync::OnceLock};

use foldhash::{HashSet, HashSetExt, fast::FixedState};

use super::term_list::is_subdivided;
use crate::{
    bytes::caseless_hash,
    order::Order,
    spelling::{slips, slips_allowed, words},
    texts::Texts,
};

const PIECES: usize = 3;

pub(super) struct NearIndex {
    /// Where each bucket's candidates end.
    ends: Vec<u32>,
    /// Bucket by bucket: a key's index and its letters.
    candidates: Vec<(u32, Letters)>,
    words: OnceLock<HashSet<u64>>,
}

/// Which letters a term has an odd number of. A slip changes at most two, so most candidates fail this cheap test.
#[derive(Clone, Copy)]
struct Letters(u32);

impl Letters {
    fn of(key: &[u8]) -> Self {
        Self(key.iter().fold(0, |odd, byte| odd ^ (1 << (byte & 31))))
    }

    fn unlike(self, other: Self) -> u32 {
        (self.0 ^ other.0).count_ones()
    }
}

fn piece(length: usize, which: usize) -> Range<usize> {
    length * which / PIECES..length * (which + 1) / PIECES
}

fn hash(length: usize, which: usize, piece: &[u8]) -> usize {
    FixedState::default().hash_one((length * PIECES + which, piece)) as usize
}

impl NearIndex {
    pub fn new(keys: &Texts) -> Self {
        let mut ends = vec![0_u32; (keys.len() / 2).next_power_of_two()];
        let mut pieces: Vec<(u32, (u32, Letters))> = Vec::with_capacity(keys.len() * PIECES);
        for (key, index) in keys.iter().zip(0..).filter(|(key, _)| !is_subdivided(key)) {
            let (key, letters) = (key.as_bytes(), Letters::of(key.as_bytes()));
            for which in 0..PIECES {
                let bucket = hash(key.len(), which, &key[piece(key.len(), which)]) & (ends.len() - 1);
                ends[bucket] += 1;
                pieces.push((bucket as u32, (index, letters)));
            }
        }
        // Each count becomes its bucket's start, and moves to its end as the bucket fills.
        ends.iter_mut().fold(0, |start, count| start + std::mem::replace(count, start));
        let mut candidates = vec![(0, Letters(0)); pieces.len()];
        for (bucket, candidate) in pieces {
            candidates[ends[bucket as usize] as usize] = candidate;
            ends[bucket as usize] += 1;
        }
        Self { ends, candidates, words: OnceLock::new() }
    }

    fn bucket(&self, hash: usize) -> &[(u32, Letters)] {
        let bucket = hash & (self.ends.len() - 1);
        &self.candidates
            [bucket.checked_sub(1).map_or(0, |before| self.ends[before]) as usize..self.ends[bucket] as usize]
    }

    /// The indexes of the keys near this one, nearest first.
    pub fn search(&self, keys: &Texts, key: &str) -> Vec<usize> {
        let (key, most) = (key.as_bytes(), slips_allowed(key.len()));
        let (reach, letters) = (usize::from(most), Letters::of(key));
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
                    let alike = self
                        .bucket(hash(length, which, text))
                        .iter()
                        .filter(|(_, own)| own.unlike(letters) <= 2 * u32::from(most));
                    for index in alike.map(|(index, _)| *index as usize) {
                        let other = keys.get(index).as_bytes();
                        let shared = || other.iter().zip(key).take_while(|(a, b)| a == b).count();
                        found.extend(slips(key, other, most).map(|slips| (slips, usize::MAX - shared(), index)));
                    }
                }
            }
        }
        found.order();
        found.dedup();
        found.into_iter().map(|(.., index)| index).collect()
    }

    pub fn has_word(&self, keys: &Texts, word: &str) -> bool {
        let all = || {
            let mut all = HashSet::with_capacity(keys.len() / 2);
            let mut previous = "";
            for key in keys.iter().filter(|key| !is_subdivided(key)) {
                // The keys are in order, so the words that this one shares with the last are there already.
                let shared = key.bytes().zip(previous.bytes()).take_while(|(a, b)| a == b).count();
                let new = key.as_bytes()[..shared].iter().rposition(|byte| *byte == b' ').unwrap_or(0);
                all.extend(words(&key[new..]).map(caseless_hash));
                previous = key;
            }
            all
        };
        // The hash has 63 bits on every platform, so agreement by chance is out of the question.
        self.words.get_or_init(all).contains(&caseless_hash(word))
    }
}
