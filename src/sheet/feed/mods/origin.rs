//! `originInfo`: the dates, agents and places of an event, which need not be the making or
//! publishing of the item.

use foldhash::{HashMap, HashSet};

use super::{
    children::{filled, untaken},
    dates,
    marks::Marked,
    name_parts,
    names::{self, CONTRIBUTOR},
    punctuation::without_last_mark,
    roles,
};
use crate::{
    sheet::feed::{rows::Rows, tree::Element},
    text::{CompactSort, WordList, letters, word_list},
};

static DATES: WordList = word_list!("mods-columns", "dates");
static DATE_TYPES: WordList = word_list!("mods-columns", "date_types");
static SPARE_DATE_TYPES: WordList = word_list!("mods-columns", "spare_date_types");
static DIGITIZATION_MARKS: WordList = word_list!("mods-columns", "digitization_marks");
static TRADES: WordList = word_list!("mods-columns", "trades");

const DATE: &str = "dc:date";
const CREATED: &str = "dcterms:created";
const ISSUED: &str = "dcterms:issued";
const COPYRIGHTED: &str = "dcterms:dateCopyrighted";
const DIGITIZED: &str = "Date digitized";

#[derive(Clone, Copy, PartialEq, Eq)]
enum Event {
    Unstated,
    /// An event in the item's own life, such as its creation, with the column for its date.
    Own(&'static str),
    Digitization,
    /// Manufacture or distribution, with the role of whoever did it.
    Trade(&'static str),
    Unknown,
}

/// `issue` for `issueDate`.
fn date_type(written: &str) -> String {
    let kind = letters(written);
    let rest = kind.strip_prefix("date").unwrap_or(&kind);
    rest.strip_suffix("date").unwrap_or(rest).to_owned()
}

impl Event {
    fn named(written: &str) -> Self {
        let kind = date_type(written);
        if kind.is_empty() {
            Self::Unstated
        } else if DIGITIZATION_MARKS.occurs_in(&kind) {
            Self::Digitization
        } else {
            let trade = || TRADES.value_of(&kind).map(Self::Trade);
            DATE_TYPES
                .value_of(&kind)
                .map(Self::Own)
                .or_else(trade)
                .unwrap_or(Self::Unknown)
        }
    }

    /// The event that an `originInfo` is about. Before MODS 3.5 only its label could say, but a
    /// label may also be any other caption.
    fn of(info: Element<'_>) -> Self {
        let mut event = Self::Unstated;
        for attribute in ["eventType", "eventTypeURI", "displayLabel"] {
            let Some(written) = Some(info.peek(attribute)).filter(|written| !written.is_empty())
            else {
                continue;
            };
            let named = Self::named(written.rsplit(['/', '#']).next().unwrap_or_default());
            if event == Self::Unstated && (named != Self::Unknown || attribute != "displayLabel") {
                event = named;
            }
            info.attribute_if(attribute, |_| named == event && named != Self::Unknown);
        }
        event
    }
}

/// Where a date goes. The dates of one kind are read together.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Kind {
    column: &'static str,
    /// Whether it is used only if the item has no better date.
    is_spare: bool,
    calendar: String,
    other_type: String,
}

/// The column for a `dateOther`, and whether it is used only if the item has no better date.
fn column_of_other(date: Element<'_>, event: Event) -> Option<(&'static str, bool)> {
    let kind = date_type(&date.peek("type"));
    let by_type = if dates::is_calendar(&kind) {
        Event::Unstated
    } else {
        Event::named(&kind)
    };
    date.attribute_if("type", |_| {
        matches!(by_type, Event::Own(_) | Event::Digitization)
    });
    match (by_type, event) {
        (Event::Digitization, _) | (_, Event::Digitization) => Some((DIGITIZED, false)),
        (Event::Own(column), _) | (Event::Unstated, Event::Own(column)) => Some((column, false)),
        (Event::Unstated, _) => Some((DATE, event != Event::Unstated)),
        _ => (SPARE_DATE_TYPES.has(&kind) || !date.peek("keyDate").is_empty())
            .then_some((DATE, true)),
    }
}

fn kind_of(date: Element<'_>, event: Event) -> Option<Kind> {
    let (column, is_spare) = match (date.name(), event) {
        ("dateOther", _) => column_of_other(date, event)?,
        ("dateCreated" | "dateIssued" | "dateCaptured", Event::Digitization) => (DIGITIZED, false),
        (_, Event::Digitization) => return None,
        ("dateCreated" | "dateIssued", Event::Own(COPYRIGHTED)) => (COPYRIGHTED, false),
        ("displayDate", _) | ("dateCreated" | "dateIssued", Event::Trade(_)) => (DATE, true),
        (name, _) => (DATES.value_of(name)?, false),
    };
    Some(Kind {
        column,
        is_spare,
        calendar: dates::calendar_of(date),
        other_type: date.peek("type").into_owned(),
    })
}

/// Groups the record's dates by their kind, in the order in which the kinds are first met.
fn dates_by_kind(record: Element<'_>) -> Vec<(Kind, Vec<Element<'_>>)> {
    let (mut groups, mut places) = (Vec::<(Kind, Vec<_>)>::new(), HashMap::default());
    for info in untaken(record, "originInfo") {
        let event = Event::of(info);
        for date in info.children().filter(|date| date.is_left()) {
            let Some(kind) = kind_of(date, event) else {
                continue;
            };
            let place = *places.entry(kind.clone()).or_insert(groups.len());
            if place == groups.len() {
                groups.push((kind, Vec::new()));
            }
            groups[place].1.push(date);
        }
    }
    groups
}

/// The dates of all the record's events, since the two ends of a range may stand in two of them.
pub fn read_dates(record: Element<'_>, rows: &mut Rows) {
    let mut groups = dates_by_kind(record);
    groups.compact_sort_by_key(|(kind, _)| (!kind.calendar.is_empty(), kind.is_spare));
    let (mut said, mut gregorian_columns) = (HashSet::default(), HashSet::default());
    for (kind, elements) in groups {
        let is_dated = [DATE, CREATED, ISSUED]
            .iter()
            .any(|column| gregorian_columns.contains(column));
        let has_better = if kind.column == DATE {
            is_dated
        } else {
            gregorian_columns.contains(kind.column)
        };
        if has_better && (kind.is_spare || !kind.calendar.is_empty()) {
            let repeats = elements
                .into_iter()
                .filter(|date| kind.calendar.is_empty() && said.contains(&*date.text()));
            repeats.for_each(Element::dismiss);
            continue;
        }
        for date in dates::take(&elements, &kind.calendar) {
            rows.put_once(kind.column, &date);
            gregorian_columns.extend(kind.calendar.is_empty().then_some(kind.column));
            said.insert(date);
        }
    }
}

/// A digital copy's record can have the item's own date in its `relatedItem` for the original.
pub fn read_date_of_original(record: Element<'_>, rows: &mut Rows) {
    let mut origins = record
        .named("physicalDescription")
        .flat_map(|about| about.named("digitalOrigin"));
    let is_copy = origins.any(|origin| origin.text() != "born digital");
    let has = |name: &'static str| {
        record
            .named("originInfo")
            .any(|info| info.child(name).is_some())
    };
    if has("dateCreated") || !is_copy && (has("dateIssued") || has("dateOther")) {
        return;
    }
    let Some(original) =
        untaken(record, "relatedItem").find(|item| item.peek("type") == "original")
    else {
        return;
    };
    let is_own = |kind: &Kind| [CREATED, ISSUED].contains(&kind.column) && kind.calendar.is_empty();
    if let Some((_, elements)) = dates_by_kind(original)
        .into_iter()
        .find(|(kind, _)| is_own(kind))
    {
        dates::take(&elements, "")
            .iter()
            .for_each(|date| rows.put_once(CREATED, date));
    }
}

