//! Runs the rules over a sheet, and again over what has changed. This layer alone decides what is
//! cached.

mod cell_cache;
mod checked;
mod comparisons;
mod findings;
mod groups;
mod judge;
mod pass;
mod record_cache;
mod rulebook;
mod strength;
mod tally;
mod trial;
mod vetting;

pub use checked::{Checked, unknown_columns};
pub use findings::Findings;
pub use groups::{Group, GroupKey};
pub use rulebook::Rulebook;
pub use tally::Tally;
