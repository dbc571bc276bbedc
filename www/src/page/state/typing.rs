//! What is being typed or ticked and has not been entered yet.
//!
//! It is written to `localStorage` at every key, since a reload does not wait for the engine. Each
//! text is JSON under `hubcheck-typing-1/WORK/NAME`, where the number is the version and WORK is
//! empty for what belongs to no file.

use std::collections::BTreeMap;

use hubcheck::work::sheet::{ColumnId, RowNumber};
use leptos::prelude::*;
use serde::{Serialize, de::DeserializeOwned};

use super::Current;
use crate::platform::local_storage;

const PREFIX: &str = "hubcheck-typing-1/";
const CELL: &str = "cell";

pub trait Keepable:
    Serialize + DeserializeOwned + PartialEq + Clone + Send + Sync + 'static
{
}

impl<T: Serialize + DeserializeOwned + PartialEq + Clone + Send + Sync + 'static> Keepable for T {}

pub type TypedCell = (RowNumber, ColumnId, String);

#[derive(Clone, Copy)]
pub struct Typing {
    work: RwSignal<Option<String>>,
    /// By key: what the browser would not store.
    unstored: RwSignal<BTreeMap<String, String>>,
    /// The key of a cell's text that has been entered, until the work that has it is stored.
    entered: StoredValue<Option<String>>,
}

impl Typing {
    pub(super) fn new() -> Self {
        Self {
            work: Current::get().work,
            unstored: RwSignal::default(),
            entered: StoredValue::default(),
        }
    }

    fn key(self, name: &str) -> String {
        format!(
            "{PREFIX}{}/{name}",
            self.work.get_untracked().unwrap_or_default()
        )
    }

    pub(super) fn key_outside_work(name: &str) -> String {
        format!("{PREFIX}/{name}")
    }

    pub(super) fn read(self, key: &str) -> Option<String> {
        self.unstored
            .with_untracked(|texts| texts.get(key).cloned())
            .or_else(|| local_storage::get(key))
    }

    /// With no text, it is erased.
    pub(super) fn write(self, key: &str, text: Option<String>) {
        self.unstored
            .maybe_update(|texts| texts.remove(key).is_some());
        if !local_storage::set(key, text.as_deref()) {
            self.unstored
                .update(|texts| texts.extend(text.map(|text| (key.to_owned(), text))));
        }
    }

    fn erase(self, prefix: &str) {
        self.unstored
            .update(|texts| texts.retain(|key, _| !key.starts_with(prefix)));
        local_storage::keys(prefix)
            .iter()
            .for_each(|key| _ = local_storage::set(key, None));
    }

    /// A signal that starts from what it last held for this work. It is kept until [`Self::forget`]
    /// or until it holds `start` again.
    pub fn kept<T: Keepable>(self, name: &str, start: T) -> RwSignal<T> {
        let name = name.to_owned();
        self.kept_under(Box::new(move || self.key(&name)), start)
    }

    /// The same for something that belongs to no file.
    pub fn kept_outside_work<T: Keepable>(self, name: &'static str, start: T) -> RwSignal<T> {
        self.kept_under(Box::new(move || Self::key_outside_work(name)), start)
    }

    /// The key is made anew each time, as work gets another id when it forks.
    fn kept_under<T: Keepable>(self, key: Box<dyn Fn() -> String>, start: T) -> RwSignal<T> {
        let stored = self
            .read(&key())
            .and_then(|json| serde_json::from_str(&json).ok());
        let signal = RwSignal::new(stored.unwrap_or_else(|| start.clone()));
        Effect::new(move || {
            self.write(
                &key(),
                signal.with(|value| {
                    serde_json::to_string(value)
                        .ok()
                        .filter(|_| *value != start)
                }),
            )
        });
        signal
    }

    /// Whether anything is kept for this work under names that start so.
    pub fn has(self, names: &str) -> bool {
        let prefix = self.key(names);
        !local_storage::keys(&prefix).is_empty()
            || self
                .unstored
                .with_untracked(|texts| texts.keys().any(|key| key.starts_with(&prefix)))
    }

    /// Lets go of all that is kept for this work under names that start so.
    pub fn forget(self, names: &str) {
        self.erase(&self.key(names));
    }

    /// With none, the typing has been given up.
    pub fn keep_cell(self, typed: Option<TypedCell>) {
        self.entered.set_value(None);
        self.write(
            &self.key(CELL),
            typed.and_then(|typed| serde_json::to_string(&typed).ok()),
        );
    }

    pub fn cell_was_entered(self) {
        self.entered.set_value(Some(self.key(CELL)));
    }

    /// The text that was being typed in a cell when the page was last left.
    pub fn interrupted_cell(self) -> Option<TypedCell> {
        let key =
            Some(self.key(CELL)).filter(|key| self.entered.get_value().as_ref() != Some(key))?;
        serde_json::from_str(&self.read(&key)?).ok()
    }

    pub(super) fn work_was_stored(self) {
        if let Some(key) = self.entered.try_update_value(Option::take).flatten() {
            self.write(&key, None);
        }
    }

    /// The ids of the work that has anything kept.
    pub fn typed_in(self) -> Vec<String> {
        let work_of = |key: String| Some(key.strip_prefix(PREFIX)?.split_once('/')?.0.to_owned());
        local_storage::keys(PREFIX)
            .into_iter()
            .filter_map(work_of)
            .collect()
    }

    /// For one piece of work, or with no id for all.
    pub(super) fn discard(self, work: Option<&str>) {
        self.erase(&work.map_or(PREFIX.to_owned(), |work| format!("{PREFIX}{work}/")));
    }

    pub fn is_at_risk(self) -> bool {
        self.unstored.with(|texts| !texts.is_empty())
    }
}
