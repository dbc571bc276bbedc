//! Counts, measurements and compass directions.

use crate::text::{WordList, fold, word_list, words};

static UNITS: WordList = word_list!("values", "units");
static DIMENSIONS: WordList = word_list!("values", "dimensions");
static COMPASS_POINTS: WordList = word_list!("values", "compass_points");
static DIRECTION_FILLERS: WordList = word_list!("values", "direction_fillers");

static PIECES: WordList = word_list!("values", "pieces");
static FILE_UNITS: WordList = word_list!("values", "file_units");

pub const COMPASS: [&str; 8] = [
    "north",
    "northeast",
    "east",
    "southeast",
    "south",
    "southwest",
    "west",
    "northwest",
];

/// Digits alone, or with a comma before each three.
pub fn is_count(text: &str) -> bool {
    let is_digits =
        |group: &str| !group.is_empty() && group.bytes().all(|byte| byte.is_ascii_digit());
    text.split(',').all(is_digits) && text.split(',').skip(1).all(|group| group.len() == 3)
}

/// The count that the text is, also if a program has written it as `30.0`.
pub fn count(text: &str) -> Option<&str> {
    Some(text.strip_suffix(".0").unwrap_or(text)).filter(|digits| is_count(digits))
}

fn is_unit(word: &str) -> bool {
    UNITS.has(word)
        || word
            .strip_suffix('s')
            .is_some_and(|singular| UNITS.has(singular))
}

pub fn has_unit(measurement: &str) -> bool {
    let folded = fold(measurement);
    let words: Vec<&str> = folded
        .split(|c: char| !c.is_alphabetic())
        .filter(|word| !word.is_empty())
        .collect();
    let names_unit = |(at, word): (usize, &&str)| {
        // "10 X 10 in diameter" has no unit, and "10cmx12" has one.
        let is_preposition =
            *word == "in" && words.get(at + 1).is_some_and(|next| DIMENSIONS.has(next));
        !is_preposition && (is_unit(word) || word.strip_suffix('x').is_some_and(is_unit))
    };
    measurement.contains(['"', '\'', '″', '′', '”', '’'])
        || words.iter().enumerate().any(names_unit)
}

/// Whether a number in the text is followed by a word that passes the test.
fn counts(text: &str, is_wanted: impl Fn(&str) -> bool) -> bool {
    let folded = fold(text);
    let mut after_numbers = folded.split(|c: char| c.is_ascii_digit()).skip(1);
    after_numbers.any(|after| {
        after
            .split(|c: char| !c.is_alphabetic())
            .find(|word| !word.is_empty())
            .is_some_and(&is_wanted)
    })
}

/// `2,048 KB` or `00:16:30`.
pub fn is_size_of_file(text: &str) -> bool {
    let is_clock = text.contains(':')
        && text
            .split(':')
            .all(|part| part.len() <= 2 && is_count(part));
    is_clock || counts(text, |word| FILE_UNITS.has(word))
}

/// `8 x 10 in.`, `8x10 print` or `16 pages`.
pub fn is_size_of_original(text: &str) -> bool {
    let has_inch_mark = text.contains(['"', '″', '”']) && counts(text, |word| word == "x");
    let is_measured = counts(text, |word| {
        word.len() > 1 && is_unit(word) && (word != "in" || text.len() < 80) || PIECES.has(word)
    });
    let opens_with_sides = text
        .split_once([' ', ','])
        .is_some_and(|(first, _)| is_bare_size(first));
    (has_inch_mark || is_measured || opens_with_sides) && !is_size_of_file(text)
}

/// `5x7` or `3 1/2 x 5.5`: two measurements with no unit, too small to be pixels.
pub fn is_bare_size(text: &str) -> bool {
    let is_side = |side: &str| {
        let mut numbers = side
            .split([' ', '/', '.', '-'])
            .filter(|number| !number.is_empty())
            .peekable();
        numbers.peek().is_some() && numbers.all(|number| number.len() <= 2 && is_count(number))
    };
    text.split_once(['x', 'X', '×'])
        .is_some_and(|(first, second)| is_side(first) && is_side(second))
}

/// `northwest`, `westerly` or `nnw`.
fn is_compass_point(word: &str) -> bool {
    let bare = ["erly", "ern", "wards", "ward"]
        .iter()
        .find_map(|ending| word.strip_suffix(ending))
        .unwrap_or(word);
    COMPASS_POINTS.has(
        &bare
            .replace("north", "n")
            .replace("south", "s")
            .replace("east", "e")
            .replace("west", "w"),
    )
}

pub fn is_direction(text: &str) -> bool {
    let folded = fold(text);
    let has_degrees = folded.contains('°') || folded.contains("deg");
    let is_bearing =
        |word: &str| has_degrees && word.parse::<u16>().is_ok_and(|degrees| degrees <= 360);
    let mut points = words(&folded)
        .filter(|word| !DIRECTION_FILLERS.has(word))
        .peekable();
    points.peek().is_some() && points.all(|word| is_compass_point(word) || is_bearing(word))
}
