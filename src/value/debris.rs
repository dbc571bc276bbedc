//! What exporting, pasting and retyping leave within a text.

use crate::{
    text::{WordList, range_in, scan, word_list},
    vocabulary::{english, name_words::is_given_name},
};

static SMALL_WORDS: WordList = word_list!("marks", "never_doubled");
static PLACE_WORDS: WordList = word_list!("marks", "never_doubled_in_names");
static DOUBLED_BY_RIGHT: WordList = word_list!("marks", "doubled_by_right");

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sort {
    DoubledQuotes,
    Underscores,
    DoubledWord,
    Comma,
    OpenParenthesis,
    SecondCapital,
}

pub struct Debris<'a> {
    pub sort: Sort,
    /// A slice of the text.
    pub part: &'a str,
    pub clean: String,
}

/// A CSV file doubles the quotes in a cell, and SQL the apostrophes. A program that reads either as
/// plain text keeps both.
fn doubled_quotes(text: &str) -> Option<Debris<'_>> {
    let touches_word = |(at, mark): (usize, &str)| {
        let (before, after) = (&text[..at], &text[at + mark.len()..]);
        let sides = [
            before.ends_with(char::is_alphanumeric),
            after.starts_with(char::is_alphanumeric),
        ];
        if mark == "''" {
            before.ends_with(char::is_alphabetic)
                && (before.ends_with('O') || after.starts_with(['s', 't', 'l', 'r', 'd', 'v']))
        } else {
            sides.contains(&true)
        }
    };
    let mark = ["\"\"", "''"]
        .into_iter()
        .find(|mark| text.match_indices(mark).any(touches_word))?;
    // In `"The dog "Tony""`, two quotations end together.
    let inside = text
        .strip_prefix('"')
        .and_then(|rest| rest.strip_suffix('"'));
    let all_are_doubled = |text: &str| mark == "''" || !text.replace(mark, "").contains('"');
    let bare = inside
        .filter(|inside| mark != "''" && all_are_doubled(inside))
        .or(all_are_doubled(text).then_some(text))?;
    Some(Debris {
        sort: Sort::DoubledQuotes,
        part: text,
        clean: bare.replace(mark, &mark[..1]),
    })
}

/// `Great_Falls`, but no file's name, address, code or blank to fill in.
fn underscores(token: &str) -> Option<Debris<'_>> {
    let part = token.trim_matches(|c: char| c.is_ascii_punctuation() && !"_@#/".contains(c));
    let pieces = || part.split('_').map(|piece| piece.trim_end_matches(','));
    let is_wordlike = |piece: &str| !piece.is_empty() && piece.chars().all(char::is_alphabetic);
    let is_known = |piece: &&str| {
        piece.len() > 1 && (english::is_word(&piece.to_lowercase()) || is_given_name(piece))
    };
    let is_phrase = pieces().count() > 1
        && pieces().all(is_wordlike)
        && pieces().filter(is_known).count() * 2 > pieces().count();
    is_phrase.then(|| Debris {
        sort: Sort::Underscores,
        part,
        clean: part.replace('_', " "),
    })
}

/// `the the`, but not `Walla Walla`, `had had` or `12 in in length`.
fn doubled_word<'a>(text: &'a str, [before, first, second]: [&'a str; 3]) -> Option<Debris<'a>> {
    let again = second.trim_end_matches([',', '.', ';', ':', ')']);
    let word = again.to_ascii_lowercase();
    if !first.eq_ignore_ascii_case(again) || first != again && again != word {
        return None;
    }
    let is_slip = match SMALL_WORDS.has(&word) {
        true => {
            !before.ends_with(|c: char| c.is_ascii_digit())
                && (first != "A" || before.is_empty() && again == "a")
        }
        false => {
            first == again
                && (again == word || PLACE_WORDS.has(again))
                && again.len() > 3
                && english::is_everyday(again)
                && !DOUBLED_BY_RIGHT.has(&word)
        }
    };
    let part = &text[range_in(text, first).start..range_in(text, again).end];
    is_slip.then(|| Debris {
        sort: Sort::DoubledWord,
        part,
        clean: first.to_owned(),
    })
}

/// `men ,a` or `men,a`, with the words on both sides.
fn misplaced_comma<'a>(text: &'a str, before: &'a str, token: &'a str) -> Option<Debris<'a>> {
    let is_word = |word: &str| {
        !word.is_empty()
            && word
                .trim_end_matches(['.', ','])
                .chars()
                .all(char::is_alphabetic)
    };
    let (part, clean) = match token.split_once(',')? {
        ("", rest) if is_word(before) && !before.ends_with(',') => (
            &text[range_in(text, before).start..range_in(text, token).end],
            format!("{before}, {rest}").trim_end().to_owned(),
        ),
        (first, rest)
            if is_word(first)
                && first.len() > 1
                && is_word(rest)
                && rest.starts_with(char::is_alphabetic) =>
        {
            (token, format!("{first}, {rest}"))
        }
        _ => return None,
    };
    Some(Debris {
        sort: Sort::Comma,
        part,
        clean,
    })
}

