//! The term lists that a sheet's columns call for.

use super::Columns;
use crate::{
    profile::{Field, FieldId, Obligation, Profile},
    sheet::{ColumnId, Sheet},
    vocabulary::catalog::{RELATORS, TGM},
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

/// The list from which subjects are suggested, and its field: the first that a required group of subjects has.
pub fn topic_list(profile: &Profile) -> Option<(FieldId, &str)> {
    let is_asked_for = |field: &Field| field.obligation == Obligation::Required || profile.group_of(field).is_some();
    let subjects = profile.each_field().filter(|(_, field)| field.dc == "subject" && is_asked_for(field));
    subjects.into_iter().find_map(|(id, field)| Some((id, field.lists.iter().find(|list| *list == TGM)?.as_str())))
}
