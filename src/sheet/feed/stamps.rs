//! DSpace sends the moments of an item's deposit and release as `dc:date`, just as it does the item's own date.

use super::tree::Element;
use crate::value::date::{Point, day_of_stamp, is_clock_stamp};

/// The day that the text names or starts with, as `YYYY-MM-DD`.
fn day_in(text: &str) -> Option<&str> {
    text.get(..10).filter(|day| Point::iso(day).is_some())
}

/// The first date that a clock gave. DSpace gives it twice, which also tells one on the hour from a padded day.
fn first_stamp(dates: &[(Element<'_>, String)]) -> Option<String> {
    let is_doubled = |place: usize| dates.get(place + 1).is_some_and(|next| next.1 == dates[place].1);
    let is_stamp = |place: &usize| {
        is_clock_stamp(&dates[*place].1) || day_of_stamp(&dates[*place].1).is_some() && is_doubled(*place)
    };
    (0..dates.len()).find(is_stamp).map(|place| dates[place].1.clone())
}

/// A record's one `date` can be a stamp too, as from a camera, unless the record has a handle as DSpace's do. Beside an
/// earlier date, a day from the deposit on is that of the item's release, as after an embargo.
fn among_dates(record: Element<'_>) -> Vec<Element<'_>> {
    if !record.named("date").any(|date| date.text().ends_with('Z')) {
        return Vec::new();
    }
    let mut dates: Vec<_> =
        record.named("date").filter(|date| date.is_left()).map(|it| (it, it.text().into_owned())).collect();
    let has_handle = || record.named("identifier").any(|identifier| identifier.text().contains("handle"));
    let Some(deposit) = first_stamp(&dates).filter(|_| dates.len() > 1 || has_handle()) else { return Vec::new() };
    let is_later = |text: &str| day_in(text) >= day_in(&deposit);
    let has_earlier = dates.iter().any(|(_, text)| !is_later(text));
    dates.retain(|(_, text)| *text == deposit || is_clock_stamp(text) || has_earlier && is_later(text));
    dates.into_iter().map(|(date, _)| date).collect()
}

/// In qualified Dublin Core, DSpace repeats the moment at which it accepted the item as `created`.
fn as_created(record: Element<'_>) -> Option<Element<'_>> {
    let created = record.child("created").filter(|created| day_of_stamp(&created.text()).is_some())?;
    let mut stamps = record.named("dateAccepted").chain(record.named("available"));
    stamps.any(|stamp| stamp.text() == created.text() && is_clock_stamp(&stamp.text())).then_some(created)
}

/// The record's dates that only say when a repository took it in.
pub fn of_deposit(record: Element<'_>) -> impl Iterator<Item = Element<'_>> {
    among_dates(record).into_iter().chain(as_created(record))
}