/// `VIrginia`, where the shift key was held too long. `IDs` and `TVs` are short.
fn second_capital(token: &str) -> Option<Debris<'_>> {
    let part = token.trim_end_matches(|c: char| c.is_ascii_punctuation());
    let [b'A'..=b'Z', b'A'..=b'Z', rest @ ..] = part.as_bytes() else {
        return None;
    };
    let is_slip = rest.len() > 2
        && rest.iter().all(u8::is_ascii_lowercase)
        && english::is_word(&part.to_ascii_lowercase());
    is_slip.then(|| Debris {
        sort: Sort::SecondCapital,
        part,
        clean: part[..1].to_owned() + &part[1..].to_ascii_lowercase(),
    })
}

/// The one parenthesis of a text, if it is never closed. Where it would end is only a guess.
fn open_parenthesis(text: &str) -> Option<Debris<'_>> {
    let part = &text[scan::find(text.as_bytes(), [b'(', b')'])?..];
    let (words, stop) = part
        .strip_suffix('.')
        .map_or((part, ""), |words| (words, "."));
    let is_open = part.starts_with('(')
        && !part[1..].contains(['(', ')'])
        && part[1..].starts_with(char::is_alphanumeric);
    is_open.then(|| Debris {
        sort: Sort::OpenParenthesis,
        part,
        clean: format!("{words}){stop}"),
    })
}

/// Doubled quotes alone if there are any, since their fix is for the whole text.
pub fn find(text: &str) -> Vec<Debris<'_>> {
    let has_mark = scan::find(text.as_bytes(), [b'"', b'\'', b'_']).is_some();
    if let Some(quotes) = has_mark.then(|| doubled_quotes(text)).flatten() {
        return vec![quotes];
    }
    let bytes = text.as_bytes();
    let has_odd_comma = scan::places(text, [b',']).any(|at| {
        at > 0 && bytes[at - 1] == b' ' || bytes.get(at + 1).is_some_and(|next| *next != b' ')
    });
    let initial = |token: &str| token.as_bytes().first().map(u8::to_ascii_lowercase);
    let (mut found, mut earlier) = (Vec::new(), ["", ""]);
    for token in scan::split_at_spaces(text) {
        let may_repeat = !earlier[1].is_empty()
            && initial(token) == initial(earlier[1])
            && token.len().wrapping_sub(earlier[1].len()) <= 1;
        if may_repeat && let Some(doubled) = doubled_word(text, [earlier[0], earlier[1], token]) {
            found.push(doubled);
            earlier = ["", ""];
            continue;
        }
        if has_mark && token.contains('_') {
            found.extend(underscores(token));
        }
        if token.as_bytes().get(1).is_some_and(u8::is_ascii_uppercase) {
            found.extend(second_capital(token));
        }
        if has_odd_comma && !token.contains('_') {
            found.extend(misplaced_comma(text, earlier[1], token));
        }
        earlier = [earlier[1], token];
    }
    found.extend(open_parenthesis(text));
    found.retain(|debris| {
        debris.sort != Sort::DoubledWord || !text.contains("sic]") && !text.contains("(sic)")
    });
    found
}
