//! DSpace sends the moments of an item's deposit and release as `dc:date`, just as it does the item's own date.

use super::tree::Element;
use crate::value::date::is_clock_stamp;

/// A record's one `date` can be a stamp too, as from a camera, unless the record has a handle as DSpace's do.
fn among_dates(record: Element<'_>) -> Vec<Element<'_>> {
    let dates = || record.named("date").filter(|date| date.is_left());
    let stamps: Vec<Element<'_>> = dates().filter(|date| is_clock_stamp(&date.text())).collect();
    let has_handle = || record.named("identifier").any(|identifier| identifier.text().contains("handle"));
    if stamps.is_empty() || dates().nth(1).is_some() || has_handle() { stamps } else { Vec::new() }
}

/// In qualified Dublin Core, DSpace repeats the moment at which it accepted the item as `created`.
fn as_created(record: Element<'_>) -> Option<Element<'_>> {
    let created = record.child("created").filter(|created| is_clock_stamp(&created.text()))?;
    let mut stamps = record.named("dateAccepted").chain(record.named("available"));
    stamps.any(|stamp| stamp.text() == created.text()).then_some(created)
}

/// The record's dates that only say when a repository took it in.
pub fn of_deposit(record: Element<'_>) -> impl Iterator<Item = Element<'_>> {
    among_dates(record).into_iter().chain(as_created(record))
}
