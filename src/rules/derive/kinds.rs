//! A record's format, type and genre, each from the others and from its title.

use super::{Found, Source, first_value};
use crate::{
    columns::Record,
    profile::Field,
    rules::{Context, Strength},
    text::same_but_for_case,
    value::{
        dcmi_type,
        file_name::{POINTERS, extension, is_of_media, name_at},
        genre, media_type,
    },
    vocabulary::media_types,
};

/// The media type that the extension of the record's file has.
fn format_of_own_file(record: &Record<'_>) -> Option<&'static str> {
    let mut names = record
        .columns
        .meaning("file")
        .iter()
        .flat_map(|id| record.columns.filling(*id))
        .map(|column| record.text(column));
    let name = name_at(names.find(|name| !name.trim().is_empty())?.trim());
    let extension =
        extension(&name).filter(|extension| !POINTERS.contains(extension) && is_of_media(&name))?;
    Some(media_types::by_extension(extension)?.name)
}

/// The media types of the record's file and of its pages' files, each once.
fn formats_of_files(record: &Record<'_>) -> Vec<&'static str> {
    let mut formats = Vec::new();
    for format in record
        .with_pages()
        .filter_map(|row| format_of_own_file(&row))
    {
        formats.extend((!formats.contains(&format)).then_some(format));
    }
    formats
}

/// The media type that all of the record's files have.
pub fn format_of_file(record: &Record<'_>) -> Option<&'static str> {
    if record.pages.is_empty() {
        return format_of_own_file(record);
    }
    if let [only] = formats_of_files(record)[..] {
        Some(only)
    } else {
        None
    }
}

/// An XML file is as often the item's record as the item.
pub(super) fn formats(record: &Record<'_>, field: &Field) -> Vec<Found> {
    let formats = formats_of_files(record);
    let strength = if formats.iter().any(|it| it.ends_with("/xml")) {
        Strength::Idea
    } else {
        Strength::Suggestion
    };
    let is_sayable = formats.len() == 1 || formats.len() > 1 && field.repeatable;
    Vec::from_iter(is_sayable.then(|| (formats.join("; "), Source::FILE_NAME, strength)))
}

/// The broad genres that the title and the description name.
fn genres_in_words(record: &Record<'_>) -> impl Iterator<Item = (&'static str, Source)> {
    let sources = [Source::TITLE, Source::DESCRIPTION];
    sources.into_iter().filter_map(|source| {
        Some((
            genre::of_sentence(first_value(record, source.meaning)?)?,
            source,
        ))
    })
}

pub fn genre_in_words(record: &Record<'_>) -> Option<&'static str> {
    let by_medium = || {
        record
            .columns
            .called("medium")
            .find_map(|column| genre::of_medium(record.text(column)))
    };
    genres_in_words(record)
        .next()
        .map(|(genre, _)| genre)
        .or_else(by_medium)
}

/// An image file is too often the scan of a text to say more than an idea, so the format comes
/// last.
pub(super) fn types(record: &Record<'_>) -> Vec<Found> {
    let of_format = |format: &str| match format.split_once('/')? {
        ("image", _) => Some(("Image", Strength::Idea)),
        ("audio", _) => Some(("Sound", Strength::Suggestion)),
        ("video", _) => Some(("MovingImage", Strength::Suggestion)),
        (_, subtype) => ["pdf", "plain", "msword", "rtf"]
            .contains(&subtype)
            .then_some(("Text", Strength::Suggestion)),
    };
    let of_genre = |term: &str| match genre::of_term(term) {
        Some(genre) => Some((dcmi_type::meant_by(genre)?, strength_of_type(genre, term))),
        None => Some((dcmi_type::meant_by(term)?, Strength::Idea)),
    };
    let mut of_genres = record
        .values_of(record.columns.meaning("genre"))
        .map(|(_, term)| of_genre(term));
    // One type would pass over the letters of `photographs; letters`.
    let by_genre = of_genres.next().flatten().map(|(name, strength)| {
        let is_mixed = of_genres.flatten().any(|(other, _)| other != name);
        (
            (name, if is_mixed { Strength::Idea } else { strength }),
            Source::GENRE,
        )
    });
    let by_words = genres_in_words(record).filter_map(|(genre, source)| {
        Some(((dcmi_type::meant_by(genre)?, Strength::Idea), source))
    });
    let by_format = first_value(record, "media-type")
        .and_then(media_type::parse)
        .and_then(of_format);
    let by_file = format_of_file(record)
        .and_then(of_format)
        .map(|found| (found, Source::FILE_NAME));
    let all = by_genre
        .into_iter()
        .chain(by_words)
        .chain(by_format.map(|found| (found, Source::FORMAT)))
        .chain(by_file);
    let mut found: Vec<Found> = all
        .map(|((name, strength), source)| (name.to_owned(), source, strength))
        .collect();
    // An idea that a suggestion bears out gives way to it.
    if let Some(at) = found
        .iter()
        .position(|(name, _, strength)| *strength == Strength::Suggestion && *name == found[0].0)
    {
        found[..=at].rotate_right(1);
    }
    found
}

/// Art can be a picture or a sculpture, and an oral history a tape or its transcript. An object or
/// a book is often described as the picture that was made of it.
fn strength_of_type(genre: &str, term: &str) -> Strength {
    let is_other_type =
        dcmi_type::meant_by(term).is_some_and(|name| Some(name) != dcmi_type::meant_by(genre));
    if is_other_type || ["oral histories", "objects", "books"].contains(&genre) {
        Strength::Idea
    } else {
        Strength::Suggestion
    }
}

/// Only terms that the field's lists have, if it has any.
pub(super) fn genres(record: &Record<'_>, field: &Field, context: &Context) -> Vec<Found> {
    let of_type = |value: &str| match dcmi_type::parse(value) {
        Some("Sound") => genre::of_term("sound recording"),
        Some(_) => None,
        None => genre::of_term(value),
    };
    let by_type = record
        .values_of(record.columns.meaning("type"))
        .find_map(|(_, value)| of_type(value));
    let as_listed = |genre: &str| {
        let in_terms = field
            .terms
            .iter()
            .find(|term| same_but_for_case(term, genre))
            .map(String::as_str);
        let in_lists = || {
            field
                .lists
                .iter()
                .find_map(|id| context.lists.get(id)?.find(genre)?.preferred().next())
        };
        in_terms
            .or_else(in_lists)
            .or((field.terms.is_empty() && field.lists.is_empty()).then_some(genre))
            .map(str::to_owned)
    };
    // Words as often name what the item shows or encloses.
    let by_words = genres_in_words(record).map(|(genre, source)| (genre, source, Strength::Idea));
    let all = by_type
        .map(|genre| (genre, Source::TYPE, Strength::Suggestion))
        .into_iter()
        .chain(by_words);
    all.filter_map(|(genre, source, strength)| Some((as_listed(genre)?, source, strength)))
        .collect()
}
