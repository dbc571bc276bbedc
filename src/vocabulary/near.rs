//! Finding the terms within two slips of a text without comparing it to each.
//!
//! Each term is filed under its three thirds. Two slips leave at least one third whole, so looking
//! up the stretches of the text that could be a third finds every candidate. (Two swaps that both
//! straddle a cut can hide a term.)
//!
//! With the Levenshtein automaton of `fst` instead, the page takes 37 s rather than 4 s to finish
//! checking the benchmark's sheet of misspelt LCSH subjects.

use std::{cmp::Reverse, ops::Range};

use crate::text::{CompactSort, Texts, hash, shared_start, slips, slips_allowed};

#[derive(Clone, Copy)]
enum Third {
    First,
    Middle,
    Last,
}

const THIRDS: [Third; 3] = [Third::First, Third::Middle, Third::Last];

/// A search tries five lengths, and for each a first third, a last and three middle ones.
const MOST_BUCKETS: usize = 25;

impl Third {
    /// Where it lies in a term of this length.
    fn within(self, length: usize) -> Range<usize> {
        length * self as usize / 3..length * (self as usize + 1) / 3
    }

    /// Where this third of a term of that length can start in the text, if it is whole.
    fn starts_in(self, text: &[u8], length: usize) -> Range<usize> {
        let third = self.within(length);
        let last = text.len().saturating_sub(third.len());
        match self {
            Self::First => 0..1,
            // It matters only when each of the others has a slip, and one slip moves it by one
            // place at most.
            Self::Middle => third.start.saturating_sub(1)..third.start + 2,
            Self::Last => last..last + 1,
        }
    }

    /// What a term is filed under: the third's letters, which third it is, and the term's length.
    fn label(self, letters: &[u8], length: usize) -> u64 {
        hash(letters).wrapping_add((length * 3 + self as usize) as u64)
    }
}

/// A bit for each letter that a term has an odd number of. A slip changes at most two bits, so most
/// candidates are turned away without fetching their text.
#[derive(Clone, Copy, Default)]
struct OddLetters(u32);

impl OddLetters {
    fn of(text: &[u8]) -> Self {
        Self(text.iter().fold(0, |odd, byte| odd ^ (1 << (byte & 31))))
    }

    fn may_be_within(self, other: Self, slips: u8) -> bool {
        (self.0 ^ other.0).count_ones() <= 2 * u32::from(slips)
    }
}

#[derive(Clone, Copy, Default)]
struct Candidate {
    index: u32,
    letters: OddLetters,
}

/// Candidates by label, in a fixed number of buckets that lie end to end. Several labels can share
/// a bucket.
struct Buckets {
    /// Where each bucket starts, and then where the last ends.
    starts: Vec<u32>,
    candidates: Vec<Candidate>,
}

impl Buckets {
    fn new(labelled: &[(u32, Candidate)]) -> Self {
        let count = (labelled.len() / 4).next_power_of_two();
        let bucket = |label: u32| label as usize & (count - 1);
        let mut bounds = vec![0_u32; count + 1];
        for (label, _) in labelled {
            bounds[bucket(*label)] += 1;
        }
        for at in 1..=count {
            bounds[at] += bounds[at - 1];
        }
        // Each bound is now its bucket's end. Filling the bucket from there leaves the bound at its
        // start.
        let mut candidates = vec![Candidate::default(); labelled.len()];
        for (label, candidate) in labelled {
            bounds[bucket(*label)] -= 1;
            candidates[bounds[bucket(*label)] as usize] = *candidate;
        }
        Self {
            starts: bounds,
            candidates,
        }
    }

    fn get(&self, label: u64) -> &[Candidate] {
        let bucket = label as usize & (self.starts.len() - 2);
        &self.candidates[self.starts[bucket] as usize..self.starts[bucket + 1] as usize]
    }
}

pub(super) struct NearIndex(Buckets);

impl NearIndex {
    /// Files the keys that have these indexes.
    pub fn new(keys: &Texts, indexes: impl Iterator<Item = usize>) -> Self {
        let mut labelled = Vec::with_capacity(keys.len() * THIRDS.len());
        for index in indexes {
            let key = keys.get(index).as_bytes();
            let candidate = Candidate {
                index: index as u32,
                letters: OddLetters::of(key),
            };
            labelled.extend(THIRDS.map(|third| {
                (
                    third.label(&key[third.within(key.len())], key.len()) as u32,
                    candidate,
                )
            }));
        }
        Self(Buckets::new(&labelled))
    }

    /// The buckets of every term that can be within so many slips of the text.
    fn buckets_for(&self, text: &[u8], most: u8) -> Vec<&[Candidate]> {
        let mut buckets = Vec::with_capacity(MOST_BUCKETS);
        for length in text.len().saturating_sub(most.into()).max(THIRDS.len())
            ..=text.len() + usize::from(most)
        {
            for third in THIRDS {
                let width = third.within(length).len();
                let stretches = third
                    .starts_in(text, length)
                    .filter_map(|start| text.get(start..start + width));
                buckets.extend(stretches.map(|letters| self.0.get(third.label(letters, length))));
            }
        }
        buckets
    }

    /// The indexes of the keys near the text: the fewest slips first, and then the longest shared
    /// start.
    pub fn search(&self, keys: &Texts, text: &str) -> Vec<usize> {
        let text = text.as_bytes();
        let (most, letters) = (slips_allowed(text.len()), OddLetters::of(text));
        let mut found = Vec::new();
        for candidate in self.buckets_for(text, most).into_iter().flatten() {
            if candidate.letters.may_be_within(letters, most) {
                let (index, key) = (
                    candidate.index as usize,
                    keys.get(candidate.index as usize).as_bytes(),
                );
                found.extend(
                    slips(text, key, most)
                        .map(|slips| (slips, Reverse(shared_start(text, key)), index)),
                );
            }
        }
        found.compact_sort();
        found.dedup();
        found.into_iter().map(|(.., index)| index).collect()
    }
}
