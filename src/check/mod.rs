//! Runs the rules over a sheet, and again over what has changed. This layer alone decides what is
//! remembered.

mod checked;
mod column_memory;
mod comparisons;
mod findings;
mod groups;
mod memory;
mod pass;
mod rulebook;
mod strength;
mod tally;
mod vetting;

pub use checked::{Checked, unknown_columns};
pub use findings::Findings;
pub use groups::{Group, GroupKey};
pub use rulebook::Rulebook;
pub use tally::Tally;
