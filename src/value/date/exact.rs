//! Dates that the writer gives as certain.

use super::{
    DateSystem, Day, Interpretation, Point, When,
    tokens::{Token, Tokens, tokens},
};

/// The ways in which programs write that a date has no time of day.
const MIDNIGHTS: [&str; 4] = ["00:00", "0:00", "12:00 am", "12:00am"];
const ZERO_SECONDS: [&str; 4] = [":00", ":00.0", ":00.000", ":00.000000"];
/// A range of years is written with two digits at its end for up to so many years, if those could
/// also be a month.
const LONGEST_SHORT_RANGE: u32 = 12;
/// Years this far apart, with a slash between them, are as likely one year in two calendars:
/// `1312/1894`.
const CALENDAR_GAPS: std::ops::RangeInclusive<u16> = 540..=625;

/// A year, a month and a day, not yet tried against the calendar.
type Numbers = (u32, u32, u32);

pub(super) struct Reader {
    pub this_year: u16,
    pub month_first: bool,
}

fn is_midnight(time: &str) -> bool {
    let clock = ["z", "+00:00", "+0000", " utc"]
        .iter()
        .find_map(|zone| time.strip_suffix(zone))
        .unwrap_or(time);
    MIDNIGHTS.iter().any(|midnight| {
        let (minutes, half) = midnight.split_at(midnight.find(":00").map_or(0, |at| at + 3));
        let seconds = clock
            .strip_prefix(minutes)
            .and_then(|rest| rest.strip_suffix(half));
        seconds.is_some_and(|seconds| seconds.is_empty() || ZERO_SECONDS.contains(&seconds))
    })
}

/// Whether the text says nothing but a time of day: `9:30 pm`, `14:05:00.25-0700` or `8:00 est`.
fn is_clock(text: &str) -> bool {
    const LONGEST_ZONE: usize = 4;
    const WIDEST_OFFSET: u16 = 1400;
    let (clock, offset) = text.split_once(['+', '-']).unwrap_or((text, "0"));
    let zones = clock.trim_start_matches(|c: char| c.is_ascii_digit() || ":.".contains(c));
    let is_zone = |word: &str| {
        word.len() <= LONGEST_ZONE && word.chars().all(|c| c.is_ascii_alphabetic() || c == '.')
    };
    zones.split(' ').all(is_zone)
        && offset
            .replace(':', "")
            .parse()
            .is_ok_and(|hours: u16| hours <= WIDEST_OFFSET)
}

/// One date without its time of day, and whether nothing is lost by that.
fn without_time(text: &str) -> (&str, bool) {
    let Some(colon) = text.find(':') else {
        return (text, true);
    };
    let before = text[..colon].trim_end_matches(|c: char| c.is_ascii_digit());
    let time = &text[before.len()..];
    before
        .strip_suffix([' ', 't'])
        .filter(|_| is_clock(time))
        .map_or((text, true), |date| (date, is_midnight(time)))
}

/// The years of `1976-77`, `1910-2` or `1999/00`.
fn short_range(year: u32, last_digits: u32, digits: usize) -> Option<When> {
    let unit = 10_u32.pow(digits as u32);
    let within = year - year % unit + last_digits;
    let end = if within > year { within } else { within + unit };
    let is_likely = end - year <= LONGEST_SHORT_RANGE && (within > year || digits == 2)
        || within > year && last_digits > 12;
    (year > 0 && end <= 9999 && is_likely).then(|| When::years(year as u16, end as u16))
}

/// Those of the readings that the calendar has.
fn on_calendar(readings: &[Numbers]) -> Interpretation {
    let points = readings.iter().map(|&(year, month, day)| Point {
        year: year as u16,
        month: month as u8,
        day: day as u8,
    });
    let mut real: Vec<When> = points
        .clone()
        .filter(|point| point.fault().is_none())
        .map(When::from)
        .collect();
    real.dedup();
    match real[..] {
        [] => {
            let likeliest_fault = points
                .filter_map(Point::fault)
                .min_by_key(|why| why.starts_with("there"));
            likeliest_fault.map_or(Interpretation::Unreadable, Interpretation::Impossible)
        }
        [only] => Interpretation::Sure(only),
        _ => Interpretation::Guesses(real),
    }
}

