//! Places as cataloguers write them: `Billings, Montana`, `Billings (Mont.)`, `Montana--Billings`,
//! or coordinates.

mod coordinates;
mod doubts;
mod namesakes;
mod near_names;
mod parts;

pub use coordinates::{Coordinates, coordinates};
pub use doubts::{Doubt, doubt_about};
pub use namesakes::states_with;

use crate::{
    text::{WordList, fold, word_list},
    vocabulary::{
        gazetteer::{Gazetteer, Listed, Position, Sort},
        states,
    },
};
use parts::{UNITED_STATES, is_above_states, parts, region_named};

static COUNTIES: WordList = word_list!("places", "counties");

const NATION: &str = "United States";
const LONGEST: usize = 200;

/// What a text says of where a place is. The parts are slices of it.
#[derive(Debug, Default)]
pub struct Place<'a> {
    /// What is left, from small to large: a building, a district, a town.
    pub locals: Vec<&'a str>,
    pub county: Option<&'a str>,
    /// As it is written, and as it is listed.
    pub region: Option<(&'a str, &'a str)>,
    is_in_united_states: bool,
}

/// Whether a name is a county's in this state, and no town's.
fn is_bare_county(name: &str, state: &str, gazetteer: Gazetteer<'_>) -> bool {
    let in_state = |name: &str| {
        gazetteer
            .named(name)
            .into_iter()
            .filter(|listed| listed.region == state)
    };
    in_state(&with_word_for_county(name, state))
        .next()
        .is_some()
        && in_state(name).all(|listed| listed.size().is_none())
}

fn with_word_for_county(name: &str, state: &str) -> String {
    format!(
        "{name} {}",
        if state == "Louisiana" {
            "Parish"
        } else {
            "County"
        }
    )
}

/// The name before the word for a county, and that word.
fn split_county(part: &str) -> Option<(&str, &str)> {
    part.rsplit_once(' ')
        .filter(|(_, word)| COUNTIES.has_in_any_case(word))
}

impl<'a> Place<'a> {
    pub fn parse(text: &'a str, gazetteer: Gazetteer<'a>) -> Self {
        let mut locals = if text.len() > LONGEST {
            Vec::new()
        } else {
            parts(text, gazetteer)
        };
        let mut is_in_united_states = false;
        while let Some(large) = locals.pop_if(|last| is_above_states(last)) {
            is_in_united_states |= UNITED_STATES.has_in_any_case(large);
        }
        let mut region = None;
        // `Calgary, Alberta, Canada` is listed under the smaller of the two. `Wyoming, Ohio` is a
        // town.
        while let Some(found) = locals
            .last()
            .and_then(|last| Some((*last, region_named(last, gazetteer)?)))
        {
            if region.is_some_and(|(_, name)| states::find(name).is_some() || locals.len() == 1) {
                break;
            }
            region = Some(found);
            locals.pop();
        }
        let is_bare = |last: &mut &str| {
            region.is_some_and(|(_, state)| is_bare_county(last, state, gazetteer))
        };
        let county = match locals.iter().rposition(|part| split_county(part).is_some()) {
            Some(index) => Some(locals.remove(index)),
            None if locals.len() > 1 => locals.pop_if(is_bare),
            None => None,
        };
        Self {
            locals,
            county,
            region,
            is_in_united_states,
        }
    }

    fn region_name(&self) -> Option<&'a str> {
        self.region.map(|(_, name)| name)
    }

    /// What spans states is listed under the nation, and what spans nations under nothing.
    fn may_hold(&self, listed: &Listed<'_>) -> bool {
        match self.region_name() {
            Some(region) => {
                listed.region == region
                    || listed.sort == Sort::Other && ["", NATION].contains(&listed.region)
            }
            None => {
                !self.is_in_united_states
                    || listed.region == NATION
                    || states::find(listed.region).is_some()
            }
        }
    }

    /// The listed places of this name that the rest of the text allows.
    fn candidates(&self, name: &str, gazetteer: Gazetteer<'a>) -> Vec<Listed<'a>> {
        gazetteer
            .named(name)
            .into_iter()
            .filter(|listed| self.may_hold(listed))
            .collect()
    }

    /// With its word for a county in full.
    fn county_name(&self) -> Option<String> {
        Some(match split_county(self.county?) {
            Some((name, word)) => format!(
                "{name} {}",
                if fold(word) == "parish" {
                    "Parish"
                } else {
                    "County"
                }
            ),
            None => with_word_for_county(self.county?, self.region_name()?),
        })
    }

    /// Of the smallest part that is listed with a position, and that no other place can be taken
    /// for.
    pub fn position(&self, gazetteer: Gazetteer<'a>) -> Option<Position> {
        let of = |name: &str| namesakes::only_likely(&self.candidates(name, gazetteer))?.position;
        let of_region = || {
            gazetteer
                .named(self.region_name()?)
                .into_iter()
                .find(|listed| listed.sort == Sort::Region)?
                .position
        };
        let local = self
            .locals
            .last()
            .filter(|_| self.region.is_some() || self.county.is_none());
        local
            .and_then(|name| of(name))
            .or_else(|| of(&self.county_name()?))
            .or_else(of_region)
    }
}
