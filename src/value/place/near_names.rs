//! The listed place that a mistyped name was meant as.

use crate::{
    text::{fold, letters, slips},
    value::slip::{differs_in_doubling, is_plain_slip_in_name, is_slip_for, is_swap},
    vocabulary::gazetteer::{Gazetteer, Listed, Sort},
};

/// A shorter name is one slip from too many others.
const SHORTEST_MISSPELT: usize = 5;
const SHORTEST_WITH_TWO_SLIPS: usize = 12;

/// A name as it was typed, and the listed places whose names are a slip or two from it.
pub(super) struct NearNames<'a> {
    /// Folded, and without a final stop or question mark.
    typed: String,
    places: Vec<Listed<'a>>,
    gazetteer: Gazetteer<'a>,
}

impl<'a> NearNames<'a> {
    pub fn of(name: &str, gazetteer: Gazetteer<'a>) -> Self {
        let typed = fold(name.trim_end_matches(['.', '?']));
        let places = gazetteer.near(&typed).collect();
        Self {
            typed,
            places,
            gazetteer,
        }
    }

    /// For a name that no place has: the one wanted place that it is a slip for.
    pub fn place_meant(&self, is_wanted: impl Fn(&Listed<'a>) -> bool) -> Option<&'a str> {
        let mut likely = self.places.iter().filter(|place| {
            place.sort != Sort::OtherName && is_wanted(place) && self.is_slip_for(&fold(place.name))
        });
        let meant = likely.next()?.name;
        let is_only_one = likely.all(|other| letters(other.name) == letters(meant));
        (is_only_one && self.gazetteer.named(&self.typed).is_empty()).then_some(meant)
    }

    fn is_slip_for(&self, name: &str) -> bool {
        let typed = &self.typed;
        let most_slips = if typed.len() < SHORTEST_WITH_TWO_SLIPS {
            1
        } else {
            2
        };
        typed.len() >= SHORTEST_MISSPELT
            && name.chars().next() == typed.chars().next()
            && letters(name) != letters(typed)
            && (differs_in_doubling(typed, name)
                || slips(typed.as_bytes(), name.as_bytes(), most_slips).is_some())
            && is_slip_for(typed, name, |word| self.gazetteer.has_word(word))
    }

    /// The state's one town that the name is a plain slip for, even if the name is right elsewhere:
    /// Lewistown for `Lewiston, Montana`.
    pub fn town_meant(&self, state: &str) -> Option<&'a str> {
        let mut towns = self.places.iter().filter(|place| {
            place.region == state
                && place.size().is_some()
                && self.is_plain_slip_for(&fold(place.name))
        });
        let meant = towns.next()?.name;
        // With a final stop or question mark, a town's right name gets this far.
        (fold(meant) != self.typed && towns.all(|other| other.name == meant)).then_some(meant)
    }

    /// In a short name, only a double letter or two letters that have changed places are plain:
    /// `Bute`, `Harve`.
    fn is_plain_slip_for(&self, town: &str) -> bool {
        let typed = &self.typed;
        if town.len() == SHORTEST_MISSPELT {
            differs_in_doubling(typed, town)
                || is_swap(typed, town) && typed.get(..1) == town.get(..1)
        } else {
            is_plain_slip_in_name(typed, town)
        }
    }
}
