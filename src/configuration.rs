//! The one file that a hub edits to make the site its own.

use std::collections::BTreeMap;

use serde::Deserialize;

use crate::{Error, profile::ProfileError, toml_text};

const VERSION: u32 = 1;

/// Paths are relative to the site's folder.
#[derive(Clone, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Configuration {
    version: u32,
    pub name: Option<String>,
    pub logo: Option<String>,
    /// An e-mail address or a web address.
    pub contact: Option<String>,
    pub default_profile: Option<String>,
    #[serde(default)]
    pub profiles: Vec<String>,
    /// Each list's id and its file.
    #[serde(default)]
    pub lists: BTreeMap<String, String>,
}

impl Configuration {
    pub fn parse(text: &str) -> Result<Self, Error> {
        let read: Self = toml_text::parse(text.trim_start_matches('\u{FEFF}')).map_err(ProfileError::from)?;
        let elsewhere =
            read.profiles.iter().chain(read.lists.values()).chain(&read.logo).find(|path| path.contains("//"));
        match elsewhere {
            _ if read.version != VERSION => {
                Err(format!("This Hubcheck reads version {VERSION} of this file, not {}.", read.version).into())
            }
            Some(path) => {
                Err(format!("\"{path}\" is on another site. The page talks only to its own, so copy the file there.")
                    .into())
            }
            None => Ok(read),
        }
    }
}
