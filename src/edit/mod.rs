//! Changing a file, one undoable step at a time. This layer reads findings, and leaves checking
//! again to its caller.

mod action;
mod answering;
mod decisions;
mod draft;
mod guesses;
mod history;
mod instruction;
mod ledger;
mod mending;
mod plan;
mod recipe;
mod recipe_steps;
mod record_key;
mod refusals;
mod review;
mod safe_fixes;
mod scope;
mod step;

pub use action::{Action, Replacement};
pub use answering::{
    Answer, genres_of, is_answered_by_filling, is_unanswered, names_owner, types_of,
};
pub use decisions::{Decisions, Stage};
pub use draft::{Draft, Made, Touched};
pub use guesses::{Guess, GuessKind, Guesser, Standing, source_of, taken_guesses};
pub use history::CellChange;
pub use instruction::{
    CellText, Faults, Grouped, GuessKey, Instruction, Search, column_name, find_column,
};
pub use mending::{mended, with_values};
pub use plan::plan;
pub use recipe::Recipe;
pub use record_key::{RecordKey, RecordKeys};
pub use refusals::Refusals;
pub use review::{FEWEST_ALIKE, Ruling, review};
pub use scope::{Scope, said_in, year_of};
pub use step::{Change, Step};
