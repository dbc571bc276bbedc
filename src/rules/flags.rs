//! How a rule reports: `flags.raise(&FAULT, cell, part).propose(…).suggest(|| …).say(|| …)`.
//!
//! Suggestions and messages cost far more than finding a fault, so a rule gives them as closures.
//! They do not run when a whole sheet is checked, only when one record is judged again in order to
//! show or mend it.

use std::ops::Range;

use super::{Accepted, Context, Fault, Finding, Remedy, Strength, Words, meaning};
use crate::{
    columns::Cell,
    profile::{Field, FieldId, Severity},
    sheet::ColumnId,
    text::range_in,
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

/// More than are shown, as some will not bear trying.
const MOST_SUGGESTIONS: usize = 10;

/// Gathers findings.
pub struct Flags<'a> {
    pub context: &'a Context,
    detail: Detail,
    pub findings: Vec<Finding>,
    /// Set by a rule that finds the cell to hold no real value, so that no later rule judges it as
    /// one.
    pub is_no_value: bool,
}

impl<'a> Flags<'a> {
    pub fn new(context: &'a Context, detail: Detail) -> Self {
        Self {
            context,
            detail,
            findings: Vec::new(),
            is_no_value: false,
        }
    }

    /// A fault in a part of a cell, which must be a slice of its text.
    pub(super) fn raise<'f>(
        &'f mut self,
        fault: &'static Fault,
        cell: &Cell<'_>,
        part: &'f str,
    ) -> Flag<'f> {
        self.add(
            fault,
            Some(cell.column),
            Some(cell.id),
            part,
            range_in(cell.text, part),
        )
    }

    /// A fault in all of a text, which is that of the column's cell. A column or the file has no
    /// text.
    pub(super) fn raise_at<'f>(
        &'f mut self,
        fault: &'static Fault,
        column: Option<ColumnId>,
        field: Option<FieldId>,
        text: &'f str,
    ) -> Flag<'f> {
        self.add(fault, column, field, text, 0..text.len())
    }

    fn is_accepted(&self, fault: &Fault, field: Option<FieldId>, value: &str) -> bool {
        let Context {
            accepted, profile, ..
        } = self.context;
        let field_name = || {
            field
                .map(|id| profile.field(id).name.clone())
                .unwrap_or_default()
        };
        !accepted.is_empty()
            && accepted.contains(&Accepted {
                rule: fault.name.to_owned(),
                field: field_name(),
                value: value.to_owned(),
            })
    }

    fn add<'f>(
        &'f mut self,
        fault: &'static Fault,
        column: Option<ColumnId>,
        field: Option<FieldId>,
        value: &'f str,
        part: Range<usize>,
    ) -> Flag<'f> {
        let is_guidelines_own = field.is_some_and(|id| {
            self.context
                .profile
                .field(id)
                .also_accepted
                .iter()
                .any(|own| own == value)
        });
        let severity = match self.context.severity(fault).filter(|_| !is_guidelines_own) {
            Some(severity)
                if severity == Severity::Error || !self.is_accepted(fault, field, value) =>
            {
                severity
            }
            _ => {
                return Flag {
                    finding: None,
                    value,
                    context: self.context,
                    detail: self.detail,
                };
            }
        };
        let part = part.start as u32..part.end as u32;
        self.findings.push(Finding {
            fault,
            severity,
            has_safe_fix: false,
            column,
            field,
            part,
            words: None,
        });
        Flag {
            finding: self.findings.last_mut(),
            value,
            context: self.context,
            detail: self.detail,
        }
    }
}

/// A finding being made.
pub(super) struct Flag<'a> {
    /// `None` if the profile or the user has silenced it.
    finding: Option<&'a mut Finding>,
    /// The faulty part of the cell.
    value: &'a str,
    context: &'a Context,
    detail: Detail,
}

