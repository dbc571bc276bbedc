//! The addresses of a cell's values in a list of names or terms. They stand in a cell of their own,
//! in the same order.

use super::{Kind, url, values};

/// Holds the place of a value that has no address.
const NONE: &str = "-";

/// The text of such a cell. An empty address is that of a value which has none.
pub fn listed(addresses: &[&str]) -> String {
    if addresses.iter().all(|address| address.is_empty()) {
        return String::new();
    }
    addresses
        .iter()
        .map(|address| if address.is_empty() { NONE } else { address })
        .collect::<Vec<_>>()
        .join("; ")
}

/// Whether the text is an address, on the web or not, as `info:lc/authorities/sh85011854` is.
pub fn is_address(text: &str) -> bool {
    let is_plain = |byte: u8| byte.is_ascii_alphanumeric() || b":/.-_".contains(&byte);
    let is_other = || {
        ["urn:", "info:", "ark:"]
            .iter()
            .any(|scheme| text.starts_with(scheme))
            && text.bytes().all(is_plain)
    };
    !text.is_empty() && (url::is_well_formed(text) || is_other())
}

/// An address or an empty text for each of so many values. `None` if the cell does not say which is
/// whose.
pub fn paired(text: &str, count: usize) -> Option<Vec<&str>> {
    let filled: Vec<&str> = values(text, Kind::Url).collect();
    // A sheet may hold a place with nothing at all. A separator at the very end is only a habit.
    let with_gaps = || {
        text.trim_end_matches([';', '|', ' '])
            .split([';', '|'])
            .map(str::trim)
            .collect()
    };
    let slots: Vec<&str> = if filled.len() == count {
        filled
    } else {
        with_gaps()
    };
    let is_sound = slots.len() == count
        && slots
            .iter()
            .all(|slot| ["", NONE].contains(slot) || is_address(slot));
    is_sound.then(|| {
        slots
            .into_iter()
            .map(|slot| if slot == NONE { "" } else { slot })
            .collect()
    })
}
