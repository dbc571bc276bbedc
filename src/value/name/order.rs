//! The order of a person's names.

use super::{is_initials, is_organization};
use crate::{
    text::{WordList, scan, word_list},
    vocabulary::{
        english::{self, Usage},
        name_words::{is_body_word, is_first_surname, is_given_name},
    },
};

pub(super) static PARTICLES: WordList = word_list!("names", "particles");
pub(super) static SUFFIXES: WordList = word_list!("names", "suffixes");
pub(super) static TITLES: WordList = word_list!("names", "titles");
pub(super) static RANKS: WordList = word_list!("names", "ranks");
pub(super) static THINGS: WordList = word_list!("names", "things");
static TRANSLATED: WordList = word_list!("names", "translated");
static MONARCHS: WordList = word_list!("names", "monarchs");
static LEADING_SURNAMES: WordList = word_list!("names", "leading_surnames");
static LINKS: WordList = word_list!("names", "links");

const MOST_FORENAMES: usize = 3;

pub fn is_forename(word: &str) -> bool {
    is_initials(word) || word.len() == 1 || word.split('-').all(is_given_name)
}

/// Whether the word, or its singular, is usual in Native American names in English.
pub fn is_translated(word: &str) -> bool {
    TRANSLATED.has(word)
        || word
            .strip_suffix('s')
            .is_some_and(|singular| TRANSLATED.has(singular))
}

/// Whether the token is a forename, an initial, a title or a particle, so that the next is likely a
/// surname.
pub fn comes_before_surname(token: &str) -> bool {
    let is_forename = token.starts_with(char::is_uppercase)
        && !["A", "The", "THE"].contains(&token)
        && is_forename(token);
    is_forename || TITLES.has(token) || RANKS.has(token) || PARTICLES.has_in_any_case(token)
}

/// Whether the word has a capital, and is no everyday word.
pub fn may_be_surname(word: &str) -> bool {
    word.starts_with(char::is_uppercase)
        && word.len() > 1
        && !english::is_everyday(word)
        && word.chars().all(char::is_alphabetic)
}

/// `Queen` or `Bishop`.
pub fn is_rank(word: &str) -> bool {
    RANKS.has(word)
}

/// `XIV`.
pub(super) fn is_numeral(word: &str) -> bool {
    word.len() > 1 && word.bytes().all(|byte| b"IVX".contains(&byte))
}

/// The name, and the dates, suffix or role after it. `None` if what follows a comma can be
/// forenames.
fn split_additions(text: &str) -> Option<(&str, Option<&str>)> {
    let in_parentheses = || text.strip_suffix(')')?.split_once(" (");
    let Some((name, additions)) = in_parentheses()
        .filter(|(name, _)| !name.contains(','))
        .or_else(|| scan::split_once(text, ", "))
    else {
        return Some((text, None));
    };
    let first = additions.split([' ', ',']).next()?;
    let is_addition = first.starts_with(|c: char| c.is_ascii_digit() || c.is_lowercase())
        && !PARTICLES.has(first)
        || SUFFIXES.has(first);
    is_addition.then_some((name, Some(additions)))
}

/// The words of a name in natural order, and what is to follow them once it is turned round.
struct Natural<'a> {
    /// At least two.
    words: Vec<&'a str>,
    title: Option<&'a str>,
    suffix: Option<&'a str>,
    additions: Option<&'a str>,
}

impl<'a> Natural<'a> {
    fn read(text: &'a str) -> Option<Self> {
        scan::find(text.as_bytes(), [b' '])?;
        let (name, additions) = split_additions(text)
            .filter(|(name, _)| name.contains(' ') && !name.contains(['(', ',', '[']))?;
        let mut words: Vec<&str> = name.split_whitespace().collect();
        let suffix = words.pop_if(|last| SUFFIXES.has(last));
        let title = TITLES.has(words.first()?).then(|| words.remove(0));
        let is_capitalised =
            |word: &&str| word.starts_with(char::is_uppercase) || PARTICLES.has(word);
        let is_name = words.len() > 1 && words.iter().all(is_capitalised) && !is_organization(name);
        is_name.then_some(Self {
            words,
            title,
            suffix,
            additions,
        })
    }

    fn first_and_last(&self) -> (&'a str, &'a str) {
        (self.words[0], self.words[self.words.len() - 1])
    }

    /// A firm's, a paper's or a place's. The list of given names has the Vietnamese Thế.
    fn is_no_persons(&self) -> bool {
        let (first, last) = self.first_and_last();
        let is_no_surname = last.len() <= 2
            || last.ends_with('.')
            || last.ends_with("'s")
            || THINGS.has(last)
            || english::usage(&last.to_lowercase()) == Some(Usage::Everyday)
                && !self.ends_in_translation();
        first == "The"
            || is_no_surname
            || [first, last]
                .iter()
                .any(|word| is_body_word(word) && !is_translated(word))
    }

    fn ends_in_translation(&self) -> bool {
        self.words[1..]
            .iter()
            .rev()
            .take_while(|word| english::is_everyday(word))
            .any(|word| is_translated(word))
    }

