//! The Extended Date/Time Format, levels 0 to 2, and the W3C's dates with times.

use super::{Point, When};

/// A season's code is taken for the end of a range if that range would be no longer than this.
const LONGEST_LIKELY_RANGE: u16 = 15;

fn is_clock(text: &str, hours: u8, parts_allowed: &[usize]) -> bool {
    let parts: Vec<&str> = text.split(':').collect();
    let fits = |(part, limit): (&&str, u8)| {
        part.len() == 2
            && !part.starts_with('+')
            && part.parse::<u8>().is_ok_and(|number| number < limit)
    };
    parts_allowed.contains(&parts.len()) && parts.iter().zip([hours, 60, 61]).all(fits)
}

/// The W3C also lets a time go without seconds, or have a fraction of one.
fn is_w3c_time(text: &str) -> bool {
    let (local, zone) = text.split_at(text.find(['Z', '+', '-']).unwrap_or(text.len()));
    let is_zone = matches!(zone, "" | "Z")
        || zone
            .strip_prefix(['+', '-'])
            .is_some_and(|shift| is_clock(shift, 15, &[2]));
    is_zone
        && match local.split_once('.') {
            Some((clock, fraction)) => {
                is_clock(clock, 24, &[3])
                    && !fraction.is_empty()
                    && fraction.bytes().all(|byte| byte.is_ascii_digit())
            }
            None => is_clock(local, 24, &[2, 3]),
        }
}

pub fn is_extended(text: &str) -> bool {
    let has_time = |(date, time): (&str, &str)| {
        date.len() == 10 && Point::iso(date).is_some() && is_w3c_time(time)
    };
    // The year 0000 is 1 BCE, but it is what programs write for a date that they lack.
    !text.starts_with("0000")
        && (edtf_core::is_valid(text) || text.split_once('T').is_some_and(has_time))
}

/// `1920-21` is the spring of 1920 to the format, but two years to most who write it.
pub fn years_read_as_season(text: &str) -> Option<When> {
    let (year, code) = text.split_once('-').filter(|(_, code)| code.len() == 2)?;
    let (year, code) = (
        Point::iso(year)?.year,
        code.parse::<u16>()
            .ok()
            .filter(|code| (21..=41).contains(code))?,
    );
    let length = code
        .checked_sub(year % 100)
        .filter(|length| (1..=LONGEST_LIKELY_RANGE).contains(length))?;
    Some(When::years(year, year + length))
}
