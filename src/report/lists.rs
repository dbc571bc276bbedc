//! The lists that a file was checked against, and their editions.

use super::ListUse;
use crate::{check::Checked, columns::Records, value::Kind, vocabulary::catalog};

/// The tables that are part of the program, by the kind of value that each is for.
const TABLES: [(Kind, &str); 4] = [
    (Kind::Type, "dcmi"),
    (Kind::Language, "iso639"),
    (Kind::MediaType, "media_types"),
    (Kind::Rights, "rights"),
];

pub fn lists_used(checked: Checked<'_>) -> Vec<ListUse> {
    let Records {
        profile, columns, ..
    } = checked.records;
    let has = |kind| {
        profile
            .each_field()
            .any(|(id, field)| field.kind == kind && columns.has(id))
    };
    let tables = TABLES
        .into_iter()
        .filter(|(kind, _)| has(*kind))
        .map(|(_, id)| id);
    let used = |id: &str| {
        let loaded = checked
            .findings
            .rulebook
            .context
            .lists
            .get(id)
            .map(|list| list.about.edition.clone());
        let edition = loaded.or_else(|| catalog::find(id)?.built_in.clone());
        ListUse {
            id: id.to_owned(),
            name: catalog::short_name(id).to_owned(),
            edition,
        }
    };
    checked
        .findings
        .lists_needed
        .iter()
        .map(String::as_str)
        .chain(tables)
        .map(used)
        .collect()
}

/// `TGM (2009); LCSH (missing, so not checked)`.
pub fn describe_lists(lists: &[ListUse]) -> String {
    let describe = |list: &ListUse| {
        format!(
            "{} ({})",
            list.name,
            list.edition.as_deref().unwrap_or("missing, so not checked")
        )
    };
    lists.iter().map(describe).collect::<Vec<_>>().join("; ")
}
