//! The desk in the browser's storage: `desk/ID/` for each file's entry, and `desk-file/ID/` for its
//! content.

use hubcheck::{
    Error,
    work::{DeskEntry, text::stable_hash},
};
use hubcheck_www::messages::{DeskFiles, Js, Source};
use js_sys::{Array, Date};
use web_sys::Blob;

use crate::{
    host::{Host, Transaction},
    storage::json,
};

pub const PREFIXES: [&str; 2] = ["desk/", "desk-file/"];

fn keys_of(id: &str) -> [String; 2] {
    PREFIXES.map(|prefix| format!("{prefix}{id}/"))
}

/// The desk's entries, in the order in which they were added.
pub async fn entries(host: &Host) -> Vec<DeskEntry> {
    let texts = host.stored_texts(PREFIXES[0]).await.unwrap_or_default();
    let mut entries: Vec<DeskEntry> = texts
        .iter()
        .filter_map(|text| DeskEntry::from_json(text))
        .collect();
    entries.sort_unstable_by(|a, b| a.added.total_cmp(&b.added));
    entries
}

/// Adds files to the desk, and gives all that are on it. A file that is there already keeps its
/// state and remark. One that cannot be read or stored is listed all the same.
pub async fn add(host: &Host, sources: Vec<Source>) -> DeskFiles {
    let mut desk = DeskFiles::default();
    for entry in entries(host).await {
        let content = host
            .stored(&keys_of(&entry.id)[1])
            .await
            .unwrap_or_default()
            .pop();
        desk.files.push((entry, Js(content.unwrap_or_default())));
    }
    for Source { name, data, .. } in sources {
        let bytes = host.bytes(&data.0).await.ok();
        let id = format!(
            "{:016x}{:016x}",
            stable_hash(&name),
            bytes
                .as_ref()
                .map_or(0, |bytes| stable_hash(bytes.to_vec()))
        );
        if desk.files.iter().any(|(entry, _)| entry.id == id) {
            continue;
        }
        let latest = desk.files.last().map_or(0.0, |(entry, _)| entry.added);
        let (entry, [entry_key, file_key]) = (
            DeskEntry::new(id.clone(), name, Date::now().max(latest + 1.0)),
            keys_of(&id),
        );
        // A stored `Blob` is read only when it is checked.
        if let Some(copy) =
            bytes.and_then(|bytes| Blob::new_with_u8_array_sequence(&Array::of1(&bytes)).ok())
        {
            let put = vec![(entry_key, json(&entry).into()), (file_key, copy.into())];
            let stored = host
                .store(Transaction {
                    put,
                    ..Transaction::default()
                })
                .await;
            desk.failure = desk.failure.or(stored.err().map(|error| error.to_string()));
        }
        desk.files.push((entry, data));
    }
    desk
}

/// Stores changed entries. A file that another tab has taken off the desk stays off.
pub async fn keep(host: &Host, changed: &[DeskEntry]) -> Result<(), Error> {
    let stored = entries(host).await;
    let kept = changed
        .iter()
        .filter(|entry| stored.iter().any(|other| other.id == entry.id));
    let put = kept
        .map(|entry| (keys_of(&entry.id)[0].clone(), json(entry).into()))
        .collect();
    host.store(Transaction {
        put,
        ..Transaction::default()
    })
    .await
    .map(drop)
}

pub async fn remove(host: &Host, ids: &[String]) -> Result<(), Error> {
    host.erase(ids.iter().flat_map(|id| keys_of(id)).collect())
        .await
}