    /// `Pope John Paul`, `Charles John XIV`, `Joan Of Arc`, `Crow Dog` or `Chin Chun Hock`.
    fn ends_in_no_surname(&self) -> bool {
        let (first, last) = self.first_and_last();
        let is_regnal = self.suffix.is_some_and(is_numeral)
            && self.words.iter().all(|word| is_given_name(word));
        let has_epithet = self
            .words
            .iter()
            .find(|word| LINKS.has(word) || !is_forename(word))
            .is_some_and(|word| LINKS.has(word));
        RANKS.has(first)
            || LEADING_SURNAMES.has(first)
            || MONARCHS.has(&self.words.join(" "))
            || self.words[1..]
                .windows(2)
                .any(|pair| RANKS.has(pair[0]) && LINKS.has(pair[1]))
            || is_numeral(last)
            || is_regnal
            || has_epithet
            || is_translated(first) && self.ends_in_translation()
    }

    /// A particle with a capital is a part of the surname, and so are both words of a Spanish one.
    fn usual_start(&self) -> usize {
        let last = self.words.len() - 1;
        let particles = self.words[1..last]
            .iter()
            .rev()
            .take_while(|word| PARTICLES.has_in_any_case(word))
            .count();
        let capitalised = (last - particles..last)
            .find(|index| self.words[*index].starts_with(char::is_uppercase));
        capitalised
            .unwrap_or(last - usize::from(last > 1 && is_first_surname(self.words[last - 1])))
    }

    /// Where the surname likeliest starts. `None` if even that would be a blind guess.
    fn start_of_surname(&self) -> (Option<usize>, Certainty) {
        let (words, usual) = (&self.words[..], self.usual_start());
        let is_plain_forename =
            |word: &str| is_forename(word) && !is_translated(word) || PARTICLES.has(word);
        let Some(early) = (1..usual).find(|index| !is_plain_forename(words[*index])) else {
            return (Some(usual), Certainty::Sure);
        };
        let everyday = words[early..]
            .iter()
            .rev()
            .take_while(|word| english::is_everyday(word) && word.len() > 1)
            .count();
        let (start, phrase) = (words.len() - everyday, &words[words.len() - everyday..]);
        let is_of_translation = |word: &&str| is_translated(word) || LINKS.has(word);
        match phrase {
            // Several everyday words are never parted: Two Moons, Rides At The Door.
            [_, _, ..] if phrase.iter().all(is_of_translation) && start == early => {
                (Some(start), Certainty::Sure)
            }
            [_, _, ..] if phrase.iter().any(is_of_translation) => {
                (Some(start), Certainty::Doubtful)
            }
            [_, _, ..] => (None, Certainty::Doubtful),
            // An initial stands before the surname.
            _ if is_initials(words[usual - 1]) => (Some(usual), Certainty::Sure),
            // Nobody has Two or Spotted as a middle name.
            _ if early + 1 == usual
                && is_translated(words[early])
                && english::usage(&words[early].to_lowercase()) == Some(Usage::Everyday) =>
            {
                (Some(early), Certainty::Doubtful)
            }
            _ => (Some(usual), Certainty::Doubtful),
        }
    }

    fn has_forenames(&self, start: usize) -> bool {
        let (first, forenames) = (self.words[0], &self.words[..start]);
        forenames.iter().filter(|word| !PARTICLES.has(word)).count() <= MOST_FORENAMES
            && !PARTICLES.has_in_any_case(first)
            && (is_forename(first) || forenames.iter().any(|word| is_initials(word)))
    }

    fn turned_at(&self, start: usize) -> String {
        let (forenames, surname) = self.words.split_at(start);
        let (forenames, surname) = (forenames.join(" "), surname.join(" "));
        let parts = [
            Some(&*surname),
            Some(&*forenames),
            self.title,
            self.suffix,
            self.additions,
        ];
        parts.into_iter().flatten().collect::<Vec<_>>().join(", ")
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Certainty {
    Sure,
    Doubtful,
}

/// If the text has the shape of a person's name in natural order: the likeliest way to put its
/// surname first, if there is one, and whether it is sure where that starts.
pub fn inversion(text: &str) -> Option<(Option<String>, Certainty)> {
    let name =
        Natural::read(text).filter(|name| !name.is_no_persons() && !name.ends_in_no_surname())?;
    let (start, certainty) = name.start_of_surname();
    // After initials, two words that are no forenames are as likely a firm's: J. L. Mott Iron.
    let is_firm = certainty == Certainty::Doubtful
        && !name.ends_in_translation()
        && name.words.iter().any(|word| is_initials(word));
    (name.has_forenames(start.unwrap_or(1)) && !is_firm)
        .then(|| (start.map(|start| name.turned_at(start)), certainty))
}

/// Whether the text has the shape of a person's name in natural order.
pub fn is_in_natural_order(text: &str) -> bool {
    inversion(text).is_some()
}

/// `Cameron, Evelyn` for `Evelyn Cameron`, if it is sure where the surname starts.
pub fn inverted(text: &str) -> Option<String> {
    inversion(text)
        .filter(|(_, certainty)| *certainty == Certainty::Sure)?
        .0
}
