//! Where a place disagrees with the list of places.
//!
//! The list lacks many small places, so a name that it merely lacks raises no doubt. A doubt needs
//! evidence: a listed name one slip away, or a town that the list has in another county or state.

use super::{Place, namesakes::states_of, near_names::NearNames, split_county};
use crate::{
    text::{fold, same_but_for_case, slips},
    vocabulary::{
        gazetteer::{Gazetteer, Listed, Size, Sort},
        states,
    },
};

/// A town that is so many degrees from the middle of a state lies in it or next door.
const NEIGHBOURHOOD: f32 = 7.0;
/// Two places hardly have names this long that differ by a slip.
const SHORTEST_TELLING_NAME: usize = 15;

/// In each, `part` is the slice of the text to replace.
#[derive(Debug, PartialEq)]
pub enum Doubt<'a> {
    /// `Bozemen, Montana`.
    Misspelt { part: &'a str, meant: &'a str },
    /// `Bozeman, Park County, Montana`, where Gallatin County is right.
    WrongCounty {
        part: &'a str,
        town: &'a str,
        right: &'a str,
    },
    /// `Gallatin County, Idaho`. `right` has the states that do have the county.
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

/// The first doubt about the place, going from its largest part to its smallest.
pub fn doubt_about<'a>(place: &Place<'a>, gazetteer: Gazetteer<'a>) -> Option<Doubt<'a>> {
    match place.region {
        None => {
            misspelt_state(place, gazetteer).or_else(|| misspelt_well_known_place(place, gazetteer))
        }
        Some(_) => about_county(place, gazetteer).or_else(|| about_town(place, gazetteer)),
    }
}

/// A slip for a state is plain if that state has the town, even a slip as short as `Ohoi` or a word
/// like `Teas`.
fn misspelt_state<'a>(place: &Place<'a>, gazetteer: Gazetteer<'a>) -> Option<Doubt<'a>> {
    let (&part, smaller) = place.locals.split_last()?;
    let town = smaller.last().copied().or(place.county)?;
    let meant = states::misspelt(part)?;
    let has_town = gazetteer
        .named(town)
        .iter()
        .any(|listed| listed.region == meant);
    has_town.then_some(Doubt::Misspelt { part, meant })
}

/// With no region to narrow the search, only a slip for a region, a metropolis or a long name is
/// plain.
fn misspelt_well_known_place<'a>(place: &Place<'a>, gazetteer: Gazetteer<'a>) -> Option<Doubt<'a>> {
    let (first, last) = (*place.locals.first()?, *place.locals.last()?);
    let is_telling = |name: &str| {
        name.len() >= SHORTEST_TELLING_NAME
            && slips(fold(name).as_bytes(), fold(last).as_bytes(), 1).is_some()
    };
    let is_well_known = |listed: &Listed<'a>| {
        listed.sort == Sort::Region
            || place.locals.len() == 1
                && (listed.size() >= Some(Size::Metropolis) || is_telling(listed.name))
    };
    if let Some(meant) = NearNames::of(last, gazetteer).place_meant(is_well_known) {
        return Some(Doubt::Misspelt { part: last, meant });
    }
    // The place may be written from large to small.
    let is_state =
        |listed: &Listed<'a>| listed.sort == Sort::Region && states::find(listed.name).is_some();
    let meant = NearNames::of(first, gazetteer).place_meant(is_state)?;
    Some(Doubt::Misspelt { part: first, meant })
}

/// A county that its state lacks is either another state's or misspelt.
fn about_county<'a>(place: &Place<'a>, gazetteer: Gazetteer<'a>) -> Option<Doubt<'a>> {
    let (part, name) = (place.county?, place.county_name()?);
    let (written_state, state) = place.region?;
    let namesakes = gazetteer.named(&name);
    if states::find(state).is_none() || namesakes.iter().any(|listed| place.may_hold(listed)) {
        return None;
    }
    let right = states_of(&namesakes);
    if !right.is_empty() {
        return Some(Doubt::WrongState {
            part: written_state,
            name: part,
            right,
        });
    }
    let is_county_here =
        |listed: &Listed<'a>| listed.sort == Sort::County && listed.region == state;
    let meant = NearNames::of(&name, gazetteer).place_meant(is_county_here)?;
    Some(Doubt::Misspelt { part, meant })
}

