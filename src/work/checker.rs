//! The library's front door.

#![warn(missing_docs)]

use super::Library;
use crate::{report::FileReport, sheet::ReadOptions, text::Error, value::date::Day};

/// The profiles and term lists with which files are checked.
#[derive(Clone)]
pub struct Checker(Library);

impl Checker {
    /// A checker with the built-in profiles and no term lists. Dates after `today`'s year are in
    /// the future.
    pub fn new(today: Day) -> Self {
        Self(Library::new(today))
    }

    /// Adds a profile from its TOML, and gives its id.
    pub fn add_profile(&mut self, toml: &str) -> Result<String, Error> {
        Ok(self.0.profiles.add(toml)?.id.clone())
    }

    /// Adds a term list under the id that profiles know it by, such as `lcsh`: a `.terms` file,
    /// N-Triples, TSV or one term a line. A report names the lists that it needed and lacked.
    pub fn add_list(&mut self, id: &str, bytes: &[u8]) -> Result<(), Error> {
        self.0.add_list(id, bytes)
    }

    /// Checks a spreadsheet against the profile with this id, or else the one that its headers
    /// suggest.
    pub fn check(
        &self,
        name: &str,
        bytes: Vec<u8>,
        profile: Option<&str>,
    ) -> Result<FileReport, Error> {
        let file = self.0.open(name, bytes, &ReadOptions::default(), profile)?;
        Ok(file.check(&self.0, &mut |_| {}).report())
    }
}
