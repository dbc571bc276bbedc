//! DSpace sends the moments of an item's deposit and release as `dc:date`, just as it does the item's own date.

use super::tree::Element;
use crate::value::date::is_clock_stamp;

/// The record's dates that only say when a repository took it in. A record's one date can be a stamp too, as from a
/// camera, unless the record has a handle as DSpace's do.
pub fn of_deposit(record: Element<'_>) -> Vec<Element<'_>> {
    let dates = || record.named("date").filter(|date| date.is_left());
    let stamps: Vec<Element<'_>> = dates().filter(|date| is_clock_stamp(&date.text())).collect();
    let has_handle = || record.named("identifier").any(|identifier| identifier.text().contains("handle"));
    if stamps.is_empty() || dates().nth(1).is_some() || has_handle() { stamps } else { Vec::new() }
}
