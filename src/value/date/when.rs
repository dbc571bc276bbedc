//! A year, a month or a day, and a range of them.

use super::{
    DateForm,
    day::{Day, MONTH_NAMES, civil, days_in_month},
};

/// A year, a month or a day. Zero stands for what is not given.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Point {
    pub year: u16,
    pub month: u8,
    pub day: u8,
}

impl From<Day> for Point {
    fn from(Day { year, month, day }: Day) -> Self {
        Self { year, month, day }
    }
}

impl Point {
    pub fn year(year: u16) -> Self {
        Self {
            year,
            month: 0,
            day: 0,
        }
    }

    /// `YYYY`, `YYYY-MM` or `YYYY-MM-DD`, if it is on the calendar.
    #[inline]
    pub fn iso(text: &str) -> Option<Self> {
        let number = |digits: &[u8]| {
            let value = digits.iter().try_fold(0, |n, digit| {
                digit
                    .is_ascii_digit()
                    .then(|| n * 10 + u16::from(digit - b'0'))
            });
            value.filter(|value| *value > 0)
        };
        let (year, rest) = text.as_bytes().split_at_checked(4)?;
        let (month, day) = match rest {
            [] => (0, 0),
            [b'-', _, _] => (number(&rest[1..])?, 0),
            [b'-', _, _, b'-', _, _] => (number(&rest[1..3])?, number(&rest[4..])?),
            _ => return None,
        };
        let point = Self {
            year: number(year)?,
            month: month as u8,
            day: day as u8,
        };
        (month <= 12 && day <= 28 || point.fault().is_none()).then_some(point)
    }

    /// Why the calendar has no such date.
    pub(super) fn fault(self) -> Option<String> {
        let Self { year, month, day } = self;
        match month {
            _ if year == 0 => Some("there is no year 0".to_owned()),
            13.. => Some(format!("there is no month {month}")),
            0 => (day > 0).then(|| "there is no month 0".to_owned()),
            _ => (day > days_in_month(year, month)).then(|| {
                format!(
                    "{} {year} had {} days",
                    MONTH_NAMES[usize::from(month) - 1],
                    days_in_month(year, month)
                )
            }),
        }
    }

    /// From 0 for Monday.
    pub(super) fn weekday(self) -> Option<usize> {
        Some(
            civil(self.year, self.month, self.day)?
                .weekday()
                .to_monday_zero_offset()
                .unsigned_abs()
                .into(),
        )
    }

    /// The end of the year or month, for comparing.
    pub fn latest(self) -> Self {
        Self {
            month: if self.month == 0 { 12 } else { self.month },
            day: if self.day == 0 { 31 } else { self.day },
            ..self
        }
    }

    pub(super) fn form(self) -> DateForm {
        match (self.month, self.day) {
            (0, _) => DateForm::Year,
            (_, 0) => DateForm::Month,
            _ => DateForm::Day,
        }
    }

    fn to_iso(self) -> String {
        let full = format!("{:04}-{:02}-{:02}", self.year, self.month, self.day);
        full.trim_end_matches("-00").to_owned()
    }
}

/// A date or a range. For a date, both ends are the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct When {
    pub start: Point,
    pub end: Point,
}

impl From<Point> for When {
    fn from(point: Point) -> Self {
        Self {
            start: point,
            end: point,
        }
    }
}

impl When {
    pub fn years(start: u16, end: u16) -> Self {
        Self {
            start: Point::year(start),
            end: Point::year(end),
        }
    }

    pub fn is_before(self, other: Self) -> bool {
        self.end.latest() < other.start
    }

    /// The date that the text gives in one of the forms. [`super::is_extended`] covers
    /// [`DateForm::Extended`].
    #[inline]
    pub fn written_in(text: &str, forms: &[DateForm]) -> Option<Self> {
        if let Some(point) = Point::iso(text) {
            return (forms.contains(&point.form()) || forms.contains(&DateForm::Extended))
                .then(|| point.into());
        }
        if let Some((start, end)) = text
            .split_once('-')
            .filter(|_| text.len() == 9 && forms.contains(&DateForm::Years))
        {
            let (start, end) = (Point::iso(start)?, Point::iso(end)?);
            return (start <= end).then_some(Self { start, end });
        }
        let zeros_optional = forms.contains(&DateForm::AmericanShort);
        let [month, day, year] = text.split('/').collect::<Vec<_>>()[..] else {
            return None;
        };
        let fits = zeros_optional || forms.contains(&DateForm::American) && text.len() == 10;
        let filled = !month.is_empty() && !day.is_empty();
        Point::iso(&format!("{year}-{month:0>2}-{day:0>2}"))
            .filter(|_| fits && filled)
            .map(Self::from)
    }

    /// The same date in the first form that can hold it.
    pub fn write(self, forms: &[DateForm]) -> Option<String> {
        let Self { start, end } = self;
        forms.iter().find_map(|form| match form {
            DateForm::Extended if start == end => Some(start.to_iso()),
            DateForm::Extended => Some(format!("{}/{}", start.to_iso(), end.to_iso())),
            DateForm::Years if start != end && start.month + end.month == 0 => {
                Some(format!("{:04}-{:04}", start.year, end.year))
            }
            _ if start != end => None,
            DateForm::American | DateForm::AmericanShort if start.day > 0 => Some(format!(
                "{:02}/{:02}/{:04}",
                start.month, start.day, start.year
            )),
            _ => (*form == start.form()).then(|| start.to_iso()),
        })
    }

    /// As much of the date as the forms can hold.
    pub fn write_roughly(self, forms: &[DateForm]) -> Option<String> {
        let months = Self {
            start: Point {
                day: 0,
                ..self.start
            },
            end: Point { day: 0, ..self.end },
        };
        [self, months, Self::years(self.start.year, self.end.year)]
            .iter()
            .find_map(|when| when.write(forms))
    }
}
