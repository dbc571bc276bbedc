//! The columns that CONTENTdm adds to an export.

use crate::{sheet::ColumnId, text::letters};

const FILE_NAME: &str = "CONTENTdm file name";

const TELLTALE: [&str; 4] = [
    "contentdmnumber",
    "contentdmfilename",
    "contentdmfilepath",
    "cdmid",
];
const OTHERS: [&str; 3] = ["oclcnumber", "referenceurl", "cdmurl"];

/// The columns that CONTENTdm added. There are none unless the header is that of a CONTENTdm
/// export.
pub(super) fn system_columns(header: &[String]) -> Vec<ColumnId> {
    let keys: Vec<String> = header.iter().map(|name| letters(name)).collect();
    if !keys.iter().any(|key| TELLTALE.contains(&key.as_str())) {
        return Vec::new();
    }
    let last = |name: &str| keys.iter().rposition(|key| key == name);
    let mut system: Vec<usize> = TELLTALE
        .iter()
        .chain(&OTHERS)
        .filter_map(|name| last(name))
        .collect();
    // A collection can have a Date Created field of its own. CONTENTdm's stands just before its
    // Date Modified, among its other columns.
    if let Some(modified) = (0..keys.len()).find(|at| {
        keys[*at] == "datemodified" && system.iter().any(|other| other.abs_diff(*at) <= 2)
    }) {
        system.push(modified);
        system.extend(
            modified
                .checked_sub(1)
                .filter(|before| keys[*before] == "datecreated"),
        );
    }
    system
        .into_iter()
        .map(|index| ColumnId(index as u16))
        .collect()
}

/// The column of CONTENTdm's own name for each row's file.
pub(super) fn file_column(header: &[String]) -> Option<ColumnId> {
    system_columns(header)
        .into_iter()
        .find(|column| letters(&header[column.index()]) == letters(FILE_NAME))
}
