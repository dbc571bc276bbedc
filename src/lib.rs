pub mod calendar;
pub mod sheet;
pub mod spelling;
pub mod wording;
