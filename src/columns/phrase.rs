//! Works out what a header may mean from its words alone, without the guideline or the values.
//!
//! [`clues`] tries these steps in order, and stops at the first that has an answer:
//!
//! 1. It rules out headers that cannot be a field, such as `Thumbnail URL`. A count, such as
//!    `Number of pages`, is ruled out unless it is a known header word for word.
//! 2. It looks up the whole header, as a MARC tag (`245$a`) or as a known header (`Date Created`).
//! 3. It simplifies the header and looks again, so that `IPTC:City` is found as `City`. Such a clue
//!    is at most likely.
//! 4. It rules out headers about another column or about the upkeep of the record.
//! 5. It looks for a known header with a typing mistake, and then for one among the header's words.
//!
//! Here `header` is the text as the sheet has it, and `name` is the same text folded and without
//! decorations such as `dc.` or `(required)`.

use super::{
    decorations::undecorated,
    header_words::{run_together, significant_words, singular, spaced, word_set},
    known_headers::{self, COUNTS, Clue, Strength},
    meanings::COLUMN_MEANINGS,
};
use crate::text::{WordList, letters, word_list, words};

static QUALIFIERS: WordList = word_list!("headers", "qualifiers");
static FILLERS: WordList = word_list!("headers", "fillers");
static HOUSEKEEPING: WordList = word_list!("headers", "housekeeping");
static THUMBNAILS: WordList = word_list!("headers", "thumbnails");
static PLACE_PARTS: WordList = word_list!("headers", "place_parts");
static MODULE_CODES: WordList = word_list!("headers", "module_codes");
static UNSPACED_PREFIXES: WordList = word_list!("headers", "unspaced_prefixes");

/// What a header's words say about its column.
pub(super) enum HeaderClues {
    /// The column may have one of these meanings. The list is empty if the words are not known.
    MayMean(Vec<Clue>),
    /// The column is no field at all, so its values should not be searched for one either.
    NotAField,
}

/// Finds the meanings that a header points to.
pub(super) fn clues(header: &str) -> HeaderClues {
    let name = undecorated(header).name;
    if is_coded_attribute(&name) || THUMBNAILS.occurs_in(&letters(header)) {
        return HeaderClues::NotAField;
    }
    if is_count(&name) {
        // The words must be in their order here, because `Number of items` is not `Item number`.
        return known_headers::with_key(&run_together(&name))
            .map_or(HeaderClues::NotAField, HeaderClues::MayMean);
    }
    if let Some(clues) = by_marc_tag(header).or_else(|| by_whole_header(header, &name)) {
        return HeaderClues::MayMean(clues);
    }
    if let Some(clues) = by_simplified_header(header, &name) {
        return HeaderClues::MayMean(clues);
    }

    let spaced_header = spaced(header);
    let words = words_of_name(&spaced_header, &name);
    if is_about_another_column(&name, &words) || is_about_upkeep(&words) {
        return HeaderClues::NotAField;
    }
    let close = known_headers::close_to(&name);
    if !close.is_empty() {
        return HeaderClues::MayMean(close);
    }
    HeaderClues::MayMean(known_headers::among(&words, main_word(&name, &words)))
}

/// The ids of the meanings that the header surely has, whatever the guideline and the values.
pub fn sure_meanings(header: &str) -> impl Iterator<Item = &'static str> + use<> {
    let clues = by_whole_header(header, &undecorated(header).name).unwrap_or_default();
    clues
        .into_iter()
        .filter(|clue| clue.strength == Strength::Sure)
        .map(|clue| COLUMN_MEANINGS[clue.meaning].id.as_str())
}

/// Whether the header names one part of a place, such as `City` or `State`.
pub(super) fn names_part_of_place(header: &str) -> bool {
    let header = without_module_code(header).unwrap_or(header);
    PLACE_PARTS.has(&letters(&undecorated(header).name))
}

/// Whether the name is like `ti1:type`, where the code stands for an XML element and the word for
/// one of its attributes.
fn is_coded_attribute(name: &str) -> bool {
    name.rsplit_once(':')
        .is_some_and(|(code, word)| code.ends_with(char::is_numeric) && QUALIFIERS.has(word))
}

/// Whether the column counts something, as `Number of pages` does.
fn is_count(name: &str) -> bool {
    COUNTS.opening_of(&spaced(name).replace('_', " ")).is_some()
}

/// Looks up a header such as `245`, `245$a`, `MARC 260 $c` or `650_0`. Returns `None` if it is not
/// a MARC tag, and an empty list if it is a tag that no meaning has.
fn by_marc_tag(header: &str) -> Option<Vec<Clue>> {
    let key = letters(header);
    let (tag, rest) = key
        .strip_prefix("marc")
        .unwrap_or(&key)
        .split_at_checked(3)?;
    // Digits after the tag are its indicators, or the number of a repeated column.
    let subfield = rest.trim_start_matches(|c: char| c.is_ascii_digit());
    let is_year = header.len() == 4 && key.len() == 4 && subfield.is_empty();
    if !tag.bytes().all(|byte| byte.is_ascii_digit()) || subfield.len() > 1 || is_year {
        return None;
    }
    let code = format!("{tag}{subfield}");
    let meaning = COLUMN_MEANINGS
        .iter()
        .position(|meaning| meaning.marc.contains(&code));
    let clue = meaning.map(|meaning| Clue {
        meaning,
        strength: Strength::Sure,
    });
    Some(Vec::from_iter(clue))
}

/// Looks up the header as it is written, and then without its decorations and codes.
fn by_whole_header(header: &str, name: &str) -> Option<Vec<Clue>> {
    by_whole_text(header).or_else(|| by_whole_text(&without_codes(name)))
}

