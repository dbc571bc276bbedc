//! The lists that values are checked against: small tables built in, and term lists loaded when needed.

pub mod catalog;
pub mod dcmi;
pub mod english;
mod entry;
mod error;
mod import;
pub mod languages;
pub mod media_types;
mod near;
mod ntriples;
pub mod rights;
mod stored;
mod term_list;

use std::{collections::BTreeMap, sync::Arc};

pub use error::ListError;
pub use import::import;
pub use stored::read_if_stored;
pub use term_list::{Term, TermList};

/// The term lists at hand, by id. Cloning shares them.
#[derive(Clone, Default)]
pub struct Lists(BTreeMap<String, Arc<TermList>>);

impl Lists {
    pub fn add(&mut self, id: &str, list: TermList) {
        self.0.insert(id.to_owned(), Arc::new(list));
    }

    pub fn get(&self, id: &str) -> Option<&Arc<TermList>> {
        self.0.get(id)
    }
}
