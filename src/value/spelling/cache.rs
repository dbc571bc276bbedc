//! The candidates of the unknown words that have been met so far.
//!
//! Finding a word's candidates takes over a thousand look-ups, and a sheet's unknown names recur in
//! many rows and columns. Without this cache, 100,000 rows of real records take 2.6 s rather than
//! 2.0 s.

use std::sync::{Arc, Mutex};

use foldhash::HashMap;

use super::correction::Candidates;

/// It holds for one dictionary and one sheet's usual words.
#[derive(Default)]
pub struct CorrectionCache(Mutex<HashMap<String, Arc<Candidates>>>);

impl CorrectionCache {
    pub(super) fn get_or_find(
        &self,
        word: &str,
        find: impl FnOnce() -> Candidates,
    ) -> Arc<Candidates> {
        if let Ok(known) = self.0.lock()
            && let Some(candidates) = known.get(word)
        {
            return candidates.clone();
        }
        // The lock is not held during the search, so that another thread can go on.
        let candidates = Arc::new(find());
        if let Ok(mut known) = self.0.lock() {
            known.insert(word.to_owned(), candidates.clone());
        }
        candidates
    }
}
