//! Trying a finding's suggestions before they are shown.

use std::ops::Range;

use super::{Rulebook, strength::weigh};
use crate::{
    columns::Record,
    profile::Severity,
    rules::{Detail, Finding, Remedy, derive},
    sheet::ColumnId,
    value::{
        Kind,
        slip::{is_slip_for, may_be_other_people},
    },
    vocabulary::english,
};

const MOST_SHOWN: usize = 5;
/// In a longer cell, a value is tried without its neighbours.
const LONGEST_TRIED_WHOLE: usize = 500;
/// How many of a suggestion's own errors are mended before it is given up.
const MOST_MENDED: usize = 3;

/// The place where a replacement goes, and the text around it.
struct Trial<'a> {
    rulebook: &'a Rulebook,
    record: &'a Record<'a>,
    finding: &'a Finding,
    column: ColumnId,
    before: &'a str,
    after: &'a str,
    /// Whether those two are all the rest of the cell.
    is_whole_cell: bool,
}

impl<'a> Trial<'a> {
    fn new(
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
            before = before.rsplit([';', '|', '\n']).next().unwrap_or_default();
            after = after.split([';', '|', '\n']).next().unwrap_or_default();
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

    /// An error that the replacement has or causes. One about more of the cell is the business of
    /// its own finding.
    fn error_with(&self, text: &str) -> Option<Finding> {
        let changes = [(self.column, [self.before, text, self.after].concat())];
        let findings = self.rulebook.judge_cell(
            &Record {
                changes: &changes,
                ..*self.record
            },
            self.column,
            Detail::SafeFixes,
        );
        let place = self.place_of(text);
        findings
            .into_iter()
            .filter(|other| other.severity == Severity::Error)
            .find(|error| {
                let is_within = place.start <= error.part().start && error.part().end <= place.end;
                let is_around = error.part().start <= place.start && place.end <= error.part().end;
                is_within
                    || is_around
                        && (error.fault == self.finding.fault
                            || changes[0].1.trim().len() == text.len())
            })
    }

    fn place_of(&self, text: &str) -> Range<usize> {
        self.before.len()..self.before.len() + text.len()
    }

    /// The text, with any errors of its own mended safely. `None` if an error is left.
    fn without_errors(&self, mut text: String) -> Option<String> {
        if text.is_empty() && !self.is_whole_cell {
            return Some(text);
        }
        for _ in 0..=MOST_MENDED {
            let Some(error) = self.error_with(&text) else {
                return Some(text);
            };
            let remedy = error
                .safe_remedy()
                .filter(|remedy| remedy.move_to.is_none())?;
            let part = error.part().start.checked_sub(self.before.len())?
                ..error.part().end - self.before.len();
            text = [text.get(..part.start)?, &remedy.text, text.get(part.end..)?].concat();
        }
        None
    }
}

fn vetted(trial: &Trial<'_>, value: &str, mut remedy: Remedy) -> Option<Remedy> {
    if remedy.is_safe() || remedy.move_to.is_some() {
        return Some(remedy);
    }
    let is_likely = |near: &str| {
        is_slip_for(value, near, english::is_word) && !may_be_other_people(value, near)
    };
    if !remedy.near.as_deref().is_none_or(is_likely) {
        return None;
    }
    remedy.text = trial
        .without_errors(remedy.text)
        .filter(|text| text != value)?;
    Some(remedy)
}

/// Leaves the finding with only those suggestions that are likely and are no error themselves, and
/// ends its message.
pub(super) fn vet(rulebook: &Rulebook, record: &Record<'_>, finding: &mut Finding) {
    let value = finding
        .column
        .map_or("", |column| &record.text(column)[finding.part()]);
    if let Some(column) = finding.column {
        let (mut remedies, mut kept) = (
            std::mem::take(&mut finding.words_mut().remedies),
            Vec::<Remedy>::new(),
        );
        if !finding.has_safe_fix {
            remedies.extend(derive::remedies(record, finding, value, &rulebook.context));
        }
        let trial = Trial::new(rulebook, record, finding, column);
        for remedy in remedies
            .into_iter()
            .filter_map(|remedy| vetted(&trial, value, remedy))
        {
            match kept
                .iter_mut()
                .find(|known| known.text == remedy.text && known.move_to == remedy.move_to)
            {
                Some(known) => known.strength = known.strength.min(remedy.strength),
                None => kept.push(remedy),
            }
            if kept.len() == MOST_SHOWN {
                break;
            }
        }
        weigh(
            &mut kept,
            value,
            finding
                .field
                .map_or(Kind::Prose, |field| record.profile.field(field).kind),
        );
        finding.words_mut().remedies = kept;
    }
    finding.words_mut().conclude(value);
}
