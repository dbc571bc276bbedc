//! What a date that is not in the wanted form means, and how sure that is.

use super::{DateSystem, Day, MONTH_NAMES, Point, When};
use crate::text::{WordList, fold, word_list};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Meaning {
    Sure(When),
    /// Likeliest first. A person must choose.
    Guesses(Vec<When>),
    /// The writer says that the date is not known exactly, or not at all.
    Estimate(Option<When>),
    /// Why the calendar has no such date.
    Impossible(String),
    Unreadable,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Token {
    /// Its value and how many digits it has.
    Number(u32, usize),
    Month(u8),
}

static HEDGES: WordList = word_list!("dates", "hedges");
static BOUNDS: WordList = word_list!("dates", "bounds");
static NO_DATE: WordList = word_list!("dates", "no_date");
static FILLERS: WordList = word_list!("dates", "fillers");
static WEEKDAYS: WordList = word_list!("dates", "weekdays");

/// The runs of letters and the runs of digits.
fn runs(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric()).flat_map(|word| {
        let mut rest = word;
        std::iter::from_fn(move || {
            let digits = rest.chars().next()?.is_ascii_digit();
            let (run, after) = rest.split_at(rest.find(|c: char| c.is_ascii_digit() != digits).unwrap_or(rest.len()));
            rest = after;
            Some(run)
        })
    })
}

fn tokens(text: &str) -> Option<Vec<Token>> {
    let mut tokens = Vec::new();
    for run in runs(text) {
        let begins =
            |name: &str| run.len() >= 3 && name.get(..run.len()).is_some_and(|start| start.eq_ignore_ascii_case(run));
        if let Ok(number) = run.parse() {
            tokens.push(Token::Number(number, run.len()));
        } else if let Some(month) = MONTH_NAMES.into_iter().position(begins) {
            tokens.push(Token::Month(month as u8 + 1));
        } else if !FILLERS.has(run) && !WEEKDAYS.iter().any(begins) {
            return None;
        }
    }
    Some(tokens)
}

/// The text without a time of day, and whether nothing is lost by that.
fn without_time(text: &str) -> (&str, bool) {
    let Some(colon) = text.find(':') else { return (text, true) };
    let before = text[..colon].trim_end_matches(|c: char| c.is_ascii_digit());
    let Some(date) = before.strip_suffix([' ', 't']) else { return (text, true) };
    let time = &text[before.len()..];
    let midnight = |time: &str| time.trim_end_matches('z').bytes().all(|byte| b"0:.+ ".contains(&byte));
    (date, midnight(time) || time.strip_prefix("12").and_then(|rest| rest.strip_suffix("am")).is_some_and(midnight))
}

struct Reader {
    this_year: u16,
    month_first: bool,
}

impl Reader {
    /// The years that two digits can mean and that have come.
    fn centuries(&self, year: u32) -> impl Iterator<Item = u32> {
        [1900, 2000, 1800]
            .into_iter()
            .map(move |century| century + year)
            .filter(|year| *year <= u32::from(self.this_year))
    }

