//! Small demands on the shape of a value.

use regex_lite::{Regex, RegexBuilder};

use super::{Cell, Notes, terms};
use crate::{
    profile::Kind,
    spelling::{fold, letters, nearest, plural, squeeze},
    wording::quote,
};

rules! {
    URL = "url", Error, "Not a web address",
        "The value becomes a link, which works only with a whole address.",
        "www.example.org becomes https://www.example.org.";
    NUMBER = "whole-number", Error, "Not a whole number",
        "The field holds a count, in digits alone.",
        "30 pages becomes 30.";
    PATTERN = "pattern", Error, "Not in the guideline's form",
        "The guideline lays down how this field is written.",
        "large as a File Size, which is a number of bytes.";
    CONSTANT = "constant", Error, "Not the collection's own value",
        "Every record has the same value here, which is what keeps the collection together.",
        "Another name in Digital Collection.";
    UNIT = "measurement-unit", Warning, "A measurement with no unit",
        "A reader cannot tell centimeters from meters.",
        "10 X 10 for 10 X 10 meters.";
    DIRECTION = "direction", Warning, "Not a compass direction",
        "The field says which way something faces, by the compass.",
        "uphill for northwest.";
    PLURAL = "plural", Notice, "A term in the singular",
        "The guideline uses plurals, so that the records for one thing come together.",
        "altar becomes altars.";
    WRONG_FIELD = "wrong-field", Warning, "The value belongs in another field",
        "The guideline has a separate field for this value.",
        "unknown in Period belongs in Period Qualifier.";
}

const UNITS: &str = "mm cm dm m km in ins inch inche ft foot feet yd yard mi mile meter metre centimeter centimetre \
    millimeter millimetre kilometer kilometre ha hectare acre g kg lb oz pixel px pace";
const SAME_IN_PLURAL: &str = "men people children oxen geese feet teeth mice cattle deer sheep elk moose ibex argali fish \
    bison buffalo swine caribou game art fowl wildlife livestock archery imagery data media";
const COMPASS: [&str; 8] = ["north", "northeast", "east", "southeast", "south", "southwest", "west", "northwest"];

/// A pattern must match a whole value.
pub(crate) fn compile_pattern(pattern: &str) -> Result<Regex, regex_lite::Error> {
    Regex::new(pattern)?;
    RegexBuilder::new(&format!("^(?:{pattern})$")).build()
}

fn is_url(text: &str) -> bool {
    let Some((scheme, rest)) = text.split_once("://") else { return false };
    let host = rest.split(['/', '?', '#']).next().unwrap_or_default();
    ["http", "https", "ftp", "rtsp"].iter().any(|own| own.eq_ignore_ascii_case(scheme))
        && host.trim_matches('.').contains('.')
        && !text.contains(char::is_whitespace)
}

#[inline(never)]
fn has_unit(text: &str) -> bool {
    let folded = fold(text);
    let is_unit =
        |word: &str| UNITS.split_ascii_whitespace().any(|unit| unit == word || Some(unit) == word.strip_suffix('s'));
    // "in" is a unit only after a number: "10 X 10 in diameter" has none.
    let mut words = folded.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty()).peekable();
    let mut found = text.contains(['"', '\'', '″', '′', '”', '’']);
    while let Some(word) = words.next() {
        let is_preposition = word == "in"
            && words.peek().is_some_and(|next| ["diameter", "length", "height", "width", "size"].contains(next));
        found |= !is_preposition && (is_unit(word) || word.strip_suffix('x').is_some_and(is_unit));
    }
    found
}

#[inline(never)]
fn is_direction(text: &str) -> bool {
    let folded = fold(text);
    let is_point = |word: &str| {
        let word = ["erly", "ern", "wards", "ward"].iter().find_map(|ending| word.strip_suffix(ending)).unwrap_or(word);
        let short = ["north", "south", "east", "west"]
            .iter()
            .fold(word.to_owned(), |word, point| word.replace(point, &point[..1]));
        "n s e w ne nw se sw nne nnw sse ssw ene ese wnw wsw ns ew".split(' ').any(|point| point == short)
    };
    let is_bearing = |word: &str| {
        word.parse::<u16>().is_ok_and(|degrees| degrees <= 360) && (folded.contains('°') || folded.contains("deg"))
    };
    let is_filler = |word: &&str| {
        ["to", "by", "and", "facing", "looking", "toward", "towards", "the", "due", "deg", "degrees"].contains(word)
    };
    let mut points = crate::spelling::words(&folded).filter(|word| !is_filler(word)).peekable();
    points.peek().is_some() && points.all(|word| is_point(word) || is_bearing(word))
}

