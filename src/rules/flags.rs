//! How a rule reports: `flags.raise(&FAULT, cell, part).safe(…).suggest(|| …).say(|| …)`.
//!
//! Suggestions and messages cost far more than finding a fault, so a rule gives them as closures. They do not run when a
//! whole sheet is checked, only when one record is judged again in order to show or mend it.

use std::ops::Range;

use super::{Accepted, Context, Fault, Finding, Remedy, Words};
use crate::{
    columns::Cell,
    profile::{FieldId, Severity},
    sheet::ColumnId,
    text::{
        range_in,
        wording::{quote, series},
    },
};

/// How much of each finding is wanted. Each takes in the one before.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Detail {
    /// What and where it is, and whether it has a safe fix.
    Places,
    SafeFixes,
    /// Its suggestions and its message too.
    Everything,
}

const MOST_SUGGESTIONS: usize = 5;
const MOST_IN_MESSAGE: usize = 3;

/// Gathers findings.
pub struct Flags<'a> {
    pub context: &'a Context,
    detail: Detail,
    pub findings: Vec<Finding>,
    /// Set by a rule that finds the cell to hold no real value, so that no later rule judges it as one.
    pub is_no_value: bool,
}

impl<'a> Flags<'a> {
    pub fn new(context: &'a Context, detail: Detail) -> Self {
        Self { context, detail, findings: Vec::new(), is_no_value: false }
    }

    /// A fault in a part of a cell, which must be a slice of its text.
    pub(super) fn raise(&mut self, fault: &'static Fault, cell: &Cell<'_>, part: &str) -> Flag<'_> {
        self.add(fault, Some(cell.column), Some(cell.id), part, range_in(cell.text, part))
    }

    /// A fault in all of a text, which is that of the column's cell. A column or the file has no text.
    pub(super) fn raise_at(
        &mut self,
        fault: &'static Fault,
        column: Option<ColumnId>,
        field: Option<FieldId>,
        text: &str,
    ) -> Flag<'_> {
        self.add(fault, column, field, text, 0..text.len())
    }

    fn is_accepted(&self, fault: &Fault, field: Option<FieldId>, value: &str) -> bool {
        let Context { accepted, profile, .. } = self.context;
        let field_name = || field.map(|id| profile.field(id).name.clone()).unwrap_or_default();
        !accepted.is_empty()
            && accepted.contains(&Accepted {
                rule: fault.name.to_owned(),
                field: field_name(),
                value: value.to_owned(),
            })
    }

    fn add(
        &mut self,
        fault: &'static Fault,
        column: Option<ColumnId>,
        field: Option<FieldId>,
        value: &str,
        part: Range<usize>,
    ) -> Flag<'_> {
        let severity = match self.context.severity(fault) {
            Some(severity) if severity == Severity::Error || !self.is_accepted(fault, field, value) => severity,
            _ => return Flag { finding: None, detail: self.detail },
        };
        let part = part.start as u32..part.end as u32;
        self.findings.push(Finding { fault, severity, has_safe_fix: false, column, field, part, words: None });
        Flag { finding: self.findings.last_mut(), detail: self.detail }
    }
}

/// A finding being made.
pub(super) struct Flag<'a> {
    /// `None` if the profile or the user has silenced it.
    finding: Option<&'a mut Finding>,
    detail: Detail,
}

impl Flag<'_> {
    /// Adds to the finding's words, if that much detail is wanted.
    fn write(mut self, needed: Detail, write: impl FnOnce(&mut Words)) -> Self {
        // Keeps this code out of the rule's own. A browser is slow to optimise a large function, and slow to enter it.
        #[cold]
        #[inline(never)]
        fn apart(finding: &mut Finding, write: impl FnOnce(&mut Words)) {
            write(finding.words.get_or_insert_default());
        }
        if let Some(finding) = self.finding.as_deref_mut().filter(|_| self.detail >= needed) {
            apart(finding, write);
        }
        self
    }

    fn remedy(mut self, safe: bool, text: impl Into<String>, move_to: Option<FieldId>) -> Self {
        if let Some(finding) = &mut self.finding {
            finding.has_safe_fix |= safe;
        }
        let needed = if safe { Detail::SafeFixes } else { Detail::Everything };
        self.write(needed, |words| words.remedies.push(Remedy { safe, text: text.into(), move_to }))
    }

    /// A replacement that cannot change the meaning, if there is one.
    pub fn safe(self, text: Option<impl Into<String>>) -> Self {
        match text {
            Some(text) => self.remedy(true, text, None),
            None => self,
        }
    }

    pub fn move_to(self, field: FieldId, text: &str, safe: bool) -> Self {
        self.remedy(safe, text, Some(field))
    }

    /// Replacements that a person must confirm, likeliest first.
    pub fn suggest<T: Into<String>, I: IntoIterator<Item = T>>(self, texts: impl FnOnce() -> I) -> Self {
        self.write(Detail::Everything, |words| {
            for text in texts().into_iter().map(Into::into) {
                if words.remedies.len() < MOST_SUGGESTIONS && words.remedies.iter().all(|remedy| remedy.text != text) {
                    words.remedies.push(Remedy { safe: false, text, move_to: None });
                }
            }
        })
    }

    /// The fields that could be added to the sheet, or that the column could be.
    pub fn suggest_fields(self, fields: &[FieldId]) -> Self {
        self.write(Detail::Everything, |words| words.fields = fields.to_vec())
    }

    pub fn say(self, message: impl FnOnce() -> String) {
        self.write(Detail::Everything, |words| words.message = message());
    }

    /// Says what is wrong, then what to type: the replacements offered so far, or else the advice.
    pub fn say_or(self, problem: impl FnOnce() -> String, advice: impl FnOnce() -> String) {
        self.write(Detail::Everything, |words| {
            words.message = format!("{} {}", problem(), what_to_type(&words.remedies).unwrap_or_else(advice));
        });
    }
}

fn what_to_type(remedies: &[Remedy]) -> Option<String> {
    let replacements: Vec<&Remedy> = remedies.iter().filter(|remedy| remedy.move_to.is_none()).collect();
    let texts: Vec<String> = replacements.iter().take(MOST_IN_MESSAGE).map(|remedy| quote(&remedy.text)).collect();
    Some(match replacements.first()? {
        Remedy { safe: true, .. } => format!("Use {}.", texts[0]),
        Remedy { safe: false, .. } => format!("Did you mean {}?", series(&texts, "or")),
    })
}
