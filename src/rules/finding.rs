//! One thing that is wrong, whichever rule found it.

use std::ops::Range;

use super::Fault;
use crate::{
    profile::{FieldId, Severity},
    sheet::ColumnId,
};

/// Its row is known to whoever holds it, so that equal cells can share their findings.
#[derive(Clone, Debug)]
pub struct Finding {
    pub fault: &'static Fault,
    pub severity: Severity,
    pub has_safe_fix: bool,
    pub column: Option<ColumnId>,
    pub field: Option<FieldId>,
    pub(super) part: Range<u32>,
    /// Only when it was asked for in [`super::Detail`]. A large sheet has a great many findings, and few are shown.
    pub(super) words: Option<Box<Words>>,
}

#[derive(Clone, Debug, Default)]
pub struct Words {
    pub message: String,
    /// Likeliest first.
    pub remedies: Vec<Remedy>,
    /// For a finding about the file: the fields that could be added, or that its column could be.
    pub fields: Vec<FieldId>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Remedy {
    pub safe: bool,
    /// What takes the faulty part's place, or goes to the other field.
    pub text: String,
    pub move_to: Option<FieldId>,
}

impl Finding {
    /// The faulty part of the cell.
    pub fn part(&self) -> Range<usize> {
        self.part.start as usize..self.part.end as usize
    }

    pub fn words(&self) -> &Words {
        static NONE: Words = Words { message: String::new(), remedies: Vec::new(), fields: Vec::new() };
        self.words.as_deref().unwrap_or(&NONE)
    }

    pub fn safe_remedy(&self) -> Option<&Remedy> {
        self.words().remedies.iter().find(|remedy| remedy.safe)
    }

    /// Whether the two, of one row, are the same but for their words.
    pub fn is(&self, other: &Self) -> bool {
        (self.fault, self.column, self.field, &self.part) == (other.fault, other.column, other.field, &other.part)
    }
}
