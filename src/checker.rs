//! The library's front door.

use std::sync::Arc;

use crate::{
    Day, FileReport,
    check::{Settings, Submission},
    columns::suggest_profile,
    profile::{Profile, ProfileError, Profiles},
    sheet::{self, ReadError, ReadOptions, Sheet},
    vocabulary::{ListError, Lists},
};

/// Why something could not be done, in words for the user.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Error(pub(crate) String);

macro_rules! from_errors {
    ($($source:ty),+) => {$(
        #[doc(hidden)]
        impl From<$source> for Error {
            fn from(error: $source) -> Self {
                Self(error.to_string())
            }
        }
    )+};
}
from_errors!(ReadError, ProfileError, ListError, String, &str);

/// The profiles and term lists with which files are checked.
#[derive(Clone)]
pub struct Checker {
    #[doc(hidden)]
    pub profiles: Profiles,
    #[doc(hidden)]
    pub lists: Lists,
    #[doc(hidden)]
    pub today: Day,
}

impl Checker {
    /// A checker with the built-in profiles and no term lists. Dates after `today`'s year are in the future.
    pub fn new(today: Day) -> Self {
        Self { profiles: Profiles::default(), lists: Lists::default(), today }
    }

    /// Adds a profile from its TOML, and gives its id.
    pub fn add_profile(&mut self, toml: &str) -> Result<String, Error> {
        Ok(self.profiles.add(toml)?.id.clone())
    }

    /// Adds a term list under the id that profiles know it by, such as `lcsh`: a `.terms` file, N-Triples, TSV or one
    /// term a line. A report names the lists that it needed and lacked.
    pub fn add_list(&mut self, id: &str, bytes: &[u8]) -> Result<(), Error> {
        Ok(self.lists.load(id, bytes)?)
    }

    /// Checks a spreadsheet against the profile with this id, or else the one that its headers suggest.
    pub fn check(&self, name: &str, bytes: Vec<u8>, profile: Option<&str>) -> Result<FileReport, Error> {
        let mut submission = self.open(name, bytes, &ReadOptions::default(), profile)?;
        submission.check(&self.lists, &mut |_| {});
        Ok(submission.report())
    }

    /// Reads a file, leaving the caller to load the lists that it needs and then check it.
    #[doc(hidden)]
    pub fn open(
        &self,
        name: &str,
        bytes: Vec<u8>,
        options: &ReadOptions,
        profile: Option<&str>,
    ) -> Result<Submission, Error> {
        let chosen = profile.map(|id| self.profiles.get(id)).transpose()?;
        self.submit(name, sheet::read(bytes, options)?, chosen)
    }

    /// With no profile chosen, the headers suggest one.
    #[doc(hidden)]
    pub fn submit(&self, name: &str, sheet: Sheet, chosen: Option<Arc<Profile>>) -> Result<Submission, Error> {
        let profile =
            chosen.or_else(|| suggest_profile(sheet.header(), &self.profiles.all())).ok_or("There is no profile.")?;
        Ok(Submission::new(name, sheet, profile, Settings::default(), self.today))
    }
}