/// `May-June 1921`, `1921 May 3-4` or `3 May-4 June 1921`: the ends share a year, and perhaps a
/// month. The same tokens can be a list, so this is only ever a guess.
fn abridged_range(tokens: &[Token]) -> Option<When> {
    use Token::{Month, Number};
    let (&[Number(year, 4), ref rest @ ..] | &[ref rest @ .., Number(year, 4)]) = tokens else {
        return None;
    };
    let point = |month: u8, day: u32| Point::iso(&format!("{year:04}-{month:02}-{day:02}"));
    let whole = |month: u8| Point::iso(&format!("{year:04}-{month:02}"));
    let (start, end) = match *rest {
        [Month(first), Month(last)] => (whole(first)?, whole(last)?),
        [Month(month), Number(from, 1..=2), Number(to, 1..=2)]
        | [Number(from, 1..=2), Number(to, 1..=2), Month(month)] => {
            (point(month, from)?, point(month, to)?)
        }
        [
            Month(first),
            Number(from, 1..=2),
            Month(last),
            Number(to, 1..=2),
        ]
        | [
            Number(from, 1..=2),
            Month(first),
            Number(to, 1..=2),
            Month(last),
        ] => (point(first, from)?, point(last, to)?),
        _ => return None,
    };
    (start < end).then_some(When { start, end })
}

impl Reader {
    /// A year of two digits can be of any century that has come.
    fn in_centuries(&self, year: u32, months_and_days: &[(u32, u32)]) -> Interpretation {
        let years = [1900, 2000, 1800]
            .map(|century| century + year)
            .into_iter()
            .filter(|year| *year <= self.this_year.into());
        let readings = years.flat_map(|year| {
            months_and_days
                .iter()
                .map(move |&(month, day)| (year, month, day))
        });
        on_calendar(&readings.collect::<Vec<_>>()).sure_only_if(false)
    }

    fn meaning_of(&self, tokens: &[Token], has_slashes: bool) -> Interpretation {
        use Token::{Month, Number};
        match *tokens {
            [Number(year, 4)] => on_calendar(&[(year, 0, 0)]),
            [Number(serial @ 10_000..60_000, 5)] => {
                let day = Day::from_serial(serial.into(), DateSystem::From1900);
                Interpretation::Guesses(
                    day.map(|day| Point::from(day).into()).into_iter().collect(),
                )
            }
            [Number(digits, 8)] => {
                on_calendar(&[(digits / 10_000, digits / 100 % 100, digits % 100)])
                    .sure_only_if((15_000_000..21_000_000).contains(&digits))
            }
            [Number(year, 4), Number(rest, digits @ 1..=2)] => {
                match short_range(year, rest, digits) {
                    Some(range) => {
                        let month = Point::iso(&format!("{year:04}-{rest:02}")).map(When::from);
                        Interpretation::Guesses(month.into_iter().chain([range]).collect())
                    }
                    None => on_calendar(&[(year, rest, 0)]).sure_only_if(rest > 0),
                }
            }
            [Number(month, 1..=2), Number(year, 4)] => {
                on_calendar(&[(year, month, 0)]).sure_only_if(month > 0)
            }
            [Number(year, 4), Month(month)] | [Month(month), Number(year, 4)] => {
                on_calendar(&[(year, month.into(), 0)])
            }
            [Month(month), Number(year, 2)] => self.in_centuries(year, &[(month.into(), 0)]),
            // Catalogue programs write 00 for a month or a day that is not known.
            [
                Number(year, 4),
                Number(month, 1..=2),
                Number(day, digits @ 1..=2),
            ] => on_calendar(&[(year, month, day)]).sure_only_if(day > 0 || digits == 2),
            [Number(year, 4), Month(month), Number(day, 1..=2)]
            | [Month(month), Number(day, 1..=2), Number(year, 4)]
            | [Number(day, 1..=2), Month(month), Number(year, 4)] => {
                on_calendar(&[(year, month.into(), day)]).sure_only_if(day > 0)
            }
            [Month(month), Number(day, 1..=2), Number(year, 2)]
            | [Number(day, 1..=2), Month(month), Number(year, 2)] => {
                self.in_centuries(year, &[(month.into(), day)])
            }
            [Number(1, _), Number(0, _), Number(1900, 4)]
            | [Number(0, _), Number(1, _), Number(1900, 4)] => {
                Interpretation::Impossible("it is how a spreadsheet shows a zero".to_owned())
            }
            [
                Number(month @ ..=12, 1..=2),
                Number(day, 1..=2),
                Number(year, 4),
            ] if self.month_first && has_slashes => on_calendar(&[(year, month, day)]),
            [Number(a, 1..=2), Number(b, 1..=2), Number(year, 4)] => {
                on_calendar(&[(year, a, b), (year, b, a)]).sure_only_if(a * b > 0 || a == b)
            }
            [Number(a, 1..=2), Number(b, 1..=2), Number(year, 2)] => {
                self.in_centuries(year, &[(a, b), (b, a)])
            }
            _ => abridged_range(tokens).map_or(Interpretation::Unreadable, |when| {
                Interpretation::Guesses(vec![when])
            }),
        }
    }

