//! The order of a person's names.

use super::{is_initials, is_organization};
use crate::{
    text::{WordList, scan, word_list},
    vocabulary::name_words::{is_body_word, is_first_surname, is_given_name},
};

static PARTICLES: WordList = word_list!("names", "particles");
pub(super) static SUFFIXES: WordList = word_list!("names", "suffixes");
pub(super) static TITLES: WordList = word_list!("names", "titles");
static TRANSLATED: WordList = word_list!("names", "translated");
static THINGS: WordList = word_list!("names", "things");

const MOST_FORENAMES: usize = 3;

pub(super) fn is_forename(word: &str) -> bool {
    is_initials(word) || word.len() == 1 || word.split('-').all(is_given_name)
}

/// The name, and the dates, suffix or role after it. `None` if what follows a comma can be forenames.
fn split_additions(text: &str) -> Option<(&str, Option<&str>)> {
    let in_parentheses = || text.strip_suffix(')')?.split_once(" (");
    let Some((name, additions)) =
        in_parentheses().filter(|(name, _)| !name.contains(',')).or_else(|| scan::split_once(text, ", "))
    else {
        return Some((text, None));
    };
    let first = additions.split([' ', ',']).next()?;
    let is_addition = first.starts_with(|c: char| c.is_ascii_digit() || c.is_lowercase()) && !PARTICLES.has(first)
        || SUFFIXES.has(first);
    is_addition.then_some((name, Some(additions)))
}

/// Where the surname starts. A particle with a capital is a part of it, and so are all the words of a translated name
/// and both of a Spanish one.
fn start_of_surname(words: &[&str]) -> usize {
    let before_last = || words[1..words.len() - 1].iter().rev();
    let is_translated = |word: &&&str| TRANSLATED.has(word);
    let translated =
        if TRANSLATED.has(words[words.len() - 1]) { before_last().take_while(is_translated).count() } else { 0 };
    let particles = before_last().take_while(|word| PARTICLES.has_in_any_case(word)).count();
    let capitalised =
        (words.len() - 1 - particles..words.len() - 1).find(|index| words[*index].starts_with(char::is_uppercase));
    let is_double = before_last().next().is_some_and(|word| is_first_surname(word));
    capitalised.unwrap_or(words.len() - 1 - translated.max(is_double.into()))
}

/// `Cameron, Evelyn`, if the text has the shape of a person's name in natural order.
pub fn inverted(text: &str) -> Option<String> {
    scan::find(text.as_bytes(), [b' '])?;
    let (name, additions) =
        split_additions(text).filter(|(name, _)| name.contains(' ') && !name.contains(['(', ',', '[']))?;
    let mut words: Vec<&str> = name.split_whitespace().collect();
    let suffix = words.pop_if(|last| SUFFIXES.has(last));
    let title = TITLES.has(words.first()?).then(|| words.remove(0));
    let (&last, &first) = words.last().zip(words.first()).filter(|_| words.len() > 1)?;
    let (forenames, surname) = words.split_at(start_of_surname(&words));

    // After initials, a further word that is no given name makes it a firm's: J. L. Mott Iron Works.
    let mut after_initials = forenames.iter().skip_while(|word| !is_initials(word));
    let is_particle = |word: &str| PARTICLES.has(word);
    let has_forenames = forenames.iter().filter(|word| !is_particle(word)).count() <= MOST_FORENAMES
        && !PARTICLES.has_in_any_case(first)
        && (is_forename(first) || forenames.iter().any(|word| is_initials(word)))
        && after_initials.all(|word| is_forename(word) || is_particle(word));
    let has_surname = last.len() > 2 && !last.ends_with('.') && !last.ends_with("'s") && !THINGS.has(last);
    let is_capitalised = |word: &&str| word.starts_with(char::is_uppercase) || is_particle(word);
    // The list of given names has the Vietnamese Thế.
    let is_body = || {
        first == "The"
            || is_organization(name)
            || [first, last].iter().any(|word| is_body_word(word) && !TRANSLATED.has(word))
    };
    if !has_forenames || !has_surname || !words.iter().all(is_capitalised) || is_body() {
        return None;
    }
    let parts = [Some(&*surname.join(" ")), Some(&*forenames.join(" ")), title, suffix, additions]
        .map(|part| part.map(str::to_owned));
    Some(parts.into_iter().flatten().collect::<Vec<_>>().join(", "))
}
