//! Changing a file, one undoable step at a time. This layer reads findings, and leaves checking again to its caller.

mod action;
mod draft;
mod mending;
mod plan;
mod safe_fixes;
mod step;

pub use action::{Action, Replacement};
pub use draft::{Draft, Made, Touched};
pub use mending::mended;
pub use plan::plan;
pub use step::{Change, Step};
