//! Days of the Gregorian calendar, and the day numbers that spreadsheets store.

use std::{fmt, str::FromStr};

use jiff::{SignedDuration, civil::Date};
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

pub const MONTH_NAMES: [&str; 12] = [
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

pub(super) fn civil(year: u16, month: u8, day: u8) -> Option<Date> {
    Date::new(
        year.try_into().ok()?,
        month.try_into().ok()?,
        day.try_into().ok()?,
    )
    .ok()
}

/// 0 for a month that the calendar lacks.
pub(super) fn days_in_month(year: u16, month: u8) -> u8 {
    civil(year, month, 1).map_or(0, |first| first.days_in_month().unsigned_abs())
}

/// The day from which a workbook counts its dates.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DateSystem {
    From1900,
    From1904,
}

impl Day {
    /// The day with these numbers, if there is one in the years 1 to 9999.
    pub fn new(year: u16, month: u8, day: u8) -> Option<Self> {
        (year > 0 && civil(year, month, day).is_some()).then_some(Self { year, month, day })
    }

    /// The number by which Excel stores the day, from March 1900 on.
    pub(crate) fn serial(self) -> Option<i64> {
        Some(
            civil(self.year, self.month, self.day)?
                .duration_since(Date::constant(1899, 12, 30))
                .as_hours()
                / 24,
        )
    }

    /// A year that is typed into a date cell becomes that day's number: 1918 is 1 April 1905.
    pub(crate) fn typed_year(self, latest: u16) -> Option<i64> {
        const FIRST_LIKELY_YEAR: i64 = 1750;
        self.serial()
            .filter(|year| (FIRST_LIKELY_YEAR..=latest.into()).contains(year))
    }

    /// The day that a spreadsheet means by a day number.
    pub(crate) fn from_serial(serial: i64, system: DateSystem) -> Option<Self> {
        let (day_zero, days) = match system {
            DateSystem::From1904 => (Date::constant(1904, 1, 1), serial),
            // Excel counts a 29 February 1900 that never was, so the days before it are one off.
            DateSystem::From1900 if (1..=60).contains(&serial) => {
                (Date::constant(1899, 12, 31), serial.min(59))
            }
            DateSystem::From1900 => (Date::constant(1899, 12, 30), serial),
        };
        let date = day_zero
            .checked_add(SignedDuration::from_secs(days.checked_mul(24 * 60 * 60)?))
            .ok()?;
        Self::new(
            date.year().try_into().ok()?,
            date.month().unsigned_abs(),
            date.day().unsigned_abs(),
        )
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
            Self::new(
                parts.next()?.parse().ok()?,
                parts.next()?.parse().ok()?,
                parts.next()?.parse().ok()?,
            )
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