    fn single(&self, text: &str) -> Meaning {
        use Token::{Month, Number};
        let Some(tokens) = tokens(text) else { return Meaning::Unreadable };
        let in_centuries = |year, orders: &[(u32, u32)]| -> Vec<(u32, u32, u32)> {
            self.centuries(year).flat_map(|year| orders.iter().map(move |&(month, day)| (year, month, day))).collect()
        };
        let (readings, sure) = match tokens[..] {
            [Number(year, 4)] => (vec![(year, 0, 0)], !text.starts_with('-') && !text.ends_with(['-', '/', '+'])),
            [Number(serial @ 10_000..60_000, 5)] => {
                let day = Day::from_serial(serial.into(), DateSystem::From1900);
                return Meaning::Guesses(day.map(|day| Point::from(day).into()).into_iter().collect());
            }
            [Number(all, 8)] => {
                (vec![(all / 10_000, all / 100 % 100, all % 100)], (15_000_000..21_000_000).contains(&all))
            }
            [Number(year @ 1.., 4), Number(rest, 1..=2)] if rest > year % 100 && (rest > 12 || !text.contains('-')) => {
                let range = When::years(year as u16, (year - year % 100 + rest) as u16);
                let month = Point::iso(&format!("{year:04}-{rest:02}")).map(When::from);
                return Meaning::Guesses(month.into_iter().chain([range]).collect());
            }
            [Number(year, 4), Number(month, 1..=2)] | [Number(month, 1..=2), Number(year, 4)] => {
                (vec![(year, month, 0)], true)
            }
            [Number(year, 4), Month(month)] | [Month(month), Number(year, 4)] => (vec![(year, month.into(), 0)], true),
            [Month(month), Number(year, 2)] => (in_centuries(year, &[(month.into(), 0)]), false),
            [Number(year, 4), Number(month, 1..=2), Number(day, 1..=2)] => (vec![(year, month, day)], true),
            [Number(year, 4), Month(month), Number(day, 1..=2)]
            | [Month(month), Number(day, 1..=2), Number(year, 4)]
            | [Number(day, 1..=2), Month(month), Number(year, 4)] => (vec![(year, month.into(), day)], true),
            [Month(month), Number(day, 1..=2), Number(year, 2)]
            | [Number(day, 1..=2), Month(month), Number(year, 2)] => {
                (in_centuries(year, &[(month.into(), day)]), false)
            }
            [Number(a, 1..=2), Number(b, 1..=2), Number(year, 4)]
                if self.month_first && a <= 12 && text.contains('/') =>
            {
                (vec![(year, a, b)], true)
            }
            [Number(a, 1..=2), Number(b, 1..=2), Number(year, 4)] => {
                (vec![(year, a, b), (year, b, a)], a * b > 0 || a == b)
            }
            [Number(a, 1..=2), Number(b, 1..=2), Number(year, 2)] => (in_centuries(year, &[(a, b), (b, a)]), false),
            [Month(month), Number(first, 1..=2), Number(last, 1..=2), Number(year, 4)] => {
                let point = |day| Point::iso(&format!("{year:04}-{month:02}-{day:02}"));
                let days = point(first).zip(point(last)).filter(|_| first < last);
                return days.map_or(Meaning::Unreadable, |(start, end)| Meaning::Guesses(vec![When { start, end }]));
            }
            _ => return Meaning::Unreadable,
        };
        let points =
            readings.iter().map(|&(year, month, day)| Point { year: year as u16, month: month as u8, day: day as u8 });
        let mut real: Vec<When> = points.clone().filter(|point| point.fault().is_none()).map(When::from).collect();
        real.dedup();
        match real[..] {
            [] => points
                .filter_map(Point::fault)
                .min_by_key(|why| why.starts_with("there"))
                .map_or(Meaning::Unreadable, Meaning::Impossible),
            [only] if sure => Meaning::Sure(only),
            _ => Meaning::Guesses(real),
        }
    }

    fn range(&self, text: &str) -> Option<Meaning> {
        let joints = [" to ", " through ", " and ", "-", "/"].into_iter().flat_map(|joint| text.match_indices(joint));
        joints.into_iter().find_map(|(at, joint)| {
            let side = |text: &str| match self.single(text.trim_matches([' ', '-'])) {
                Meaning::Sure(when) => Some(when.start),
                _ => None,
            };
            let when = When { start: side(&text[..at])?, end: side(&text[at + joint.len()..])? };
            Some(match joint {
                _ if when.end.latest() < when.start => Meaning::Impossible("the range runs backwards".to_owned()),
                " and " => Meaning::Guesses(vec![when]),
                // Ends of unlike precision, as in 1958-10-1958, are as likely a slip.
                _ if when.start.form() != when.end.form() => Meaning::Guesses(vec![when]),
                _ => Meaning::Sure(when),
            })
        })
    }

