//! The moments that programs note.

use super::Point;

/// Whether the text is a moment in UTC that a clock gave, such as `2016-03-02T17:20:11Z`. One on the hour is only a day
/// that a program has padded, as Digital Commons does.
pub fn is_clock_stamp(text: &str) -> bool {
    let Some((day, time)) = text.strip_suffix('Z').and_then(|text| text.split_once('T')) else { return false };
    let whole_seconds = time.split('.').next().unwrap_or(time);
    let is_time = whole_seconds.split(':').map(|part| part.len() == 2 && part.parse::<u8>().is_ok()).eq([true; 3]);
    is_time && Point::iso(day).is_some() && !whole_seconds.ends_with(":00:00")
}
