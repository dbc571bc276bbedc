//! Separates what a repository says about an item's deposit from what it says about the item.
//! DSpace puts both into the same elements, such as `dc:date`.

use super::{STAMP_COLUMN, rows::Rows, tree::Element};
use crate::{
    text::{WordList, word_list},
    value::date::{Point, day_of_stamp, is_clock_stamp},
};

static DEPOSIT_NOTES: WordList = word_list!("feeds", "deposit_notes");

/// How OpenAIRE's guidelines write the end of an embargo in a `date`.
const EMBARGO_END: &str = "info:eu-repo/date/embargoEnd/";

/// The day that the text names or starts with, as `YYYY-MM-DD`.
fn day_in(text: &str) -> Option<&str> {
    text.get(..10).filter(|day| Point::iso(day).is_some())
}

/// The first date that is a time stamp. One that falls exactly on the hour could be a day padded
/// with zeros, so it counts only if it is given twice, as DSpace does.
fn first_stamp(dates: &[(Element<'_>, String)]) -> Option<String> {
    let is_doubled = |place: usize| {
        dates
            .get(place + 1)
            .is_some_and(|next| next.1 == dates[place].1)
    };
    let is_stamp = |place: &usize| {
        is_clock_stamp(&dates[*place].1)
            || day_of_stamp(&dates[*place].1).is_some() && is_doubled(*place)
    };
    (0..dates.len())
        .find(is_stamp)
        .map(|place| dates[place].1.clone())
}

/// Whether the text is the year or month of the deposit, and another date is too old for that to be
/// its publication.
fn is_time_of_deposit(text: &str, deposit: &str, dates: &[(Element<'_>, String)]) -> bool {
    const MOST_YEARS_TO_PUBLISH: u16 = 5;
    let year = |date: &str| date.get(..4)?.parse::<u16>().ok();
    let oldest = dates.iter().filter_map(|(_, date)| year(date)).min();
    deposit.starts_with(text)
        && year(text)
            .zip(oldest)
            .is_some_and(|(year, old)| year - old > MOST_YEARS_TO_PUBLISH)
}

/// The `date` elements that are about the deposit. A record's only date may be a camera's stamp, so
/// it counts only if the record has a handle, as DSpace's do. Where there is an earlier date, a day
/// on or after the deposit is that of the item's release, as after an embargo.
fn among_dates(record: Element<'_>) -> Vec<Element<'_>> {
    if !record.named("date").any(|date| date.text().ends_with('Z')) {
        return Vec::new();
    }
    let dates: Vec<_> = record
        .named("date")
        .filter(|date| date.is_left())
        .map(|it| (it, it.text().into_owned()))
        .collect();
    let has_handle = || {
        record
            .named("identifier")
            .any(|identifier| identifier.text().contains("handle"))
    };
    let Some(deposit) = first_stamp(&dates).filter(|_| dates.len() > 1 || has_handle()) else {
        return Vec::new();
    };
    let is_later = |text: &str| day_in(text) >= day_in(&deposit);
    let has_earlier = dates.iter().any(|(_, text)| !is_later(text));
    let is_of_deposit = |text: &str| {
        is_clock_stamp(text)
            || has_earlier && is_later(text)
            || is_time_of_deposit(text, &deposit, &dates)
    };
    dates
        .iter()
        .filter(|(_, text)| *text == deposit || is_of_deposit(text))
        .map(|(date, _)| *date)
        .collect()
}

/// In qualified Dublin Core, DSpace repeats the moment at which it accepted the item as `created`.
fn as_created(record: Element<'_>) -> Option<Element<'_>> {
    let created = record
        .child("created")
        .filter(|created| day_of_stamp(&created.text()).is_some())?;
    let mut stamps = record
        .named("dateAccepted")
        .chain(record.named("available"));
    stamps
        .any(|stamp| stamp.text() == created.text() && is_clock_stamp(&stamp.text()))
        .then_some(created)
}

/// Whether the text is like `Submitted by Ann Lee (ann@example.org) on 2016-03-02T17:20:11Z`.
fn is_deposit_note(text: &str) -> bool {
    DEPOSIT_NOTES.opening_of(text).is_some()
        && text
            .split_whitespace()
            .any(|word| day_of_stamp(word).is_some())
}

/// Takes what the record says of its deposit into columns that go to no public field.
pub fn set_aside(record: Element<'_>, rows: &mut Rows) {
    for date in record.named("date") {
        if let Some(day) = date.text().strip_prefix(EMBARGO_END) {
            rows.put("Embargo end", day);
            date.take();
        }
    }
    for stamp in among_dates(record).into_iter().chain(as_created(record)) {
        rows.put_once(STAMP_COLUMN, &stamp.take());
    }
    for note in record
        .named("description")
        .filter(|note| is_deposit_note(&note.text()))
    {
        rows.put("dc.description.provenance", &note.take());
    }
}
