//! Subject headings: a main heading, and subdivisions after dashes.

use std::ops::Range;

use super::slip;
use crate::{
    text::{WordList, fold, scan, slips, slips_allowed, word_list, words},
    vocabulary::{TermList, states},
};

static FORMS: WordList = word_list!("headings", "forms");
static PLACES: WordList = word_list!("headings", "places");
static EVERYDAY_NAMES: WordList = word_list!("headings", "everyday_names");
static TOPICS: WordList = word_list!("headings", "topics");

/// The marks between a heading's parts, with the spaces around them. A dash between digits joins
/// years.
pub fn joints(heading: &str) -> Vec<Range<usize>> {
    let mut joints: Vec<Range<usize>> = Vec::new();
    // The longer dashes start with this byte.
    for at in scan::places(heading, [b'-', 0xE2]) {
        let c = heading[at..].chars().next().unwrap_or_default();
        let length = match c {
            '-' if heading[at..].starts_with("--") && !heading[at..].starts_with("---") => 2,
            '–' | '—' => c.len_utf8(),
            _ => continue,
        };
        let (before, after) = (
            heading[..at].trim_end(),
            heading[at + length..].trim_start(),
        );
        let joins_years = c == '–'
            && before.ends_with(|c: char| c.is_ascii_digit())
            && !after.starts_with(char::is_alphabetic);
        let is_inside = !before.is_empty() && !after.is_empty();
        let overlaps = joints.last().is_some_and(|last| last.end > before.len());
        if is_inside && !joins_years && !overlaps {
            joints.push(before.len()..heading.len() - after.len());
        }
    }
    joints
}

/// Whether a joint can be nothing else. A short dash with no spaces also joins names, as in
/// `Israel–Arab War`.
pub fn is_sure_joint(joint: &str) -> bool {
    joint != "–"
}

/// The heading up to its first sure joint.
pub fn main_part(heading: &str) -> &str {
    &heading[..joints(heading)
        .into_iter()
        .find(|joint| is_sure_joint(&heading[joint.clone()]))
        .map_or(heading.len(), |joint| joint.start)]
}

/// The heading with this mark at each joint that is wanted.
pub fn rejoined(heading: &str, mark: &str, is_wanted: impl Fn(&str) -> bool) -> String {
    let (mut text, mut start) = (String::new(), 0);
    for joint in joints(heading)
        .into_iter()
        .filter(|joint| is_wanted(&heading[joint.clone()]))
    {
        text.extend([&heading[start..joint.start], mark]);
        start = joint.end;
    }
    text + &heading[start..]
}

/// The main heading and its subdivisions. There is always a first.
pub fn parts(heading: &str) -> Vec<&str> {
    let (mut parts, mut start) = (Vec::new(), 0);
    for joint in joints(heading) {
        parts.push(&heading[start..joint.start]);
        start = joint.end;
    }
    parts.push(&heading[start..]);
    parts
}

/// Whether a text that is near a heading is a slip for it. Names are not in the list, and many are
/// a letter from one.
pub fn is_slip_for(text: &str, heading: &str, headings: &TermList) -> bool {
    let (text, heading) = (fold(text), fold(heading));
    // With both its name and its qualifier different, it is another place.
    let is_other_place = text.split_once('(').is_some_and(|(name, qualifier)| {
        let (other_name, other_qualifier) = heading.split_once('(').unwrap_or((&heading, ""));
        name != other_name && qualifier != other_qualifier
    });
    !is_other_place
        && slip::is_slip_for(&text, &heading, |word| headings.has_word(word))
        && !slip::may_be_other_people(&text, &heading)
}

/// `Sioux Indians` or `Crow language`, which LCSH treats as topics.
pub fn names_people(heading: &str) -> bool {
    let last = heading
        .trim_end_matches('.')
        .rsplit_once(' ')
        .map(|(_, last)| last.to_lowercase());
    last.is_some_and(|last| slip::MARKERS.has(&last) || last == "americans")
}

