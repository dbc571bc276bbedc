//! The lists that values are checked against: small tables built in, and term lists loaded when needed.

pub mod catalog;
pub mod dcmi;
mod import;
pub mod languages;
pub mod media_types;
mod near;
mod ntriples;
pub mod rights;
mod stored;
mod term_list;

use std::sync::Arc;

pub use import::{ListError, import};
pub use term_list::{About, Term, TermList};

/// The term lists at hand, by id. Cloning shares them.
#[derive(Clone, Default)]
pub struct Lists(Vec<(String, Arc<TermList>)>);

impl Lists {
    /// Adds a list from its stored form or from any source that [`import`] reads.
    pub fn load(&mut self, id: &str, bytes: &[u8]) -> Result<(), ListError> {
        let list = Arc::new(import(id, bytes)?);
        self.0.retain(|(own, _)| own != id);
        self.0.push((id.to_owned(), list));
        Ok(())
    }

    pub fn get(&self, id: &str) -> Option<&TermList> {
        self.0.iter().find(|(own, _)| crate::bytes::same(own, id)).map(|(_, list)| list.as_ref())
    }
}
