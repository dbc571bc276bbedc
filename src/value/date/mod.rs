//! Dates as cataloguers write them, and as guidelines want them.

mod day;
mod estimate;
mod exact;
mod extended;
mod form;
mod parse;
mod stamp;
mod tokens;
mod when;
mod within;

pub use day::{DateSystem, Day, MONTH_NAMES};
pub use estimate::{Hedge, is_doubted};
pub use extended::{is_extended, years_read_as_season};
pub use form::DateForm;
pub use parse::{Meaning, understand};
pub use stamp::{day_of_stamp, is_clock_stamp};
pub use when::{Point, When};
pub use within::{in_title, latest_year, rough_years, span_of_years};
