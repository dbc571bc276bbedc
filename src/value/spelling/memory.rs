//! What unknown words have turned out to be meant as. Finding that takes a thousand look-ups, and a
//! sheet's names recur. Without this, 100,000 rows of real records take 2.6 s rather than 2.0 s.

use std::sync::Mutex;

use foldhash::HashMap;

use super::Standing;

/// A word in small letters, how it stands, and whether it may be a name or is in a person's.
pub(super) type Question = (String, Standing, [bool; 2]);

/// It holds for one list and one sheet's usual words.
#[derive(Default)]
pub struct Memory(Mutex<HashMap<Question, Option<String>>>);

impl Memory {
    pub(super) fn answer(
        &self,
        question: Question,
        find: impl FnOnce(&str) -> Option<String>,
    ) -> Option<String> {
        if let Some(known) = self
            .0
            .lock()
            .ok()
            .and_then(|known| known.get(&question).cloned())
        {
            return known;
        }
        let found = find(&question.0);
        if let Ok(mut known) = self.0.lock() {
            known.insert(question, found.clone());
        }
        found
    }
}
