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
    ///
    /// # Errors
    ///
    /// [`InvalidProfile`](crate::text::ErrorKind::InvalidProfile), with the line at fault in the
    /// message if there is one.
    pub fn add_profile(&mut self, toml: &str) -> Result<String, Error> {
        self.0.add_profile(toml)
    }

    /// Adds a term list under the id that profiles know it by, such as `lcsh`: a `.terms` file,
    /// N-Triples, TSV or one term a line. A report names the lists that it needed and lacked.
    ///
    /// # Errors
    ///
    /// [`InvalidList`](crate::text::ErrorKind::InvalidList).
    pub fn add_list(&mut self, id: &str, bytes: &[u8]) -> Result<(), Error> {
        self.0.add_list(id, bytes)
    }

    /// Checks a spreadsheet against the profile with this id, or else the one that its headers
    /// suggest.
    ///
    /// # Errors
    ///
    /// [`UnknownProfile`](crate::text::ErrorKind::UnknownProfile) for an id that no profile has.
    /// [`UnsupportedFormat`](crate::text::ErrorKind::UnsupportedFormat),
    /// [`UnreadableFile`](crate::text::ErrorKind::UnreadableFile) or
    /// [`FileTooLarge`](crate::text::ErrorKind::FileTooLarge) if the file cannot be read. Faults in
    /// the records are not errors, but findings in the report.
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
