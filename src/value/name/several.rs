//! Two or more people in one value.

use super::{
    Bearer, bearer_of_heading, inverted, is_in_natural_order, is_organization,
    order::{RANKS, SUFFIXES, TITLES, is_forename},
};
use crate::{
    text::{scan, words},
    vocabulary::name_words::{is_body_word, is_given_name},
};

/// `Hollis, Edna`, whatever the forename.
fn has_inverted_shape(text: &str) -> bool {
    let (surname, rest) = text.split_once(", ").unwrap_or_default();
    (1..=2).contains(&surname.split_whitespace().count())
        && [surname, rest]
            .iter()
            .all(|part| part.starts_with(char::is_uppercase))
        && !is_organization(text)
        && !words(text).any(is_body_word)
}

fn is_surname_first(text: &str) -> bool {
    let (surname, rest) = text.split_once(", ").unwrap_or_default();
    (1..=2).contains(&surname.split_whitespace().count())
        && [surname, rest]
            .iter()
            .all(|part| part.starts_with(char::is_uppercase))
        && rest
            .split([' ', ','])
            .next()
            .is_some_and(|first| first.len() > 1 && is_forename(first))
        && bearer_of_heading(text) == Some(Bearer::Person)
}

/// Two people, or a couple who share a surname.
fn pair(first: &str, second: &str) -> Option<[String; 2]> {
    let is_person = |name: &str| is_surname_first(name) || is_in_natural_order(name);
    let is_pair =
        |one: &str, other: &str| is_person(one) && (is_person(other) || has_inverted_shape(other));
    if is_pair(first, second) || is_pair(second, first) {
        Some([first.to_owned(), second.to_owned()])
    } else if is_surname_first(first) && is_given_name(second) {
        Some([
            first.to_owned(),
            format!("{}, {second}", first.split_once(", ")?.0),
        ])
    } else {
        let inverted =
            inverted(second).filter(|_| is_given_name(first) && !second.contains([',', '(']))?;
        Some([
            format!("{first} {}", inverted.split_once(", ")?.0),
            second.to_owned(),
        ])
    }
}

/// The people that one value runs together, each as written.
pub fn several(text: &str) -> Option<Vec<String>> {
    let joined = [" and ", " & ", " / "]
        .into_iter()
        .find_map(|joint| scan::split_once(text, joint));
    let before = joined.map_or(text, |(first, _)| first.trim_end_matches(','));
    // A comma before "and" closes a list of at least three.
    if let Some((first, last)) = joined.filter(|(first, _)| first.ends_with(',')) {
        let mut names: Vec<&str> = scan::split(first.trim_end_matches(','), ", ")
            .chain([last])
            .collect();
        // A bibliography puts only the first author's surname first.
        if names.len() > 2 && !names[0].contains(' ') {
            names.splice(
                ..2,
                [&first[..names[0].len() + ", ".len() + names[1].len()]],
            );
        }
        let is_whole_name = |name: &&str| {
            name.contains(' ')
                && !is_organization(name)
                && name
                    .split(' ')
                    .all(|word| word.starts_with(char::is_uppercase))
        };
        if names.len() > 2
            && names.iter().all(is_whole_name)
            && names.iter().any(|name| is_in_natural_order(name))
        {
            return Some(names.into_iter().map(str::to_owned).collect());
        }
    }
    match (listed(before), joined) {
        (names, None) => names,
        (Some(names), Some((_, last))) => {
            is_in_natural_order(last).then(|| [names, vec![last.to_owned()]].concat())
        }
        (None, Some((_, second))) => pair(before, second).map(Vec::from),
    }
}

/// People with only commas between them.
fn listed(text: &str) -> Option<Vec<String>> {
    // Most values are one name with a plain surname first.
    let mut pieces = scan::split(text, ", ");
    if !pieces.next()?.contains(' ') && pieces.nth(2).is_none() {
        return None;
    }
    let pieces: Vec<&str> = scan::split(text, ", ").collect();
    let is_natural = |name: &&str| {
        is_in_natural_order(name) && !TITLES.has(name.split(' ').next().unwrap_or_default())
    };
    // `Lloyd George, David Henry` is one person: no word after its comma has to be a surname.
    let is_one = || pieces.len() == 2 && pieces[1].split(' ').all(is_forename);
    let pairs = || pieces.chunks(2).map(|pair| pair.join(", "));
    // `Hollis, Edna, Lady, Mary` adds a rank to one name.
    let has_title = || {
        pieces
            .iter()
            .skip(2)
            .step_by(2)
            .any(|piece| RANKS.has(piece) || TITLES.has(piece) || SUFFIXES.has(piece))
    };
    match pieces.len() {
        2.. if pieces.iter().all(is_natural) && !(is_surname_first(text) && is_one()) => {
            Some(pieces.iter().map(|name| (*name).to_owned()).collect())
        }
        4.. if pairs().all(|name| is_surname_first(&name)) && !has_title() => {
            Some(pairs().collect())
        }
        _ => None,
    }
}
