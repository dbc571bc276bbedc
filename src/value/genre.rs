//! What kind of thing an item is, going by everyday words.

use std::{collections::BTreeMap, sync::LazyLock};

use crate::text::{WordList, fold, plural, toml, word_list, words};

static ART_MEDIA: WordList = word_list!("shapes", "art_media");

/// Each broad genre's words, in the singular and the plural.
static EVERYDAY_WORDS: LazyLock<BTreeMap<String, String>> = LazyLock::new(|| {
    let by_genre: BTreeMap<String, Vec<String>> =
        toml::parse(include_str!("../../schemas/words/genres.toml")).expect("the file is tested");
    let mut genres = BTreeMap::new();
    for (genre, singulars) in by_genre {
        genres.extend(
            singulars
                .iter()
                .flat_map(|word| [(plural(word), genre.clone()), (word.clone(), genre.clone())]),
        );
        genres.insert(genre.clone(), genre);
    }
    genres
});

/// No everyday phrase for a genre has more words.
const LONGEST_PHRASE: usize = 3;

/// The broad genre that the last words name: `letters` for `a business letter`.
fn ending(words: &[&str]) -> Option<&'static str> {
    let starts = words.len().saturating_sub(LONGEST_PHRASE)..words.len();
    starts
        .into_iter()
        .find_map(|start| EVERYDAY_WORDS.get(&words[start..].join(" ")))
        .map(String::as_str)
}

/// The broad genre of a narrower term: `letters` for `business letters` or
/// `letters (correspondence)`.
pub fn of_term(term: &str) -> Option<&'static str> {
    let folded = fold(term.split(['(', ',']).next()?);
    ending(&words(&folded).collect::<Vec<_>>())
}

/// The genre that a medium tells: `art` for `Oil on canvas`, but `photographs` for
/// `Photograph, tinted in oil`.
pub fn of_medium(medium: &str) -> Option<&'static str> {
    of_term(medium).or_else(|| {
        ART_MEDIA
            .has_in_any_case(words(medium).next()?)
            .then_some("art")
    })
}

/// The genre that a title or a description gives the item itself: `Postcard of the depot`, but not
/// `Men reading a map`.
pub fn of_sentence(sentence: &str) -> Option<&'static str> {
    const ENDS_OF_SUBJECT: [&str; 11] = [
        "of",
        "from",
        "to",
        "showing",
        "shows",
        "depicting",
        "by",
        "for",
        "with",
        "regarding",
        "about",
    ];
    const LONGEST_SUBJECT: usize = 5;
    // A catalogue gives the kind of material in brackets after the title:
    // `Harbor [cartographic material]`.
    let designation = sentence
        .split_once(" [")
        .and_then(|(_, rest)| rest.split_once(']'))
        .map(|(words, _)| words);
    if let Some(genre) = designation.and_then(|words| EVERYDAY_WORDS.get(words)) {
        return Some(genre);
    }
    let folded = fold(sentence.split([',', ':', ';', '(']).next()?);
    let subject: Vec<&str> = words(&folded)
        .take_while(|word| !ENDS_OF_SUBJECT.contains(word))
        .collect();
    let has_verb_or_place = subject.iter().any(|word| {
        word.len() > 5 && word.ends_with("ing") && ending(&[word]).is_none()
            || ["at", "in", "on", "near"].contains(word)
    });
    ending(&subject).filter(|_| subject.len() <= LONGEST_SUBJECT && !has_verb_or_place)
}

/// Whether an item of a broad genre can have the DCMI type. A postcard is a picture and a text, and
/// a sculpture is art.
pub fn can_be_of_type(genre: &str, name: &str) -> bool {
    let name = if name == "StillImage" { "Image" } else { name };
    match (genre, name) {
        (_, "Collection") => true,
        ("postcards" | "maps" | "posters" | "scrapbooks", "Image" | "Text") => true,
        ("art", "Image" | "PhysicalObject") => true,
        ("oral histories", "Sound" | "MovingImage" | "Text") => true,
        ("moving images", "Image") => true,
        _ => super::dcmi_type::meant_by(genre).is_none_or(|usual| usual == name),
    }
}

/// Whether one item can be of both broad genres, as a letter is a document and a postcard can be a
/// photograph.
pub fn can_be_both(one: &str, other: &str) -> bool {
    let takes_in = |wide: &str, narrow: &str| match wide {
        "documents" => can_be_of_type(narrow, "Text"),
        "photographs" => ["postcards", "scrapbooks"].contains(&narrow),
        "books" => ["yearbooks", "diaries", "scrapbooks", "pamphlets"].contains(&narrow),
        "letters" => narrow == "postcards",
        "pamphlets" => narrow == "brochures",
        "art" => narrow == "posters",
        "sound recordings" => narrow == "oral histories",
        _ => false,
    };
    one == other || takes_in(one, other) || takes_in(other, one)
}
