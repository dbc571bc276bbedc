//! The Extended Date/Time Format, levels 0 and 1, which takes in the W3C's dates with times.

use super::Point;

/// The earliest and latest date that one side of an interval can be.
fn point(text: &str) -> Option<(Point, Point)> {
    let text = text.strip_suffix(['?', '~', '%']).unwrap_or(text);
    if text.strip_prefix('-').is_some_and(|year| year.len() == 4 && Point::iso(year).is_some()) {
        return Some((Point::year(0), Point::year(0)));
    }
    let is_season = |(_, season): &(&str, &str)| ["21", "22", "23", "24"].contains(season);
    let known = text.split_once('-').filter(is_season).map_or(text, |(year, _)| year).trim_end_matches("-XX");
    let digits = known.trim_end_matches('X');
    if known.len() == 4 && digits.len() >= 2 {
        return Some((Point::iso(&format!("{digits:0<4}"))?, Point::iso(&format!("{digits:9<4}"))?.latest()));
    }
    Point::iso(known).map(|point| (point, point.latest()))
}

fn is_time(text: &str) -> bool {
    let clock = text.split(['Z', '+', '-', '.']).next().unwrap_or_default();
    let parts: Vec<Option<u8>> = clock.split(':').map(|part| part.parse().ok().filter(|_| part.len() == 2)).collect();
    let tail_fits = text[clock.len()..].bytes().all(|byte| byte.is_ascii_digit() || b"Z+-.:".contains(&byte));
    tail_fits && matches!(parts[..], [Some(0..24), Some(0..60)] | [Some(0..24), Some(0..60), Some(0..=60)])
}

pub fn is_extended(text: &str) -> bool {
    if let Some((date, time)) = text.split_once('T') {
        return date.len() == 10 && Point::iso(date).is_some() && is_time(time);
    }
    match text.split_once('/') {
        None => point(text).is_some(),
        Some(("" | "..", side) | (side, "" | "..")) => point(side).is_some(),
        Some((start, end)) => point(start).zip(point(end)).is_some_and(|((start, _), (_, end))| start <= end),
    }
}
