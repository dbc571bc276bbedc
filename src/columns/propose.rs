//! Weighs a column's header against its values, to find a sure field for it or fields to propose.

use std::cmp::Reverse;

use super::{
    Ground, How, Match, Sample,
    known_headers::{Clue, Strength},
    looks::Look,
    meanings::{COLUMN_MEANINGS, Evidence, FieldsByMeaning, index_of},
    phrase::{self, HeaderClues},
};
use crate::{
    profile::{FieldId, Profile},
    text::{CompactSort, same_but_for_case},
    value::{Kind, values},
};

/// A meaning that a column may have.
#[derive(Clone, Copy, Debug)]
pub(super) struct Candidate {
    pub meaning: usize,
    strength: Strength,
    pub evidence: Evidence,
}

impl Candidate {
    /// Values that look right count for a little more than a surer header.
    fn points(self) -> i32 {
        let for_header = [2, 4, 6][self.strength as usize];
        for_header + [-5, 0, 3][self.evidence as usize]
    }

    fn ground(self) -> Ground {
        match (self.strength, self.evidence) {
            (Strength::Sure | Strength::Likely, Evidence::For) => Ground::HeaderAndValues,
            (Strength::Sure, Evidence::Silent) => Ground::Header,
            (Strength::Sure | Strength::Likely, _) => Ground::LooseHeader,
            (Strength::Partial, _) => Ground::PartOfHeader,
        }
    }
}

/// The meanings that the header and the values allow, the likeliest first. Returns `None` for a
/// column that is not a field at all.
pub(super) fn candidates(header: &str, sample: &Sample) -> Option<Vec<Candidate>> {
    let HeaderClues::MayMean(clues) = phrase::clues(header) else {
        return None;
    };
    if sample.mostly(&[Look::Authority]) {
        return None;
    }
    let weigh = |Clue { meaning, strength }| Candidate {
        meaning,
        strength,
        evidence: COLUMN_MEANINGS[meaning].evidence(sample),
    };
    let is_unfounded = |candidate: &Candidate| {
        let needs_values = COLUMN_MEANINGS[candidate.meaning].needs_values
            && candidate.strength != Strength::Sure
            || candidate.strength == Strength::Partial
                && sample.mostly(&[Look::Address, Look::Flag, Look::Number]);
        needs_values && candidate.evidence != Evidence::For
            || candidate.points() <= 0
            || COLUMN_MEANINGS[candidate.meaning]
                .thing
                .is_some_and(|thing| sample.speaks_against(thing))
    };
    let mut candidates: Vec<Candidate> = clues
        .into_iter()
        .map(weigh)
        .filter(|candidate| !is_unfounded(candidate))
        .collect();
    candidates.compact_sort_by_key(|candidate| (Reverse(candidate.points()), candidate.meaning));
    candidates.dedup_by_key(|candidate| candidate.meaning);
    Some(candidates)
}

#[derive(Clone, Copy)]
pub(super) struct Proposer<'a> {
    pub profile: &'a Profile,
    pub fields: &'a FieldsByMeaning,
}

impl Proposer<'_> {
    /// The fields for a meaning, the best first. A field with its own list of terms goes last if
    /// few of the column's values are on that list.
    pub fn fields_for(&self, meaning: usize, sample: &Sample) -> Vec<FieldId> {
        let mut fields = self.fields.get(meaning).fields.clone();
        fields.compact_sort_by_key(|id| {
            let terms = &self.profile.field(*id).terms;
            let is_listed = |cell: &str| {
                values(cell, Kind::Text)
                    .any(|value| terms.iter().any(|term| same_but_for_case(term, value)))
            };
            !terms.is_empty() && sample.times_filled() > 1 && sample.share(is_listed) < 0.3
        });
        fields
    }

    /// Removes from the match the fields that the column's values speak against. If its best field
    /// is one of those, nothing is left of it.
    pub fn outvoted(&self, found: Match, sample: &Sample) -> Match {
        let fits = |id: &FieldId| {
            self.fields
                .thing_of(*id, self.profile.field(*id))
                .is_none_or(|thing| !sample.speaks_against(thing))
        };
        let others: Vec<FieldId> = found.others.iter().copied().filter(fits).collect();
        match found.field.or(found.others.first().copied()) {
            Some(best) if !fits(&best) => Match::none(),
            _ => Match { others, ..found },
        }
    }

    /// The fields of the meaning that `meanings.toml` gives as the fallback for this one.
    pub fn otherwise(&self, meaning: usize, sample: &Sample) -> Vec<FieldId> {
        let other = COLUMN_MEANINGS[meaning]
            .otherwise
            .as_deref()
            .and_then(index_of);
        other.map_or_else(Vec::new, |other| self.fields_for(other, sample))
    }

    /// Matches the column to the field of its likeliest meaning. Returns `None` if the profile has
    /// no field for that meaning.
    pub fn by_candidates(&self, candidates: &[Candidate], sample: &Sample) -> Option<Match> {
        let placed = |candidate: &Candidate| match self.fields_for(candidate.meaning, sample) {
            fields if fields.is_empty() => self.otherwise(candidate.meaning, sample),
            fields => fields,
        };
        let best_points = candidates.first()?.points();
        let is_best = |candidate: &&Candidate| candidate.points() == best_points;
        let with_own_field = candidates
            .iter()
            .filter(is_best)
            .find(|candidate| !self.fields.get(candidate.meaning).fields.is_empty());
        let best = with_own_field.or_else(|| {
            candidates
                .iter()
                .filter(is_best)
                .find(|candidate| !placed(candidate).is_empty())
        })?;
        let mut fields = placed(best);
        let has_rival = candidates.iter().filter(is_best).any(|rival| {
            let theirs = &self.fields.get(rival.meaning).fields;
            !theirs.is_empty() && !theirs.contains(&fields[0])
        });
        for field in candidates.iter().flat_map(placed) {
            fields.extend((!fields.contains(&field)).then_some(field));
        }
        let is_sure = best.strength == Strength::Sure
            && best.evidence != Evidence::Against
            && self.fields.get(best.meaning).is_sure
            && !has_rival;
        let found = if is_sure {
            Match::sure(fields.remove(0), How::Known)
        } else {
            Match::none()
        };
        Some(Match {
            ground: (!is_sure).then(|| best.ground()),
            others: fields,
            meaning: Some(best.meaning),
            ..found
        })
    }

    /// The meanings that the values point to without the header. The next column helps if it names
    /// an authority, as `lcsh` does beside subjects.
    pub fn by_values(&self, sample: &Sample, next: Option<&Sample>) -> Vec<usize> {
        let vouches = |authorities: &[String]| {
            next.is_some_and(|next| {
                next.share(|code| authorities.iter().any(|known| known == code)) > 0.5
            })
        };
        let is_told = |index: &usize| {
            let meaning = &COLUMN_MEANINGS[*index];
            vouches(&meaning.authorities)
                || meaning.by_values && meaning.evidence(sample) == Evidence::For
        };
        let mut told: Vec<usize> = (0..COLUMN_MEANINGS.len()).filter(is_told).collect();
        // Description goes last, because rights and sizes are often written in sentences too.
        told.compact_sort_by_key(|index| COLUMN_MEANINGS[*index].id == "description");
        told
    }
}
