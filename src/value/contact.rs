//! Telephone numbers, e-mail addresses and Social Security numbers within a text.

use crate::text::{WordList, scan, word_list, words};

static PHONE_WORDS: WordList = word_list!("privacy", "phone_words");
static SSN_WORDS: WordList = word_list!("privacy", "ssn_words");
static NUMBER_WORDS: WordList = word_list!("privacy", "number_words");

/// No number that reaches a person has fewer digits.
const FEWEST_DIGITS: usize = 7;
/// Of the words before a number, so many can tell what it is: `phone number is`.
const TELLING_WORDS: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sort {
    Telephone,
    Email,
    SocialSecurity,
}

impl Sort {
    pub fn words(self) -> &'static str {
        match self {
            Self::Telephone => "a telephone number",
            Self::Email => "an e-mail address",
            Self::SocialSecurity => "a Social Security number",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Contact<'a> {
    pub sort: Sort,
    /// A slice of the text that it was found in.
    pub written: &'a str,
}

/// Whether the place is within a web address, where any digits can stand.
fn is_in_address(before: &str) -> bool {
    before
        .rsplit(char::is_whitespace)
        .next()
        .is_some_and(|word| word.contains("://") || word.starts_with("www."))
}

fn email_at(text: &str, at: usize) -> Option<&str> {
    let before =
        text[..at].trim_end_matches(|c: char| c.is_ascii_alphanumeric() || "._%+-".contains(c));
    let after =
        text[at + 1..].trim_start_matches(|c: char| c.is_ascii_alphanumeric() || ".-".contains(c));
    let written = text[before.len()..text.len() - after.len()].trim_end_matches(['.', '-']);
    let (user, host) = written.split_once('@')?;
    let (name, ending) = host.rsplit_once('.')?;
    let is_host = name.contains(char::is_alphabetic)
        && ending.len() >= 2
        && ending.bytes().all(|byte| byte.is_ascii_alphabetic())
        && !super::file_name::is_of_media(host);
    (!user.is_empty() && is_host && !is_in_address(before)).then_some(written)
}

/// Digits, with what can stand between those of a telephone number.
struct Run<'a> {
    before: &'a str,
    written: &'a str,
    groups: Vec<&'a str>,
}

impl Run<'_> {
    fn follows(&self, list: &WordList) -> bool {
        let last_words = self
            .before
            .rsplit(|c: char| !c.is_alphanumeric())
            .filter(|word| !word.is_empty());
        last_words
            .take(TELLING_WORDS)
            .any(|word| list.has_in_any_case(word))
    }

    /// `301-350 (1921)` is pages and a year, and `985.234.1001` a museum's number for an item of
    /// 1985.
    fn has_usual_marks(&self) -> bool {
        let gaps: Vec<&str> = self
            .written
            .split(|c: char| c.is_ascii_digit())
            .filter(|gap| !gap.is_empty())
            .collect();
        match gaps[..] {
            [".", "."] => !self.written.starts_with('9'),
            [.., "-" | "–" | "."] | [" ", " "] | ["(", _] | ["(", _, " "] => true,
            _ => false,
        }
    }

    fn sort(&self) -> Option<Sort> {
        let lengths: Vec<usize> = self.groups.iter().map(|group| group.len()).collect();
        let digits: usize = lengths.iter().sum();
        let is_dialled = |groups: &[&str]| can_be_dialled(groups[0], &groups[1][..3]);
        match lengths[..] {
            [3, 2, 4] | [9] if self.follows(&SSN_WORDS) => Some(Sort::SocialSecurity),
            [3, 4] | [10] | [3, 3, 4] | [3, 7] if self.follows(&PHONE_WORDS) => {
                Some(Sort::Telephone)
            }
            _ if self.written.starts_with('+')
                && (10..=15).contains(&digits)
                && !self.written.contains('.') =>
            {
                Some(Sort::Telephone)
            }
            _ if self.follows(&NUMBER_WORDS) && !self.written.contains('(') => None,
            [3, 2, 4] if self.written.matches('-').count() == 2 && is_issued(&self.groups) => {
                Some(Sort::SocialSecurity)
            }
            [3, 3, 4] | [3, 7] if self.has_usual_marks() && is_dialled(&self.groups) => {
                Some(Sort::Telephone)
            }
            [1, 3, 3, 4] if self.groups[0] == "1" && is_dialled(&self.groups[1..]) => {
                Some(Sort::Telephone)
            }
            _ => None,
        }
    }
}

/// In North America no area code or exchange starts with 0 or 1. Area codes with a 9 in the middle
/// are held in reserve, and those that end in a pair are for free calls alone.
fn can_be_dialled(area: &str, exchange: &str) -> bool {
    let &[first, second, third] = area.as_bytes() else {
        return false;
    };
    first > b'1'
        && second != b'9'
        && (second != third || first == b'8')
        && !exchange.starts_with(['0', '1'])
}

/// No Social Security number has a group of zeros, or starts with 666 or a 9.
fn is_issued(groups: &[&str]) -> bool {
    groups
        .iter()
        .all(|group| group.bytes().any(|byte| byte != b'0'))
        && groups[0] != "666"
        && !groups[0].starts_with('9')
}

/// The stretch of digits and marks that starts here. It ends with a last group of four digits or
/// more, as a number does.
fn run_from(text: &str, start: usize) -> &str {
    let (mut end, mut group, mut gap) = (start, 0, 0);
    let is_international = text[start..].starts_with('+');
    for (at, c) in text[start..].char_indices().map(|(at, c)| (start + at, c)) {
        match c {
            '0'..='9' => (end, group, gap) = (at + 1, if gap > 0 { 1 } else { group + 1 }, 0),
            ' ' | '\u{A0}' if group >= 4 && !is_international => break,
            '/' if at == start + 3 => gap += 1,
            ' ' | '\u{A0}' | '-' | '–' | '.' | '(' | ')' | '+' if gap < 2 => gap += 1,
            _ => break,
        }
    }
    &text[start..end]
}

fn numbers(text: &str) -> Vec<Contact<'_>> {
    let (mut found, mut from) = (Vec::new(), 0);
    while let Some(digit) = text[from..]
        .find(|c: char| c.is_ascii_digit())
        .map(|at| from + at)
    {
        let is_opened = text[..digit].ends_with('+')
            || text[..digit].ends_with('(')
                && text[digit..]
                    .split(')')
                    .next()
                    .is_some_and(|area| area.len() == 3);
        let start = digit - usize::from(is_opened);
        let (before, written) = (&text[..start], run_from(text, start));
        from = start + written.len();
        let is_glued = |c: char| c.is_alphanumeric() || "_/-".contains(c);
        if written.len() < FEWEST_DIGITS
            || before.ends_with(is_glued)
            || text[from..].starts_with(['_', '/'])
        {
            continue;
        }
        let run = Run {
            before,
            written,
            groups: words(written).collect(),
        };
        found.extend(
            run.sort()
                .filter(|_| !is_in_address(before))
                .map(|sort| Contact { sort, written }),
        );
    }
    found
}

/// E-mail addresses first, and then numbers, each in the text's order.
pub fn find_all(text: &str) -> Vec<Contact<'_>> {
    let emails = scan::places(text, [b'@']).filter_map(|at| email_at(text, at));
    let mut found: Vec<Contact<'_>> = emails
        .map(|written| Contact {
            sort: Sort::Email,
            written,
        })
        .collect();
    if scan::count_digits(text) >= FEWEST_DIGITS {
        found.extend(numbers(text));
    }
    found
}
