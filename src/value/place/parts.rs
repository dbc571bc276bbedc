//! Cuts a place into its names.

use crate::{
    text::{WordList, fold, trim, word_list, words},
    value::heading,
    vocabulary::{
        gazetteer::{Gazetteer, Sort},
        states,
    },
};

pub(super) static UNITED_STATES: WordList = word_list!("places", "united_states");
static CONTINENTS: WordList = word_list!("places", "continents");
static KINDS: WordList = word_list!("places", "kinds");
static NEARBY: WordList = word_list!("places", "nearby");

pub(super) fn region_named<'a>(text: &str, gazetteer: Gazetteer<'a>) -> Option<&'a str> {
    states::find(text).or_else(|| {
        Some(
            gazetteer
                .named(text)
                .into_iter()
                .find(|place| place.sort == Sort::Region)?
                .name,
        )
    })
}

pub(super) fn is_above_states(text: &str) -> bool {
    UNITED_STATES.has_in_any_case(text) || CONTINENTS.has_in_any_case(text)
}

/// Without `near` before it or a ZIP code after it.
fn bare(part: &str) -> &str {
    let is_zip = |last: &str| {
        matches!(last.len(), 5 | 10) && last.bytes().all(|byte| b"0123456789-".contains(&byte))
    };
    let part = part
        .rsplit_once(' ')
        .filter(|(_, last)| is_zip(last))
        .map_or(part, |(rest, _)| rest);
    &part[NEARBY.opening_of(part).map_or(0, str::len)..]
}

/// `Bozeman MT` or `Bozeman Montana`, but not `Lake Michigan` or `Western Montana`.
fn split_state<'a>(text: &'a str, gazetteer: Gazetteer<'_>) -> Option<[&'a str; 2]> {
    let mut cuts = text
        .match_indices(' ')
        .map(|(at, _)| [&text[..at], &text[at + 1..]]);
    let ([town, written], state) = cuts.find_map(|cut| Some((cut, states::find(cut[1])?)))?;
    let is_town = || {
        gazetteer
            .named(town)
            .iter()
            .any(|listed| listed.region == state && listed.size().is_some())
            || !words(&fold(town)).all(|word| gazetteer.has_word(word))
    };
    (written.len() == 2 || gazetteer.named(text).is_empty() && is_town()).then_some([town, written])
}

/// From small to large.
pub(super) fn parts<'a>(text: &'a str, gazetteer: Gazetteer<'_>) -> Vec<&'a str> {
    let steps: Vec<&str> = heading::parts(text)
        .into_iter()
        .flat_map(|step| step.split('>'))
        .collect();
    let pieces = steps
        .iter()
        .rev()
        .flat_map(|step| step.split([',', '(', ')', '[', ']', ':']))
        .map(trim)
        .map(bare);
    let mut parts: Vec<&str> = pieces
        .filter(|piece| !piece.is_empty() && !KINDS.has_in_any_case(piece))
        .collect();
    let is_large = |part: &str| is_above_states(part) || region_named(part, gazetteer).is_some();
    match parts[..] {
        [only] => parts = split_state(only, gazetteer).map_or(parts, Vec::from),
        [first, .., last] if steps.len() == 1 => {
            let is_town_in_misspelt_state =
                || states::misspelt(last).is_some() && gazetteer.named(last).is_empty();
            if is_above_states(first)
                || !is_large(last) && is_large(first) && !is_town_in_misspelt_state()
            {
                parts.reverse()
            }
        }
        _ => {}
    }
    parts
}
