//! What to offer while someone types in a field that has a vocabulary.

use serde::{Deserialize, Serialize};

use crate::{
    check::Submission,
    order::Order,
    profile::{FieldId, Kind, LanguageForm},
    spelling::fold,
    vocabulary::{Lists, dcmi, languages, media_types, rights},
};

const MOST: usize = 8;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Completion {
    pub label: String,
    /// The whole new cell.
    pub text: String,
}

impl Submission {
    /// Completes the last of the cell's values. A short list is offered whole before anything is typed.
    pub fn complete(&self, field: FieldId, cell: &str, lists: &Lists) -> Vec<Completion> {
        let Some(field) = self.profile().fields.get(usize::from(field.0)) else { return Vec::new() };
        let start = if field.kind.is_prose() { 0 } else { cell.rfind([';', '\n']).map_or(0, |at| at + 1) };
        let (kept, typed) = (cell[..start].trim_end_matches([';', '\n']), fold(&cell[start..]));
        let begins = |text: &str| fold(text).starts_with(&typed);
        let plain = |text: &str| (text.to_owned(), text.to_owned());
        let mut found: Vec<(String, String)> =
            field.terms.iter().chain(&field.constant).filter(|term| begins(term)).map(|term| plain(term)).collect();
        match field.kind {
            Kind::Type => found.extend(dcmi::types().filter(|name| begins(name)).map(plain)),
            Kind::Rights => {
                // Other words in the cell are kept, and the address goes after them.
                let named: Vec<_> =
                    rights::current().filter(|statement| fold(&statement.name()).contains(&typed)).collect();
                let words = if named.is_empty() { format!("{} ", cell.trim()) } else { String::new() };
                let offered = if named.is_empty() && rights::addresses(cell).is_empty() {
                    rights::current().collect()
                } else {
                    named
                };
                found.extend(
                    offered.into_iter().map(|statement| (statement.name(), format!("{words}{}", statement.uri()))),
                );
            }
            _ if typed.is_empty() => {}
            Kind::MediaType => {
                let usual = ["image/jpeg", "image/tiff", "application/pdf", "audio/mpeg", "video/mp4"]
                    .into_iter()
                    .filter(|name| name.contains(&typed));
                let others = media_types::all()
                    .iter()
                    .filter(|one| one.registered && one.name.starts_with(&typed))
                    .map(|one| one.name);
                found.extend(
                    media_types::by_extension(&typed)
                        .map(|one| one.name)
                        .into_iter()
                        .chain(usual)
                        .chain(others)
                        .take(MOST)
                        .map(plain),
                );
            }
            Kind::Language => {
                let local = field.use_instead.iter().filter(|(local, _)| begins(local));
                found.extend(local.map(|(local, code)| (format!("{local} ({code})"), code.clone())));
                let mut all: Vec<_> =
                    languages::all().iter().filter(|one| one.code == typed || one.names().any(begins)).collect();
                all.order_by_key(|one| (one.two_letter.is_empty(), !one.in_part_2(), one.name()));
                let written = all
                    .into_iter()
                    .filter_map(|one| Some((one, crate::rules::languages::written(one, field.language_form)?)));
                found.extend(written.take(MOST).map(|(one, text)| match field.language_form {
                    LanguageForm::Name => plain(text),
                    _ => (format!("{} ({text})", one.name()), text.to_owned()),
                }));
            }
            _ => {
                for term in field
                    .lists
                    .iter()
                    .filter_map(|id| lists.get(id))
                    .flat_map(|list| list.starting_with(&typed).take(MOST))
                {
                    found.push(match term.use_instead().next() {
                        Some(preferred) => (format!("{preferred} (for {})", term.text()), preferred.to_owned()),
                        None => plain(term.text()),
                    });
                }
            }
        }
        let mut completions: Vec<Completion> = Vec::new();
        for (label, value) in found {
            let text = if kept.is_empty() { value } else { format!("{kept}; {value}") };
            if text != cell && completions.iter().all(|other| other.text != text) {
                completions.push(Completion { label, text });
            }
        }
        completions
    }
}
