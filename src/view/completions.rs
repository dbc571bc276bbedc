//! What to offer while someone types in a field that has a vocabulary.

use serde::{Deserialize, Serialize};

use crate::{
    profile::Field,
    text::{CompactSort, fold},
    value::{Kind, language::LanguageForm, rights::addresses},
    vocabulary::{Lists, dcmi, languages, media_types, rights},
};

const MOST: usize = 8;
const USUAL_MEDIA_TYPES: [&str; 5] = [
    "image/jpeg",
    "image/tiff",
    "application/pdf",
    "audio/mpeg",
    "video/mp4",
];

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Completion {
    pub label: String,
    /// The cell's whole text once this completion is chosen.
    pub text: String,
}

fn labelled(label: String, text: &str) -> Completion {
    Completion {
        label,
        text: text.to_owned(),
    }
}

fn plain(text: &str) -> Completion {
    labelled(text.to_owned(), text)
}

/// Here and in the functions below, `typed` has already been through `fold`.
fn begins_with(text: &str, typed: &str) -> bool {
    fold(text).starts_with(typed)
}

/// The rights statements whose names contain the typed words. If none does and the cell has no
/// address yet, every statement is offered, with its address put after the cell's words.
fn statements(cell: &str, typed: &str) -> Vec<Completion> {
    let named = rights::current().filter(|statement| fold(&statement.name()).contains(typed));
    let named: Vec<Completion> = named
        .map(|statement| labelled(statement.name(), &statement.uri()))
        .collect();
    if !named.is_empty() || !addresses(cell).is_empty() {
        return named;
    }
    rights::current()
        .map(|statement| {
            labelled(
                statement.name(),
                &format!("{} {}", cell.trim(), statement.uri()),
            )
        })
        .collect()
}

fn formats(typed: &str) -> Vec<Completion> {
    let by_extension = media_types::by_extension(typed).map(|media_type| media_type.name);
    let usual = USUAL_MEDIA_TYPES
        .into_iter()
        .filter(|name| name.contains(typed));
    let registered = media_types::all()
        .iter()
        .filter(|media_type| media_type.registered);
    let others = registered
        .map(|media_type| media_type.name)
        .filter(|name| name.starts_with(typed));
    by_extension
        .into_iter()
        .chain(usual)
        .chain(others)
        .take(MOST)
        .map(plain)
        .collect()
}

fn language_values(field: &Field, typed: &str) -> Vec<Completion> {
    let local = field
        .use_instead
        .iter()
        .filter(|(name, _)| begins_with(name, typed));
    let mut completions: Vec<Completion> = local
        .map(|(name, code)| labelled(format!("{name} ({code})"), code))
        .collect();
    let mut fitting: Vec<_> = languages::all().iter().collect();
    fitting.retain(|language| {
        language.code == typed || language.names().any(|name| begins_with(name, typed))
    });
    fitting.compact_sort_by_key(|language| (language.obscurity(), language.name()));
    let written = fitting
        .into_iter()
        .filter_map(|language| Some((language.name(), field.language_form.write(language)?)));
    completions.extend(
        written
            .take(MOST)
            .map(|(name, text)| match field.language_form {
                LanguageForm::Name => plain(text),
                _ => labelled(format!("{name} ({text})"), text),
            }),
    );
    completions
}

fn listed_terms(field: &Field, typed: &str, lists: &Lists) -> Vec<Completion> {
    let lists = field.lists.iter().filter_map(|id| lists.get(id));
    let terms = lists.flat_map(|list| list.starting_with(typed).take(MOST));
    let completions = terms.map(|term| match term.use_instead().next() {
        Some(preferred) => labelled(format!("{preferred} (for {})", term.text()), preferred),
        None => plain(term.text()),
    });
    completions.collect()
}

/// Completes the last of the cell's values. A short list is offered whole before anything is typed.
pub fn complete(field: &Field, cell: &str, lists: &Lists) -> Vec<Completion> {
    let start = if field.kind.is_prose() {
        0
    } else {
        cell.rfind([';', '\n']).map_or(0, |at| at + 1)
    };
    let (kept, typed) = (
        cell[..start].trim_end_matches([';', '\n']),
        fold(&cell[start..]),
    );
    let of_profile = field
        .terms
        .iter()
        .chain(&field.constant)
        .filter(|term| begins_with(term, &typed));
    let of_kind = match field.kind {
        Kind::Type => dcmi::TYPES
            .into_iter()
            .filter(|name| begins_with(name, &typed))
            .map(plain)
            .collect(),
        Kind::Rights => statements(cell, &typed),
        _ if typed.is_empty() => Vec::new(),
        Kind::MediaType => formats(&typed),
        Kind::Language => language_values(field, &typed),
        _ => listed_terms(field, &typed, lists),
    };
    let mut completions: Vec<Completion> = Vec::new();
    for Completion { label, text } in of_profile.map(|term| plain(term)).chain(of_kind) {
        let text = if kept.is_empty() {
            text
        } else {
            format!("{kept}; {text}")
        };
        if text != cell && completions.iter().all(|other| other.text != text) {
            completions.push(Completion { label, text });
        }
    }
    completions
}
