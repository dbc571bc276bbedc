//! The lists that values are checked against: small tables built in, and term lists loaded when
//! needed.

pub mod catalog;
pub mod dcmi;
pub mod english;
mod entry;
mod error;
pub mod gazetteer;
mod import;
pub mod languages;
pub mod media_types;
pub mod name_words;
mod near;
mod ntriples;
pub mod people;
pub mod peoples;
pub mod rights;
pub mod states;
mod stored;
mod term_list;

use std::{collections::BTreeMap, sync::Arc};

pub use error::ListError;
pub use import::import;
pub use stored::read_if_stored;
pub use term_list::{Term, TermList};

/// The term lists at hand, by id, and with `None` those that are on their way. Cloning shares them.
#[derive(Clone, Default)]
pub struct Lists(BTreeMap<String, Option<Arc<TermList>>>);

impl Lists {
    pub fn add(&mut self, id: &str, list: TermList) {
        self.0.insert(id.to_owned(), Some(Arc::new(list)));
    }

    pub fn get(&self, id: &str) -> Option<&Arc<TermList>> {
        self.0.get(id)?.as_ref()
    }

    /// Until it is added or given up, it is not reported as missing.
    pub fn expect(&mut self, id: &str) {
        self.0.entry(id.to_owned()).or_default();
    }

    pub fn give_up(&mut self, id: &str) {
        self.0.retain(|other, list| other != id || list.is_some());
    }

    pub fn is_expected(&self, id: &str) -> bool {
        self.0.get(id).is_some_and(Option::is_none)
    }

    /// Whether the list is at hand in both, expected in both, or missing from both.
    pub fn agrees_with(&self, other: &Self, id: &str) -> bool {
        self.0.get(id).map(Option::is_some) == other.0.get(id).map(Option::is_some)
    }
}
