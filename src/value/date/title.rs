//! The date in a title that can be the item's own, and not that of a war, a class, an address or a
//! life.

use std::ops::Range;

use super::{Interpretation, When, estimate::HEDGES, understand, within::years};
use crate::{
    text::{WordList, range_in, word_list},
    value::name,
};

static NUMBERED: WordList = word_list!("dates", "numbered");
static NAMED_BY_YEAR: WordList = word_list!("dates", "named_by_year");
static BEGINNINGS_AND_ENDS: WordList = word_list!("dates", "beginnings_and_ends");
static PERIODS: WordList = word_list!("dates", "periods");

const FIRST_YEAR_OF_PHOTOGRAPHS: u16 = 1839;
/// A longer span in parentheses is someone's life, whatever stands before it.
const SHORTEST_LIFE: u16 = 20;
/// Of `circa July 4, 1896`, or `1896 to 1899`.
const MOST_WORDS: usize = 4;
const LONGEST_TITLE: usize = 400;

fn names_year(text: &str, this_year: u16) -> bool {
    years(&text.replace("0s", "0"), this_year).next().is_some()
}

/// A decade is understood among any words, but only `early` and its like are a part of it.
fn has_idle_words(written: &str) -> bool {
    let is_part = |word: &str| {
        word.contains(char::is_numeric) || HEDGES.has_in_any_case(word.trim_end_matches('.'))
    };
    written.contains("0s") && !written.split(' ').all(is_part)
}

fn bare(word: &str) -> &str {
    word.trim_matches(|c: char| ",.;:()[]-–".contains(c))
}

/// A stretch of a title that reads as a date.
struct Dated<'a> {
    words: Range<usize>,
    written: &'a str,
    meaning: Interpretation,
}

impl Dated<'_> {
    fn when(&self) -> Option<When> {
        match &self.meaning {
            Interpretation::Sure(when) => Some(*when),
            Interpretation::Guesses(guesses) => guesses.first().copied(),
            _ => None,
        }
    }
}

struct Title<'a> {
    text: &'a str,
    words: Vec<&'a str>,
    this_year: u16,
}

impl<'a> Title<'a> {
    fn new(text: &'a str, this_year: u16) -> Self {
        Self {
            text,
            words: text[..text.floor_char_boundary(LONGEST_TITLE)]
                .split_whitespace()
                .collect(),
            this_year,
        }
    }

