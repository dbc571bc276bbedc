//! The ideas for a record's subjects, genre and type, to be ticked while it is described.

use serde::{Deserialize, Serialize};

use crate::{
    check::Checked,
    profile::FieldId,
    rules::{
        Strength,
        derive::{Facet, derive},
    },
    sheet::{ColumnId, RowId},
    text::CompactSort,
};

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Idea {
    /// The empty cell that the idea is shown under. The idea's own `field` can be a different one,
    /// if the guideline accepts either.
    pub under: ColumnId,
    pub field: FieldId,
    pub text: String,
    /// Where the idea comes from, worded to follow "from".
    pub reason: String,
}

/// The ideas for each subject, genre or type field that the guideline asks for and the record
/// lacks. A field that has a suggestion gets no ideas.
pub(super) fn ideas(checked: Checked<'_>, row: RowId) -> Vec<Idea> {
    let (record, mut ideas) = (checked.records.get(row), Vec::new());
    let empty = checked
        .of_row(row)
        .filter(|finding| finding.is_about_empty_field());
    for (under, id) in empty.filter_map(|finding| finding.column.zip(finding.field)) {
        if Facet::of(id, &record).is_none() {
            continue;
        }
        let derived = derive(
            &record,
            &record.profile.alternatives_of(id),
            &checked.findings.rulebook.context,
        );
        if derived
            .first()
            .is_some_and(|first| first.strength == Strength::Idea)
        {
            ideas.extend(derived.into_iter().map(|it| Idea {
                under,
                field: it.field,
                reason: it.reason(&record),
                text: it.text,
            }));
        }
    }
    ideas.compact_sort_by_key(|idea| idea.under);
    ideas
}
