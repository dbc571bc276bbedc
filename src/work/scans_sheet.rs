//! Which of the sheets in a folder of scans describes them.

use foldhash::HashSet;

use crate::{
    columns::{Choices, Columns},
    media::own_stem,
    profile::Profile,
    sheet::Sheet,
    value::{Kind, values},
};

/// How well a sheet suits the scans that lie beside it, from worst to best.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fit {
    NamesNone,
    /// The sheet has titles, but names none of these scans.
    OfOthers,
    /// The sheet names scans but has no titles, as with a list of checksums.
    OnlyNames,
    Describes,
}

impl Fit {
    /// `general` is a profile that knows the usual headers for a title.
    pub fn of(sheet: &Sheet, scans: &[String], general: &Profile) -> Self {
        let stems: HashSet<String> = scans
            .iter()
            .map(|path| own_stem(path).to_lowercase())
            .collect();
        let cells = sheet.rows().flat_map(|row| sheet.row(row).cells());
        let mut names = cells
            .flat_map(|(_, text)| values(text, Kind::FileName))
            .filter(|name| name.parse::<f64>().is_err());
        let has_titles = Columns::new(sheet.header(), &[], general, &Choices::default())
            .title
            .is_some();
        match (
            names.any(|name| stems.contains(&own_stem(name).to_lowercase())),
            has_titles,
        ) {
            (false, false) => Self::NamesNone,
            (false, true) => Self::OfOthers,
            (true, false) => Self::OnlyNames,
            (true, true) => Self::Describes,
        }
    }

    /// The index of the one sheet that fits better than all the others and names some of the scans.
    /// `None` if any sheet has records of other things, since those must not go unchecked.
    pub fn best(fits: &[Self]) -> Option<usize> {
        let best = fits
            .iter()
            .max()
            .filter(|best| **best > Self::NamesNone && !fits.contains(&Self::OfOthers))?;
        fits.iter()
            .position(|fit| fit == best)
            .filter(|_| fits.iter().filter(|fit| *fit == best).count() == 1)
    }
}
