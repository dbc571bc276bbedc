//! The profiles at hand: those built in, and those read from a user's or a hub's files.

use std::sync::{Arc, OnceLock};

use toml::{Table, Value};

use super::{Profile, VERSION, validate};
use crate::text::{
    Error, ErrorKind,
    toml::{TomlError, parse},
    wording::series,
};

const BUILT_IN: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/profiles.rs"));

#[derive(Clone)]
pub struct Profiles {
    /// The rules that a profile may adjust.
    rule_names: Vec<&'static str>,
    /// Parsed when first asked for.
    built_in: Vec<OnceLock<Arc<Profile>>>,
    added: Vec<Arc<Profile>>,
}

impl Profiles {
    /// The built-in profiles.
    pub fn new(rule_names: Vec<&'static str>) -> Self {
        Self {
            rule_names,
            built_in: vec![OnceLock::new(); BUILT_IN.len()],
            added: Vec::new(),
        }
    }

    fn built_in(&self, id: &str) -> Option<Arc<Profile>> {
        let index = BUILT_IN.iter().position(|(built_in, _)| *built_in == id)?;
        let read = || {
            Arc::new(
                self.resolve(BUILT_IN[index].1, |id| self.built_in(id))
                    .expect("built-in profiles are tested"),
            )
        };
        Some(self.built_in[index].get_or_init(read).clone())
    }

    /// False if an added profile has taken its place.
    pub fn is_built_in(&self, id: &str) -> bool {
        self.added.iter().all(|profile| profile.id != id)
            && BUILT_IN.iter().any(|(built_in, _)| *built_in == id)
    }

    fn find(&self, id: &str) -> Option<Arc<Profile>> {
        self.added
            .iter()
            .find(|profile| profile.id == id)
            .cloned()
            .or_else(|| self.built_in(id))
    }

    pub fn get(&self, id: &str) -> Result<Arc<Profile>, Error> {
        self.find(id).ok_or_else(|| {
            let ids: Vec<String> = self
                .all()
                .iter()
                .map(|profile| profile.id.clone())
                .collect();
            let message = format!(
                "There is no profile \"{id}\". Choose {}.",
                series(&ids, "or")
            );
            Error::new(ErrorKind::UnknownProfile, message)
        })
    }

    /// Added profiles first. One of them can take the place of a built-in one.
    pub fn all(&self) -> Vec<Arc<Profile>> {
        let kept = BUILT_IN
            .iter()
            .filter(|(id, _)| self.added.iter().all(|profile| profile.id != *id));
        self.added
            .iter()
            .cloned()
            .chain(kept.filter_map(|(id, _)| self.built_in(id)))
            .collect()
    }

    /// Reads a profile without keeping it.
    pub fn parse(&self, text: &str) -> Result<Profile, TomlError> {
        self.resolve(text, |id| self.find(id))
    }

    pub fn add(&mut self, text: &str) -> Result<Arc<Profile>, TomlError> {
        let profile = Arc::new(self.parse(text)?);
        self.added.retain(|added| added.id != profile.id);
        self.added.push(profile.clone());
        Ok(profile)
    }

    /// Leaves only the built-in profiles.
    pub fn clear(&mut self) {
        self.added.clear();
    }

    /// `find` gives the profile that this one extends.
    fn resolve(
        &self,
        text: &str,
        find: impl Fn(&str) -> Option<Arc<Profile>>,
    ) -> Result<Profile, TomlError> {
        let text = text.trim_start_matches('\u{FEFF}');
        let fault = |key: &str, cause: String| TomlError {
            line: validate::line_of(text, None, key),
            cause,
        };
        // A newer format may have keys that this program lacks, so its version is the cause to
        // name.
        let table: Table = parse(text)?;
        match table.get("version") {
            None => {
                return Err(fault(
                    "",
                    format!(
                        "The profile does not give its format. Begin it with: version = {VERSION}"
                    ),
                ));
            }
            Some(Value::Integer(version)) if *version != i64::from(VERSION) => {
                return Err(fault(
                    "version",
                    format!("This Hubcheck reads profiles of version {VERSION}, not {version}."),
                ));
            }
            _ => {}
        }
        let mut profile: Profile = parse(text)?;
        validate::names(&profile, text)?;
        if let Some(id) = &profile.extends {
            let parent = find(id).ok_or_else(|| {
                fault(
                    "extends",
                    format!("There is no profile \"{id}\" to extend."),
                )
            })?;
            let (fallback, only_by_choice, compare_with, description, source, group) =
                Default::default();
            let parent = Profile {
                fallback,
                only_by_choice,
                compare_with,
                description,
                source,
                group,
                ..(*parent).clone()
            };
            let mut merged: Table = parse(&parent.to_toml())?;
            merge(&mut merged, table);
            profile = parse(&merged.to_string()).map_err(|error| TomlError {
                line: None,
                ..error
            })?;
        }
        validate::contents(&profile, text, &self.rule_names)?;
        Ok(profile)
    }
}

/// Lays a profile over the one that it extends.
fn merge(parent: &mut Table, child: Table) {
    for (key, value) in child {
        match (parent.get_mut(&key), value) {
            (Some(Value::Table(rules)), Value::Table(more)) => rules.extend(more),
            (Some(Value::Array(items)), Value::Array(more)) => {
                more.into_iter().for_each(|item| merge_item(items, item))
            }
            (_, value) => _ = parent.insert(key, value),
        }
    }
}

/// A field or catalogue changes the one of its name, or else is added.
fn merge_item(items: &mut Vec<Value>, item: Value) {
    let namesake = item.get("name").and_then(|name| {
        items
            .iter_mut()
            .find(|other| other.get("name") == Some(name))
    });
    match (namesake, item) {
        (Some(Value::Table(inherited)), Value::Table(changes)) => inherited.extend(changes),
        (_, item) => items.push(item),
    }
}
