//! Date elements become dates and ranges. The ends of a range come in any order, and a date is
//! often said twice.

use foldhash::HashSet;

use super::coded_date::{self, is_year};
use crate::{
    sheet::feed::tree::Element,
    text::{WordList, letters, word_list},
    value::date::is_extended,
};

static CALENDARS: WordList = word_list!("mods-columns", "calendars");

#[derive(Clone, Copy, PartialEq, Eq)]
enum Point {
    Start,
    End,
    Whole,
}

struct Date<'a> {
    element: Element<'a>,
    point: Point,
    /// The date, which is empty for the open end of a range.
    text: String,
}

/// A start and an end. `None` is an end that is not given.
type Range<'d, 'a> = [Option<&'d Date<'a>>; 2];

/// Whether the type of a `dateOther` is the name of a calendar.
pub fn is_calendar(kind: &str) -> bool {
    CALENDARS.has(kind.trim_end_matches("calendar")) || kind.starts_with("gregorian")
}

/// The name of the date's calendar, which is empty for the Gregorian one.
pub fn calendar_of(date: Element<'_>) -> String {
    let by_type = || date.attribute_if("type", |kind| is_calendar(&letters(kind)));
    let name = date
        .attribute_if("calendar", |name| !name.is_empty())
        .or_else(by_type)
        .unwrap_or_default();
    if letters(&name).starts_with("gregor") {
        String::new()
    } else {
        name.into_owned()
    }
}

impl<'a> Date<'a> {
    fn of(element: Element<'a>) -> Self {
        let point = match &*element
            .attribute_if("point", |point| ["start", "end"].contains(&point))
            .unwrap_or_default()
        {
            "start" => Point::Start,
            "end" => Point::End,
            _ => Point::Whole,
        };
        Self {
            element,
            point,
            text: coded_date::decoded(element),
        }
    }

    fn take(&self) {
        self.element.take();
        self.element.attribute("encoding");
        self.element.attribute("keyDate");
    }

    /// The date with its qualifier. A qualifier that cannot be shown is not taken, so it is
    /// reported as not carried.
    fn written(&self, qualify: fn(&str, &str) -> Option<String>) -> String {
        let qualified = qualify(&self.text, &self.element.peek("qualifier"));
        self.element
            .attribute_if("qualifier", |_| qualified.is_some());
        qualified.unwrap_or_else(|| self.text.clone())
    }
}

/// Takes an unmarked date for the start of a range, if the only other date is a later end. Records
/// often mark only the end.
fn find_unmarked_start(dates: &mut [Date<'_>]) {
    if let [first, second] = dates {
        let (start, end) = if first.point == Point::End {
            (second, first)
        } else {
            (first, second)
        };
        let is_earlier = is_extended(&start.text) && (end.text.is_empty() || start.text < end.text);
        if (start.point, end.point) == (Point::Whole, Point::End)
            && is_earlier
            && !start.text.contains('/')
        {
            start.point = Point::Start;
        }
    }
}

/// Takes a lone start for a single day, if it is a full date and the key date. Forms with boxes for
/// a start and an end record the date of a letter that way.
fn find_single_day(dates: &mut [Date<'_>]) {
    if let [only] = dates
        && only.point == Point::Start
        && only.text.len() == "YYYY-MM-DD".len()
        && !only.element.peek("keyDate").is_empty()
    {
        only.point = Point::Whole;
    }
}

fn ranges<'d, 'a>(dates: &'d [Date<'a>]) -> Vec<Range<'d, 'a>> {
    let at = |point: Point| dates.iter().filter(move |date| date.point == point);
    if at(Point::Start).count() == at(Point::End).count() {
        return at(Point::Start)
            .zip(at(Point::End))
            .map(|(start, end)| [Some(start), Some(end)])
            .collect();
    }
    // Some start or end is missing or repeated, so each is paired with its neighbour.
    let (mut ranges, mut said) = (Vec::<Range<'_, '_>>::new(), HashSet::default());
    for date in dates.iter().filter(|date| date.point != Point::Whole) {
        let side = usize::from(date.point == Point::End);
        if !said.insert((side, &date.text)) {
            date.take();
            continue;
        }
        if ranges.last().is_none_or(|range| range[side].is_some()) {
            ranges.push([None, None]);
        }
        if let Some(range) = ranges.last_mut() {
            range[side] = Some(date);
        }
    }
    ranges
}

/// Takes a range, and returns it written without its qualifiers and with them.
fn take_range(range: Range<'_, '_>) -> Option<(String, String)> {
    let known = range.map(|end| end.filter(|end| !end.text.is_empty()));
    let first = known[0].or(known[1])?;
    range.into_iter().flatten().for_each(Date::take);
    if let [Some(start), Some(end)] = known
        && start.text == end.text
    {
        let qualifier = start.element.peek("qualifier");
        let shown = if qualifier.is_empty() { end } else { start };
        end.element
            .attribute_if("qualifier", |same| same == qualifier);
        return Some((first.text.clone(), shown.written(coded_date::qualified)));
    }
    let joined = |[start, end]: [String; 2]| {
        format!(
            "{start}{}{end}",
            if is_year(&start) && is_year(&end) {
                '-'
            } else {
                '/'
            }
        )
    };
    let bare = known.map(|end| end.map_or("..".into(), |end| end.text.clone()));
    let marked = known.map(|end| end.map_or("..".into(), |end| end.written(coded_date::marked)));
    Some((joined(bare), joined(marked)))
}

/// Takes elements that are dates of one kind and in one calendar, and gives each of their dates
/// once.
pub fn take(elements: &[Element<'_>], calendar: &str) -> Vec<String> {
    let mut dates: Vec<Date<'_>> = elements.iter().copied().map(Date::of).collect();
    find_unmarked_start(&mut dates);
    find_single_day(&mut dates);
    let mut found: Vec<(String, String)> =
        ranges(&dates).into_iter().filter_map(take_range).collect();
    let starts: HashSet<&str> = dates
        .iter()
        .filter(|date| date.point == Point::Start)
        .map(|date| &*date.text)
        .collect();
    for date in dates
        .iter()
        .filter(|date| date.point == Point::Whole && !date.text.is_empty())
    {
        date.take();
        // The key date of a range is its start, said again for sorting.
        if date.element.peek("keyDate").is_empty() || !starts.contains(&*date.text) {
            found.push((date.text.clone(), date.written(coded_date::qualified)));
        }
    }
    // If a date is given both with a qualifier and without, the qualified one is kept.
    let doubted: HashSet<&String> = found
        .iter()
        .filter(|(bare, written)| bare != written)
        .map(|(bare, _)| bare)
        .collect();
    let mut said = HashSet::default();
    let kept = found
        .iter()
        .map(|(_, written)| written)
        .filter(|text| !doubted.contains(text) && said.insert(*text));
    kept.map(|text| in_calendar(text, calendar)).collect()
}

fn in_calendar(date: &str, calendar: &str) -> String {
    match calendar {
        "" => date.to_owned(),
        _ if letters(calendar).ends_with("calendar") => format!("{date} ({calendar})"),
        _ => format!("{date} ({calendar} calendar)"),
    }
}