fn take_without_last_mark(element: Element<'_>) -> Marked<'_> {
    let value = Marked::take(element);
    Marked {
        text: without_last_mark(&value.text).to_owned().into(),
        ..value
    }
}

/// Puts a name whose role is known only from the event.
fn put_by_event(mut name: Marked<'_>, event: Event, otherwise: &str, rows: &mut Rows) {
    match event {
        _ if name.text.is_empty() => {}
        Event::Digitization => name.put("Digitized by", rows),
        Event::Trade(role) => {
            name.text.to_mut().extend([", ", role]);
            name.put(CONTRIBUTOR, rows);
        }
        _ => name.put_once(otherwise, rows),
    }
}

fn read_agent(agent: Element<'_>, event: Event, rows: &mut Rows) {
    let (roles, name) = (roles::of(agent), name_parts::take(agent));
    if roles.is_empty() || event == Event::Digitization || name.text.is_empty() {
        let publishes = matches!(event, Event::Unstated | Event::Own(ISSUED));
        put_by_event(
            name,
            event,
            if publishes {
                "dc:publisher"
            } else {
                CONTRIBUTOR
            },
            rows,
        );
    } else {
        names::put_by_roles(&name, &roles, false, rows);
    }
}

/// Reads a place of publication. A country code is not taken.
fn read_place(place: Element<'_>, rows: &mut Rows) {
    for term in filled(place, "placeTerm").filter(|term| term.attribute("type") != "code") {
        take_without_last_mark(term).put_once("Place of publication", rows);
    }
}

/// Reads everything in an `originInfo` except its dates.
pub fn read(info: Element<'_>, rows: &mut Rows) {
    let event = Event::of(info);
    let has_imprint = || {
        info.children()
            .any(|part| ["publisher", "dateIssued"].contains(&part.name()))
    };
    if event == Event::Own(ISSUED) || event == Event::Unstated && has_imprint() {
        untaken(info, "place").for_each(|place| read_place(place, rows));
    }
    for publisher in filled(info, "publisher") {
        put_by_event(
            take_without_last_mark(publisher),
            event,
            "dc:publisher",
            rows,
        );
    }
    untaken(info, "agent").for_each(|agent| read_agent(agent, event, rows));
}
