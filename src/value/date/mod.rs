//! Dates as cataloguers write them, and as guidelines want them.

mod day;
mod extended;
mod form;
mod parse;
mod when;

pub use day::{DateSystem, Day, MONTH_NAMES};
pub use extended::is_extended;
pub use form::DateForm;
pub use parse::{Meaning, understand};
pub use when::{Point, When};
