//! The term lists that a sheet's columns call for.

use super::Columns;
use crate::{
    profile::{FieldId, Profile},
    sheet::{ColumnId, Sheet},
    vocabulary::catalog::RELATORS,
};

/// A list, and the first filled column that needs it.
pub struct ListNeed<'a> {
    pub id: &'a str,
    pub column: ColumnId,
    pub field: FieldId,
}

pub fn lists_needed<'a>(sheet: &Sheet, profile: &'a Profile, columns: &Columns) -> Vec<ListNeed<'a>> {
    let mut needs: Vec<ListNeed<'_>> = Vec::new();
    for (id, field) in profile.each_field() {
        for list in field.lists.iter().map(String::as_str).chain(field.roles.then_some(RELATORS)) {
            if needs.iter().all(|need| need.id != list)
                && let Some(&column) = columns.holding(id).iter().find(|column| sheet.has_text(**column))
            {
                needs.push(ListNeed { id: list, column, field: id });
            }
        }
    }
    needs
}
