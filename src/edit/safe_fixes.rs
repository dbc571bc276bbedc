//! All of a record's safe fixes at once.

use std::collections::BTreeMap;

use super::mending::{Changes, ChosenRemedy, with_remedies};
use crate::{
    check::Rulebook,
    columns::Record,
    profile::{FieldId, Severity},
    rules::{Detail, Finding},
};

/// No record needs this many rounds; the limit only stops two rules from undoing each other for
/// ever.
const MOST_ROUNDS: usize = 100;
/// If a record's fixes cannot be made together, at most this many are tried one by one.
const MOST_TRIED_ALONE: usize = 32;

/// Changes to a record, and the findings that are left with them.
struct Attempt {
    changes: Changes,
    findings: Vec<Finding>,
}

impl Attempt {
    fn new(rulebook: &Rulebook, record: &Record<'_>, changes: Changes) -> Self {
        Self {
            findings: rulebook.judge_record(
                &Record {
                    changes: &changes,
                    ..*record
                },
                Detail::SafeFixes,
            ),
            changes,
        }
    }

    /// How many errors there are of each fault and field.
    fn errors(&self) -> BTreeMap<(&'static str, Option<FieldId>), usize> {
        let mut errors = BTreeMap::new();
        for finding in self
            .findings
            .iter()
            .filter(|finding| finding.severity == Severity::Error)
        {
            *errors
                .entry((finding.fault.name, finding.field))
                .or_default() += 1;
        }
        errors
    }

    /// With these fixes too, unless that changes nothing or adds an error.
    fn with(
        &self,
        rulebook: &Rulebook,
        record: &Record<'_>,
        remedies: &[ChosenRemedy<'_>],
    ) -> Option<Self> {
        let so_far = Record {
            changes: &self.changes,
            ..*record
        };
        let changes = with_remedies(&so_far, remedies);
        if changes
            .iter()
            .all(|(column, text)| so_far.text(*column) == text)
        {
            return None;
        }
        let (next, errors) = (Self::new(rulebook, record, changes), self.errors());
        next.errors()
            .iter()
            .all(|(kind, count)| errors.get(kind).is_some_and(|before| count <= before))
            .then_some(next)
    }

    /// With all the fixes that are wanted; failing that, with one cell's; failing that, with one.
    fn improved(
        &self,
        rulebook: &Rulebook,
        record: &Record<'_>,
        wanted: &dyn Fn(&Finding) -> bool,
    ) -> Option<Self> {
        let fixable = self.findings.iter().filter(|finding| wanted(finding));
        let remedies: Vec<ChosenRemedy<'_>> = fixable
            .filter_map(|finding| {
                Some(ChosenRemedy {
                    finding,
                    remedy: finding.safe_remedy()?,
                })
            })
            .collect();
        let by_cell = remedies.chunk_by(|a, b| a.finding.column == b.finding.column);
        let mut batches = std::iter::once(&remedies[..])
            .chain(by_cell)
            .chain(remedies.chunks(1).take(MOST_TRIED_ALONE));
        batches.find_map(|batch| self.with(rulebook, record, batch))
    }
}

/// Applies safe fixes in rounds until none is left. One fix can uncover the next, or an error that
/// was hidden behind it; a fix that would add an error is left for a person.
pub(super) fn fix_safely(
    rulebook: &Rulebook,
    record: &Record<'_>,
    wanted: &dyn Fn(&Finding) -> bool,
) -> Changes {
    let mut best = Attempt::new(rulebook, record, Changes::new());
    for _ in 0..MOST_ROUNDS {
        let Some(better) = best.improved(rulebook, record, wanted) else {
            break;
        };
        best = better;
    }
    best.changes
}
