//! Reads subjects. The parts of a subject from a thesaurus are joined into one heading. The parts
//! of any other subject are separate values.

use std::collections::BTreeMap;

use super::{
    children::{filled, untaken},
    dates,
    marks::{Marked, can_be_kept, take_authority},
    name_parts,
    punctuation::add,
    titles,
};
use crate::{
    sheet::feed::{rows::Rows, tree::Element},
    text::{CompactSort, WordList, word_list},
};

static THESAURI: WordList = word_list!("mods-columns", "thesauri");
static LISTS_WITHOUT_HEADINGS: WordList = word_list!("mods-columns", "lists_without_headings");
static PLACE_LEVELS: WordList = word_list!("mods-columns", "place_levels");
static LOOSE_PLACE_LEVELS: WordList = word_list!("mods-columns", "loose_place_levels");

const PLACE: &str = "dcterms:spatial";
const PERIOD: &str = "dcterms:temporal";

fn is_heading_part(part: Element<'_>) -> bool {
    match part.name() {
        "topic" | "geographic" | "temporal" | "genre" | "occupation" => part.is_left(),
        "name" | "titleInfo" => part.all().any(Element::is_left),
        _ => false,
    }
}

fn names_a_list(element: Element<'_>) -> bool {
    !element.peek("authority").is_empty() || !element.peek("authorityURI").is_empty()
}

fn thesaurus_of(element: Element<'_>) -> Option<&'static str> {
    let attribute = if element.peek("authority").is_empty() {
        "authorityURI"
    } else {
        "authority"
    };
    let name = element.peek(attribute).to_lowercase();
    let without_scheme = name.rsplit(':').next()?.trim_start_matches('/');
    THESAURI.value_of(
        without_scheme
            .strip_suffix(".html")
            .unwrap_or(without_scheme)
            .trim_end_matches('/'),
    )
}

/// The column for the first thesaurus that the elements name. The attributes that name it are
/// taken, because the column says the same.
fn take_column<'a>(elements: impl Iterator<Item = Element<'a>> + Clone) -> &'static str {
    let column = elements
        .clone()
        .find(|element| names_a_list(*element))
        .and_then(thesaurus_of);
    elements
        .filter(|element| column.is_some() && thesaurus_of(*element) == column)
        .for_each(take_authority);
    column.unwrap_or("dc:subject")
}

/// Gives the address of a whole subject to its only value.
fn take_address_of_whole<'a>(whole: Element<'a>, value: &mut Marked<'a>) {
    if !value.text.is_empty() {
        value.take_address(whole, "valueURI");
        value.take_address(whole, "href");
    }
}

/// Joins the parts into one heading. A part's address is not that of the heading, so it is not
/// taken.
fn take_heading<'a>(parts: &[Element<'a>]) -> Marked<'a> {
    let (mut text, mut before) = (String::new(), "");
    for part in parts {
        let words = match part.name() {
            "name" => name_parts::take_text(*part).text,
            "titleInfo" => titles::take_text(*part).text,
            _ => part.take(),
        };
        match (before, part.name()) {
            ("name", "titleInfo") => add(&mut text, ". ", &words),
            ("temporal", "temporal") if part.attribute("point") == "end" => {
                text.extend(["-", &words])
            }
            _ => text.extend([
                if text.is_empty() || words.is_empty() {
                    ""
                } else {
                    "--"
                },
                &words,
            ]),
        }
        before = part.name();
    }
    let language = parts
        .first()
        .map(|first| first.language())
        .unwrap_or_default();
    Marked {
        text: text.into(),
        language,
        ..Marked::default()
    }
}

