//! The profile in the form, and a handle on one of its fields.

use hubcheck::work::profile::{Field, Profile};
use leptos::prelude::*;

#[derive(Clone, Copy)]
pub struct FieldEditor {
    pub profile: RwSignal<Profile>,
    pub index: usize,
}

impl FieldEditor {
    /// A field that has just been removed can be read once more before its line goes.
    pub fn read<T: Default>(self, part: impl FnOnce(&Field) -> T) -> T {
        self.profile
            .with(|profile| profile.fields.get(self.index).map(part).unwrap_or_default())
    }

    pub fn watch<T: Default + PartialEq + Send + Sync + 'static>(
        self,
        part: fn(&Field) -> T,
    ) -> Signal<T> {
        Memo::new(move |_| self.read(part)).into()
    }

    pub fn change(self, change: impl FnOnce(&mut Field)) {
        self.profile
            .update(|profile| _ = profile.fields.get_mut(self.index).map(change));
    }

    /// The names of the other fields.
    pub fn others(self) -> Vec<String> {
        let mut names = field_names(self.profile);
        names.retain(|name| self.read(|field| field.name != *name));
        names
    }
}

pub fn field_names(profile: RwSignal<Profile>) -> Vec<String> {
    profile.with(|profile| {
        profile
            .fields
            .iter()
            .map(|field| field.name.clone())
            .collect()
    })
}

/// A menu's options for these names, after a first one that chooses none.
pub fn name_options(none: &str, names: Vec<String>) -> Vec<(String, String)> {
    [(String::new(), none.to_owned())]
        .into_iter()
        .chain(names.into_iter().map(|name| (name.clone(), name)))
        .collect()
}
