//! The words that a sheet used often when it was read. They are taken for the collection's own
//! terms, and not for spelling mistakes.

use foldhash::{HashMap, HashSet};

use crate::{
    sheet::Sheet,
    text::{caseless_hash, hash},
    value::spelling::SHORTEST_WORD,
    vocabulary::states,
};

const ROWS: usize = 1000;
/// A word is usual if it occurs this many times, not counting cells that repeat another.
const OFTEN: u8 = 3;

#[derive(Debug, Default)]
pub struct UsualWords {
    counts: HashMap<u64, u8>,
    /// The state that the sheet names more often than all others together.
    pub state: Option<&'static str>,
}

impl UsualWords {
    pub fn of(sheet: &Sheet) -> Self {
        let (mut counts, mut cells) = (HashMap::<u64, u8>::default(), HashSet::default());
        let mut by_state = HashMap::<&str, usize>::default();
        let rows = sheet
            .rows()
            .step_by(sheet.rows_read().div_ceil(ROWS).max(1));
        for (_, text) in rows
            .flat_map(|row| sheet.row(row).cells())
            .filter(|(_, text)| cells.insert(hash(text.as_bytes())))
        {
            if let Some(state) = states::named_in(text) {
                *by_state.entry(state).or_default() += 1;
            }
            for word in text
                .split(|c: char| !c.is_ascii_alphabetic())
                .filter(|word| word.len() >= SHORTEST_WORD)
            {
                let count = counts.entry(caseless_hash(word)).or_default();
                *count = count.saturating_add(1);
            }
        }
        counts.retain(|_, count| *count >= OFTEN);
        let all: usize = by_state.values().sum();
        let state = by_state
            .into_iter()
            .find(|(_, times)| *times >= OFTEN.into() && times * 2 > all)
            .map(|(state, _)| state);
        Self { counts, state }
    }

    pub fn has(&self, word: &str) -> bool {
        self.counts.contains_key(&caseless_hash(word))
    }
}
