//! All of a record's safe fixes at once.

use super::mending::{Changes, with_remedy};
use crate::{
    check::Rulebook,
    columns::Record,
    profile::Severity,
    rules::{Detail, Finding},
};

/// No record needs this many fixes; the limit only stops two rules from undoing each other for ever.
const MOST_FIXES: usize = 2000;

/// Changes to a record, and the findings that are left with them.
struct Attempt {
    changes: Changes,
    findings: Vec<Finding>,
}

impl Attempt {
    fn new(rulebook: &Rulebook, record: &Record<'_>, changes: Changes) -> Self {
        Self { findings: rulebook.judge_record(&Record { changes: &changes, ..*record }, Detail::SafeFixes), changes }
    }

    fn errors_like(&self, like: &Finding) -> usize {
        let is_alike = |finding: &&Finding| finding.fault == like.fault && finding.field == like.field;
        self.findings.iter().filter(|finding| finding.severity == Severity::Error).filter(is_alike).count()
    }

    /// With this finding's safe fix too, unless that changes nothing or adds an error.
    fn with_fix(&self, rulebook: &Rulebook, record: &Record<'_>, finding: &Finding) -> Option<Self> {
        let so_far = Record { changes: &self.changes, ..*record };
        let changes = with_remedy(&so_far, finding, finding.safe_remedy()?)?;
        if changes.iter().all(|(column, text)| so_far.text(*column) == text) {
            return None;
        }
        let next = Self::new(rulebook, record, changes);
        next.findings.iter().all(|left| next.errors_like(left) <= self.errors_like(left)).then_some(next)
    }
}

/// Applies safe fixes one by one until none is left. One fix can uncover the next, or an error that was hidden behind
/// it; a fix that would add an error is left for a person.
pub(super) fn fix_safely(rulebook: &Rulebook, record: &Record<'_>, wanted: &dyn Fn(&Finding) -> bool) -> Changes {
    let mut best = Attempt::new(rulebook, record, Changes::new());
    for _ in 0..MOST_FIXES {
        let mut fixable = best.findings.iter().filter(|finding| wanted(finding));
        let Some(better) = fixable.find_map(|finding| best.with_fix(rulebook, record, finding)) else { break };
        best = better;
    }
    best.changes
}
