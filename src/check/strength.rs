//! Which of a finding's guesses is a suggestion, and which are only ideas.

use foldhash::HashSet;

use crate::{
    rules::{Remedy, Strength},
    value::{Kind, marks::is_word_for_nothing, media_type, placeholder::is_placeholder, values},
};

/// How many unlike things the text says.
fn things_said(text: &str, kind: Kind) -> usize {
    let says_something = |value: &&str| !is_placeholder(value) && !is_word_for_nothing(value);
    values(text, kind)
        .filter(says_something)
        .collect::<HashSet<_>>()
        .len()
}

/// Whether something that the faulty text says would be nowhere in the record afterwards.
fn drops_value(faulty: &str, kind: Kind, remedy: &Remedy) -> bool {
    match (remedy.source, remedy.move_to) {
        // It comes from elsewhere in the record, and takes the faulty text's place.
        (Some(_), _) => {
            things_said(faulty, kind) > 0
                && !remedy.text.to_lowercase().contains(&faulty.to_lowercase())
        }
        (None, Some(_)) => false,
        (None, None) if kind == Kind::MediaType && media_type::says_more(faulty) => true,
        (None, None) => values(&remedy.text, kind).count() < things_said(faulty, kind),
    }
}

/// A rule can call any guess an idea. Besides those, only the first guess can be a suggestion, and
/// only if it has no rival and drops no value.
pub(super) fn weigh(remedies: &mut [Remedy], faulty: &str, kind: Kind) {
    let stands = |remedy: &Remedy| {
        remedy.strength == Strength::Suggestion && !drops_value(faulty, kind, remedy)
    };
    let Some((first, others)) = remedies.split_first_mut() else {
        return;
    };
    let has_rival = || {
        others
            .iter()
            .any(|other| other.source.is_none() && stands(other))
    };
    if !first.is_safe() && (!stands(first) || has_rival()) {
        first.strength = Strength::Idea;
    }
    others
        .iter_mut()
        .for_each(|other| other.strength = Strength::Idea);
}
