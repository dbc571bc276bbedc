//! Matches one column to a field by its header and its values. This is the first pass of
//! `matching.rs`.
//!
//! The field comes from the first of these that has an answer:
//!
//! 1. The guideline says where a feed's element goes, such as `dc:identifier` (`routing.rs`).
//! 2. The header is the guideline's name or alias for a field (`headers.rs`).
//! 3. Other systems use the header, as they do `Photographer` for a creator (`propose.rs`).
//! 4. The header is a field's Dublin Core term, or a mistyping of a field's name (`headers.rs`).
//!
//! The match is then held back if the column may be private, as `Donor Address` is (`privacy.rs`).

use super::{
    Ground, How, Match, Sample,
    headers::Matcher,
    meanings::COLUMN_MEANINGS,
    privacy::{Wording, asks_who, holds_private_values},
    propose::{Candidate, Proposer, candidates},
    routing::Router,
};

/// What is known of a column before it is matched.
#[derive(Clone, Copy)]
pub(super) struct Column<'a> {
    /// The column's header, as the sheet has it.
    pub name: &'a str,
    pub wording: &'a Wording,
    pub sample: &'a Sample,
}

/// A column's match before it is compared with the other columns.
pub(super) struct FirstMatch {
    pub found: Match,
    /// Whether the header leaves open what the column holds. The second pass may then propose a
    /// field from the values alone.
    pub is_unexplained: bool,
}

impl FirstMatch {
    pub fn explained(found: Match) -> Self {
        Self {
            found,
            is_unexplained: false,
        }
    }
}

pub(super) struct ColumnMatcher<'a> {
    /// The names of all the sheet's columns.
    pub header: &'a [String],
    pub by_guideline: Matcher<'a>,
    pub proposer: Proposer<'a>,
}

impl ColumnMatcher<'_> {
    /// Matches the next column. `earlier` holds the matches of all the columns to its left.
    pub fn match_column(&self, column: Column<'_>, earlier: &[Match]) -> FirstMatch {
        let first = self.find_field(column, earlier);
        if self.is_expected_by_guideline(column, &first.found) {
            first
        } else if is_private(column, &first.found) {
            FirstMatch::explained(Match::without_field(How::Private))
        } else if column.wording.is_plain_notes() {
            FirstMatch::explained(as_proposal_for_notes(&first.found))
        } else {
            first
        }
    }

    /// Finds the column's field without regard to privacy.
    fn find_field(&self, column: Column<'_>, earlier: &[Match]) -> FirstMatch {
        let Column { name, sample, .. } = column;
        let router = Router {
            profile: self.proposer.profile,
            matcher: &self.by_guideline,
            header: self.header,
            earlier,
        };
        if let Some(routed) = router.route(name, sample) {
            return FirstMatch::explained(routed);
        }
        if let Some(mut found) = self.by_guideline.by_own_words(name) {
            // The values can overrule an alias, but not a field's name or a catalogue's header.
            if found.how > How::Name {
                found = self.proposer.outvoted(found, sample);
            }
            return FirstMatch::explained(found);
        }
        let Some(candidates) = candidates(name, sample) else {
            return FirstMatch::explained(Match::none());
        };
        let found = self.by_meaning_or_likeness(column, &candidates);
        FirstMatch {
            found: self.proposer.outvoted(found, sample),
            is_unexplained: is_unexplained(name, &candidates),
        }
    }

    /// Chooses between the field for the header's meaning and a field that the header resembles.
    fn by_meaning_or_likeness(&self, column: Column<'_>, candidates: &[Candidate]) -> Match {
        let by_likeness = self.by_guideline.loosely(column.name);
        if let Some(by_meaning) = self.proposer.by_candidates(candidates, column.sample) {
            // A mistyping of a field's name is better evidence than a meaning that is not sure.
            let prefers_typo = by_likeness.typo && by_meaning.field.is_none();
            return if prefers_typo {
                by_likeness
            } else {
                by_meaning
            };
        }
        // The header may have a meaning for which the guideline has no field. A vague likeness to
        // some other field would then mislead.
        let is_vague = !by_likeness.typo && by_likeness.field.is_none();
        if is_vague && !candidates.is_empty() {
            Match::none()
        } else {
            by_likeness
        }
    }

    /// Whether the match stands even if the column looks private. It does if the guideline has this
    /// exact header, or if its words lead to a field that is not published.
    fn is_expected_by_guideline(&self, column: Column<'_>, found: &Match) -> bool {
        let profile = self.proposer.profile;
        let has_unpublished_field =
            found.how <= How::Reworded && found.field.is_some_and(|id| !profile.field(id).public);
        found.how == How::Catalogue
            || has_unpublished_field
            || self.by_guideline.is_exact_name(column.name)
    }
}

/// Whether the header leaves open what the column holds. An identifier may turn out to hold file
/// names. `Brought in by` is not left open, because its names must not be proposed as creators.
fn is_unexplained(name: &str, candidates: &[Candidate]) -> bool {
    let is_unknown = candidates.is_empty() && !asks_who(name);
    let is_identifier =
        |candidate: &Candidate| COLUMN_MEANINGS[candidate.meaning].id == "identifier";
    is_unknown || candidates.iter().any(is_identifier)
}

/// Whether the header says that the column is private, or the values do and it has no field.
fn is_private(column: Column<'_>, found: &Match) -> bool {
    column.wording.is_private(column.sample)
        || found.field.is_none() && holds_private_values(column.sample)
}

/// Turns a match into a proposal. A column called just `Notes` may be meant for staff, so only the
/// user can publish it.
fn as_proposal_for_notes(found: &Match) -> Match {
    let mut fields = Vec::from_iter(found.field);
    fields.extend(found.proposed());
    if fields.is_empty() {
        Match::none()
    } else {
        Match::proposing(fields, Ground::Notes)
    }
}
