//! The names of the columns that reading XML adds, which are not named after an element.

pub const IDENTIFIER_COLUMN: &str = "OAI identifier";
pub const SET_COLUMN: &str = "OAI set";
/// When a repository took the item in, which DSpace sends among the item's dates.
pub const STAMP_COLUMN: &str = "Deposit time stamp";
/// The column for donors and lenders. `schemas/words/roles.toml` uses the same name.
pub(super) const DONOR_COLUMN: &str = "Private donor";