/// Joins the levels of a place from the widest to the narrowest, in whatever order they are
/// written.
fn take_hierarchy(hierarchy: Element<'_>) -> Marked<'_> {
    let level = |part: &Element<'_>| {
        PLACE_LEVELS
            .iter()
            .position(|name| name == part.name())
            .unwrap_or(usize::MAX)
    };
    let mut parts: Vec<_> = hierarchy.children().filter(|part| part.is_left()).collect();
    if !parts
        .iter()
        .filter(|part| !LOOSE_PLACE_LEVELS.has(part.name()))
        .map(level)
        .is_sorted()
    {
        parts.compact_sort_by_key(level);
    }
    let mut place = if let [only] = parts[..] {
        Marked::take(only)
    } else {
        take_heading(&parts)
    };
    take_address_of_whole(hierarchy, &mut place);
    place
}

fn take_part(part: Element<'_>) -> Marked<'_> {
    match part.name() {
        "name" => name_parts::take(part),
        "titleInfo" => titles::take(part),
        "hierarchicalGeographic" => take_hierarchy(part),
        _ => Marked::take(part),
    }
}

fn is_one_heading(subject: Element<'_>, parts: &[Element<'_>]) -> bool {
    let is_from_list = names_a_list(subject)
        && !LISTS_WITHOUT_HEADINGS.has_in_any_case(&subject.peek("authority"));
    let is_work = parts
        .iter()
        .map(|part| part.name())
        .eq(["name", "titleInfo"]);
    parts.len() > 1
        && (is_from_list || is_work || can_be_kept(&subject.peek("valueURI")))
        && parts.iter().any(|part| part.name() != "temporal")
}

/// Whether a period is a date, which it is if it has a date's attributes. One in words, such as
/// `Ming dynasty`, is a term.
fn is_date(part: Element<'_>) -> bool {
    let is_coded = ["point", "encoding", "qualifier", "calendar"]
        .iter()
        .any(|name| !part.peek(name).is_empty());
    part.name() == "temporal" && is_coded
}

fn read_periods(subject: Element<'_>, rows: &mut Rows) {
    let mut by_calendar = BTreeMap::<_, Vec<_>>::new();
    let has_range = filled(subject, "temporal").any(|period| !period.peek("point").is_empty());
    for period in filled(subject, "temporal").filter(|period| has_range || is_date(*period)) {
        by_calendar
            .entry(dates::calendar_of(period))
            .or_default()
            .push(period);
    }
    for (calendar, periods) in by_calendar {
        dates::take(&periods, &calendar)
            .iter()
            .for_each(|period| rows.put_once(PERIOD, period));
    }
}

pub fn read(subject: Element<'_>, rows: &mut Rows) {
    if subject.is_left() && subject.children().next().is_none() {
        return Marked::take(subject).put(take_column([subject].into_iter()), rows);
    }
    let mut parts: Vec<_> = subject
        .children()
        .filter(|part| is_heading_part(*part))
        .collect();
    let hierarchies = untaken(subject, "hierarchicalGeographic");
    let is_one_value = parts.len() + hierarchies.clone().count() == 1;
    if is_one_heading(subject, &parts) {
        let is_place = parts.iter().all(|part| part.name() == "geographic");
        let column = if is_place {
            PLACE
        } else {
            take_column([subject].into_iter().chain(parts.iter().copied()))
        };
        let mut heading = take_heading(&parts);
        take_address_of_whole(subject, &mut heading);
        heading.put(column, rows);
        parts.clear();
    }
    read_periods(subject, rows);
    for part in parts
        .into_iter()
        .filter(|part| is_heading_part(*part) && !is_date(*part))
        .chain(hierarchies)
    {
        let column = match part.name() {
            "geographic" | "hierarchicalGeographic" => PLACE,
            "temporal" => PERIOD,
            _ => take_column([part, subject].into_iter()),
        };
        let mut value = take_part(part);
        if is_one_value {
            take_address_of_whole(subject, &mut value);
        }
        value.put(column, rows);
    }
    for coordinates in untaken(subject, "cartographics").flat_map(|map| filled(map, "coordinates"))
    {
        rows.put(PLACE, &coordinates.take());
    }
}
