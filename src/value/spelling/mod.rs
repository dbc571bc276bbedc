//! Finding the misspelt words of a text.
//!
//! A word is reported only if the dictionary lacks it and it has one likely correction:
//! `automoblie` is, but a rare surname is not. [`passage`] cuts a text into the words that can be
//! judged, [`dictionary`] says which of those are unknown, and [`correction`] finds what an unknown
//! word was meant as.

mod cache;
mod correction;
mod dictionary;
mod misspellings;
mod passage;
mod slips;

pub use cache::CorrectionCache;
pub use correction::{WordUse, usual_word_meant};
pub use dictionary::{Dictionary, SHORTEST_WORD};
pub use misspellings::{Misspelling, Speller, TextKind};
