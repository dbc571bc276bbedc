//! A date's text as numbers and months, and whether anything else in it could mean something.

use super::MONTH_NAMES;
use crate::text::{WordList, word_list};

static FILLERS: WordList = word_list!("dates", "fillers");
static FOREIGN_MONTHS: WordList = word_list!("dates", "foreign_months");
static WEEKDAYS: WordList = word_list!("dates", "weekdays");

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Token {
    /// Its value and how many digits it has.
    Number(u32, usize),
    Month(u8),
}

pub(super) struct Tokens {
    pub tokens: Vec<Token>,
    /// From 0 for Monday.
    pub weekday: Option<usize>,
    /// Whether all that stands around the tokens is the usual punctuation of a date, in its usual
    /// place.
    pub is_plain: bool,
}

/// The runs of letters and the runs of digits.
pub(super) fn runs(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric()).flat_map(|word| {
        let mut rest = word;
        std::iter::from_fn(move || {
            let digits = rest.chars().next()?.is_ascii_digit();
            let (run, after) = rest.split_at(
                rest.find(|c: char| c.is_ascii_digit() != digits)
                    .unwrap_or(rest.len()),
            );
            rest = after;
            Some(run)
        })
    })
}

fn shortens(run: &str, name: &str) -> bool {
    run.len() >= 3
        && name
            .get(..run.len())
            .is_some_and(|start| start.eq_ignore_ascii_case(run))
}

/// The day of the week that opens the text, and the text without it.
fn split_weekday(text: &str) -> (Option<usize>, &str) {
    let Some((first, rest)) = text.split_once(' ') else {
        return (None, text);
    };
    let word = first.strip_suffix(',').unwrap_or(first);
    let is_it = |name: &str| {
        name == word
            || name.len() > word.len() && shortens(word.strip_suffix('.').unwrap_or(word), name)
    };
    match WEEKDAYS.iter().position(is_it) {
        Some(weekday) => (Some(weekday), rest),
        None => (None, text),
    }
}

fn ordinal_ending(day: u32) -> &'static str {
    match day % 10 {
        _ if (11..=13).contains(&day) => "th",
        1 => "st",
        2 => "nd",
        3 => "rd",
        _ => "th",
    }
}

/// Where the token's own text ends: after the ending of `4th`, or the full stop of `Sept.`
fn end_of(token: Token, run: &str, after: &str) -> usize {
    let ending = match token {
        Token::Number(day, 1..=2) => ordinal_ending(day),
        Token::Month(month) if run.len() < MONTH_NAMES[usize::from(month) - 1].len() => ".",
        _ => "",
    };
    run.len()
        + if after.starts_with(ending) {
            ending.len()
        } else {
            0
        }
}

fn are_usual(gaps: &[&str], tokens: &[Token]) -> bool {
    use Token::{Month, Number};
    match (tokens, gaps) {
        ([_], []) => true,
        // 1912.5 is as likely a number.
        ([Number(..), Number(..)], [gap]) => ["-", "/"].contains(gap),
        ([_, _], [gap]) => {
            ["", " ", ", ", "-", "/"].contains(gap)
                || *gap == " of " && matches!(tokens[0], Month(_))
        }
        ([Month(_), Number(..), Number(..)], [" ", " " | ", " | ","]) => true,
        ([Number(_, 1..=2), Month(_), _], [" " | " of ", " " | ", "]) => true,
        ([Number(_, 4), Month(_), _], [" " | ", ", " "]) => true,
        ([_, Month(_), _], ["", ""]) => true,
        ([_, _, _], [first, second]) => first == second && ["-", "/", ".", " "].contains(first),
        _ => false,
    }
}

/// `None` if the text, which is folded, has a word that is no part of a date.
pub(super) fn tokens(text: &str) -> Option<Tokens> {
    let (weekday, text) = split_weekday(text);
    let text = text.strip_prefix("the ").unwrap_or(text);
    let (mut tokens, mut gaps, mut end, mut is_english) = (Vec::new(), Vec::new(), 0, true);
    for run in runs(text) {
        let token = if let Ok(number) = run.parse() {
            Token::Number(number, run.len())
        } else if let Some(month) = MONTH_NAMES.into_iter().position(|name| shortens(run, name)) {
            Token::Month(month as u8 + 1)
        } else if let Some(month) = FOREIGN_MONTHS
            .value_of(run)
            .and_then(|number| number.parse().ok())
        {
            is_english = false;
            Token::Month(month)
        } else if FILLERS.has(run) || WEEKDAYS.iter().any(|name| shortens(run, name)) {
            continue;
        } else {
            return None;
        };
        let place = crate::text::range_in(text, run);
        gaps.push(&text[end..place.start]);
        end = place.start + end_of(token, run, &text[place.end..]);
        tokens.push(token);
    }
    let is_plain = is_english
        && end == text.len()
        && matches!(gaps.split_first(), Some((&"", between)) if are_usual(between, &tokens));
    Some(Tokens {
        tokens,
        weekday,
        is_plain,
    })
}
