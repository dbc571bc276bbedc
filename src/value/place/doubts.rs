//! Where a place disagrees with the list. One that the list merely lacks is no cause for doubt.

use super::{Place, split_county};
use crate::{
    text::{WordList, fold, letters, same_but_for_case, slips, word_list},
    value::slip::{differs_in_doubling, is_plain_slip_in_name, is_slip_for, is_swap},
    vocabulary::{
        gazetteer::{Gazetteer, Listed, Size, Sort},
        states,
    },
};

static DIRECTIONS: WordList = word_list!("places", "directions");

/// A town that is so many degrees from the middle of a state lies in it or next door.
const NEIGHBOURHOOD: f32 = 7.0;
const SHORTEST_MISSPELT: usize = 5;
const SHORTEST_WITH_TWO_SLIPS: usize = 12;
/// Two places hardly have names this long that differ by a slip.
const SHORTEST_TELLING_NAME: usize = 15;

/// `part` is the text to replace.
#[derive(Debug, PartialEq)]
pub enum Doubt<'a> {
    Misspelt {
        part: &'a str,
        meant: &'a str,
    },
    WrongCounty {
        part: &'a str,
        town: &'a str,
        right: &'a str,
    },
    WrongState {
        part: &'a str,
        name: &'a str,
        right: Vec<&'a str>,
    },
    /// A town that the list has only in another state. It may be a small namesake.
    Elsewhere {
        part: &'a str,
        name: &'a str,
        state: &'a str,
    },
}

/// The one place that a reader would take the name for: the only one, or by far the largest.
pub(super) fn only_likely<'a>(places: &[Listed<'a>]) -> Option<Listed<'a>> {
    let mut placed: Vec<Listed<'a>> = places
        .iter()
        .copied()
        .filter(|place| place.position.is_some())
        .collect();
    placed.sort_by_key(|place| std::cmp::Reverse(place.size()));
    // A city can be listed under its province and under its country.
    placed.dedup_by_key(|place| place.position);
    match placed[..] {
        [only] => Some(only),
        [first, second, ..] => match (first.size()?, second.size()) {
            (Size::Metropolis, _) | (Size::City, None | Some(Size::Village)) => Some(first),
            _ => None,
        },
        [] => None,
    }
}

/// Those with a town or county among these, the one with the largest first.
fn states_of<'a>(places: &[Listed<'a>]) -> Vec<&'a str> {
    let is_wanted = |place: &&Listed<'a>| {
        matches!(place.sort, Sort::Town(_) | Sort::County) && states::find(place.region).is_some()
    };
    let mut places: Vec<&Listed<'a>> = places.iter().filter(is_wanted).collect();
    places.sort_by_key(|place| (std::cmp::Reverse(place.size()), place.region));
    places.dedup_by_key(|place| place.region);
    places.into_iter().map(|place| place.region).collect()
}

/// The states that a town or county given by itself can be in, if that is in doubt.
pub fn states_with<'a>(place: &Place<'a>, gazetteer: Gazetteer<'a>) -> Vec<&'a str> {
    let name = match (&place.locals[..], place.county_name(), place.region) {
        ([only], None, None) if !DIRECTIONS.has_in_any_case(only) => (*only).to_owned(),
        ([], Some(county), None) => county,
        _ => return Vec::new(),
    };
    let namesakes = gazetteer.named(&name);
    let is_far_reaching = |listed: &Listed<'_>| listed.region.is_empty();
    let states = states_of(&namesakes);
    // Even a metropolis shares its name with a sizeable town: Portland, or Columbus.
    let is_sizeable =
        |listed: &&Listed<'_>| listed.size() >= Some(Size::Town) && states.contains(&listed.region);
    let is_unrivalled = |likely: Listed<'_>| {
        !states.contains(&likely.region)
            || namesakes
                .iter()
                .filter(is_sizeable)
                .all(|other| other.region == likely.region)
    };
    // `Oxford` and `Antwerp` are likelier the cities abroad than the small towns that are named
    // after them.
    let largest = |is_abroad: bool| {
        let places = namesakes
            .iter()
            .filter(|listed| states::find(listed.region).is_none() == is_abroad);
        places
            .filter_map(|listed| {
                if listed.sort == Sort::OtherName {
                    Some(Size::Town)
                } else {
                    listed.size()
                }
            })
            .max()
    };
    let is_in_doubt = states.len() > 1
        && (place.is_in_united_states || largest(true) < largest(false).max(Some(Size::Town)))
        && !only_likely(&namesakes).is_some_and(is_unrivalled)
        && !namesakes.iter().any(is_far_reaching);
    if is_in_doubt { states } else { Vec::new() }
}

