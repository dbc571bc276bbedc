//! Dates within other words, such as a title.

use super::{Meaning, Point, When, understand};
use crate::text::range_in;

/// An earlier number is more likely an address, a count or a model.
const FIRST_LIKELY_YEAR: u16 = 1500;
/// Of `circa July 4, 1896`, or `1896 to 1899`.
const MOST_WORDS: usize = 4;

/// The likely years in a text, in its order. Digits that are a part of a code are none.
fn years(text: &str, this_year: u16) -> impl Iterator<Item = u16> {
    let words = text.split(|c: char| !c.is_alphanumeric() && !"_#$".contains(c));
    words
        .filter_map(|word| Some(Point::iso(word)?.year))
        .filter(move |year| (FIRST_LIKELY_YEAR..=this_year).contains(year))
}

/// From the first year that a text names to the last: for `1950, 1951` or `printed 1950`.
pub fn span_of_years(text: &str, this_year: u16) -> Option<When> {
    let is_qualified = text.starts_with('-')
        || text.split(' ').any(|word| ["not", "bc", "bce", "b.c."].contains(&&*word.to_lowercase()));
    let years = || years(text, this_year).filter(|_| !is_qualified);
    Some(When::years(years().min()?, years().max()?))
}

/// The last year that a date can be in, if it has one.
pub fn latest_year(text: &str, this_year: u16) -> Option<u16> {
    match understand(text, this_year, false) {
        Meaning::Sure(when) | Meaning::Estimate(Some(when)) => Some(when.end.year),
        Meaning::Guesses(guesses) => guesses.iter().map(|when| when.end.year).max(),
        _ => None,
    }
}

/// The longest date in a title, as written and as meant. A year alone counts only where it is set off from the words, as
/// `1400 Main Street` has none.
pub fn in_title(title: &str, this_year: u16) -> Option<(&str, Meaning)> {
    const LONGEST_TITLE: usize = 400;
    let words: Vec<&str> = title[..title.floor_char_boundary(LONGEST_TITLE)].split_whitespace().collect();
    years(title, this_year).next()?;
    let date_at = |start: usize, length: usize| {
        let stretch = &title[range_in(title, words[start]).start..range_in(title, words[start + length - 1]).end];
        let written = stretch.trim_matches(|c: char| ",.;:()[]-–".contains(c));
        years(written, this_year).next().filter(|_| written.starts_with(char::is_alphanumeric))?;
        let is_set_off = start + length == words.len() || stretch.ends_with([',', ';', ':', ')', ']', '.']);
        let is_a_name = start > 0
            && ["no.", "no", "number", "engine", "model", "room", "box"].contains(&&*words[start - 1].to_lowercase());
        match understand(written, this_year, false) {
            _ if written.len() == 4 && (!is_set_off || is_a_name) => None,
            meaning @ (Meaning::Sure(_) | Meaning::Estimate(Some(_))) => Some((written, meaning)),
            Meaning::Guesses(guesses) if length == 1 && !guesses.is_empty() => {
                Some((written, Meaning::Guesses(guesses)))
            }
            _ => None,
        }
    };
    let lengths = (1..=MOST_WORDS.min(words.len())).rev();
    lengths
        .flat_map(|length| (0..=words.len() - length).rev().map(move |start| (start, length)))
        .find_map(|(start, length)| date_at(start, length))
}
