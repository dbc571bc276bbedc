//! What a rule knows besides the cells.

use std::{collections::BTreeSet, sync::Arc};

use serde::{Deserialize, Serialize};

use super::{Fault, derive::Precedents};
use crate::{
    columns::{Columns, Items, Records, UsualWords, WholeColumns},
    media::Folder,
    profile::{Field, FieldId, Profile, Severity},
    sheet::Sheet,
    value::{date::Day, spelling::CorrectionCache},
    vocabulary::Lists,
};

/// A warning or notice that the user says is intended.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Accepted {
    pub rule: String,
    pub field: String,
    pub value: String,
}

#[derive(Clone)]
pub struct Context {
    pub profile: Arc<Profile>,
    pub columns: Columns,
    /// The columns' names.
    pub header: Vec<String>,
    /// Whether the records are a feed's, rather than a sheet or an export that is yet to be
    /// uploaded.
    pub is_published: bool,
    pub whole: WholeColumns,
    pub items: Items,
    pub usual_words: Arc<UsualWords>,
    pub corrections: Arc<CorrectionCache>,
    /// It holds until the next edit.
    pub precedents: Precedents,
    pub lists: Lists,
    /// The items' files, if the user has given them.
    pub folder: Option<Arc<Folder>>,
    pub today: Day,
    pub accepted: BTreeSet<Accepted>,
    /// Whether it is enough for now to find the errors.
    pub is_for_verdict: bool,
    /// Whether quick tests may clear a text unread, and findings be reused for an equal text. Only
    /// tests turn it off, to show that the findings stay the same.
    pub takes_shortcuts: bool,
}

impl Context {
    pub fn records<'a>(&'a self, sheet: &'a Sheet) -> Records<'a> {
        Records {
            sheet,
            profile: &self.profile,
            columns: &self.columns,
            items: &self.items,
        }
    }

    /// `None` if the profile has switched the fault off.
    pub fn severity(&self, fault: &Fault) -> Option<Severity> {
        self.profile
            .rules
            .get(fault.name)
            .map_or(Some(fault.severity), |level| level.severity())
    }

    /// Whether this check has to find the fault. One that is for a verdict needs only the errors.
    pub(super) fn looks_for(&self, fault: &Fault) -> bool {
        self.severity(fault)
            .is_some_and(|severity| !self.is_for_verdict || severity == Severity::Error)
    }

    /// The fields that the sheet has columns for.
    pub(super) fn fields(&self) -> impl Iterator<Item = (FieldId, &Field)> {
        self.profile
            .each_field()
            .filter(|(id, _)| !self.columns.holding(*id).is_empty())
    }

    pub(super) fn fields_where(&self, wanted: impl Fn(&Field) -> bool) -> Vec<FieldId> {
        self.fields()
            .filter(|(_, field)| wanted(field))
            .map(|(id, _)| id)
            .collect()
    }

    /// Each of the sheet's fields that names another by this key, and that other.
    pub(super) fn pairs(&self, key: impl Fn(&Field) -> Option<&String>) -> Vec<(FieldId, FieldId)> {
        self.fields()
            .filter_map(|(id, field)| Some((id, self.profile.find(key(field)?)?)))
            .collect()
    }
}