fn about_town<'a>(place: &Place<'a>, gazetteer: Gazetteer<'a>) -> Option<Doubt<'a>> {
    let town = *place.locals.last()?;
    let namesakes = gazetteer.named(town);
    if namesakes.is_empty() {
        about_unlisted_town(place, town, gazetteer)
    } else if namesakes.iter().any(|listed| place.may_hold(listed)) {
        about_county_of_town(place, town, &namesakes, gazetteer)
    } else {
        about_town_of_other_region(place, town, &namesakes, gazetteer)
    }
}

/// No listed place has the town's name, so it may be misspelt.
fn about_unlisted_town<'a>(
    place: &Place<'a>,
    town: &'a str,
    gazetteer: Gazetteer<'a>,
) -> Option<Doubt<'a>> {
    let region = place.region_name()?;
    let near = NearNames::of(town, gazetteer);
    let meant = if states::find(region).is_some() {
        near.place_meant(|listed| listed.region == region)
            .or_else(|| near.town_meant(region))?
    } else {
        // Abroad, a small place's name is spelt in many ways.
        near.place_meant(|listed| listed.region == region && listed.size() >= Some(Size::City))?
    };
    Some(Doubt::Misspelt { part: town, meant })
}

/// The region has the town, but perhaps in another county than the text gives.
fn about_county_of_town<'a>(
    place: &Place<'a>,
    town: &'a str,
    namesakes: &[Listed<'a>],
    gazetteer: Gazetteer<'a>,
) -> Option<Doubt<'a>> {
    // Without its word, the county can be a city or a township: `Coney Island (New York, N.Y.)`.
    let part = place
        .county
        .filter(|county| split_county(county).is_some())?;
    let counties = place.candidates(&place.county_name()?, gazetteer);
    let county = counties.iter().find(|listed| listed.sort == Sort::County)?;
    let is_in_other_county = |listed: &Listed<'a>| {
        listed.size().is_some()
            && !listed
                .counties()
                .any(|name| same_but_for_case(name, county.name))
    };
    let mut here = namesakes.iter().filter(|listed| place.may_hold(listed));
    let first = here.clone().next()?;
    // A village's name that recurs among the states can as well be an estate's in another county.
    let is_unmistakable = first.size() > Some(Size::Village) || states_of(namesakes).len() == 1;
    let right = first.counties().next()?;
    (is_unmistakable && here.all(is_in_other_county)).then_some(Doubt::WrongCounty {
        part,
        town,
        right,
    })
}

/// Only other regions have the name. It may be a slip for a town here, or the state may be wrong.
fn about_town_of_other_region<'a>(
    place: &Place<'a>,
    town: &'a str,
    namesakes: &[Listed<'a>],
    gazetteer: Gazetteer<'a>,
) -> Option<Doubt<'a>> {
    let (written_state, state) = place.region?;
    if states::find(state).is_none() || namesakes.iter().any(|listed| listed.sort == Sort::Region) {
        return None;
    }
    if let Some(meant) = NearNames::of(town, gazetteer).town_meant(state) {
        return Some(Doubt::Misspelt { part: town, meant });
    }
    // A county or another place of this state shows that the state is right.
    let is_listed_here = |local: &&str| !place.candidates(local, gazetteer).is_empty();
    if place.county.is_some() || place.locals.iter().any(is_listed_here) {
        return None;
    }
    let other = state_next_door(namesakes, state, gazetteer)?;
    Some(Doubt::Elsewhere {
        part: written_state,
        name: town,
        state: other,
    })
}

/// The state that was probably meant instead of this one: it has a metropolis or a nearby sizeable
/// town of the name, and few other states do. Distant towns do not count, because settlers named
/// small places after them, and many of those are in no list.
fn state_next_door<'a>(
    namesakes: &[Listed<'a>],
    state: &str,
    gazetteer: Gazetteer<'a>,
) -> Option<&'a str> {
    let states = states_of(namesakes);
    let least_size = match states.len() {
        1 => Size::Town,
        2..=4 => Size::City,
        _ => return None,
    };
    let town = namesakes
        .iter()
        .find(|listed| listed.region == states[0] && listed.size() >= Some(least_size))?;
    let regions = gazetteer.named(state);
    let middle = regions
        .iter()
        .find(|listed| listed.sort == Sort::Region)?
        .position?;
    let is_near = town.position?.degrees_from(middle) <= NEIGHBOURHOOD;
    (is_near || town.size() == Some(Size::Metropolis)).then_some(states[0])
}
