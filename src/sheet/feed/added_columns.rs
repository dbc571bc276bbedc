//! The names of the columns that reading XML adds, which are not named after an element.

pub const IDENTIFIER_COLUMN: &str = "OAI identifier";
pub const SET_COLUMN: &str = "OAI set";
/// When a repository took the item in, which DSpace sends among the item's dates.
pub const STAMP_COLUMN: &str = "Deposit time stamp";
/// As `schemas/words/roles.toml` has it.
pub(super) const DONOR_COLUMN: &str = "Private donor";
