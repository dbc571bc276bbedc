//! The dates of fields 008 and 046, as ISO 8601 and EDTF.

use super::{field::Field, fixed::Fixed};

#[derive(Default)]
pub struct CodedDates {
    pub date: Option<String>,
    /// The other dates, each with its column.
    pub others: Vec<(&'static str, String)>,
}

pub const CREATED: &str = "dcterms:created";
pub const COPYRIGHTED: &str = "dcterms:dateCopyrighted";

fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Reads a coded year, so that `19uu` becomes `19XX`. Neither `uuuu` nor the `9999` of an open end
/// is a year.
fn year(code: &str) -> Option<String> {
    let known = code.trim_end_matches(['u', '-', '?', 'x']);
    let is_year = code.len() == 4 && is_number(known) && !["9999", "0000"].contains(&code);
    is_year.then(|| format!("{known:X<4}"))
}

/// Writes a range of dates, of which either end may be missing.
pub fn range(start: Option<String>, end: Option<String>) -> Option<String> {
    let is_year = |date: &str| date.len() == 4 && is_number(date);
    Some(match (start, end) {
        (None, None) => return None,
        (Some(start), Some(end)) if start == end => start,
        (Some(start), Some(end)) if is_year(&start) && is_year(&end) => format!("{start}-{end}"),
        (start, end) => format!(
            "{}/{}",
            start.as_deref().unwrap_or(".."),
            end.as_deref().unwrap_or("..")
        ),
    })
}

/// The year with as much of `mmdd` as is known.
fn detailed(year: &str, month_and_day: &str) -> String {
    let part = |start: usize, most: u8| {
        month_and_day
            .get(start..start + 2)
            .filter(|part| is_number(part) && part.parse().is_ok_and(|n| (1..=most).contains(&n)))
    };
    match (part(0, 12), part(2, 31)) {
        (Some(month), Some(day)) => format!("{year}-{month}-{day}"),
        (Some(month), None) => format!("{year}-{month}"),
        (None, _) => year.to_owned(),
    }
}

fn read_general(fixed: &Fixed) -> CodedDates {
    let second_code = fixed.general(11..15);
    let (first, second) = (year(&fixed.general(7..11)), year(&second_code));
    let (date, other) = match &*fixed.general(6..7) {
        "b" | "n" => (None, None),
        "e" => (first.map(|year| detailed(&year, &second_code)), None),
        "i" | "k" | "m" | "q" if second_code.trim_matches([' ', '|']).is_empty() => (first, None),
        "c" => (range(first, None), None),
        "d" | "i" | "k" | "m" | "q" | "u" => (range(first, second), None),
        // A reissue and its original, or a release and its recording.
        "r" | "p" => (first, second.map(|year| (CREATED, year))),
        "t" => (first, second.map(|year| (COPYRIGHTED, year))),
        _ => (first, None),
    };
    CodedDates {
        date,
        others: other.into_iter().collect(),
    }
}

/// A year of the common era, or of the time before it, in which ISO 8601 counts 1 B.C. as the year
/// 0.
fn take_year(field: &Field<'_>, before_era: &str, in_era: &str) -> Option<String> {
    let subfield = field.coded(before_era).chain(field.coded(in_era)).next()?;
    let number = subfield
        .text
        .parse::<u16>()
        .ok()
        .filter(|number| (1..9999).contains(number))?;
    subfield.take();
    Some(match number {
        _ if in_era.contains(subfield.code) => format!("{number:04}"),
        1 => "0000".to_owned(),
        _ => format!("-{:04}", number - 1),
    })
}

/// Takes a date such as `19100504`, adds its hyphens and drops any time of day. EDTF stays as it
/// is.
fn take_date(field: &Field<'_>, code: &str) -> Option<String> {
    let text = field.coded(code).next()?.take();
    let digits = text.split('.').next().filter(|digits| is_number(digits));
    let parts = digits.and_then(|digits| digits.split_at_checked(4));
    Some(parts.map_or_else(|| text.to_owned(), |(year, rest)| detailed(year, rest)))
}

fn span(start: Option<String>, end: Option<String>) -> Option<String> {
    if end.is_some() {
        range(start, end)
    } else {
        start
    }
}

fn read_special(field: &Field<'_>, dates: &mut CodedDates) {
    // The other types give incorrect dates, or two dates that are no range.
    let is_plain = field
        .coded("a")
        .all(|kind| ["s", "i", "k", "m", "q"].contains(&&*kind.text));
    if dates.date.is_none() && is_plain {
        dates.date = span(take_year(field, "b", "c"), take_year(field, "d", "e"));
        if dates.date.is_some() {
            field.take("a");
        }
    }
    for (column, start, end) in [
        (CREATED, "k", "l"),
        ("dcterms:valid", "m", "n"),
        ("dcterms:modified", "j", ""),
    ] {
        dates.others.extend(
            span(take_date(field, start), take_date(field, end)).map(|date| (column, date)),
        );
    }
    field.take("2");
}

pub fn read(fields: &[&Field<'_>], fixed: &Fixed) -> CodedDates {
    let mut dates = read_general(fixed);
    fields
        .iter()
        .filter(|field| field.tag == "046")
        .for_each(|field| read_special(field, &mut dates));
    dates
}