    fn exact(&self, text: &str) -> Meaning {
        let (date, lossless) = without_time(text);
        let date = date.strip_suffix(".0").unwrap_or(date);
        match self.range(date).unwrap_or_else(|| self.single(date)) {
            Meaning::Sure(when) if !lossless => Meaning::Guesses(vec![when]),
            meaning => meaning,
        }
    }

    /// `None` if the text does not hedge.
    fn estimate(&self, text: &str) -> Option<Meaning> {
        let runs: Vec<&str> = runs(text).collect();
        if let Some(decades) = decades(&runs) {
            return Some(Meaning::Estimate(Some(decades)));
        } else if let Some(digits) = digits_before_blanks(text, &runs) {
            let years = year(&format!("{digits:0<4}")).zip(year(&format!("{digits:9<4}")));
            return Some(Meaning::Estimate(years.map(|(start, end)| When::years(start, end))));
        }
        // "nd" alone is "no date", but it also ends "2nd".
        let hedges: Vec<&str> =
            runs.iter().copied().filter(|run| HEDGES.has(run) && (*run != "nd" || text == "nd")).collect();
        let has_doubt_mark = text.contains(['?', '~', '[']) && text.contains(|c: char| c.is_ascii_digit());
        if hedges.is_empty() && !has_doubt_mark && !runs.contains(&"or") && !NO_DATE.has(text) {
            return None;
        } else if hedges.iter().any(|hedge| BOUNDS.has(hedge)) {
            return Some(Meaning::Estimate(None));
        }
        let unhedged = hedges.iter().fold(text.to_owned(), |text, hedge| text.replacen(hedge, "", 1));
        Some(Meaning::Estimate(match self.exact(unhedged.trim_matches(|c: char| !c.is_alphanumeric())) {
            Meaning::Sure(when) => Some(when),
            Meaning::Guesses(guesses) => guesses.first().copied(),
            _ => None,
        }))
    }
}

/// A year that leaves room for its decade and century to end.
fn year(run: &str) -> Option<u16> {
    run.parse().ok().filter(|year| run.len() == 4 && (1..9900).contains(year))
}

/// The years of `1920s`, `1920s-1930s` or `1920s to 1935`.
fn decades(runs: &[&str]) -> Option<When> {
    runs.windows(2).find(|pair| pair[1] == "s" && year(pair[0]).is_some_and(|year| year % 10 == 0))?;
    let years: Vec<u16> = runs.iter().filter_map(|run| year(run)).collect();
    let ends_in_decade = runs.last() == Some(&"s") || years.len() == 1;
    Some(When::years(*years.iter().min()?, years.iter().max()? + if ends_in_decade { 9 } else { 0 }))
}

/// `19` for `19--` or `[19uu]`, and `192` for `192-`.
fn digits_before_blanks<'a>(text: &str, runs: &[&'a str]) -> Option<&'a str> {
    let digits = *runs.first().filter(|run| (2..=3).contains(&run.len()) && run.parse::<u16>().is_ok())?;
    let lacks_two = matches!(text.trim_start_matches('[').get(2..4), Some("--" | "uu" | "xx" | "??" | "__"));
    let lacks_one = digits.len() == 3 && text.len() > 3 && text.trim_matches(['[', ']', '?']).len() <= 4;
    (lacks_two || lacks_one).then_some(digits)
}

/// `month_first` says that the guideline itself writes 7/4 for the fourth of July.
pub fn understand(text: &str, this_year: u16, month_first: bool) -> Meaning {
    if text.len() > 120 {
        return Meaning::Unreadable;
    }
    let (reader, text) = (Reader { this_year, month_first }, fold(text).replace('\u{2212}', "-"));
    reader.estimate(&text).unwrap_or_else(|| reader.exact(&text))
}
