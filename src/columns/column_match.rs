//! The result of matching one column: its field, how that was found, and any fields to propose.

use serde::{Deserialize, Serialize};

use super::Ground;
use crate::{profile::FieldId, sheet::ColumnId};

/// Why a column has its field or has none, surest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub enum How {
    Chosen,
    Catalogue,
    Name,
    Alias,
    Reworded,
    /// The header is one that other systems use for the field.
    Known,
    /// The column was added by CONTENTdm or by Hubcheck, or is a part of an OAI header.
    System,
    /// It gives the addresses or the language of another column's values.
    Paired,
    /// It is not for the public, so only the user can give it a field.
    Private,
    Unmatched,
}

impl How {
    /// Whether the column serves some other purpose, so that the user is not asked to choose a
    /// field for it.
    pub fn needs_no_field(self) -> bool {
        matches!(self, Self::System | Self::Paired)
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Match {
    pub field: Option<FieldId>,
    pub how: How,
    /// Other fields that the column may be, likeliest first.
    pub others: Vec<FieldId>,
    /// Why the first of `others` is proposed to the user. It is `None` if nothing is proposed.
    pub ground: Option<Ground>,
    /// Whether the header looks like a mistyping of the name of the first of `others`.
    pub typo: bool,
    /// For a column of start dates, the column of their ends. The two are proposed as one range.
    pub range_end: Option<ColumnId>,
    /// What the header was taken to mean, as an index into `COLUMN_MEANINGS`.
    pub(super) meaning: Option<usize>,
}

impl Match {
    pub(super) fn none() -> Self {
        let (field, others, ground, typo, range_end, meaning) = Default::default();
        Self {
            field,
            how: How::Unmatched,
            others,
            ground,
            typo,
            range_end,
            meaning,
        }
    }

    /// A column that gets no field, for this reason.
    pub(super) fn without_field(how: How) -> Self {
        Self {
            how,
            ..Self::none()
        }
    }

    pub(super) fn sure(field: FieldId, how: How) -> Self {
        Self {
            field: Some(field),
            how,
            ..Self::none()
        }
    }

    pub(super) fn proposing(others: Vec<FieldId>, ground: Ground) -> Self {
        Self {
            others,
            ground: Some(ground),
            ..Self::none()
        }
    }

    /// The fields that are proposed for the user to confirm, best first.
    pub fn proposed(&self) -> &[FieldId] {
        if self.ground.is_some() {
            &self.others
        } else {
            &[]
        }
    }

    /// Whether the first proposed field is likely, rather than only possible.
    pub fn is_likely(&self) -> bool {
        self.ground.is_some_and(Ground::is_likely)
    }
}
