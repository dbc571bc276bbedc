//! Days of the Gregorian calendar, and the day numbers that spreadsheets store.

use std::{fmt, str::FromStr};

use serde::{Deserialize, Serialize};

/// A real calendar day. The core has no clock, so callers say what day it is.
///
/// ```
/// let day: hubcheck::Day = "1896-07-04".parse().unwrap();
/// assert_eq!(day.to_string(), "1896-07-04");
/// assert!("1900-02-29".parse::<hubcheck::Day>().is_err());
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Day {
    pub(crate) year: u16,
    pub(crate) month: u8,
    pub(crate) day: u8,
}

pub(crate) const MONTH_NAMES: [&str; 12] = [
    "January",
    "February",
    "March",
    "April",
    "May",
    "June",
    "July",
    "August",
    "September",
    "October",
    "November",
    "December",
];

pub(crate) fn days_in_month(year: u16, month: u8) -> u8 {
    match month {
        2 if year.is_multiple_of(4) && (!year.is_multiple_of(100) || year.is_multiple_of(400)) => 29,
        2 => 28,
        4 | 6 | 9 | 11 => 30,
        _ => 31,
    }
}

/// The day from which a workbook counts its dates.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum DateSystem {
    From1900,
    From1904,
}

impl Day {
    /// The day with these numbers, if there is one in the years 1 to 9999.
    pub fn new(year: u16, month: u8, day: u8) -> Option<Self> {
        let real =
            (1..=9999).contains(&year) && (1..=12).contains(&month) && (1..=days_in_month(year, month)).contains(&day);
        real.then_some(Self { year, month, day })
    }

    /// The day that a spreadsheet means by a day number.
    pub(crate) fn from_serial(serial: i64, system: DateSystem) -> Option<Self> {
        if serial.unsigned_abs() > 4_000_000 {
            return None;
        }
        let since_1970 = match system {
            DateSystem::From1904 => serial - 24_107,
            // Excel counts a 29 February 1900 that never was, so the days before it are one off.
            DateSystem::From1900 if (1..=60).contains(&serial) => serial.min(59) - 25_568,
            DateSystem::From1900 => serial - 25_569,
        };
        let (mut year, mut rest) = (1970 + 400 * since_1970.div_euclid(146_097), since_1970.rem_euclid(146_097));
        let length = |year: i64| 337 + i64::from(days_in_month(year.rem_euclid(400) as u16, 2));
        while rest >= length(year) {
            rest -= length(year);
            year += 1;
        }
        let (year, mut month) = (u16::try_from(year).ok()?, 1);
        while rest >= i64::from(days_in_month(year, month)) {
            rest -= i64::from(days_in_month(year, month));
            month += 1;
        }
        Self::new(year, month, rest as u8 + 1)
    }
}

impl fmt::Display for Day {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:04}-{:02}-{:02}", self.year, self.month, self.day)
    }
}

impl FromStr for Day {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let parse = || {
            let mut parts = text.splitn(3, '-');
            Self::new(parts.next()?.parse().ok()?, parts.next()?.parse().ok()?, parts.next()?.parse().ok()?)
        };
        parse().ok_or_else(|| format!("\"{text}\" is not a day written as YYYY-MM-DD."))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn day_numbers_follow_both_date_systems() {
        let day = |serial, system| Day::from_serial(serial, system).map(|day| day.to_string());
        assert_eq!(day(1, DateSystem::From1900).unwrap(), "1900-01-01");
        assert_eq!(day(61, DateSystem::From1900).unwrap(), "1900-03-01");
        assert_eq!(day(18_448, DateSystem::From1900).unwrap(), "1950-07-04");
        assert_eq!(day(-1274, DateSystem::From1900).unwrap(), "1896-07-04");
        assert_eq!(day(16_986, DateSystem::From1904).unwrap(), "1950-07-04");
        assert_eq!(day(i64::MIN, DateSystem::From1900), None);
    }
}
