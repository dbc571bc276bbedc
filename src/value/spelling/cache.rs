//! What unknown words have turned out to be meant as.
//!
//! Finding a correction takes over a thousand look-ups, and a sheet's unknown names recur in many
//! rows and columns. Without this cache, 100,000 rows of real records take 2.6 s rather than 2.0 s.

use std::sync::Mutex;

use foldhash::HashMap;

use super::WordUse;

/// An unknown word, with everything about its place in the text that its correction depends on.
#[derive(PartialEq, Eq, Hash)]
pub(super) struct UnknownWord {
    /// In small letters.
    pub text: String,
    pub used_as: WordUse,
    /// Whether its neighbours allow it to be a name.
    pub may_be_name: bool,
    pub is_in_persons_name: bool,
}

/// It holds for one dictionary and one sheet's usual words.
#[derive(Default)]
pub struct CorrectionCache(Mutex<HashMap<UnknownWord, Option<String>>>);

impl CorrectionCache {
    pub(super) fn get_or_find(
        &self,
        word: UnknownWord,
        find: impl FnOnce(&UnknownWord) -> Option<String>,
    ) -> Option<String> {
        if let Ok(known) = self.0.lock()
            && let Some(correction) = known.get(&word)
        {
            return correction.clone();
        }
        // The lock is not held during the search, so that another thread can go on.
        let correction = find(&word);
        if let Ok(mut known) = self.0.lock() {
            known.insert(word, correction.clone());
        }
        correction
    }
}
