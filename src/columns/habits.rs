//! What a column as a whole says about how to read one of its cells.

use foldhash::HashSet;

use crate::value::{
    date::{Day, Interpretation, Point, When, understand},
    file_name::name_at,
    quantity::is_count,
    shape::LAST_YEAR,
};

/// This many distinct values with the same oddity are unlikely to be chance.
const FEWEST_FOR_HABIT: usize = 3;

/// Which comes first in `6/1/1929`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DateOrder {
    MonthFirst,
    DayFirst,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Habits {
    /// The order of day and month. It is known if some dates can be read only in one order, and
    /// none only in the other.
    pub date_order: Option<DateOrder>,
    /// Whether two paths end in the same name, so that the folders tell the files apart.
    pub needs_folders: bool,
    /// Whether Excel seems to have turned years into dates, as it turns 1897 into 1905-03-11,
    /// before the sheet was saved as text.
    pub has_years_as_days: bool,
    /// Whether it has the numbers by which Excel counts days.
    pub has_serial_days: bool,
    /// Whether it has spans such as `1912-13`, so that `1903-04` is likely one too.
    pub has_short_spans: bool,
}

/// The order of day and month in a date. Returns `None` unless the day is past the twelfth.
fn order_in(text: &str) -> Option<DateOrder> {
    let mut numbers = text
        .splitn(3, ['/', '-', '.'])
        .map(|number| number.parse::<u8>().ok());
    let (first, second, _) = (numbers.next()??, numbers.next()??, numbers.next()?);
    match (first, second) {
        (1..=12, 13..=31) => Some(DateOrder::MonthFirst),
        (13..=31, 1..=12) => Some(DateOrder::DayFirst),
        _ => None,
    }
}

/// Whether the column's dates in 1905 seem to be years that Excel misread. A collection that is all
/// from 1905 can really have such dates, so the column must have other years too.
fn has_years_as_days(texts: &[&str]) -> bool {
    let is_of_1905 = |text: &str| text.len() <= "1905-03-11".len() && text.contains("1905");
    if texts.iter().filter(|text| is_of_1905(text)).count() < FEWEST_FOR_HABIT {
        return false;
    }
    let day = |text: &&str| match understand(text, LAST_YEAR, true) {
        Interpretation::Sure(when) if when.start == when.end => {
            Day::new(when.start.year, when.start.month, when.start.day)
        }
        _ => None,
    };
    let (typed, others): (Vec<Day>, Vec<Day>) = texts
        .iter()
        .filter_map(day)
        .partition(|day| day.typed_year(LAST_YEAR).is_some());
    let is_of_other_year = |text: &&str| text.contains(char::is_numeric) && !text.contains("1905");
    typed.len() >= FEWEST_FOR_HABIT
        && typed.len() > others.len()
        && texts.iter().any(is_of_other_year)
}

/// Reads a span such as `1903-04`, whose last two digits are those of the next year.
pub fn short_span(text: &str) -> Option<When> {
    let (year, next) = text
        .split_once('-')
        .filter(|(year, next)| (year.len(), next.len()) == (4, 2))?;
    let (year, next) = (year.parse::<u16>().ok()?, next.parse::<u16>().ok()?);
    ((year + 1) % 100 == next).then(|| When::years(year, year + 1))
}

/// Whether the column writes spans of two years in the short form. One that cannot be a month, such
/// as `1912-13`, proves it. So do a few like `1903-04`, if no other value is a month.
fn has_short_spans(texts: &[&str]) -> bool {
    let is_month = |text: &str| text.len() == 7 && Point::iso(text).is_some();
    let (spans, others): (Vec<&str>, Vec<&str>) =
        texts.iter().partition(|text| short_span(text).is_some());
    spans.iter().any(|span| !is_month(span))
        || spans.len() >= FEWEST_FOR_HABIT && !others.into_iter().any(is_month)
}

impl Habits {
    /// Finds the habits of a column from its distinct values.
    pub(super) fn of(texts: &[&str]) -> Self {
        let mut orders = texts.iter().filter_map(|text| order_in(text));
        let date_order = orders
            .next()
            .filter(|first| orders.all(|other| other == *first));
        let (mut paths, mut names) = (
            texts.iter().filter(|text| text.contains(['/', '\\'])),
            HashSet::default(),
        );
        let needs_folders = !paths.all(|path| names.insert(name_at(path).to_lowercase()));
        Self {
            date_order,
            needs_folders,
            has_years_as_days: has_years_as_days(texts),
            has_serial_days: texts
                .iter()
                .filter(|text| text.len() == 5 && is_count(text))
                .count()
                >= FEWEST_FOR_HABIT,
            has_short_spans: has_short_spans(texts),
        }
    }
}
