//! The profiles at hand: those built in, and those read from a user's or a hub's files.

use std::sync::{Arc, OnceLock};

use toml::{Table, Value};

use super::{Profile, VERSION, validate};
use crate::{spelling::nearest, toml_text, wording::series};

const BUILT_IN: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/profiles.rs"));

/// Why a profile cannot be used.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}{cause}", .line.map(|line| format!("Line {line}: ")).unwrap_or_default())]
#[non_exhaustive]
pub struct ProfileError {
    /// The line of the profile's file, where one is at fault.
    pub line: Option<usize>,
    /// What is wrong, in words.
    pub cause: String,
}

impl From<toml_text::Fault> for ProfileError {
    fn from((line, cause): toml_text::Fault) -> Self {
        let cause = cause.replace("unknown field", "unknown key").replace("missing field", "missing key");
        let cause = cause.replace("unknown variant", "unknown value").replace('`', "\"");
        // A list of forty keys helps less than the one that was meant.
        let quoted: Vec<&str> = cause.split('"').skip(1).step_by(2).collect();
        let cause = match quoted.split_first() {
            Some((wrong, known)) if cause.starts_with("unknown key") => {
                match nearest(wrong, known.iter().copied()).first() {
                    Some(meant) => format!("unknown key \"{wrong}\". Did you mean \"{meant}\"?"),
                    None => format!("unknown key \"{wrong}\"."),
                }
            }
            _ => cause.clone(),
        };
        Self { line, cause }
    }
}

#[derive(Clone)]
pub struct Profiles {
    /// Parsed when first asked for.
    built_in: Vec<OnceLock<Arc<Profile>>>,
    added: Vec<Arc<Profile>>,
}

impl Default for Profiles {
    fn default() -> Self {
        Self { built_in: vec![OnceLock::new(); BUILT_IN.len()], added: Vec::new() }
    }
}

impl Profiles {
    fn built_in(&self, id: &str) -> Option<Arc<Profile>> {
        let index = BUILT_IN.iter().position(|(own, _)| *own == id)?;
        let parse =
            || Arc::new(resolve(BUILT_IN[index].1, |id| self.built_in(id)).expect("built-in profiles are tested"));
        Some(self.built_in[index].get_or_init(parse).clone())
    }

    fn find(&self, id: &str) -> Option<Arc<Profile>> {
        self.added.iter().find(|profile| profile.id == id).cloned().or_else(|| self.built_in(id))
    }

    pub fn get(&self, id: &str) -> Result<Arc<Profile>, ProfileError> {
        self.find(id).ok_or_else(|| {
            let ids: Vec<String> = self.all().iter().map(|profile| profile.id.clone()).collect();
            ProfileError { line: None, cause: format!("There is no profile \"{id}\". Choose {}.", series(&ids, "or")) }
        })
    }

    /// Added profiles first. One of them can take the place of a built-in one.
    pub fn all(&self) -> Vec<Arc<Profile>> {
        let kept = BUILT_IN.iter().filter(|(id, _)| self.added.iter().all(|profile| profile.id != *id));
        self.added.iter().cloned().chain(kept.filter_map(|(id, _)| self.built_in(id))).collect()
    }

    /// Reads a profile without keeping it.
    pub fn parse(&self, text: &str) -> Result<Profile, ProfileError> {
        resolve(text, |id| self.find(id))
    }

    pub fn add(&mut self, text: &str) -> Result<Arc<Profile>, ProfileError> {
        let profile = Arc::new(self.parse(text)?);
        self.remove(&profile.id);
        self.added.push(profile.clone());
        Ok(profile)
    }

    pub fn remove(&mut self, id: &str) {
        self.added.retain(|profile| profile.id != id);
    }
}

fn resolve(text: &str, find: impl Fn(&str) -> Option<Arc<Profile>>) -> Result<Profile, ProfileError> {
    let text = text.trim_start_matches('\u{FEFF}');
    let fault = |key: &str, cause: String| ProfileError { line: validate::line_of(text, None, key), cause };
    // A newer format may have keys that this program lacks, so its version is the cause to name.
    let table: Table = toml_text::parse(text)?;
    match table.get("version") {
        None => {
            return Err(fault("", format!("The profile does not give its format. Begin it with: version = {VERSION}")));
        }
        Some(Value::Integer(version)) if *version != i64::from(VERSION) => {
            return Err(fault("version", format!("This Hubcheck reads profiles of version {VERSION}, not {version}.")));
        }
        _ => {}
    }
    let mut profile: Profile = toml_text::parse(text)?;
    validate::names(&profile, text)?;
    if let Some(id) = &profile.extends {
        let parent = find(id).ok_or_else(|| fault("extends", format!("There is no profile \"{id}\" to extend.")))?;
        let parent = Profile { fallback: false, compare_with: None, description: String::new(), ..(*parent).clone() };
        let mut merged: Table = toml_text::parse(&parent.to_toml())?;
        merge(&mut merged, table);
        profile = toml_text::parse(&merged.to_string()).map_err(|(_, cause)| (None, cause))?;
    }
    validate::contents(&profile, text)?;
    Ok(profile)
}

fn merge(parent: &mut Table, child: Table) {
    for (key, value) in child {
        match (parent.get_mut(&key), value) {
            (Some(Value::Table(rules)), Value::Table(more)) => rules.extend(more),
            (Some(Value::Array(items)), Value::Array(more)) => {
                for item in more {
                    let same =
                        items.iter_mut().find(|own| own.get("name").is_some() && own.get("name") == item.get("name"));
                    match (same, item) {
                        (Some(Value::Table(own)), Value::Table(changes)) => own.extend(changes),
                        (_, item) => items.push(item),
                    }
                }
            }
            (_, value) => drop(parent.insert(key, value)),
        }
    }
}
