//! Dates as cataloguers write them, and as guidelines want them.

mod day;
mod estimate;
mod exact;
mod extended;
mod form;
mod parse;
mod stamp;
mod title;
mod tokens;
mod when;
mod within;

pub use day::{DateSystem, Day, MONTH_NAMES};
pub use estimate::{Hedge, is_doubted, says_no_date};
pub use extended::{is_extended, years_read_as_season};
pub use form::DateForm;
pub use parse::{Interpretation, understand};
pub use stamp::{day_of_stamp, is_clock_stamp};
pub use title::{in_title, whole_date_in};
pub use when::{Point, When};
pub use within::{latest_year, rough_years, span_of_years};
