//! The fields that the user has chosen for columns. They overrule every other way of matching.

use serde::{Deserialize, Serialize};

use super::{How, Match};
use crate::{profile::Profile, sheet::ColumnId};

/// What the user has said about the columns. Fields are stored by name, so that a choice survives a
/// change of profile.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Choices {
    /// The name of the profile's catalogue that the file was exported from.
    pub catalogue: Option<String>,
    /// Columns and their field. `None` leaves a column unchecked.
    pub fields: Vec<(ColumnId, Option<String>)>,
}

impl Choices {
    pub fn choose(&mut self, column: ColumnId, field: Option<String>) {
        self.fields.retain(|(chosen, _)| *chosen != column);
        self.fields.push((column, field));
    }

    /// The match that the user chose. Returns `None` if there is no choice for the column, or if
    /// the chosen field is not in this profile.
    pub(super) fn chosen(&self, column: ColumnId, profile: &Profile) -> Option<Match> {
        let field = match self.fields.iter().find(|(chosen, _)| *chosen == column)? {
            (_, Some(name)) => Some(profile.find(name)?),
            (_, None) => None,
        };
        Some(Match {
            field,
            how: How::Chosen,
            ..Match::none()
        })
    }
}
