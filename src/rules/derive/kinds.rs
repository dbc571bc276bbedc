//! A record's format, type and genre, each from the others and from its title.

use super::{Found, Source, first_value};
use crate::{
    columns::Record,
    profile::Field,
    rules::Context,
    text::same_but_for_case,
    value::{
        dcmi_type,
        file_name::{POINTERS, extension, name_at},
        genre, media_type,
    },
    vocabulary::media_types,
};

fn format_of_file(record: &Record<'_>) -> Option<&'static str> {
    let mut names = record
        .columns
        .meaning("file")
        .iter()
        .flat_map(|id| record.columns.filling(*id))
        .map(|column| record.text(column));
    let name = name_at(names.find(|name| !name.trim().is_empty())?.trim());
    let extension = extension(&name).filter(|extension| !POINTERS.contains(extension))?;
    Some(media_types::by_extension(extension)?.name)
}

pub(super) fn formats(record: &Record<'_>) -> Vec<Found> {
    Vec::from_iter(format_of_file(record).map(|format| (format.to_owned(), Source::FILE_NAME)))
}

/// The broad genres that the title and the description name.
fn genres_in_words(record: &Record<'_>) -> impl Iterator<Item = (&'static str, Source)> {
    let sources = [Source::TITLE, Source::DESCRIPTION];
    sources.into_iter().filter_map(|source| Some((genre::of_sentence(first_value(record, source.meaning)?)?, source)))
}

/// An image can be the scan of a text, so the format comes last.
pub(super) fn types(record: &Record<'_>) -> Vec<Found> {
    let of_format = |format: &str| match format.split_once('/')? {
        ("image", _) => Some("Image"),
        ("audio", _) => Some("Sound"),
        ("video", _) => Some("MovingImage"),
        (_, subtype) => ["pdf", "plain", "msword", "rtf"].contains(&subtype).then_some("Text"),
    };
    let of_genre = |term: &str| dcmi_type::meant_by(genre::of_term(term).unwrap_or(term));
    let by_genre = first_value(record, "genre").and_then(of_genre).map(|name| (name, Source::GENRE));
    let by_words = genres_in_words(record).filter_map(|(genre, source)| Some((dcmi_type::meant_by(genre)?, source)));
    let by_format = first_value(record, "media-type")
        .and_then(media_type::parse)
        .and_then(of_format)
        .map(|name| (name, Source::FORMAT));
    let by_file = format_of_file(record).and_then(of_format).map(|name| (name, Source::FILE_NAME));
    let all = by_genre.into_iter().chain(by_words).chain(by_format).chain(by_file);
    all.map(|(name, source)| (name.to_owned(), source)).collect()
}

/// Only terms that the field's lists have, if it has any.
pub(super) fn genres(record: &Record<'_>, field: &Field, context: &Context) -> Vec<Found> {
    let of_type = |value: &str| match dcmi_type::parse(value) {
        Some("Sound") => genre::of_term("sound recording"),
        Some(_) => None,
        None => genre::of_term(value),
    };
    let by_type = record.values_of(record.columns.meaning("type")).find_map(|(_, value)| of_type(value));
    let as_listed = |genre: &str| {
        let in_terms = field.terms.iter().find(|term| same_but_for_case(term, genre)).map(String::as_str);
        let in_lists = || field.lists.iter().find_map(|id| context.lists.get(id)?.find(genre)?.preferred().next());
        in_terms
            .or_else(in_lists)
            .or((field.terms.is_empty() && field.lists.is_empty()).then_some(genre))
            .map(str::to_owned)
    };
    let all = by_type.map(|genre| (genre, Source::TYPE)).into_iter().chain(genres_in_words(record));
    all.filter_map(|(genre, source)| Some((as_listed(genre)?, source))).collect()
}
