//! The sheet's file names against the names in a folder of scans.

use foldhash::{HashMap, HashSet};
use serde::{Deserialize, Serialize};
use unicode_normalization::UnicodeNormalization;

use crate::{
    columns::Records,
    sheet::{ColumnId, RowNumber},
    text::Error,
    value::{Kind, file_name, values},
};

/// What Windows leaves in a folder of pictures.
const CLUTTER: [&str; 2] = ["thumbs.db", "desktop.ini"];

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct MediaCheck {
    pub matched: usize,
    /// The row, the name that it gives, and a file that differs from it only in case or extension.
    pub without_file: Vec<(RowNumber, String, Option<String>)>,
    pub without_row: Vec<String>,
}

/// macOS stores accents apart from their letters.
fn base_name(path: &str) -> String {
    file_name::base_name(path).nfc().collect()
}

fn likeness(name: &str) -> String {
    file_name::stem(name).to_lowercase()
}

/// In order, and without the sheet itself.
fn media_names(paths: &[String], sheet_name: &str) -> Vec<String> {
    let mut names: Vec<String> =
        paths.iter().filter(|path| !file_name::is_hidden(path)).map(|path| base_name(path)).collect();
    names.retain(|name| !CLUTTER.contains(&name.to_lowercase().as_str()) && *name != base_name(sheet_name));
    names.sort_unstable();
    names.dedup();
    names
}

pub fn compare_media(sheet_name: &str, records: Records<'_>, paths: &[String]) -> Result<MediaCheck, Error> {
    let fields = records.profile.each_field().filter(|(_, field)| field.kind == Kind::FileName);
    let columns: Vec<ColumnId> = fields.filter_map(|(id, _)| records.columns.filling(id).next()).collect();
    if columns.is_empty() {
        return Err("No column of this sheet is matched to a field of file names.".into());
    }
    let (sheet, files) = (records.sheet, media_names(paths, sheet_name));
    let by_likeness: HashMap<String, &String> = files.iter().map(|name| (likeness(name), name)).collect();
    let (mut check, mut named) = (MediaCheck::default(), HashSet::default());
    for row in sheet.rows() {
        for name in columns.iter().flat_map(|column| values(sheet.text(row, *column), Kind::FileName)).map(base_name) {
            if files.binary_search(&name).is_ok() {
                check.matched += 1;
            } else {
                let like = by_likeness.get(&likeness(&name)).copied().cloned();
                check.without_file.push((sheet.number(row), name.clone(), like));
            }
            named.insert(name);
        }
    }
    check.without_row = files.iter().filter(|name| !named.contains(*name)).cloned().collect();
    Ok(check)
}
