//! Pieces that many messages have.

use crate::{
    columns::Cell,
    profile::{Field, FieldId, Profile},
    text::wording::{quote, series},
    value::Kind,
};

/// How most messages begin: `Date Original "July 4"`.
pub fn named(cell: &Cell<'_>, part: &str) -> String {
    format!("{} {}", cell.field.name, quote(part))
}

/// `, such as "…"`, if the profile has an example. Rights get none: it would be taken for the
/// answer, and published.
pub fn such_as(field: &Field) -> String {
    let is_rights = field.kind == Kind::Rights
        || field
            .term()
            .is_some_and(|term| term.element == Some("rights"));
    field
        .examples
        .first()
        .filter(|_| !is_rights)
        .map(|example| format!(", such as {}", quote(example)))
        .unwrap_or_default()
}

/// `Title, Caption or Label`.
pub fn any_of(profile: &Profile, fields: &[FieldId]) -> String {
    series(
        &fields
            .iter()
            .map(|field| &profile.field(*field).name)
            .collect::<Vec<_>>(),
        "or",
    )
}
