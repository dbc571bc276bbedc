//! Suggests a profile for a file, by how many of its headers are the names of that profile's
//! fields.

use std::{cmp::Reverse, sync::Arc};

use super::{Choices, Columns, How};
use crate::{
    profile::{Obligation, Profile},
    text::is_blank,
};

/// How well a profile fits a header.
struct Fit {
    /// How many columns have a name, not counting those that need no field.
    columns: usize,
    /// How many of them have exactly the name of a field.
    by_name: usize,
    /// How many required fields have no column.
    missing: usize,
}

impl Fit {
    fn of(profile: &Profile, header: &[String]) -> Self {
        let columns = Columns::new(header, &[], profile, &Choices::default());
        let named = columns
            .all()
            .filter(|column| !is_blank(&header[column.index()]));
        let hows: Vec<How> = named
            .map(|column| columns.of(column).how)
            .filter(|how| !how.needs_no_field())
            .collect();
        let required = profile
            .each_field()
            .filter(|(_, field)| field.obligation == Obligation::Required);
        Self {
            columns: hows.len(),
            by_name: hows.iter().filter(|how| **how == How::Name).count(),
            missing: required.filter(|(id, _)| !columns.has(*id)).count(),
        }
    }

    fn makes_up_the_sheet(&self) -> bool {
        self.by_name >= 3 && self.by_name * 2 >= self.columns && self.missing <= self.by_name
    }
}

/// Suggests a guideline only if at least half of the columns have the names of its fields.
/// Otherwise it suggests the fallback profile, or the first if none is marked so.
pub fn suggest_profile(header: &[String], profiles: &[Arc<Profile>]) -> Option<Arc<Profile>> {
    let fallback = profiles
        .iter()
        .find(|profile| profile.fallback)
        .or(profiles.first())?;
    let to_beat = Fit::of(fallback, header).by_name;
    let fits = profiles
        .iter()
        .filter(|profile| !profile.only_by_choice)
        .map(|profile| (Fit::of(profile, header), profile));
    let good = fits.filter(|(fit, _)| fit.makes_up_the_sheet() && fit.by_name > to_beat);
    let best = good.min_by_key(|(fit, _)| (Reverse(fit.by_name), fit.missing));
    Some(best.map_or(fallback, |(_, profile)| profile).clone())
}
