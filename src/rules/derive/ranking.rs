//! Which of many possible terms are worth offering.

use super::{Derived, Source};
use crate::{
    profile::FieldId,
    rules::Strength,
    text::{CompactSort, same_but_for_case},
};

pub(super) const MOST_IDEAS: usize = 5;
const LEAST_SCORE: f32 = 0.2;
/// An idea that is far weaker than the best only hides that one.
const LEAST_SHARE_OF_BEST: f32 = 0.5;

/// An idea, and roughly how likely it is that a cataloguer would give it.
pub(super) struct Scored {
    pub idea: Derived,
    pub score: f32,
}

impl Scored {
    pub fn new(field: FieldId, text: &str, source: Source, score: f32) -> Self {
        Self {
            idea: Derived::new(field, text.to_owned(), source, Strength::Idea),
            score,
        }
    }
}

/// The likeliest first, and each term once.
pub(super) fn best(mut all: Vec<Scored>) -> Vec<Derived> {
    all.compact_sort_by(|a, b| b.score.total_cmp(&a.score));
    let least = all
        .first()
        .map_or(0.0, |best| best.score * LEAST_SHARE_OF_BEST)
        .max(LEAST_SCORE);
    let mut best: Vec<Derived> = Vec::new();
    for Scored { idea, .. } in all.into_iter().take_while(|scored| scored.score >= least) {
        if best.len() < MOST_IDEAS
            && !best
                .iter()
                .any(|known| same_but_for_case(&known.text, &idea.text))
        {
            best.push(idea);
        }
    }
    best
}
