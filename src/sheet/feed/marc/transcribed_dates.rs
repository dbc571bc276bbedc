//! Dates as cataloguers write them in an imprint, such as `[191-?]` or `1998, c1997`, as ISO 8601
//! and EDTF.

use super::{coded_dates::range, punctuation::unbracketed};
use crate::{
    text::{WordList, word_list},
    value::shape::Shape,
};

static HEDGES: WordList = word_list!("marc-codes", "hedges");
static COPYRIGHT_SIGNS: WordList = word_list!("marc-codes", "copyright_signs");

/// The dates in an imprint. Both are `None` if its text was not understood.
#[derive(Default)]
pub struct Transcribed {
    pub date: Option<String>,
    pub copyright: Option<String>,
}

fn after<'a>(openings: &WordList, text: &'a str) -> Option<&'a str> {
    openings
        .opening_of(text)
        .map(|opening| text[opening.len()..].trim_start())
}

/// A year at the start of the text, and what follows it. `191-?` is `191X?`, and `ca. 1920` is
/// `1920~`.
fn opening_year(text: &str) -> Option<(String, &str)> {
    let hedged = after(&HEDGES, text);
    let text = hedged
        .or_else(|| after(&COPYRIGHT_SIGNS, text))
        .unwrap_or(text);
    let (year, rest) = text.split_at_checked(4)?;
    let known = year.trim_end_matches(['-', 'u', '_']);
    if known.is_empty() || !known.bytes().all(|byte| byte.is_ascii_digit()) {
        return None;
    }
    let doubted = rest.strip_prefix('?');
    let mark = match (hedged, doubted) {
        (Some(_), Some(_)) => "%",
        (Some(_), None) => "~",
        (None, Some(_)) => "?",
        (None, None) => "",
    };
    Some((
        format!("{known:X<4}{mark}"),
        doubted.unwrap_or(rest).trim_start(),
    ))
}

fn only_year(text: &str) -> Option<String> {
    opening_year(text.trim())
        .filter(|(_, rest)| rest.is_empty())
        .map(|(year, _)| year)
}

/// Reads the end of a range, which may lack its century, as in `1898-99`. A number up to 12 is not
/// read so, because it could be a month.
fn last_year(start: &str, text: &str) -> Option<String> {
    let is_short =
        text.len() == 2 && text.parse::<u8>().is_ok_and(|year| year > 12) && text > &start[2..4];
    if is_short {
        Some(format!("{}{text}", &start[..2]))
    } else {
        only_year(text)
    }
}

/// A year or a range of years, in a text without brackets.
fn years(text: &str) -> Option<String> {
    if let Some(end) = ["not after ", "-"]
        .iter()
        .find_map(|opening| text.strip_prefix(opening))
    {
        return range(None, Some(only_year(end)?));
    }
    if let Some(start) = text.strip_prefix("not before ") {
        return range(Some(only_year(start)?), None);
    }
    let (start, rest) = opening_year(text.strip_prefix("between ").unwrap_or(text))?;
    if let Some(other) = rest.strip_prefix("or ") {
        let other = last_year(&start, other.trim_end_matches('?'))?;
        return Some(format!("[{start},{other}]"));
    }
    match rest
        .strip_prefix(['-', '–'])
        .or_else(|| rest.strip_prefix("and "))
        .map(str::trim)
    {
        None => rest.is_empty().then_some(start),
        // Angle brackets hold the latest part that the library has of a set that goes on.
        Some(end) if end.is_empty() || end.starts_with('<') => range(Some(start), None),
        Some(end) => {
            let end = last_year(&start, end)?;
            range(Some(start), Some(end))
        }
    }
}

/// The corrected date in `1967 [i.e. 1968]` or `Shōwa 11 [1936]-`, which is the one in brackets.
/// Brackets after a hyphen or a comma continue a range, and correct nothing.
fn corrected(text: &str) -> Option<&str> {
    let restated = || {
        text.split_once(" [")
            .filter(|(before, _)| !before.ends_with(['-', ',']))
            .map(|(_, rest)| rest)
    };
    text.split_once("i.e.")
        .map(|(_, rest)| rest)
        .or_else(restated)
}

fn without_brackets(text: &str) -> String {
    text.replace(['[', ']'], "")
        .trim_matches([' ', ',', '.'])
        .to_owned()
}

fn date(text: &str) -> Option<String> {
    let plain = without_brackets(text);
    if let Some(years) = years(&plain) {
        // The brackets say that the item does not bear its date.
        let is_supplied = unbracketed(text) != text && years.len() == 4 && !years.contains('X');
        return Some(if is_supplied {
            format!("[{years}]")
        } else {
            years
        });
    }
    let meant = corrected(text).map(without_brackets);
    meant
        .and_then(|meant| years(&meant))
        .or_else(|| Shape::Date.fits(&plain).then_some(plain))
}

/// The years in `c1997` or `©1997`.
fn copyright(text: &str) -> Option<String> {
    let plain = without_brackets(text);
    after(&COPYRIGHT_SIGNS, &plain)
        .filter(|rest| rest.starts_with(|c: char| c.is_ascii_digit()))
        .and_then(years)
}

/// Reads an imprint's date. The text must have balanced brackets, and no mark at its end.
pub fn read(text: &str) -> Transcribed {
    let with_copyright = [", ", " [", " "].into_iter().find_map(|joint| {
        let (before, rest) = text.split_once(joint)?;
        let before = if before.starts_with('[') && !before.contains(']') {
            format!("{before}]")
        } else {
            before.into()
        };
        let own = if let Some(year) = copyright(&before) {
            year
        } else {
            date(&before)?
        };
        Some(Transcribed {
            date: Some(own),
            copyright: Some(copyright(rest)?),
        })
    });
    with_copyright.unwrap_or_else(|| match copyright(text) {
        Some(years) => Transcribed {
            date: None,
            copyright: Some(years),
        },
        None => Transcribed {
            date: date(text),
            copyright: None,
        },
    })
}
