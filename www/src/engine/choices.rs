//! Column choices, remembered under `columns/HASH/` for the next file with the same profile and
//! header.

use hubcheck::{
    Error,
    work::{
        OpenFile, Unchecked,
        columns::Choices,
        profile::Profile,
        sheet::Sheet,
        text::{letters, stable_hash},
    },
};

use crate::{host::Host, storage::json};

const VERSION: u32 = 1;

fn key(sheet: &Sheet, profile: &Profile) -> String {
    let header: Vec<String> = sheet
        .header_as_read()
        .iter()
        .map(|name| letters(name))
        .collect();
    format!(
        "columns/{:016x}/",
        stable_hash(format!("{}\t{}", profile.id, header.join("\t")))
    )
}

pub async fn recall(host: &Host, file: &Unchecked) -> Choices {
    let text = host
        .stored_texts(&key(file.draft.sheet(), &file.profile))
        .await
        .unwrap_or_default()
        .pop();
    match text.and_then(|text| serde_json::from_str(&text).ok()) {
        Some((VERSION, choices)) => choices,
        _ => Choices::default(),
    }
}

/// Stores the file's column choices. Those for added columns are left out, as the next file will
/// not have those columns.
pub async fn remember(host: &Host, file: &OpenFile) -> Result<(), Error> {
    let mut choices = file.draft().settings().columns.clone();
    choices
        .fields
        .retain(|(column, _)| column.index() < file.sheet().header_as_read().len());
    host.put(key(file.sheet(), file.profile()), json(&(VERSION, choices)))
        .await
}
