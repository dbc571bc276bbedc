//! The one file that a hub edits to make the site its own.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::text::{Error, toml};

pub(super) const VERSION: u32 = 1;

/// Paths are relative to the site's folder.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Configuration {
    pub(super) version: u32,
    pub name: Option<String>,
    pub logo: Option<String>,
    /// An e-mail address or a web address.
    pub contact: Option<String>,
    pub default_profile: Option<String>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub profiles: Vec<String>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub recipes: Vec<String>,
    /// Each list's id and its file.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub lists: BTreeMap<String, String>,
}

impl Configuration {
    pub const FILE: &str = "hubcheck.toml";

    pub fn parse(text: &str) -> Result<Self, Error> {
        let read: Self = toml::parse(text.trim_start_matches('\u{FEFF}'))?;
        if read.version != VERSION {
            return Err(format!(
                "This Hubcheck reads version {VERSION} of this file, not {}.",
                read.version
            )
            .into());
        }
        if let Some(path) = read
            .profiles
            .iter()
            .chain(&read.recipes)
            .chain(read.lists.values())
            .chain(&read.logo)
            .find(|path| path.contains("//"))
        {
            return Err(format!(
                "\"{path}\" is on another site. Hubcheck loads files only from its own site, so \
                 copy the file there."
            )
            .into());
        }
        Ok(read)
    }
}