/// The noun of a term that looks singular: `stone` in `standing stone with inscription`.
#[inline(never)]
fn singular_noun(term: &str) -> Option<&str> {
    let head = [" (", ",", " with ", " of ", " on ", " in "]
        .iter()
        .fold(term, |term, joint| term.split(joint).next().unwrap_or(term));
    let noun = head.rsplit(' ').next()?;
    let lower = noun.to_lowercase();
    let is_plural = ["s", "ae", "men", "ing", "ed"].iter().any(|end| lower.ends_with(end))
        || SAME_IN_PLURAL
            .split_ascii_whitespace()
            .any(|same| lower.ends_with(same) && (same.len() > 3 || lower == same));
    (!is_plural && noun.len() > 1 && lower != "unknown" && noun.chars().all(char::is_alphabetic)).then_some(noun)
}

fn plural_of(noun: &str) -> String {
    match noun {
        "woman" | "man" | "horseman" => noun.replace("man", "men"),
        "wolf" => "wolves".to_owned(),
        "child" => "children".to_owned(),
        _ => plural(noun),
    }
}

fn check_kind(cell: &Cell<'_>, value: &str, out: &mut Notes<'_>) {
    let is_count = |text: &str| {
        text.split(',').enumerate().all(|(at, group)| {
            !group.is_empty() && group.bytes().all(|byte| byte.is_ascii_digit()) && (at == 0 || group.len() == 3)
        })
    };
    match cell.field.kind {
        Kind::Url if !is_url(value) => {
            let mended = || {
                [value.replace(' ', "%20"), format!("https://{value}")].into_iter().filter(|text| is_url(text)).take(1)
            };
            out.flag(&URL, cell, value).suggest(mended).say_or(
                || format!("{} is not a web address.", cell.with(value)),
                || "Copy the whole address, from http on.".to_owned(),
            );
        }
        Kind::Number if !is_count(value) => {
            let sure = [".0", " pages", " page", " pp.", " pp", " p.", " p"]
                .iter()
                .find_map(|unit| value.strip_suffix(unit))
                .filter(|text| is_count(text));
            out.flag(&NUMBER, cell, value).offer(value.ends_with(".0"), sure).say_or(
                || format!("{} is not a whole number.", cell.with(value)),
                || format!("Type digits alone{}.", cell.such_as()),
            );
        }
        Kind::Measurement if !has_unit(value) => {
            out.flag(&UNIT, cell, value)
                .say(|| format!("{} has no unit. Add one{}.", cell.with(value), cell.such_as()));
        }
        Kind::Direction if !is_direction(value) => {
            out.flag(&DIRECTION, cell, value).suggest(|| nearest(value, COMPASS)).say_or(
                || format!("{} is not a compass direction.", cell.with(value)),
                || "Use one such as north or southwest.".to_owned(),
            )
        }
        _ => {}
    }
}

pub(super) fn check(cell: &Cell<'_>, value: &str, out: &mut Notes<'_>) {
    let (context, field) = (out.context, cell.field);
    check_kind(cell, value, out);
    if context.patterns[usize::from(cell.id.0)].as_ref().is_some_and(|pattern| !pattern.is_match(&squeeze(value))) {
        let wanted = field.pattern_words.as_deref().unwrap_or("it as the guideline does");
        out.flag(&PATTERN, cell, value)
            .say(|| format!("{} is not in the guideline's form. Type {wanted}{}.", cell.with(value), cell.such_as()));
    }
    match &field.constant {
        Some(constant) if *constant == squeeze(value) => {}
        Some(constant) if letters(constant) == letters(value) => terms::flag_case(cell, value, constant, out),
        Some(constant) => out.flag(&CONSTANT, cell, value).suggest(|| [constant]).say(|| {
            format!("{} is not the value that every record has here. Use {}.", cell.with(value), quote(constant))
        }),
        None => {}
    }
    if let Some(noun) = field.plural.then(|| singular_noun(value)).flatten() {
        let problem = || format!("{} looks singular, and the guideline uses plurals.", cell.with(value));
        out.flag(&PLURAL, cell, noun).suggest(|| [plural_of(noun)]).say_or(problem, String::new);
    }
    let elsewhere =
        field.belongs_in.as_ref().filter(|other| other.values.iter().any(|own| letters(own) == letters(value)));
    if let Some((other, id)) = elsewhere.and_then(|other| Some((other, context.profile.find(&other.field)?))) {
        out.flag(&WRONG_FIELD, cell, value)
            .move_to(false, id, value)
            .say(|| format!("{} belongs in {}. Move it there.", cell.with(value), other.field));
    }
}
