//! What files are checked with.

use std::sync::Arc;

use super::Unchecked;
use crate::{
    columns::{suggest_profile, sure_meanings},
    profile::{Profile, Profiles},
    rules,
    sheet::{self, ReadOptions, Sheet},
    text::{Error, ErrorKind},
    value::date::Day,
    vocabulary::{self, Lists, english, languages, name_words},
};

#[derive(Clone)]
pub struct Library {
    pub profiles: Profiles,
    pub lists: Lists,
    pub today: Day,
}

impl Library {
    /// Unpacks the large word lists that are built in, which the first check would otherwise do.
    /// Each is unpacked when it is first asked about a word.
    pub fn unpack_word_lists() {
        english::is_word("");
        languages::by_name("");
        name_words::is_given_name("");
        name_words::is_body_word("");
        sure_meanings("title").count();
    }

    /// A library with the built-in profiles and no term lists.
    pub fn new(today: Day) -> Self {
        let rule_names = rules::faults()
            .into_iter()
            .map(|fault| fault.name)
            .collect();
        Self {
            profiles: Profiles::new(rule_names),
            lists: Lists::default(),
            today,
        }
    }

    /// Adds a profile from its TOML, and gives its id.
    pub fn add_profile(&mut self, toml: &str) -> Result<String, Error> {
        match self.profiles.add(toml) {
            Ok(profile) => Ok(profile.id.clone()),
            Err(error) => Err(Error::new(ErrorKind::InvalidProfile, error.to_string())),
        }
    }

    pub fn add_list(&mut self, id: &str, bytes: &[u8]) -> Result<(), Error> {
        self.lists.add(id, vocabulary::import(id, bytes)?);
        Ok(())
    }

    /// The profile for a sheet whose headers point to no hub.
    pub fn general_profile(&self) -> Arc<Profile> {
        suggest_profile(&[], &self.profiles.all()).unwrap_or_default()
    }

    /// Reads a file, leaving the caller to load the lists that it needs and then check it.
    pub fn open(
        &self,
        name: &str,
        bytes: Vec<u8>,
        options: &ReadOptions,
        profile: Option<&str>,
    ) -> Result<Unchecked, Error> {
        let chosen = profile.map(|id| self.profiles.get(id)).transpose()?;
        self.take(name, sheet::read(bytes, options)?, chosen)
    }

    /// Like [`Self::open`], for a sheet that has already been read. If no profile is chosen, the
    /// headers suggest one.
    pub fn take(
        &self,
        name: &str,
        sheet: Sheet,
        chosen: Option<Arc<Profile>>,
    ) -> Result<Unchecked, Error> {
        let profile = chosen.or_else(|| suggest_profile(sheet.header(), &self.profiles.all()));
        Ok(Unchecked::new(
            name,
            sheet,
            profile.ok_or("There is no profile.")?,
        ))
    }
}
