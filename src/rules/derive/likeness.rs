//! Finding the records whose words are most like a record's, without comparing it with each.
//!
//! Likeness is the cosine of two sets of words, in which a word weighs more the fewer records have
//! it.

use foldhash::HashMap;

use crate::{sheet::RowId, text::CompactSort};

/// Of the records that share a word, only so many count, the nearest in the sheet. So a search
/// takes the same time in a sheet of any length.
const MOST_WITH_WORD: usize = 64;
/// A word that all of a few records have may still be a telling one, so a sheet counts as having so
/// many more.
const UNSEEN_RECORDS: usize = 5;
const MOST_ALIKE: usize = 12;

pub(super) struct Likeness {
    /// In order. A record is known by its place here.
    rows: Vec<RowId>,
    /// For each word, the places of the records that have it, in order.
    having: HashMap<u64, Vec<u32>>,
    /// The length of each record's set of words.
    lengths: Vec<f32>,
    /// For each word, how many of the other records have it, and how many of those there are. They
    /// are never found, but show which words every record has.
    elsewhere: HashMap<u64, usize>,
    others: usize,
}

impl Likeness {
    /// Each record is given with its words, each once.
    pub fn of(
        rows: Vec<RowId>,
        words: &[Vec<u64>],
        others: impl Iterator<Item = Vec<u64>>,
    ) -> Self {
        let (having, lengths, elsewhere) = Default::default();
        let mut index = Self {
            rows,
            having,
            lengths,
            elsewhere,
            others: 0,
        };
        for (words, place) in words.iter().zip(0..) {
            words
                .iter()
                .for_each(|word| index.having.entry(*word).or_default().push(place));
        }
        for words in others {
            index.others += 1;
            words
                .into_iter()
                .for_each(|word| *index.elsewhere.entry(word).or_default() += 1);
        }
        index.lengths = words.iter().map(|words| index.length(words)).collect();
        index
    }

    fn having(&self, word: u64) -> &[u32] {
        self.having.get(&word).map_or(&[], Vec::as_slice)
    }

    fn squared_weight(&self, word: u64) -> f32 {
        let (all, having) = (
            self.rows.len() + self.others,
            self.having(word).len() + self.elsewhere.get(&word).unwrap_or(&0),
        );
        (((all + UNSEEN_RECORDS) as f32) / (having as f32 + 0.5))
            .ln()
            .powi(2)
    }

    fn length(&self, words: &[u64]) -> f32 {
        words
            .iter()
            .map(|word| self.squared_weight(*word))
            .sum::<f32>()
            .sqrt()
    }

    /// The places of the other records that are most like this one, each with its likeness from 0
    /// to 1, the greatest first.
    pub fn most_like(&self, row: RowId, words: &[u64]) -> Vec<(usize, f32)> {
        let here = self.rows.partition_point(|other| *other < row);
        let mut shared = HashMap::<u32, f32>::default();
        for &word in words {
            let (having, weight) = (self.having(word), self.squared_weight(word));
            let middle = having.partition_point(|place| (*place as usize) < here);
            let start = middle
                .saturating_sub(MOST_WITH_WORD / 2)
                .min(having.len().saturating_sub(MOST_WITH_WORD));
            having[start..]
                .iter()
                .take(MOST_WITH_WORD)
                .for_each(|place| *shared.entry(*place).or_default() += weight);
        }
        let length = self.length(words);
        let others = shared
            .into_iter()
            .map(|(place, sum)| (place as usize, sum))
            .filter(|(place, _)| self.rows[*place] != row);
        let mut alike: Vec<(usize, f32)> = others
            .map(|(place, sum)| (place, sum / (length * self.lengths[place])))
            .collect();
        // Of equals, the nearest in the sheet comes first.
        let order = |a: &(usize, f32), b: &(usize, f32)| {
            b.1.total_cmp(&a.1)
                .then(a.0.abs_diff(here).cmp(&b.0.abs_diff(here)))
                .then(a.0.cmp(&b.0))
        };
        if alike.len() > MOST_ALIKE {
            alike.select_nth_unstable_by(MOST_ALIKE, order);
            alike.truncate(MOST_ALIKE);
        }
        alike.compact_sort_by(order);
        alike
    }
}
