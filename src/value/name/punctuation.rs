//! The commas, spaces and capitals of a person's name.

use super::{
    Person, is_in_natural_order, is_initials, is_organization, life_dates,
    order::{PARTICLES, SUFFIXES, is_forename, is_numeral, is_rank},
    roles,
};
use crate::{
    text::{range_in, squeeze},
    vocabulary::{english, name_words::is_given_name},
};

/// One space after each comma and none before it, and no comma at either end.
fn with_even_commas(name: &str) -> String {
    let even = name
        .split(',')
        .map(str::trim)
        .filter(|part| !part.is_empty())
        .collect::<Vec<_>>()
        .join(", ");
    // After an initial, the comma was meant for a full stop.
    let ends_in_initial = name.ends_with(',')
        && even
            .rsplit([' ', '.'])
            .next()
            .is_some_and(|last| last.len() == 1);
    if ends_in_initial { even + "." } else { even }
}

/// Without a last parenthesis that closes nothing, and with one dash between years.
fn without_stray_marks(name: &str) -> Option<String> {
    let name = name
        .strip_suffix(')')
        .filter(|rest| !rest.contains('('))
        .unwrap_or(name);
    let is_digit = |c: char| c.is_ascii_digit();
    let years = name
        .split_once("--")
        .filter(|(born, died)| born.ends_with(is_digit) && died.starts_with(is_digit));
    Some(years.map_or(name.to_owned(), |(born, died)| format!("{born}-{died}")))
}

/// `Hollis, Edna, 1890-1961` for `Hollis Edna, 1890-1961`. Only the dates tell that it is a
/// person's name.
fn with_comma_for_space(name: &str) -> Option<String> {
    let (words, dates) = name
        .split_once(", ")
        .filter(|(_, dates)| life_dates(dates).any(|it| it.written == *dates))?;
    let (surname, forename) = words.split_once(' ')?;
    let is_surname = !is_forename(surname) && !english::is_everyday(surname) && !is_rank(surname);
    (is_surname && is_given_name(forename)).then(|| format!("{surname}, {forename}, {dates}"))
}

/// `Hollis, Edna` for `Hollis. Edna`.
fn with_comma_for_stop(name: &str) -> Option<String> {
    let (surname, rest) = name.split_once(". ")?;
    let is_surname = surname.len() > 4
        && surname.chars().all(char::is_alphabetic)
        && !english::is_everyday(surname);
    let forenames = rest.split(',').next()?;
    (is_surname && forenames.len() > 2 && forenames.split(' ').all(is_forename))
        .then(|| format!("{surname}, {rest}"))
}

/// `Hollis, Edna, 1890-1961` for `Hollis, Edna (1890 - 1961)` or `Hollis, Edna 1890-1961`.
fn with_dates_set_off(name: &str) -> Option<String> {
    let open = || {
        name.split([' ', '(', ')'])
            .find(|word| word.len() == 5 && word.ends_with('-') && word[..4].parse::<u16>().is_ok())
    };
    let written = life_dates(name)
        .next()
        .map(|dates| dates.written)
        .or_else(open)?;
    let place = range_in(name, written);
    let (mut before, mut after) = (name[..place.start].trim_end(), &name[place.end..]);
    if let Some(bare) = before.strip_suffix('(').zip(after.strip_prefix(')')) {
        (before, after) = (bare.0.trim_end(), bare.1);
    }
    // A word such as `active` or `ca.` belongs to the dates.
    let last_word = before.trim_end_matches(',').rsplit(' ').next()?;
    let follows_name = last_word.starts_with(char::is_uppercase) || last_word.ends_with(')');
    let is_last = after.is_empty() || after.starts_with([',', '.']);
    (follows_name && is_last && before.contains(", ")).then(|| {
        format!(
            "{}, {}{after}",
            before.trim_end_matches(','),
            written.replace(' ', "")
        )
    })
}

/// `McDonald`, `O'Brien` or `Smith-Jones`, from any case.
fn capitalised(word: &str) -> String {
    let mut text = String::new();
    for c in word.chars() {
        let starts_part = text.is_empty()
            || text.ends_with(['-', '.', '('])
            || text.ends_with("Mc")
            || text.ends_with("O'");
        if starts_part {
            text.extend(c.to_uppercase())
        } else {
            text.extend(c.to_lowercase())
        }
    }
    text
}

/// The surname and the forenames with their capitals, if a word of them has none or nothing else. A
/// known forename must vouch for it, since many a body's name is in capitals.
fn with_capitals(text: &str) -> Option<String> {
    let end = text
        .match_indices(", ")
        .nth(1)
        .map_or(text.len(), |(at, _)| at);
    let name = roles::split_off(&text[..end]).0;
    let (surname, forenames) = name.split_once(", ").unwrap_or(("", name));
    let is_small =
        |word: &str| word.starts_with(char::is_lowercase) && !word.contains(char::is_uppercase);
    let is_all_small = is_small(name);
    let is_wrong = |word: &str| {
        let bare = word.trim_end_matches([',', '.']);
        let is_shouted = bare.chars().filter(|c| c.is_uppercase()).count() > 3
            && !bare.contains(char::is_lowercase);
        let is_own =
            SUFFIXES.has(bare) || is_numeral(bare) || is_initials(word) || word.starts_with('(');
        // Many languages have small words within a name.
        let lacks_capital = is_small(bare)
            && !PARTICLES.has(bare)
            && (is_all_small || is_given_name(bare) || bare == surname);
        is_shouted && !is_own
            || is_small(word) && is_initials(word) && !surname.is_empty()
            || lacks_capital && (bare.len() > 3 || is_all_small)
    };
    let first = forenames.split(' ').next()?;
    if !name.split(' ').any(is_wrong)
        || !(is_given_name(first) || !surname.is_empty() && is_forename(first))
        || surname.is_empty() && english::is_everyday(first)
    {
        return None;
    }
    let is_all_capitals = !name.contains(char::is_lowercase);
    let mended = |word: &str| match is_wrong(word)
        || is_all_capitals
            && (word.len() > 2 || PARTICLES.has_in_any_case(word))
            && !is_numeral(word)
    {
        true => capitalised(word),
        false => word.to_owned(),
    };
    Some(name.split(' ').map(mended).collect::<Vec<_>>().join(" ") + &text[name.len()..])
}

/// The name as a catalogue punctuates it, if it is a person's and is written otherwise.
pub fn tidied(text: &str) -> Option<String> {
    let text = squeeze(text);
    let mut name = with_even_commas(&text);
    for mend in [
        without_stray_marks,
        with_comma_for_stop,
        with_comma_for_space,
        with_dates_set_off,
        with_capitals,
    ] {
        name = mend(&name).unwrap_or(name);
    }
    let is_inverted = || Person::parse(&name).is_some_and(|person| !person.forenames().is_empty());
    (name != text && !is_organization(&name) && (is_inverted() || is_in_natural_order(&name)))
        .then_some(name)
}
