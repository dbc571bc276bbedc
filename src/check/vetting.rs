//! Vetting a finding's guesses before they are shown.
//!
//! A rule may propose any replacement. Here each guess that stays in its cell is tried there, and
//! dropped if it is unlikely or would be an error itself.

use super::{Rulebook, strength::weigh, trial::Trial};
use crate::{
    columns::Record,
    rules::{Finding, Remedy, derive},
    value::{
        Kind,
        slip::{is_slip_for, may_be_other_people},
    },
    vocabulary::english,
};

const MOST_SHOWN: usize = 5;

/// Adds the guesses that the rest of the record gives, keeps those that pass, says how strong each
/// is, and ends the finding's message with them.
pub(super) fn vet(rulebook: &Rulebook, record: &Record<'_>, finding: &mut Finding) {
    let Some(column) = finding.column else {
        return finding.words_mut().conclude("");
    };
    let value = &record.text(column)[finding.part()];
    let mut proposed = std::mem::take(&mut finding.words_mut().remedies);
    if !finding.has_safe_fix {
        proposed.extend(derive::remedies(record, finding, value, &rulebook.context));
    }

    let trial = Trial::new(rulebook, record, finding, column);
    let mut shown = Vec::new();
    for remedy in proposed {
        if let Some(remedy) = vetted(&trial, value, remedy) {
            add_once(&mut shown, remedy);
        }
        if shown.len() == MOST_SHOWN {
            break;
        }
    }

    let kind = finding
        .field
        .map_or(Kind::Prose, |field| record.profile.field(field).kind);
    weigh(&mut shown, value, kind);
    finding.words_mut().remedies = shown;
    finding.words_mut().conclude(value);
}

/// The remedy for a faulty value as it is to be shown, or `None` if it is not to be.
fn vetted(trial: &Trial<'_>, value: &str, mut remedy: Remedy) -> Option<Remedy> {
    if remedy.is_safe() || remedy.move_to.is_some() {
        return Some(remedy);
    }
    if let Some(near) = &remedy.near
        && !is_likely_meant_as(value, near)
    {
        return None;
    }
    remedy.text = trial.without_errors(remedy.text)?;
    (remedy.text != value).then_some(remedy)
}

/// A near match is no correction if it changes a number, one English word into another, or one
/// people into another.
fn is_likely_meant_as(value: &str, near: &str) -> bool {
    is_slip_for(value, near, english::is_word) && !may_be_other_people(value, near)
}

/// A remedy that is proposed twice is shown once, with the greater of its two strengths.
fn add_once(shown: &mut Vec<Remedy>, remedy: Remedy) {
    let is_same =
        |other: &&mut Remedy| other.text == remedy.text && other.move_to == remedy.move_to;
    match shown.iter_mut().find(is_same) {
        // The strongest comes first in the order of `Strength`.
        Some(same) => same.strength = same.strength.min(remedy.strength),
        None => shown.push(remedy),
    }
}
