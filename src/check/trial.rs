//! Trying a replacement in its cell, to see whether it would be an error there.
//!
//! In `Barns; Horsse; Fences`, a replacement for `Horsse` is tried between `Barns; ` and
//! `; Fences`.

use std::ops::Range;

use super::Rulebook;
use crate::{
    columns::Record,
    profile::Severity,
    rules::{Detail, Finding},
    sheet::ColumnId,
};

/// In a longer cell, a value is tried without the other values. Otherwise the work on a cell of
/// many faulty values would grow by the square.
const LONGEST_TRIED_WHOLE: usize = 500;
const SEPARATORS: [char; 3] = [';', '|', '\n'];
/// How many of a replacement's own errors are mended before it is given up.
const MOST_MENDED: usize = 3;

/// The place in a cell that a finding points to, and the text around it.
pub(super) struct Trial<'a> {
    rulebook: &'a Rulebook,
    record: &'a Record<'a>,
    finding: &'a Finding,
    column: ColumnId,
    before: &'a str,
    after: &'a str,
    /// Whether `before` and `after` are all the rest of the cell.
    is_whole_cell: bool,
}

fn covers(outer: &Range<usize>, inner: &Range<usize>) -> bool {
    outer.start <= inner.start && inner.end <= outer.end
}

impl<'a> Trial<'a> {
    pub fn new(
        rulebook: &'a Rulebook,
        record: &'a Record<'a>,
        finding: &'a Finding,
        column: ColumnId,
    ) -> Self {
        let (text, part) = (record.text(column), finding.part());
        let (mut before, mut after) = (&text[..part.start], &text[part.end..]);
        let has_values = finding
            .field
            .is_some_and(|field| !record.profile.field(field).kind.is_prose());
        let is_whole_cell = !has_values || before.len() + after.len() <= LONGEST_TRIED_WHOLE;
        if !is_whole_cell {
            before = before.rsplit(SEPARATORS).next().unwrap_or_default();
            after = after.split(SEPARATORS).next().unwrap_or_default();
        }
        Self {
            rulebook,
            record,
            finding,
            column,
            before,
            after,
            is_whole_cell,
        }
    }

    /// The replacement, after any safe fixes that its own errors have. `None` if an error is left.
    pub fn without_errors(&self, mut replacement: String) -> Option<String> {
        // The cell would only seem empty, as its other values are not in the trial.
        if replacement.is_empty() && !self.is_whole_cell {
            return Some(replacement);
        }
        for _ in 0..=MOST_MENDED {
            match self.first_error(&replacement) {
                Some(error) => replacement = self.mended(&replacement, &error)?,
                None => return Some(replacement),
            }
        }
        None
    }

    /// The first error that the replacement has or causes.
    fn first_error(&self, replacement: &str) -> Option<Finding> {
        let cell = [self.before, replacement, self.after].concat();
        let fills_cell = self.before.trim().is_empty() && self.after.trim().is_empty();
        let place = self.before.len()..self.before.len() + replacement.len();
        let changed = Record {
            changes: &[(self.column, cell)],
            ..*self.record
        };
        let findings = self
            .rulebook
            .judge_cell(&changed, self.column, Detail::SafeFixes);

        // An error about more of the cell counts only if it is the fault that is being mended, or
        // if the cell holds nothing else. Any other is the business of its own finding.
        let is_due_to_replacement = |error: &Finding| {
            covers(&place, &error.part())
                || covers(&error.part(), &place)
                    && (error.fault == self.finding.fault || fills_cell)
        };
        findings
            .into_iter()
            .find(|found| found.severity == Severity::Error && is_due_to_replacement(found))
    }

    /// The replacement after the error's safe fix. `None` if there is no such fix within it.
    fn mended(&self, replacement: &str, error: &Finding) -> Option<String> {
        let fix = error.safe_remedy().filter(|fix| fix.move_to.is_none())?;
        let start = error.part().start.checked_sub(self.before.len())?;
        let end = error.part().end - self.before.len();
        Some(
            [
                replacement.get(..start)?,
                &fix.text,
                replacement.get(end..)?,
            ]
            .concat(),
        )
    }
}