/// The headings that the list has for an everyday name such as `World War II`, if it does not have
/// that very name.
pub fn filed_under(text: &str, headings: &TermList) -> Vec<&'static str> {
    let is_listed = |heading: &&str| {
        headings
            .starting_with(heading)
            .any(|term| term.text() == *heading && term.is_preferred())
    };
    let key = fold(text.strip_prefix("The ").unwrap_or(text));
    let filed = EVERYDAY_NAMES.value_of(&key).filter(|_| {
        headings
            .spellings_of(text)
            .iter()
            .all(|term| term.text() != text)
    });
    filed
        .into_iter()
        .flat_map(|filed| filed.split('|'))
        .filter(is_listed)
        .collect()
}

/// `Civil War--Spain`, whose everyday name does not mean what it does in the United States.
pub fn is_set_abroad(heading: &str) -> bool {
    let is_abroad = |part: &&str| {
        is_listed(&PLACES, part)
            && states::find(part.split(" (").next().unwrap_or(part)).is_none()
            && *part != "United States"
    };
    let parts = parts(heading);
    parts.get(1).is_some_and(is_abroad)
        && EVERYDAY_NAMES
            .value_of(&fold(parts[0]))
            .is_some_and(|filed| filed.starts_with("United States"))
}

/// The one heading that only adds years or a qualifier to the text: `Korean War, 1950-1953`, or
/// `Crow Indians`.
pub fn with_qualifier<'a>(text: &str, headings: &'a TermList) -> Option<&'a str> {
    // A qualifier would choose among peoples of one name.
    let marks: &[&str] = if names_people(text) {
        &[]
    } else {
        &[", 1", ", 2", " Indians", " ("]
    };
    marks.iter().find_map(|mark| {
        let longer = headings.starting_with(&format!("{text}{mark}"));
        let mut whole = longer.filter(|term| {
            term.is_preferred() && !term.text().contains("--") && !term.text().contains(", in ")
        });
        whole
            .next()
            .filter(|_| whole.next().is_none())
            .map(|term| term.text())
    })
}

/// The subdivision that a part with an unknown word is a slip for. After a place can come any town.
pub fn subdivision_meant<'a>(
    part: &str,
    previous: &str,
    headings: &'a TermList,
) -> Option<&'a str> {
    let (typed, fewest_uses) = (fold(part), if is_place(previous) { 40 } else { 5 });
    if words(&typed)
        .all(|word| word.len() < 4 || word.contains(char::is_numeric) || headings.has_word(word))
    {
        return None;
    }
    let usual = headings
        .subdivisions()
        .iter()
        .take_while(|(_, uses)| *uses >= fewest_uses)
        .map(|(text, _)| text.as_str());
    let near = usual
        .filter(|known| known.len().abs_diff(typed.len()) <= 2)
        .filter_map(|known| {
            Some((
                slips(
                    typed.as_bytes(),
                    fold(known).as_bytes(),
                    slips_allowed(typed.len()),
                )?,
                known,
            ))
        });
    let (slips, meant) = near.min_by_key(|(slips, _)| *slips)?;
    (slips > 0 && is_slip_for(part, meant, headings)).then_some(meant)
}

fn is_listed(list: &WordList, part: &str) -> bool {
    list.has(part.trim_end_matches('.'))
}

/// `Conrad (Mont.)` is a place; `Mines (Military explosives)` is not.
pub fn is_place(part: &str) -> bool {
    let qualifier = part
        .strip_suffix(')')
        .and_then(|text| text.rsplit(['(', ',']).next())
        .map(str::trim);
    is_listed(&PLACES, part.split(", ").next().unwrap_or(part))
        || qualifier.is_some_and(|place| place.ends_with('.') || is_listed(&PLACES, place))
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Subdivision {
    Form,
    Period,
    Place,
    Topic,
}

/// What a subdivision is, going by its shape and by the subdivision before it.
pub fn subdivision(part: &str, previous: Option<&str>) -> Subdivision {
    // A town or county comes right after its state, and has capitals where a topic would not.
    let is_name = part
        .split(' ')
        .all(|word| word.starts_with(char::is_uppercase))
        && !is_listed(&TOPICS, part);
    if is_listed(&FORMS, part) {
        Subdivision::Form
    } else if part.contains(|c: char| c.is_ascii_digit()) {
        Subdivision::Period
    } else if is_place(part)
        || is_name && previous.is_some_and(|previous| is_listed(&PLACES, previous))
    {
        Subdivision::Place
    } else {
        Subdivision::Topic
    }
}
