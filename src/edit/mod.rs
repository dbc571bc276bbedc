//! Changing a file, one undoable step at a time.

mod actions;
mod history;
mod mending;
mod saved;

pub use actions::{Action, Replacement};
pub use history::{Change, Step};
pub(crate) use history::{History, Made};
pub(crate) use mending::mended;
pub use saved::Saved;
