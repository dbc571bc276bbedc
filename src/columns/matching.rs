//! Matching all of a sheet's columns: each by itself, and then by what the others are.

use super::{
    Choices, Ground, How, Match, OwnColumns, Sample,
    decorations::undecorated,
    headers::Matcher,
    meanings::{FieldsByMeaning, MEANINGS},
    privacy::{Wording, asks_who, holds_private_values},
    propose::{Proposer, candidates},
};
use crate::{
    profile::{FieldId, Profile},
    sheet::{ColumnId, IDENTIFIER_COLUMN, SET_COLUMN, STAMP_COLUMN},
    text::{WordList, letters, word_list},
    value::date::is_clock_stamp,
};

static DEPOSIT_DATES: WordList = word_list!("headers", "deposit_dates");

/// A sheet's matches while they are being settled.
pub(super) struct Matching<'a> {
    pub header: &'a [String],
    pub samples: &'a [Sample],
    pub profile: &'a Profile,
    pub proposer: Proposer<'a>,
    pub matches: Vec<Match>,
    /// By column: whether its header leaves it open what it is.
    pub is_unexplained: Vec<bool>,
}

/// DSpace notes to the second when it took each item in and released it. Neither is a date in the
/// item's own life.
fn holds_deposit_stamps(header: &str, sample: &Sample) -> bool {
    sample.share(is_clock_stamp) > 0.5 && DEPOSIT_DATES.has(&letters(&undecorated(header).name))
}

/// `samples` is empty where only the header is known. `system` are the columns that CONTENTdm adds.
pub(super) fn match_all(
    header: &[String],
    wordings: &[Wording],
    samples: &[Sample],
    profile: &Profile,
    fields: &FieldsByMeaning,
    choices: &Choices,
    system: &[ColumnId],
) -> Vec<Match> {
    let (matches, is_unexplained) = (Vec::new(), vec![false; header.len()]);
    let mut matching = Matching {
        header,
        samples,
        profile,
        proposer: Proposer { profile, fields },
        matches,
        is_unexplained,
    };
    let matcher = Matcher::new(profile, choices.catalogue.as_deref());
    let own: Vec<ColumnId> = OwnColumns::of(header)
        .all()
        .filter(|it| !matcher.is_very_name(&header[it.index()]))
        .collect();
    for (index, column) in (0..header.len()).zip((0..).map(ColumnId)) {
        let found = match choices.chosen(column, profile) {
            Some(chosen) => chosen,
            None if system.contains(&column)
                || own.contains(&column)
                || [IDENTIFIER_COLUMN, SET_COLUMN, STAMP_COLUMN].contains(&&*header[index])
                || holds_deposit_stamps(&header[index], matching.sample(index)) =>
            {
                Match {
                    how: How::System,
                    ..Match::none()
                }
            }
            None => matching.discreetly(index, &wordings[index], &matcher),
        };
        matching.matches.push(found);
    }
    matching.settle(!system.is_empty());
    matching.matches
}

impl<'a> Matching<'a> {
    pub fn sample(&self, index: usize) -> &'a Sample {
        self.samples.get(index).unwrap_or(Sample::none())
    }

    /// A private column gets a public field only if the guideline has one of that very name, and
    /// notes are never sure of one.
    fn discreetly(&mut self, index: usize, wording: &Wording, matcher: &Matcher<'_>) -> Match {
        let found = self.alone(index, matcher);
        let is_hidden_field = found.how <= How::Reworded
            && found.field.is_some_and(|id| !self.profile.field(id).public);
        if found.how == How::Catalogue
            || is_hidden_field
            || matcher.is_very_name(&self.header[index])
        {
            found
        } else if wording.is_private(self.sample(index))
            || found.field.is_none() && holds_private_values(self.sample(index))
        {
            self.is_unexplained[index] = false;
            Match {
                how: How::Private,
                ..Match::none()
            }
        } else if wording.is_plain_notes() {
            self.is_unexplained[index] = false;
            let fields: Vec<FieldId> = found
                .field
                .into_iter()
                .chain(found.proposed().iter().copied())
                .collect();
            if fields.is_empty() {
                Match::none()
            } else {
                Match::proposing(fields, Ground::Notes)
            }
        } else {
            found
        }
    }

    /// The guideline's own words come first, then those of the world, and then its mappings and
    /// likely slips.
    fn alone(&mut self, index: usize, matcher: &Matcher<'_>) -> Match {
        let (name, sample) = (&self.header[index], self.sample(index));
        if let Some(found) = self.route(index, matcher) {
            return found;
        }
        if let Some(found) = matcher.by_own_words(name) {
            return if found.how <= How::Name {
                found
            } else {
                self.proposer.outvoted(found, sample)
            };
        }
        let Some(candidates) = candidates(name, sample) else {
            return Match::none();
        };
        let (known, loose) = (
            self.proposer.by_candidates(&candidates, sample),
            matcher.loosely(name),
        );
        self.is_unexplained[index] = candidates.is_empty() && !asks_who(name)
            || candidates
                .iter()
                .any(|candidate| MEANINGS[candidate.meaning].id == "identifier");
        let found = match known {
            Some(known) if known.field.is_some() || !loose.typo => known,
            _ if candidates.is_empty() || loose.typo || loose.field.is_some() => loose,
            _ => Match::none(),
        };
        self.proposer.outvoted(found, sample)
    }
}