impl Flag<'_> {
    /// Adds to the finding's words, if that much detail is wanted.
    fn write(mut self, needed: Detail, write: impl FnOnce(&mut Words)) -> Self {
        // Keeps this code out of the rule's own. A browser is slow to optimise a large function,
        // and slow to enter it.
        #[cold]
        #[inline(never)]
        fn apart(finding: &mut Finding, write: impl FnOnce(&mut Words)) {
            write(finding.words.get_or_insert_default());
        }
        if let Some(finding) = self
            .finding
            .as_deref_mut()
            .filter(|_| self.detail >= needed)
        {
            apart(finding, write);
        }
        self
    }

    /// `keeps_meaning` is asked about the finding's field.
    fn remedy(
        mut self,
        text: &str,
        move_to: Option<FieldId>,
        keeps_meaning: impl FnOnce(&Field) -> bool,
    ) -> Self {
        let Some(finding) = &mut self.finding else {
            return self;
        };
        let safe = !finding.has_safe_fix
            && finding
                .field
                .is_some_and(|id| keeps_meaning(self.context.profile.field(id)));
        finding.has_safe_fix |= safe;
        let needed = if safe {
            Detail::SafeFixes
        } else {
            Detail::Everything
        };
        self.write(needed, |words| {
            words.add(Remedy {
                safe,
                move_to,
                ..Remedy::suggestion(text.to_owned())
            })
        })
    }

    /// The replacement that the rule has at hand, if it has one. It is safe if it means the same,
    /// and else a suggestion.
    pub fn propose(self, text: Option<impl AsRef<str>>) -> Self {
        let (Some(text), context, value) = (text, self.context, self.value) else {
            return self;
        };
        self.remedy(text.as_ref(), None, |field| {
            meaning::is_kept(context, field, value, text.as_ref())
        })
    }

    /// The same for moving the faulty value, as it is, to another field.
    pub fn propose_move(self, to: FieldId) -> Self {
        let (context, value) = (self.context, self.value);
        self.remedy(value, Some(to), |field| {
            meaning::is_kept_in(context, field, value, context.profile.field(to))
        })
    }

    /// `to` is asked for only when suggestions are.
    pub fn suggest_move(self, to: impl FnOnce() -> Option<FieldId>) -> Self {
        self.offer_move(Strength::Suggestion, to)
    }

    pub fn offer_move(self, strength: Strength, to: impl FnOnce() -> Option<FieldId>) -> Self {
        let value = self.value;
        let moved = |to| Remedy {
            move_to: Some(to),
            strength,
            ..Remedy::suggestion(value.to_owned())
        };
        self.add_suggestions(|| to().map(moved))
    }

    /// The value goes to another field, written as that field wants it.
    pub fn offer_moved(self, strength: Strength, text: &str, to: FieldId) -> Self {
        self.add_suggestions(|| {
            [Remedy {
                move_to: Some(to),
                strength,
                ..Remedy::suggestion(text.to_owned())
            }]
        })
    }

    /// A replacement, here or in another field, that rests on more of the record than the faulty
    /// value.
    pub fn suggest_from(
        self,
        source: &'static str,
        made: impl FnOnce() -> Option<(String, Option<FieldId>)>,
    ) -> Self {
        let remedy = |(text, move_to)| Remedy {
            move_to,
            source: Some(source),
            ..Remedy::suggestion(text)
        };
        self.add_suggestions(|| made().map(remedy))
    }

    fn add_suggestions<I: IntoIterator<Item = Remedy>>(self, remedies: impl FnOnce() -> I) -> Self {
        self.write(Detail::Everything, |words| {
            remedies()
                .into_iter()
                .take(MOST_SUGGESTIONS)
                .for_each(|remedy| words.add(remedy))
        })
    }

    /// Replacements that a person must confirm, likeliest first.
    pub fn suggest<T: Into<String>, I: IntoIterator<Item = T>>(
        self,
        texts: impl FnOnce() -> I,
    ) -> Self {
        self.offer(Strength::Suggestion, texts)
    }

    /// Replacements that may help, but are too often wrong to be taken with the suggestions.
    pub fn offer_ideas<T: Into<String>, I: IntoIterator<Item = T>>(
        self,
        texts: impl FnOnce() -> I,
    ) -> Self {
        self.offer(Strength::Idea, texts)
    }

    pub fn offer<T: Into<String>, I: IntoIterator<Item = T>>(
        self,
        strength: Strength,
        texts: impl FnOnce() -> I,
    ) -> Self {
        self.add_suggestions(|| {
            texts().into_iter().map(move |text| Remedy {
                strength,
                ..Remedy::suggestion(text.into())
            })
        })
    }

    /// Spellings that the value is close to, each with what to put if that was meant. Only likely
    /// slips are shown.
    pub fn suggest_near<'t, I: IntoIterator<Item = (&'t str, &'t str)>>(
        self,
        matches: impl FnOnce() -> I,
    ) -> Self {
        let remedy = |(near, text): (&str, &str)| Remedy {
            near: Some(near.to_owned()),
            ..Remedy::suggestion(text.to_owned())
        };
        self.add_suggestions(|| matches().into_iter().map(remedy))
    }

    /// The fields that could be added to the sheet, or that the column could be.
    pub fn suggest_fields(self, fields: &[FieldId]) -> Self {
        self.write(Detail::Everything, |words| words.fields = fields.to_vec())
    }

    pub fn say(self, message: impl FnOnce() -> String) {
        self.write(Detail::Everything, |words| words.message = message());
    }

    /// Says what is wrong, then what to type: the replacements that are shown in the end, or else
    /// the advice.
    pub fn say_or(self, problem: impl FnOnce() -> String, advice: impl FnOnce() -> String) {
        self.write(Detail::Everything, |words| {
            (words.message, words.advice) = (problem(), Some(advice()))
        });
    }
}