/// The one wanted place that a name which is nowhere in the list is a slip for.
fn misspelt<'a>(
    part: &'a str,
    name: &str,
    gazetteer: Gazetteer<'a>,
    is_wanted: impl Fn(&Listed<'a>) -> bool,
) -> Option<Doubt<'a>> {
    let typed = fold(name.trim_end_matches(['.', '?']));
    if typed.len() < SHORTEST_MISSPELT || !gazetteer.named(&typed).is_empty() {
        return None;
    }
    let most = if typed.len() < SHORTEST_WITH_TWO_SLIPS {
        1
    } else {
        2
    };
    let is_close = |listed: &Listed<'a>| {
        let other = fold(listed.name);
        other.chars().next() == typed.chars().next()
            && letters(&other) != letters(&typed)
            && (differs_in_doubling(&typed, &other)
                || slips(typed.as_bytes(), other.as_bytes(), most).is_some())
            && is_slip_for(&typed, &other, |word| gazetteer.has_word(word))
    };
    let mut near = gazetteer
        .near(&typed)
        .filter(|listed| listed.sort != Sort::OtherName && is_wanted(listed))
        .filter(is_close);
    let meant = near.next()?.name;
    near.all(|other| letters(other.name) == letters(meant))
        .then_some(Doubt::Misspelt { part, meant })
}

/// A slip for a state is plain if that state has the town, be it as short as `Ohoi` or a word like
/// `Teas`.
fn misspelt_state<'a>(place: &Place<'a>, gazetteer: Gazetteer<'a>) -> Option<Doubt<'a>> {
    let part = *place.locals.last()?;
    let (meant, before) = (
        states::misspelt(part)?,
        place.locals.iter().rev().nth(1).copied().or(place.county)?,
    );
    let has_town = gazetteer
        .named(before)
        .iter()
        .any(|listed| listed.region == meant);
    has_town.then_some(Doubt::Misspelt { part, meant })
}

/// With no region to narrow it, only a slip for a well-known place or for a long name is plain.
fn without_region<'a>(place: &Place<'a>, gazetteer: Gazetteer<'a>) -> Option<Doubt<'a>> {
    let [first, last] = [*place.locals.first()?, *place.locals.last()?];
    let is_telling = |name: &str| {
        name.len() >= SHORTEST_TELLING_NAME
            && slips(fold(name).as_bytes(), fold(last).as_bytes(), 1).is_some()
    };
    let is_well_known = |listed: &Listed<'a>| {
        listed.sort == Sort::Region
            || place.locals.len() == 1
                && (listed.size() >= Some(Size::Metropolis) || is_telling(listed.name))
    };
    let is_state =
        |listed: &Listed<'a>| listed.sort == Sort::Region && states::find(listed.name).is_some();
    misspelt(last, last, gazetteer, is_well_known)
        .or_else(|| misspelt(first, first, gazetteer, is_state))
}

fn about_county<'a>(place: &Place<'a>, gazetteer: Gazetteer<'a>) -> Option<Doubt<'a>> {
    let (part, name, (state_part, state)) = (place.county?, place.county_name()?, place.region?);
    if states::find(state).is_none() || !place.candidates(&name, gazetteer).is_empty() {
        return None;
    }
    let right = states_of(&gazetteer.named(&name));
    if right.is_empty() {
        return misspelt(part, &name, gazetteer, |listed| {
            listed.sort == Sort::County && listed.region == state
        });
    }
    Some(Doubt::WrongState {
        part: state_part,
        name: part,
        right,
    })
}