    fn stretch(&self, words: Range<usize>) -> &'a str {
        &self.text[range_in(self.text, self.words[words.start]).start
            ..range_in(self.text, self.words[words.end - 1]).end]
    }

    fn date_at(&self, words: Range<usize>) -> Option<Dated<'a>> {
        let written = bare(self.stretch(words.clone()));
        let has_idle_end = [words.start, words.end - 1]
            .iter()
            .any(|at| ["", "the", "of"].contains(&&*bare(self.words[*at]).to_lowercase()));
        let runs_on = words.len() > 1
            && self.words[words.end - 2].ends_with(',')
            && !self.words[words.end - 1].contains(char::is_numeric);
        if has_idle_end
            || runs_on
            || self.words[words.clone()].contains(&"the")
            || !written.starts_with(char::is_alphanumeric)
            || !names_year(written, self.this_year)
            || has_idle_words(written)
        {
            return None;
        }
        let meaning = understand(written, self.this_year, false);
        let is_date = match &meaning {
            Interpretation::Sure(_) | Interpretation::Estimate(Some(_)) => true,
            Interpretation::Guesses(guesses) => words.len() == 1 && !guesses.is_empty(),
            _ => false,
        };
        is_date.then_some(Dated {
            words,
            written,
            meaning,
        })
    }

    /// The longest first, and of those the last. No two share a word.
    fn dates(&self) -> Vec<Dated<'a>> {
        let mut dates: Vec<Dated<'a>> = Vec::new();
        for length in (1..=MOST_WORDS.min(self.words.len())).rev() {
            for start in (0..=self.words.len() - length).rev() {
                if dates
                    .iter()
                    .all(|date| date.words.end <= start || start + length <= date.words.start)
                {
                    dates.extend(self.date_at(start..start + length));
                }
            }
        }
        dates
    }

    /// The word so many places before the date, without its punctuation. Empty if there is none.
    fn before(&self, date: &Dated<'_>, places: usize) -> &'a str {
        date.words
            .start
            .checked_sub(places)
            .map_or("", |at| bare(self.words[at]))
    }

    /// Whether numbers alone are years: where they are set off from the words, or as in
    /// `1925 football team`. A street or a make of car would have a capital, and a count its
    /// plural.
    fn are_years(&self, date: &Dated<'_>) -> bool {
        let opens_title = |next: &str| {
            let is_modern = date
                .when()
                .is_some_and(|when| when.start.year >= FIRST_YEAR_OF_PHOTOGRAPHS);
            let is_named = NUMBERED.has(bare(next)) || NAMED_BY_YEAR.has(bare(next));
            date.words.start == 0
                && is_modern
                && next.starts_with(char::is_lowercase)
                && !next.ends_with('s')
                && !is_named
        };
        let is_set_off = self.words[date.words.end - 1].ends_with([',', ';', ':', ')', ']', '.']);
        // A comma parts the year from the word before it: `Sheep camp, 1912`.
        let follows_closely =
            date.words.start > 0 && !self.words[date.words.start - 1].ends_with([',', ';', ':']);
        let is_number = follows_closely && NUMBERED.has_in_any_case(self.before(date, 1));
        !is_number
            && (is_set_off
                || self
                    .words
                    .get(date.words.end)
                    .is_none_or(|next| opens_title(next)))
    }

    /// `Edna Hollis, 1864-1926`, `Hollis, Edna (1901-1912)` or `World War, 1914-1918`.
    fn is_life_or_period(&self, date: &Dated<'_>) -> bool {
        let Some(span) = date
            .when()
            .map(|when| when.end.year - when.start.year)
            .filter(|span| *span > 0)
        else {
            return false;
        };
        let (start, is_in_parentheses) = (
            date.words.start,
            self.words[date.words.start].starts_with('('),
        );
        let is_name = |length: usize| {
            let words = bare(self.stretch(start - length..start));
            name::is_in_natural_order(words)
                || words
                    .split_once(", ")
                    .is_some_and(|(_, rest)| rest.split(' ').all(name::is_forename))
        };
        let follows_name = (2..=start.min(MOST_WORDS)).any(is_name);
        [1, 2]
            .iter()
            .any(|places| PERIODS.has_in_any_case(self.before(date, *places)))
            || self.text.contains("istory of ")
            || is_in_parentheses && span > SHORTEST_LIFE
            || follows_name && (is_in_parentheses || span > SHORTEST_LIFE)
    }

    fn is_items(&self, date: &Dated<'_>) -> bool {
        let (last, before_last) = (self.before(date, 1), self.before(date, 2));
        let telling = if ["in", "on", "of"].contains(&&*last.to_lowercase()) {
            before_last
        } else {
            last
        };
        let is_bare = !date.written.contains(char::is_alphabetic)
            && date.when().is_some_and(|when| when.start.month == 0);
        let is_rough_year = matches!(date.meaning, Interpretation::Estimate(_))
            && date.written.ends_with(|c: char| c.is_ascii_digit());
        let is_in_name =
            is_bare && NAMED_BY_YEAR.has_in_any_case(telling) && last.eq_ignore_ascii_case("of");
        let is_open = self.words[date.words.end - 1]
            .trim_end_matches(')')
            .ends_with(['-', '–']);
        let is_of_other_thing = BEGINNINGS_AND_ENDS.has(&telling.to_lowercase())
            && (telling.len() > 1 || telling != telling.to_uppercase());
        !is_in_name
            && !is_open
            && !is_of_other_thing
            && !self.is_life_or_period(date)
            && (!is_bare && !is_rough_year || self.are_years(date))
    }
}

/// The date in a title that can be the item's, as written and as meant: one with a month, or else
/// the longest.
pub fn in_title(title: &str, this_year: u16) -> Option<(&str, Interpretation)> {
    let title = names_year(title, this_year).then(|| Title::new(title, this_year))?;
    let dates = title
        .dates()
        .into_iter()
        .filter(|date| title.is_items(date));
    dates
        .min_by_key(|date| date.when().is_none_or(|when| when.start.month == 0))
        .map(|date| (date.written, date.meaning))
}

/// The one sure date among other words, as in `Roundup, Sept. 14, 1936`.
pub fn whole_date_in(text: &str, this_year: u16) -> Option<When> {
    let [
        Dated {
            meaning: Interpretation::Sure(when),
            ..
        },
    ] = Title::new(text, this_year).dates()[..]
    else {
        return None;
    };
    (when.start.month > 0).then_some(when)
}
