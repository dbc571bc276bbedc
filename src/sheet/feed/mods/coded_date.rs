//! One date of MODS, from its encoding and its qualifier to a form that the date rules know.

use crate::{
    sheet::feed::tree::Element,
    text::{WordList, word_list},
    value::date::is_extended,
};

static NO_YEARS: WordList = word_list!("mods-columns", "no_years");
static OPEN_ENDS: WordList = word_list!("mods-columns", "open_ends");

fn is_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

pub fn is_year(text: &str) -> bool {
    text.len() == 4 && is_digits(text)
}

/// Adds the separators that ISO 8601's basic form leaves out, as in `19100503` or
/// `19100503T101500`.
fn from_basic_form(text: &str) -> Option<String> {
    let (day, time) = text.split_at_checked(8).filter(|(day, _)| is_digits(day))?;
    let mut written = format!("{}-{}-{}", &day[..4], &day[4..6], &day[6..]);
    if !time.is_empty() {
        let (clock, zone) = time
            .trim_start_matches('T')
            .split_at_checked(6)
            .filter(|(clock, _)| is_digits(clock))?;
        written += &format!(
            "T{}:{}:{}{}",
            &clock[..2],
            &clock[2..4],
            &clock[4..],
            zone.trim_end_matches(".0")
        );
    }
    is_extended(&written).then_some(written)
}

/// MARC's `19uu` is `19XX`.
fn from_marc_year(text: &str) -> Option<String> {
    let known = text.trim_end_matches('u');
    (text.len() == 4 && known.len() < 4 && is_digits(known)).then(|| format!("{known:X<4}"))
}

/// Reads a date as a catalogue card has it. `1900.` and `1900-1922.` lose their full stop, and
/// `1950-` is an open range.
fn from_card(text: &str) -> Option<String> {
    match text.strip_suffix('.').unwrap_or(text).split_once('-') {
        Some((start, "")) if is_year(start) => Some(format!("{start}/..")),
        Some((start, end)) if is_year(start) && NO_YEARS.has(end) => Some(format!("{start}/..")),
        Some((start, end)) if is_year(start) && is_year(end) => Some(format!("{start}-{end}")),
        Some(_) => None,
        None => text
            .strip_suffix('.')
            .filter(|year| is_year(year))
            .map(str::to_owned),
    }
}

/// Decodes a date element. The result is empty if the element only says that there is no date. A
/// text in no known encoding stays as it is, for the rules to judge.
pub fn decoded(date: Element<'_>) -> String {
    let text = date.text();
    if NO_YEARS.has_in_any_case(&text)
        || OPEN_ENDS.has_in_any_case(&text) && !date.peek("point").is_empty()
    {
        return String::new();
    }
    let may_be_basic = ["iso8601", "marc", "temper"].contains(&&*date.peek("encoding"));
    let decode = |one: &str| match one {
        _ if NO_YEARS.has(one) => "..".to_owned(),
        _ => from_marc_year(one)
            .or_else(|| from_basic_form(one).filter(|_| may_be_basic))
            .unwrap_or_else(|| one.into()),
    };
    match text.split_once('/') {
        Some((start, end)) => format!("{}/{}", decode(start), decode(end)),
        None => from_card(&text).unwrap_or_else(|| decode(&text)),
    }
}

/// The date with EDTF's mark for the qualifier, if there is one and the date can bear it.
pub fn marked(text: &str, qualifier: &str) -> Option<String> {
    let mark = match qualifier {
        "approximate" => '~',
        "questionable" => '?',
        _ => return None,
    };
    let years = text
        .split_once('-')
        .filter(|(start, end)| is_year(start) && is_year(end));
    let written = match years.or_else(|| text.split_once('/')) {
        Some((start, end)) => format!("{start}{mark}/{end}{mark}"),
        None => format!("{}{mark}", text.strip_suffix(mark).unwrap_or(text)),
    };
    is_extended(&written).then_some(written)
}

/// Adds the qualifier to a date that is not a part of a range. Such a date can also take a
/// cataloguer's form, as in `circa 1910` or `[1910]`.
pub fn qualified(text: &str, qualifier: &str) -> Option<String> {
    match qualifier {
        "approximate" if is_year(text) => Some(format!("circa {text}")),
        "inferred" if is_digits(&text.replace('-', "")) && is_extended(text) => {
            Some(format!("[{text}]"))
        }
        _ => marked(text, qualifier),
    }
}
