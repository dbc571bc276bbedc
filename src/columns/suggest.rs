//! The profile that a file's headers point to.

use std::sync::Arc;

use super::{Choices, Columns, How};
use crate::{
    profile::{Obligation, Profile},
    sheet::ColumnId,
    spelling::is_blank,
};

/// A guideline is suggested only when its own names make up the sheet. Else the fallback is, or the first profile.
pub fn suggest_profile(header: &[String], profiles: &[Arc<Profile>]) -> Option<Arc<Profile>> {
    let score = |profile: &Profile| {
        let columns = Columns::new(header, profile, &Choices::default());
        let hows: Vec<How> = (0..header.len() as u16)
            .filter(|index| !is_blank(&header[usize::from(*index)]))
            .map(|index| columns.of(ColumnId(index)).how)
            .filter(|how| *how != How::System)
            .collect();
        let by_name = hows.iter().filter(|how| **how == How::Name).count();
        let missing =
            profile.each_field().filter(|(id, field)| field.obligation == Obligation::Required && !columns.has(*id));
        (by_name, hows.len(), missing.count())
    };
    let fallback = profiles.iter().find(|profile| profile.fallback).or(profiles.first())?;
    let (to_beat, ..) = score(fallback);
    let fitting = profiles.iter().rev().filter_map(|profile| {
        let (by_name, columns, missing) = score(profile);
        let fits = by_name >= 3 && by_name * 2 >= columns && by_name > to_beat && missing <= by_name;
        fits.then_some(((by_name, usize::MAX - missing), profile))
    });
    Some(fitting.max_by_key(|(rank, _)| *rank).map_or(fallback, |(_, profile)| profile).clone())
}
