//! Finding the terms within two slips of a text without comparing it to each.
//!
//! A term is cut into three pieces. Two slips leave one piece whole and at most two places from where it was, so
//! looking up the text's own pieces finds every candidate. (Two swaps that both straddle a cut can hide a term.)

use std::{hash::BuildHasher, ops::Range};

use foldhash::fast::FixedState;

use super::term_list::is_subdivided;
use crate::{
    order::Order,
    spelling::{slips, slips_allowed},
    texts::Texts,
};

const PIECES: usize = 3;

pub(super) struct NearIndex {
    /// Where each bucket's candidates end.
    ends: Vec<u32>,
    /// Bucket by bucket: a key's index and its letters.
    candidates: Vec<(u32, Letters)>,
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
        Self { ends, candidates }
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
        let mut hashes = Vec::with_capacity(25);
        for length in key.len().saturating_sub(reach).max(PIECES)..=key.len() + reach {
            for which in 0..PIECES {
                let piece = piece(length, which);
                // The first piece can only begin the text, and the last only end it.
                let starts = match which {
                    0 => 0..=0,
                    1 => piece.start.saturating_sub(1)..=piece.start + 1,
                    _ => key.len().saturating_sub(piece.len())..=key.len().saturating_sub(piece.len()),
                };
                let texts = starts.filter_map(|start| key.get(start..start + piece.len()));
                hashes.extend(texts.map(|text| hash(length, which, text)));
            }
        }
        // Each step is done for all before the next begins, so that their waits for memory overlap.
        let buckets: Vec<_> = hashes.into_iter().map(|hash| self.bucket(hash)).collect();
        std::hint::black_box(buckets.iter().filter_map(|bucket| bucket.first()).fold(0, |all, (index, _)| all | index));
        let alike = buckets.into_iter().flatten().filter(|(_, own)| own.unlike(letters) <= 2 * u32::from(most));
        let indexes: Vec<usize> = alike.map(|(index, _)| *index as usize).collect();
        let others: Vec<&str> = indexes.iter().map(|index| keys.get(*index)).collect();
        let mut found = Vec::new();
        for (index, other) in indexes.into_iter().zip(others) {
            let shared = || other.bytes().zip(key).take_while(|(a, b)| a == *b).count();
            found.extend(slips(key, other.as_bytes(), most).map(|slips| (slips, usize::MAX - shared(), index)));
        }
        found.order();
        found.dedup();
        found.into_iter().map(|(.., index)| index).collect()
    }
}
