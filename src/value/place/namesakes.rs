//! Choosing among the listed places that share a name, as Portland in Oregon and in Maine do.

use std::cmp::Reverse;

use super::Place;
use crate::{
    text::{CompactSort, WordList, word_list},
    vocabulary::{
        gazetteer::{Gazetteer, Listed, Size, Sort},
        states,
    },
};

static DIRECTIONS: WordList = word_list!("places", "directions");

fn is_in_a_state(place: &Listed<'_>) -> bool {
    states::find(place.region).is_some()
}

/// The one place that a reader would take the name for: the only one, or by far the largest.
pub(super) fn only_likely<'a>(namesakes: &[Listed<'a>]) -> Option<Listed<'a>> {
    let mut places = namesakes.to_vec();
    places.retain(|place| place.position.is_some());
    places.compact_sort_by_key(|place| Reverse(place.size()));
    // A city can be listed under its province and under its country.
    places.dedup_by_key(|place| place.position);
    match places[..] {
        [only] => Some(only),
        [first, second, ..] => match (first.size()?, second.size()) {
            (Size::Metropolis, _) | (Size::City, None | Some(Size::Village)) => Some(first),
            _ => None,
        },
        [] => None,
    }
}

/// The states that have a town or a county among the namesakes. That of the largest comes first.
pub(super) fn states_of<'a>(namesakes: &[Listed<'a>]) -> Vec<&'a str> {
    let mut places = namesakes.to_vec();
    places
        .retain(|place| matches!(place.sort, Sort::Town(_) | Sort::County) && is_in_a_state(place));
    places.compact_sort_by_key(|place| (Reverse(place.size()), place.region));
    places.dedup_by_key(|place| place.region);
    places.into_iter().map(|place| place.region).collect()
}

/// `Oxford` and `Antwerp` are likelier the cities abroad than the small towns that are named after
/// them.
fn is_likelier_abroad(namesakes: &[Listed<'_>]) -> bool {
    let size = |place: &Listed<'_>| match place.sort {
        Sort::OtherName => Some(Size::Town),
        _ => place.size(),
    };
    let at_home = namesakes.iter().filter(|place| is_in_a_state(place));
    let abroad = namesakes.iter().filter(|place| !is_in_a_state(place));
    let to_beat = at_home.filter_map(size).max().max(Some(Size::Town));
    abroad.filter_map(size).max() >= to_beat
}

/// Whether one of the namesakes is plainly meant. Even a metropolis is not, if a sizeable town in
/// another of these states shares its name, as with Portland or Columbus.
fn has_unrivalled_place(namesakes: &[Listed<'_>], states: &[&str]) -> bool {
    let Some(likely) = only_likely(namesakes) else {
        return false;
    };
    let is_rival = |other: &Listed<'_>| {
        other.size() >= Some(Size::Town)
            && other.region != likely.region
            && states.contains(&other.region)
    };
    !states.contains(&likely.region) || !namesakes.iter().any(is_rival)
}

/// The states that a town or county may be in, when it is given by itself and a reader could not
/// tell which is meant. Otherwise there are none.
pub fn states_with<'a>(place: &Place<'a>, gazetteer: Gazetteer<'a>) -> Vec<&'a str> {
    let name = match (&place.locals[..], place.county_name(), place.region) {
        ([only], None, None) if !DIRECTIONS.has_in_any_case(only) => (*only).to_owned(),
        ([], Some(county), None) => county,
        _ => return Vec::new(),
    };
    let namesakes = gazetteer.named(&name);
    let states = states_of(&namesakes);
    // A river or a range that spans nations is listed under no region, and needs no state.
    let spans_nations = namesakes.iter().any(|listed| listed.region.is_empty());
    let is_clear = states.len() < 2
        || spans_nations
        || !place.is_in_united_states && is_likelier_abroad(&namesakes)
        || has_unrivalled_place(&namesakes, &states);
    if is_clear { Vec::new() } else { states }
}