fn about_town<'a>(place: &Place<'a>, gazetteer: Gazetteer<'a>) -> Option<Doubt<'a>> {
    let (town, (state_part, region)) = (*place.locals.last()?, place.region?);
    let here = place.candidates(town, gazetteer);
    if let Some(first) = here.first() {
        let county = place
            .candidates(&place.county_name()?, gazetteer)
            .into_iter()
            .find(|listed| listed.sort == Sort::County)?;
        let is_elsewhere = |listed: &Listed<'a>| {
            listed.size().is_some()
                && !listed
                    .counties()
                    .any(|name| same_but_for_case(name, county.name))
        };
        // A village's name that recurs among the states can as well be an estate's in another
        // county.
        let is_unmistakable =
            first.size() > Some(Size::Village) || states_of(&gazetteer.named(town)).len() == 1;
        let right = first
            .counties()
            .next()
            .filter(|_| here.iter().all(is_elsewhere) && is_unmistakable)?;
        // Without its word, the county can be a city or a township:
        // `Coney Island (New York, N.Y.)`.
        let part = place
            .county
            .filter(|county| split_county(county).is_some())?;
        return Some(Doubt::WrongCounty { part, town, right });
    }
    let namesakes = gazetteer.named(town);
    let is_in_state = states::find(region).is_some();
    if namesakes.is_empty() {
        // Abroad, a small place's name is spelt in many ways.
        let is_wanted = |listed: &Listed<'a>| {
            listed.region == region && (is_in_state || listed.size() >= Some(Size::City))
        };
        let plain_slip = || {
            town_meant(town, region, gazetteer)
                .filter(|_| is_in_state)
                .map(|meant| Doubt::Misspelt { part: town, meant })
        };
        return misspelt(town, town, gazetteer, is_wanted).or_else(plain_slip);
    }
    let is_of_region = |listed: &Listed<'a>| listed.sort == Sort::Region;
    if !is_in_state || namesakes.iter().any(is_of_region) {
        return None;
    }
    // A county or another place of this state vouches for the state.
    let is_vouched_for = place.county.is_some()
        || place
            .locals
            .iter()
            .any(|local| !place.candidates(local, gazetteer).is_empty());
    let elsewhere = || {
        let state = state_next_door(&namesakes, region, gazetteer).filter(|_| !is_vouched_for)?;
        Some(Doubt::Elsewhere {
            part: state_part,
            name: town,
            state,
        })
    };
    town_meant(town, region, gazetteer)
        .map(|meant| Doubt::Misspelt { part: town, meant })
        .or_else(elsewhere)
}

/// In a short name, only two letters that have changed places or a double letter are plain: Harve,
/// Bute.
fn is_slip_for_town(typed: &str, town: &str) -> bool {
    let is_telltale = || {
        differs_in_doubling(typed, town) || is_swap(typed, town) && typed.get(..1) == town.get(..1)
    };
    is_plain_slip_in_name(typed, town) || town.len() == SHORTEST_MISSPELT && is_telltale()
}

/// The state's one town that a name from elsewhere is a plain slip for: Lewistown for
/// `Lewiston, Montana`.
fn town_meant<'a>(name: &str, state: &str, gazetteer: Gazetteer<'a>) -> Option<&'a str> {
    let typed = fold(name);
    let is_meant = |listed: &Listed<'a>| {
        listed.region == state
            && listed.size().is_some()
            && is_slip_for_town(&typed, &fold(listed.name))
    };
    let mut near = gazetteer.near(&typed).filter(is_meant);
    let meant = near.next()?.name;
    near.all(|other| other.name == meant).then_some(meant)
}

/// The state of a sizeable town nearby, or of a metropolis, whose name is rare. Settlers named
/// small places after distant towns, and many of those are in no list.
fn state_next_door<'a>(
    namesakes: &[Listed<'a>],
    state: &str,
    gazetteer: Gazetteer<'a>,
) -> Option<&'a str> {
    let (other, least) = match states_of(namesakes)[..] {
        [only] => (only, Size::Town),
        [first, _] | [first, _, _] | [first, _, _, _] => (first, Size::City),
        _ => return None,
    };
    let town = namesakes
        .iter()
        .find(|listed| listed.region == other && listed.size() >= Some(least))?;
    let middle = gazetteer
        .named(state)
        .into_iter()
        .find(|listed| listed.sort == Sort::Region)?
        .position?;
    let is_near = town.position?.degrees_from(middle) <= NEIGHBOURHOOD;
    (is_near || town.size() == Some(Size::Metropolis)).then_some(other)
}

pub fn doubt_about<'a>(place: &Place<'a>, gazetteer: Gazetteer<'a>) -> Option<Doubt<'a>> {
    match place.region {
        None => misspelt_state(place, gazetteer).or_else(|| without_region(place, gazetteer)),
        Some(_) => about_county(place, gazetteer).or_else(|| about_town(place, gazetteer)),
    }
}
