//! The years that a text names, whatever else it says.

use super::{Interpretation, Point, When, understand};

/// An earlier number is more likely an address, a count or a model.
const FIRST_LIKELY_YEAR: u16 = 1500;

/// The likely years in a text, in its order. Digits that are a part of a code are none.
pub(super) fn years(text: &str, this_year: u16) -> impl Iterator<Item = u16> {
    let words = text.split(|c: char| !c.is_alphanumeric() && !"_#$".contains(c));
    words
        .filter_map(|word| Some(Point::iso(word)?.year))
        .filter(move |year| (FIRST_LIKELY_YEAR..=this_year).contains(year))
}

/// From the first year that a text names to the last: for `1950, 1951` or `printed 1950`.
pub fn span_of_years(text: &str, this_year: u16) -> Option<When> {
    let is_qualified = text.starts_with('-')
        || text
            .split(' ')
            .any(|word| ["not", "bc", "bce", "b.c."].contains(&&*word.to_lowercase()));
    let years = || years(text, this_year).filter(|_| !is_qualified);
    Some(When::years(years().min()?, years().max()?))
}

/// The last year that a date can be in, if it has one.
pub fn latest_year(text: &str, this_year: u16) -> Option<u16> {
    match understand(text, this_year, false) {
        Interpretation::Sure(when) | Interpretation::Estimate(Some(when)) => Some(when.end.year),
        Interpretation::Guesses(guesses) => guesses.iter().map(|when| when.end.year).max(),
        _ => None,
    }
}

/// The years that a date can be in, however roughly it is given: 1900 to 2000 for `20th century`.
pub fn rough_years(text: &str, this_year: u16) -> Option<When> {
    /// `circa 1900` can be so many years out.
    const LEEWAY: u16 = 10;
    match understand(text, this_year, false) {
        Interpretation::Sure(when) => Some(When::years(when.start.year, when.end.year)),
        Interpretation::Estimate(Some(When { start, end })) => Some(When::years(
            start.year.saturating_sub(LEEWAY),
            end.year + LEEWAY,
        )),
        _ => {
            let ordinals = text
                .split(|c: char| !c.is_ascii_digit())
                .filter(|_| text.to_lowercase().contains("centur"));
            let centuries = ordinals
                .filter_map(|digits| digits.parse::<u16>().ok())
                .filter(|nth| (1..=21).contains(nth));
            Some(When::years(
                (centuries.clone().min()? - 1) * 100,
                centuries.max()? * 100,
            ))
        }
    }
}
