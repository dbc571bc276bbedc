//! The moments that programs note.

use super::Point;

/// The day of a moment in UTC, such as `2016-03-02T17:20:11Z`. `None` for any other text.
pub fn day_of_stamp(text: &str) -> Option<&str> {
    let (day, time) = text.strip_suffix('Z')?.split_once('T')?;
    let is_time = time
        .split('.')
        .next()?
        .split(':')
        .map(|part| part.len() == 2 && part.parse::<u8>().is_ok())
        .eq([true; 3]);
    Point::iso(day).filter(|_| is_time).map(|_| day)
}

/// Whether a clock gave that moment. One on the hour is mostly a day that a program has padded, as
/// Digital Commons does.
pub fn is_clock_stamp(text: &str) -> bool {
    day_of_stamp(text).is_some_and(|day| !text[day.len()..].contains(":00:00"))
}