    fn single(&self, text: &str) -> Interpretation {
        // A sign makes a year one before the common era, which no guess may drop.
        let Some(Tokens {
            tokens,
            weekday,
            is_plain,
        }) = tokens(text).filter(|_| !text.starts_with('-'))
        else {
            return Interpretation::Unreadable;
        };
        let meaning = match tokens[..] {
            // The apostrophe of `1911-'12` marks a year.
            [Token::Number(year, 4), Token::Number(end, 2)] if text.contains('\'') => {
                short_range(year, end, 2).map_or(Interpretation::Unreadable, |range| {
                    Interpretation::Guesses(vec![range])
                })
            }
            _ => self.meaning_of(&tokens, text.contains('/')),
        };
        let weekday_agrees = weekday.is_none()
            || matches!(meaning, Interpretation::Sure(when) if when.start.weekday() == weekday);
        meaning.sure_only_if(is_plain && weekday_agrees)
    }

    /// One end of a range, and whether it is sure.
    fn end(&self, text: &str) -> Option<(Point, bool)> {
        let (date, loses_nothing) = without_time(text.trim());
        match self.single(date) {
            Interpretation::Sure(when) => Some((when.start, loses_nothing)),
            Interpretation::Guesses(guesses) => match guesses[..] {
                [only] if only.start == only.end => Some((only.start, false)),
                _ => None,
            },
            _ => None,
        }
    }

    fn range(&self, text: &str) -> Option<Interpretation> {
        let mut joints = [" to ", " through ", " and ", "--", "-", "/"]
            .into_iter()
            .flat_map(|joint| text.match_indices(joint));
        joints.find_map(|(at, joint)| {
            let ((start, is_start_sure), (end, is_end_sure)) =
                (self.end(&text[..at])?, self.end(&text[at + joint.len()..])?);
            if end.latest() < start {
                return Some(Interpretation::Impossible(
                    "the range runs backwards".to_owned(),
                ));
            }
            // Ends of unlike precision, as in 1958-10-1958, are as likely a slip.
            let is_sure = is_start_sure
                && is_end_sure
                && start.form() == end.form()
                && ![" and ", "--"].contains(&joint);
            if joint == "/" && CALENDAR_GAPS.contains(&(end.year - start.year)) {
                return Some(Interpretation::Guesses(vec![
                    end.into(),
                    When { start, end },
                ]));
            }
            Some(Interpretation::Sure(When { start, end }).sure_only_if(is_sure))
        })
    }

    /// The text is folded.
    pub fn read(&self, text: &str) -> Interpretation {
        let (date, loses_nothing) = without_time(text);
        // A year that has been through a program as a number.
        let date = date
            .strip_suffix(".0")
            .filter(|number| number.bytes().all(|byte| byte.is_ascii_digit()))
            .unwrap_or(date);
        self.range(date)
            .unwrap_or_else(|| self.single(date))
            .sure_only_if(loses_nothing)
    }
}
