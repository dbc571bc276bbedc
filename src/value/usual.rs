//! The values that a column has often, and the rarer ones that are slips for them.

use std::cmp::Reverse;

use foldhash::HashMap;

use super::slip::{is_slip_in_surname, may_be_other_people};
use crate::{
    text::{CompactSort, fold, range_in, slips, words},
    vocabulary::{english, name_words::is_given_name},
};

/// Only so many of the commonest values are compared with the others.
const MOST_VALUES: usize = 500;
const SHORTEST_WORD: usize = 5;
/// A usual value occurs at least so many times as often as a slip for it.
const OFTENER: usize = 2;

struct Usual<'a> {
    value: &'a str,
    times: usize,
    /// The one that has been left out of its key.
    word: String,
}

/// Each value is filed under its folded text with one word left out, once for each word.
pub struct UsualValues<'a>(HashMap<String, Vec<Usual<'a>>>);

fn long_words(folded: &str) -> impl Iterator<Item = &str> {
    words(folded)
        .filter(|word| word.len() >= SHORTEST_WORD && word.chars().all(char::is_alphabetic))
}

fn without(text: &str, word: &str) -> String {
    let place = range_in(text, word);
    [&text[..place.start], "*", &text[place.end..]].concat()
}

impl<'a> UsualValues<'a> {
    /// `counted` has each value once, with how often it occurs.
    pub fn among(counted: &[(&'a str, usize)], is_wanted: impl Fn(&str) -> bool) -> Self {
        let mut often: Vec<_> = counted
            .iter()
            .copied()
            .filter(|(_, times)| *times >= OFTENER)
            .collect();
        often.compact_sort_by_key(|&(value, times)| (Reverse(times), value));
        let mut filed = HashMap::<String, Vec<Usual<'a>>>::default();
        for (value, times) in often
            .into_iter()
            .take(MOST_VALUES)
            .filter(|(value, _)| is_wanted(value))
        {
            let folded = fold(value);
            for word in long_words(&folded) {
                filed
                    .entry(without(&folded, word))
                    .or_default()
                    .push(Usual {
                        value,
                        times,
                        word: word.to_owned(),
                    });
            }
        }
        Self(filed)
    }

    /// The usual value that differs from this one by a slip in a word that English lacks, and how
    /// often that occurs.
    pub fn meant_by(&self, value: &str, times: usize) -> Option<(&'a str, usize)> {
        let folded = if self.0.is_empty() {
            return None;
        } else {
            fold(value)
        };
        let for_word = |typed: &str| {
            let is_meant = |usual: &&Usual<'_>| {
                let is_slip = || match english::is_everyday(&usual.word) {
                    true => slips(typed.as_bytes(), usual.word.as_bytes(), 1) == Some(1),
                    false => is_slip_in_surname(typed, &usual.word),
                };
                usual.times >= OFTENER * times
                    && usual.word.len().abs_diff(typed.len()) <= 2
                    && is_slip()
            };
            self.0
                .get(&without(&folded, typed))?
                .iter()
                .find(is_meant)
                .filter(|_| !is_given_name(typed))
        };
        let usual = long_words(&folded)
            .filter(|word| !english::is_word(word))
            .find_map(for_word)?;
        (!may_be_other_people(value, usual.value)).then_some((usual.value, usual.times))
    }
}
