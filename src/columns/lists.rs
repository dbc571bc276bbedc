//! The term lists that a sheet's columns call for.

use super::Columns;
use crate::{
    profile::{Field, FieldId, Obligation, Profile},
    sheet::{ColumnId, Sheet},
    text::CompactSort,
    value::Kind,
    vocabulary::catalog::{PEOPLE, PLACES, RELATORS, SPELLING, TGM},
};

/// A list, and the first filled column that needs it.
pub struct ListNeed {
    pub id: String,
    pub column: ColumnId,
    pub field: FieldId,
}

/// The fields whose spelling is checked: titles, descriptions, keywords, notes on size and
/// scanning, and those that can name a body or a collection.
pub fn spelt_fields(profile: &Profile, columns: &Columns) -> Vec<FieldId> {
    const MEANINGS: [&str; 12] = [
        "title",
        "alternative",
        "description",
        "subject",
        "creator",
        "contributor",
        "institution",
        "publisher",
        "collection",
        "physical-collection",
        "dimensions",
        "specifications",
    ];
    let is_in_own_words = |field: &Field| {
        let is_prescribed =
            !field.lists.is_empty() || !field.terms.is_empty() || field.constant.is_some();
        matches!(field.kind, Kind::Prose | Kind::Text | Kind::Name) && !is_prescribed
    };
    let fields = MEANINGS
        .into_iter()
        .flat_map(|meaning| columns.meaning(meaning));
    let mut fields: Vec<FieldId> = fields
        .copied()
        .filter(|id| is_in_own_words(profile.field(*id)))
        .collect();
    fields.compact_sort();
    fields.dedup();
    fields
}

/// The term lists that the sheet needs, leaving out any that the caller does not want.
pub fn lists_called_for(
    sheet: &Sheet,
    profile: &Profile,
    columns: &Columns,
    is_wanted: impl Fn(&str) -> bool,
) -> Vec<ListNeed> {
    let (mut needs, spelt) = (Vec::<ListNeed>::new(), spelt_fields(profile, columns));
    let calls_for = |list: &str, column: ColumnId| match list {
        // Only a name with dates is looked up.
        PEOPLE => sheet.has_digit(column),
        _ => sheet.has_text(column),
    };
    for (id, field) in profile.each_field() {
        let implied = [
            (field.roles, RELATORS),
            (field.roles || spelt.contains(&id), SPELLING),
            (field.holds_places(), PLACES),
            (field.kind == Kind::Name, PEOPLE),
        ];
        let implied = implied
            .into_iter()
            .filter_map(|(is_implied, list)| is_implied.then_some(list));
        for list in field.lists.iter().map(String::as_str).chain(implied) {
            if is_wanted(list)
                && needs.iter().all(|need| need.id != list)
                && let Some(&column) = columns
                    .holding(id)
                    .iter()
                    .find(|column| calls_for(list, **column))
            {
                needs.push(ListNeed {
                    id: list.to_owned(),
                    column,
                    field: id,
                });
            }
        }
    }
    needs
}

/// The list from which subjects are suggested, with its field. That is the first subject field
/// which uses TGM, and is required or belongs to a group.
pub fn topic_list(profile: &Profile) -> Option<(FieldId, &str)> {
    let is_asked_for = |field: &Field| {
        field.obligation == Obligation::Required || profile.group_of(field).is_some()
    };
    let subjects = profile
        .each_field()
        .filter(|(_, field)| field.dc == "subject" && is_asked_for(field));
    subjects
        .into_iter()
        .find_map(|(id, field)| Some((id, field.lists.iter().find(|list| *list == TGM)?.as_str())))
}
