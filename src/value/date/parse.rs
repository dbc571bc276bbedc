//! What a date that is not in the wanted form means, and how sure that is.

use super::{Point, When, estimate::estimate, exact::Reader};
use crate::text::{fold, squeeze, with_ascii_digits};

/// No date is this long.
const LONGEST: usize = 120;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Interpretation {
    /// Every character of the text is accounted for, and it can mean nothing else.
    Sure(When),
    /// Likeliest first. A person must choose.
    Guesses(Vec<When>),
    /// The writer says that the date is not known exactly, or not at all, or gives only one end of
    /// it.
    Estimate(Option<When>),
    /// Why the calendar has no such date.
    Impossible(String),
    Unreadable,
}

impl Interpretation {
    /// The same, for a text that also holds something which is not understood.
    pub(super) fn sure_only_if(self, is_understood: bool) -> Self {
        match self {
            Self::Sure(when) if !is_understood => Self::Guesses(vec![when]),
            meaning => meaning,
        }
    }
}

/// With the digits, dashes and signs for year, month and day of other scripts as English has them.
fn in_ascii(text: &str) -> String {
    if text.is_ascii() {
        return text.to_owned();
    }
    let digits = with_ascii_digits(text);
    digits
        .trim_end_matches(['年', '月', '日'])
        .replace(['\u{2212}', '－', '年', '月'], "-")
        .replace('／', "/")
}

/// `month_first` says that the guideline itself writes 7/4 for the fourth of July.
pub fn understand(text: &str, this_year: u16, month_first: bool) -> Interpretation {
    if let Some(point) = Point::iso(text) {
        return Interpretation::Sure(point.into());
    } else if text.len() > LONGEST {
        return Interpretation::Unreadable;
    }
    let (reader, folded) = (
        Reader {
            this_year,
            month_first,
        },
        in_ascii(&fold(text)),
    );
    let is_dash = |c: char| matches!(c, '\u{2010}'..='\u{2014}' | '\u{2212}');
    let loses_nothing_by_folding = squeeze(text).chars().all(|c| c.is_ascii() || is_dash(c));
    estimate(&reader, &folded)
        .unwrap_or_else(|| reader.read(&folded))
        .sure_only_if(loses_nothing_by_folding)
}
