//! Dates that the writer gives as approximate, doubtful, unknown or open at one end.

use super::{Interpretation, When, exact::Reader, tokens::runs};
use crate::text::{WordList, word_list};

pub(super) static HEDGES: WordList = word_list!("dates", "hedges");
static ROUGH: WordList = word_list!("dates", "rough");
static DOUBTS: WordList = word_list!("dates", "doubts");
static BOUNDS: WordList = word_list!("dates", "bounds");
static OTHER_ERAS: WordList = word_list!("dates", "other_eras");
static NO_DATE: WordList = word_list!("dates", "no_date");

const DOUBT_MARKS: [char; 7] = ['?', '~', '[', '%', '≈', '≃', '±'];
const BOUND_MARKS: [char; 4] = ['<', '>', '≤', '≥'];

/// A year that leaves room for its decade and century to end.
fn year(run: &str) -> Option<u16> {
    run.parse()
        .ok()
        .filter(|year| run.len() == 4 && (1..9900).contains(year))
}

/// The years of `1920s`, `1920s-1930s` or `1920s to 1935`. `1800s` is taken for the century, which
/// holds the decade too.
fn decades(runs: &[&str]) -> Option<When> {
    runs.windows(2)
        .find(|pair| pair[1] == "s" && year(pair[0]).is_some_and(|year| year % 10 == 0))?;
    let years: Vec<u16> = runs.iter().filter_map(|run| year(run)).collect();
    let (first, last) = (*years.iter().min()?, *years.iter().max()?);
    let length = match years[..] {
        [only] if only % 100 == 0 && only < 2000 => 99,
        [_] => 9,
        _ if runs.last() == Some(&"s") => 9,
        _ => 0,
    };
    Some(When::years(first, last + length))
}

/// `19` for `19--` or `[19uu]`, and `192` for `192-`.
fn digits_before_blanks<'a>(text: &str, runs: &[&'a str]) -> Option<&'a str> {
    let digits = *runs
        .first()
        .filter(|run| (2..=3).contains(&run.len()) && run.parse::<u16>().is_ok())?;
    let rest = text.trim_matches(['[', ']']).strip_prefix(digits)?;
    let blanks = rest.len()
        - rest
            .trim_start_matches(['-', 'u', 'x', '?', '_', '*'])
            .len();
    (blanks >= 4 - digits.len() && !rest[blanks..].contains(char::is_alphanumeric))
        .then_some(digits)
}

/// `<1900`, `1900/..`, `1950-` or `after 1950`.
fn is_open(text: &str, runs: &[&str]) -> bool {
    let has_mark = text.contains(BOUND_MARKS)
        || text.starts_with("..")
        || text.ends_with("..")
        || text.ends_with(['-', '/', '+']);
    (has_mark || runs.iter().any(|run| BOUNDS.has(run)))
        && runs.iter().any(|run| year(run).is_some())
}

/// `undated`, `n.d.` or `[date unknown]`, with no estimate beside it.
pub fn says_no_date(text: &str) -> bool {
    let text = text.trim_matches(['[', ']', '(', ')']);
    NO_DATE.has_in_any_case(text) || NO_DATE.has_in_any_case(text.trim_end_matches('.'))
}

/// Whether the writer doubts the date, rather than giving it roughly.
pub fn is_doubted(text: &str) -> bool {
    text.contains('?') || runs(text).any(|run| DOUBTS.has_in_any_case(run))
}

/// How a word that stands apart from a date makes it less than exact.
#[derive(Clone, Copy)]
pub enum Hedge<'a> {
    Rough,
    Doubtful,
    /// `before`, or another word that makes the date only one end of a span.
    Bound(&'a str),
}

impl<'a> Hedge<'a> {
    pub fn of(word: &'a str) -> Option<Self> {
        match word.trim_end_matches('.') {
            bound if BOUNDS.has_in_any_case(bound) => Some(Self::Bound(bound)),
            word if word == "?" || DOUBTS.has_in_any_case(word) => Some(Self::Doubtful),
            word => ROUGH.has_in_any_case(word).then_some(Self::Rough),
        }
    }

    pub fn in_words(self, date: &str) -> String {
        match self {
            Self::Rough => format!("circa {date}"),
            Self::Doubtful => format!("{date}?"),
            Self::Bound(word) => format!("{} {date}", word.to_lowercase()),
        }
    }

    /// In the Extended Date/Time Format, if that has a mark for it.
    pub fn extended(self, date: &str) -> Option<String> {
        match self {
            Self::Rough => Some(format!("{date}~")),
            Self::Doubtful => Some(format!("{date}?")),
            Self::Bound(_) => None,
        }
    }
}

/// `None` if the text, which is folded, does not hedge.
pub(super) fn estimate(reader: &Reader, text: &str) -> Option<Interpretation> {
    let runs: Vec<&str> = runs(text).collect();
    let is_of_this_era = !text.starts_with('-') && !OTHER_ERAS.occurs_in(&text.replace('.', ""));
    let span = |when: Option<When>| Some(Interpretation::Estimate(when.filter(|_| is_of_this_era)));
    if let Some(digits) = digits_before_blanks(text, &runs) {
        let years = year(&format!("{digits:0<4}")).zip(year(&format!("{digits:9<4}")));
        return span(years.map(|(start, end)| When::years(start, end)));
    } else if is_open(text, &runs) {
        return span(None);
    } else if let Some(decades) = decades(&runs) {
        return span(Some(decades));
    }
    // "nd" alone is "no date", but it also ends "2nd".
    let is_hedge = |run: &&str| {
        (HEDGES.has(run) || DOUBTS.has(run) || BOUNDS.has(run)) && (*run != "nd" || text == "nd")
    };
    let hedges: Vec<&str> = runs.iter().copied().filter(is_hedge).collect();
    let has_doubt_mark = text.contains(DOUBT_MARKS) && text.contains(|c: char| c.is_ascii_digit());
    if hedges.is_empty() && !has_doubt_mark && !runs.contains(&"or") && !NO_DATE.has(text) {
        return None;
    }
    let unhedged = hedges
        .iter()
        .fold(text.to_owned(), |text, hedge| text.replacen(hedge, "", 1));
    span(
        match reader.read(unhedged.trim_matches(|c: char| !c.is_alphanumeric())) {
            _ if hedges.iter().any(|hedge| BOUNDS.has(hedge)) => None,
            Interpretation::Sure(when) => Some(when),
            Interpretation::Guesses(guesses) => guesses.first().copied(),
            _ => None,
        },
    )
}