/// Looks up the text by its letters, and then by its words in any order.
fn by_whole_text(text: &str) -> Option<Vec<Clue>> {
    known_headers::with_key(&run_together(text))
        .or_else(|| known_headers::with_key(&word_set(&spaced(text))))
}

/// Drops leading codes such as `ph1:`, and a prefix that a converter has joined to the name without
/// a space.
fn without_codes(name: &str) -> String {
    let is_code = |part: &&str| {
        name.contains(':') && part.trim_end_matches(|c: char| c.is_ascii_digit()).len() <= 2
    };
    let parts: Vec<&str> = name.split(':').skip_while(is_code).collect();
    let name = parts.join(" ");
    let key = run_together(&name);
    match UNSPACED_PREFIXES
        .iter()
        .find_map(|prefix| key.strip_prefix(prefix))
    {
        Some(rest) => rest.to_owned(),
        None => name,
    }
}

/// Looks up what is left when a part of the header is dropped. The dropped part may have mattered,
/// so the clues are at most likely.
fn by_simplified_header(header: &str, name: &str) -> Option<Vec<Clue>> {
    let clues = by_trimmed_header(header)
        .or_else(|| by_words_without_fillers(name))
        .or_else(|| by_both_alternatives(name))
        .or_else(|| by_end_of_path(name))?;
    Some(
        clues
            .into_iter()
            .map(|clue| clue.at_most(Strength::Likely))
            .collect(),
    )
}

/// Looks up the header without a scheme or a code before it, or without advice after it.
fn by_trimmed_header(header: &str) -> Option<Vec<Clue>> {
    let trimmed = without_scheme(header)
        .or_else(|| without_module_code(header))
        .or_else(|| without_advice(header))?;
    by_whole_header(trimmed, &undecorated(trimmed).name)
}

/// Gives `City` for `IPTC:City`.
fn without_scheme(header: &str) -> Option<&str> {
    let (scheme, rest) = header.split_once(':')?;
    let is_scheme = scheme.len() > 2 && scheme.bytes().all(|byte| byte.is_ascii_uppercase());
    is_scheme.then_some(rest)
}

/// Gives `City` for `CreCity`, where `Cre` is a catalogue's code for a group of its fields.
fn without_module_code(header: &str) -> Option<&str> {
    let rest = MODULE_CODES
        .iter()
        .find_map(|code| header.strip_prefix(code))?;
    rest.starts_with(char::is_uppercase).then_some(rest)
}

/// Gives `Date` for `Date (when the picture was taken)`. A shorter remark is kept, because it is
/// usually a part of the name, as in `Date (digital)`.
fn without_advice(header: &str) -> Option<&str> {
    const FEWEST_WORDS_OF_ADVICE: usize = 4;
    let (start, advice) = header.split_once(['(', '\n'])?;
    (words(advice).count() >= FEWEST_WORDS_OF_ADVICE).then_some(start)
}

/// Looks up the name without words that add nothing, so that `Photo Type` is found as `Type`.
fn by_words_without_fillers(name: &str) -> Option<Vec<Clue>> {
    let spaced = spaced(name);
    let rest: Vec<&str> = words(&spaced)
        .filter(|word| !FILLERS.has(singular(word)))
        .collect();
    known_headers::with_key(&word_set(&rest.join(" ")))
}

/// For a name such as `Town/City`, finds the meanings that both sides have.
fn by_both_alternatives(name: &str) -> Option<Vec<Clue>> {
    let (first, second) = name.split_once('/')?;
    let mut shared = by_whole_header(first, first)?;
    let of_second = by_whole_header(second, second)?;
    shared.retain(|clue| of_second.iter().any(|other| other.meaning == clue.meaning));
    (!shared.is_empty()).then_some(shared)
}

/// Looks up the end of a path such as `Type.typeOfResource`, if it repeats the start.
fn by_end_of_path(name: &str) -> Option<Vec<Clue>> {
    let (start, end) = name.split_once('.')?;
    if !end.contains(start) {
        return None;
    }
    by_whole_header(end, end)
}

/// The header's words, without single letters and without those of its decorations. They are taken
/// from the header because folding has cost the name the capitals that separate `dateCreated`.
fn words_of_name<'a>(spaced_header: &'a str, name: &str) -> Vec<&'a str> {
    let letters_of_name = letters(name);
    significant_words(spaced_header)
        .filter(|word| word.len() > 1 && letters_of_name.contains(word))
        .collect()
}

/// Whether the column qualifies the values of another, as `Subject Authority` and `title@lang` do.
fn is_about_another_column(name: &str, words: &[&str]) -> bool {
    let has_qualifier = match words {
        [first, .., last] => *first == "uri" || has_in_singular(&QUALIFIERS, last),
        _ => false,
    };
    has_qualifier || name.contains('@')
}

/// Whether the column is about the upkeep of the record, and not about the item.
fn is_about_upkeep(words: &[&str]) -> bool {
    words
        .iter()
        .any(|word| has_in_singular(&HOUSEKEEPING, word))
}

fn has_in_singular(list: &WordList, word: &str) -> bool {
    list.iter().any(|listed| singular(listed) == word)
}

/// The word that says what the column holds. `Scanning Date` ends with it, while `Date of Scan` and
/// `Date - Scanned` start with it.
fn main_word<'a>(name: &str, words: &[&'a str]) -> &'a str {
    const AFTER_MAIN_WORD: [&str; 6] = [" of ", " - ", "(", ".", "_", ","];
    let comes_first = AFTER_MAIN_WORD.iter().any(|mark| name.contains(mark));
    let word = if comes_first {
        words.first()
    } else {
        words.last()
    };
    word.copied().unwrap_or_default()
}
