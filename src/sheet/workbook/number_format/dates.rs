//! Dates, which are given in ISO form, and times, which are given as shown.

use super::code::{Piece, literals};
use crate::value::date::{DateSystem, Day};

const DAY: i64 = 86_400;

/// Which parts of a date a format shows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct DateParts {
    pub year: bool,
    pub month: bool,
    pub day: bool,
    pub time: bool,
}

impl DateParts {
    pub const ALL: Self = Self {
        year: true,
        month: true,
        day: true,
        time: true,
    };

    pub(super) fn of(pieces: &[Piece]) -> Self {
        let units: Vec<char> = pieces
            .chunk_by(|a, b| a == b)
            .filter_map(|run| unit(run[0]))
            .collect();
        let is_minute =
            |at: usize| at > 0 && units[at - 1] == 'h' || units.get(at + 1) == Some(&'s');
        Self {
            year: units.contains(&'y'),
            month: (0..units.len()).any(|at| units[at] == 'm' && !is_minute(at))
                && !pieces.contains(&Piece::Elapsed('m')),
            day: units.contains(&'d'),
            time: units.contains(&'h')
                || units.contains(&'s')
                || pieces.contains(&Piece::Elapsed('m')),
        }
    }
}

fn unit(piece: Piece) -> Option<char> {
    match piece {
        // The year of an era.
        Piece::Code('e' | 'b') => Some('y'),
        Piece::Code(c @ ('y' | 'm' | 'd' | 'h' | 's')) | Piece::Elapsed(c) => Some(c),
        _ => None,
    }
}

/// What a format puts before and after a date, if that says something about it: `"ca. "yyyy`, or
/// `yyyy"?"`.
pub(super) fn remarks(pieces: &[Piece]) -> Option<(String, String)> {
    let is_unit = |piece: &Piece| {
        unit(*piece).is_some() || matches!(piece, Piece::HalfOfDay(_) | Piece::Code('g' | '0'))
    };
    let (first, last) = (
        pieces.iter().position(is_unit)?,
        pieces.iter().rposition(is_unit)?,
    );
    let shown = |pieces: &[Piece]| {
        literals(
            &pieces
                .iter()
                .map(|piece| {
                    if *piece == Piece::Code('?') {
                        Piece::Literal('?')
                    } else {
                        *piece
                    }
                })
                .collect::<Vec<_>>(),
        )
    };
    let (before, after) = (shown(&pieces[..first]), shown(&pieces[last + 1..]));
    // Some languages always end a date with their word for year, or with a full stop.
    let says_something = |text: &str| {
        !["Z", "r."].contains(&text.trim())
            && text.contains(|c: char| c.is_ascii_alphanumeric() || "?[]~<>©".contains(c))
    };
    (says_something(&before) || says_something(&after)).then_some((before, after))
}

pub fn serial_date(value: f64, system: DateSystem, parts: DateParts) -> Option<String> {
    let seconds = (value * DAY as f64).round() as i64;
    let (day, time) = (
        Day::from_serial(seconds.div_euclid(DAY), system)?,
        seconds.rem_euclid(DAY),
    );
    Some(iso_date(
        &format!(
            "{day}T{:02}:{:02}:{:02}",
            time / 3600,
            time / 60 % 60,
            time % 60
        ),
        parts,
    ))
}

/// Cuts an ISO date and time down to the parts that are shown. A time of midnight is left out.
pub fn iso_date(stored: &str, parts: DateParts) -> String {
    let (date, time) = stored.split_once('T').unwrap_or((stored, ""));
    match parts {
        DateParts {
            year: true,
            month: false,
            day: false,
            ..
        } => date.get(..4).unwrap_or(date).to_owned(),
        DateParts {
            year: true,
            day: false,
            ..
        } => date.get(..7).unwrap_or(date).to_owned(),
        DateParts { time: true, .. } if time.contains(|c: char| ('1'..='9').contains(&c)) => {
            stored.to_owned()
        }
        _ => date.to_owned(),
    }
}

/// Converts hours, minutes and seconds to days.
fn in_days(parts: [f64; 3]) -> f64 {
    (parts[0] * 3600.0 + parts[1] * 60.0 + parts[2]) / DAY as f64
}

/// Converts a time such as `10:59:59.99` to days. A time zone is ignored, as it is by Excel.
fn clock_time(text: &str) -> Option<f64> {
    let mut parts = text
        .split(['Z', '+', '-'])
        .next()?
        .split(':')
        .map(|part| part.parse().ok());
    Some(in_days([
        parts.next()??,
        parts.next()??,
        parts.next().unwrap_or(Some(0.0))?,
    ]))
}

/// Converts a duration such as `PT1H30M` or `P1DT2H` to days.
fn duration(text: &str) -> Option<f64> {
    let (mut days, mut parts) = (0.0, [0.0; 3]);
    for piece in text
        .strip_prefix('P')?
        .replace('T', "")
        .split_inclusive(char::is_alphabetic)
    {
        let (number, unit) = piece.split_at_checked(piece.len() - 1)?;
        *(if unit == "D" {
            &mut days
        } else {
            &mut parts["HMS".find(unit)?]
        }) = number.parse().ok()?;
    }
    Some(days + in_days(parts))
}

/// The number that stands for a date, a time or a duration that is stored in ISO form, as Strict
/// OOXML has them.
pub fn iso_as_serial(stored: &str) -> Option<f64> {
    if stored.starts_with('P') {
        return duration(stored);
    }
    let (date, time) = stored.split_once('T').unwrap_or(if stored.contains(':') {
        ("", stored)
    } else {
        (stored, "0:0")
    });
    let days = if date.is_empty() {
        0
    } else {
        date.parse::<Day>().ok()?.serial()?
    };
    Some(days as f64 + clock_time(time)?)
}

pub(super) fn time(value: f64, pieces: &[Piece]) -> String {
    let places = pieces
        .iter()
        .filter(|piece| **piece == Piece::Code('0'))
        .count()
        .min(3) as u32;
    let ticks = (value.abs() * DAY as f64 * f64::from(10_u32.pow(places))).round() as u64;
    let (seconds, fraction) = (ticks / 10_u64.pow(places), ticks % 10_u64.pow(places));
    let has_halves = pieces
        .iter()
        .any(|piece| matches!(piece, Piece::HalfOfDay(_)));
    let mut shown = String::new();
    for run in pieces.chunk_by(|a, b| a == b) {
        let padded = |number: u64| format!("{number:0width$}", width = run.len());
        shown += &match run[0] {
            Piece::Elapsed('h') => padded(seconds / 3600),
            Piece::Elapsed('m') => padded(seconds / 60),
            Piece::Elapsed(_) => padded(seconds),
            Piece::Code('h') if has_halves => padded((seconds / 3600 + 11) % 12 + 1),
            Piece::Code('h') => padded(seconds / 3600 % 24),
            Piece::Code('m') => padded(seconds / 60 % 60),
            Piece::Code('s') => padded(seconds % 60),
            Piece::Code('0') => padded(fraction),
            Piece::HalfOfDay(letters) => {
                (if seconds / 3600 % 24 < 12 { "AM" } else { "PM" })[..letters].to_owned()
            }
            Piece::Code(',') => ",".to_owned(),
            _ => literals(run),
        };
    }
    shown
}
