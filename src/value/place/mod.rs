//! Places as cataloguers write them: `Billings, Montana`, `Billings (Mont.)`, `Montana--Billings`, or coordinates.

mod coordinates;
mod doubts;

pub use coordinates::{Coordinates, coordinates};
pub use doubts::{Doubt, doubt_about, states_with};

use super::heading;
use crate::{
    text::{WordList, fold, trim, word_list},
    vocabulary::{
        gazetteer::{Gazetteer, Listed, Position, Sort},
        states,
    },
};

static UNITED_STATES: WordList = word_list!("places", "united_states");
static CONTINENTS: WordList = word_list!("places", "continents");
static COUNTIES: WordList = word_list!("places", "counties");
static KINDS: WordList = word_list!("places", "kinds");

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

fn region_named<'a>(text: &str, gazetteer: Gazetteer<'a>) -> Option<&'a str> {
    states::find(text)
        .or_else(|| Some(gazetteer.named(text).into_iter().find(|place| place.sort == Sort::Region)?.name))
}

fn is_above_states(text: &str) -> bool {
    UNITED_STATES.has_in_any_case(text) || CONTINENTS.has_in_any_case(text)
}

/// From small to large.
fn parts<'a>(text: &'a str, gazetteer: Gazetteer<'_>) -> Vec<&'a str> {
    let steps: Vec<&str> = heading::parts(text).into_iter().flat_map(|step| step.split('>')).collect();
    let pieces = steps.iter().rev().flat_map(|step| step.split([',', '(', ')', '[', ']', ':'])).map(trim);
    let mut parts: Vec<&str> = pieces.filter(|piece| !piece.is_empty() && !KINDS.has_in_any_case(piece)).collect();
    let is_large = |part: &str| is_above_states(part) || region_named(part, gazetteer).is_some();
    match parts[..] {
        [only] => {
            let coded = only.rsplit_once(' ').filter(|(_, code)| code.len() == 2 && states::find(code).is_some());
            parts = coded.map_or(parts, |(town, code)| vec![town, code]);
        }
        [first, .., last] if steps.len() == 1 && (is_above_states(first) || !is_large(last) && is_large(first)) => {
            parts.reverse()
        }
        _ => {}
    }
    parts
}

impl<'a> Place<'a> {
    pub fn parse(text: &'a str, gazetteer: Gazetteer<'a>) -> Self {
        let mut locals = if text.len() > LONGEST { Vec::new() } else { parts(text, gazetteer) };
        let mut is_in_united_states = false;
        while let Some(large) = locals.pop_if(|last| is_above_states(last)) {
            is_in_united_states |= UNITED_STATES.has_in_any_case(large);
        }
        let mut region = None;
        // `Calgary, Alberta, Canada` is listed under the smaller of the two. `Wyoming, Ohio` is a town.
        while let Some(found) = locals.last().and_then(|last| Some((*last, region_named(last, gazetteer)?))) {
            if region.is_some_and(|(_, name)| states::find(name).is_some() || locals.len() == 1) {
                break;
            }
            region = Some(found);
            locals.pop();
        }
        let is_county = |part: &&str| part.rsplit_once(' ').is_some_and(|(_, word)| COUNTIES.has_in_any_case(word));
        let county = locals.iter().rposition(is_county).map(|index| locals.remove(index));
        Self { locals, county, region, is_in_united_states }
    }

    fn region_name(&self) -> Option<&'a str> {
        self.region.map(|(_, name)| name)
    }

    /// What spans states is listed under the nation, and what spans nations under nothing.
    fn may_hold(&self, listed: &Listed<'_>) -> bool {
        match self.region_name() {
            Some(region) => {
                listed.region == region || listed.sort == Sort::Other && ["", NATION].contains(&listed.region)
            }
            None => !self.is_in_united_states || listed.region == NATION || states::find(listed.region).is_some(),
        }
    }

    /// The listed places of this name that the rest of the text allows.
    fn candidates(&self, name: &str, gazetteer: Gazetteer<'a>) -> Vec<Listed<'a>> {
        gazetteer.named(name).into_iter().filter(|listed| self.may_hold(listed)).collect()
    }

    /// With its word for a county in full.
    fn county_name(&self) -> Option<String> {
        let (name, word) = self.county?.rsplit_once(' ')?;
        Some(format!("{name} {}", if fold(word) == "parish" { "Parish" } else { "County" }))
    }

    /// Of the smallest part that is listed with a position, and that no other place can be taken for.
    pub fn position(&self, gazetteer: Gazetteer<'a>) -> Option<Position> {
        let of = |name: &str| doubts::only_likely(&self.candidates(name, gazetteer))?.position;
        let of_region =
            || gazetteer.named(self.region_name()?).into_iter().find(|listed| listed.sort == Sort::Region)?.position;
        let local = self.locals.last().filter(|_| self.region.is_some() || self.county.is_none());
        local.and_then(|name| of(name)).or_else(|| of(&self.county_name()?)).or_else(of_region)
    }
}
