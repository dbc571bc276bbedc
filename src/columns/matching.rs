//! Matching all of a sheet's columns together: one column can take a field that another would have had.

use std::cmp::Reverse;

use super::{
    Choices, How, Match, Sample,
    headers::Matcher,
    looks::Look,
    meanings::{Evidence, FieldsByMeaning, MEANINGS, index_of},
    propose::{Candidate, Proposer, candidates},
};
use crate::{
    profile::{FieldId, Obligation, Profile},
    sheet::{ColumnId, IDENTIFIER_COLUMN, SET_COLUMN},
    text::letters,
};

struct Matching<'a> {
    header: &'a [String],
    samples: &'a [Sample],
    profile: &'a Profile,
    proposer: Proposer<'a>,
    matches: Vec<Match>,
    /// By column: whether its header leaves it open what it is.
    is_unexplained: Vec<bool>,
}

/// `samples` is empty where only the header is known. `system` are the columns that CONTENTdm adds.
pub(super) fn match_all(
    header: &[String],
    samples: &[Sample],
    profile: &Profile,
    fields: &FieldsByMeaning,
    choices: &Choices,
    system: &[ColumnId],
) -> Vec<Match> {
    let (matches, is_unexplained) = (Vec::new(), vec![false; header.len()]);
    let mut matching =
        Matching { header, samples, profile, proposer: Proposer { profile, fields }, matches, is_unexplained };
    let matcher = Matcher::new(profile, choices.catalogue.as_deref());
    for (index, column) in (0..header.len()).zip((0..).map(ColumnId)) {
        let found = match choices.chosen(column, profile) {
            Some(chosen) => chosen,
            None if system.contains(&column) || [IDENTIFIER_COLUMN, SET_COLUMN].contains(&&*header[index]) => {
                Match { how: How::System, ..Match::none() }
            }
            None => matching.alone(index, &matcher),
        };
        matching.matches.push(found);
    }
    matching.doubt_misleading_names();
    profile.each_field().filter(|(_, field)| !field.repeatable).for_each(|(id, _)| matching.keep_one_column(id));
    matching.pair_range();
    matching.settle_proposals();
    matching.propose_by_values(!system.is_empty());
    matching.propose_title();
    matching.matches
}

impl<'a> Matching<'a> {
    fn sample(&self, index: usize) -> &'a Sample {
        static NONE: std::sync::LazyLock<Sample> = std::sync::LazyLock::new(Sample::default);
        self.samples.get(index).unwrap_or(&NONE)
    }

    /// The guideline's own words come first, then those of the world, and then its mappings and likely slips.
    fn alone(&mut self, index: usize, matcher: &Matcher<'_>) -> Match {
        let (name, sample) = (&self.header[index], self.sample(index));
        if let Some(found) = matcher.by_own_words(name) {
            return found;
        }
        let Some(candidates) = candidates(name, sample) else { return Match::none() };
        let (known, loose) = (self.proposer.by_candidates(&candidates, sample), matcher.loosely(name));
        self.is_unexplained[index] =
            candidates.is_empty() || candidates.iter().any(|candidate| MEANINGS[candidate.meaning].id == "identifier");
        match known {
            Some(known) if known.field.is_some() || !loose.typo => known,
            _ if candidates.is_empty() || loose.typo || loose.field.is_some() => loose,
            _ => Match::none(),
        }
    }

    fn is_wanted(&self, id: FieldId) -> bool {
        let field = self.profile.field(id);
        field.obligation == Obligation::Required
            || self.profile.group_of(field).is_some_and(|group| group.obligation == Obligation::Required)
    }

    /// The columns that have the field, or for which it is the first proposal.
    fn claiming(&self, id: FieldId) -> impl Iterator<Item = usize> + use<'_> {
        let claims = move |found: &Match| found.field == Some(id) || found.proposed().first() == Some(&id);
        (0..self.matches.len()).filter(move |index| claims(&self.matches[*index]))
    }

    fn is_claimed(&self, fields: &[FieldId]) -> bool {
        fields.iter().any(|id| self.claiming(*id).next().is_some())
    }

    /// A column called `Type` that holds only genres is proposed as the genre, if the guideline wants one and has none.
    fn doubt_misleading_names(&mut self) {
        let is_misleading = |index: usize, id: FieldId| -> Option<Vec<FieldId>> {
            let sample = self.sample(index);
            let candidates = candidates(&self.header[index], sample)?;
            let fields_of = |candidate: &Candidate| self.proposer.fields_for(candidate.meaning, sample);
            let is_belied =
                candidates.iter().any(|named| named.evidence == Evidence::Against && fields_of(named).contains(&id));
            let better = fields_of(candidates.first().filter(|best| is_belied && best.evidence == Evidence::For)?);
            (better.iter().any(|other| self.is_wanted(*other)) && !self.is_claimed(&better)).then_some(better)
        };
        // Only a header of one word is loose enough, and reading the values of the others would cost time.
        let loose = self
            .matches
            .iter()
            .enumerate()
            .filter(|(index, found)| found.how == How::Name && !self.header[*index].trim().contains(' '));
        let doubted: Vec<_> = loose
            .filter_map(|(index, found)| Some((index, is_misleading(index, found.field?)?, found.field?)))
            .collect();
        for (index, better, named) in doubted {
            self.matches[index] = Match::proposing([better, vec![named]].concat());
        }
    }

    /// A looser match would only give a field that takes one value a second one.
    fn keep_one_column(&mut self, id: FieldId) {
        let mut claims: Vec<usize> =
            (0..self.matches.len()).filter(|index| self.matches[*index].field == Some(id)).collect();
        claims.sort_by_key(|index| {
            let (found, sample) = (&self.matches[*index], self.sample(*index));
            (found.how, !sample.is_mostly_filled(), found.meaning)
        });
        let Some((&surest, others)) = claims.split_first() else { return };
        for &index in others {
            let (found, best) = (&self.matches[index], &self.matches[surest]);
            let is_repeat = found.how == best.how
                && (found.how != How::Known || letters(&self.header[index]) == letters(&self.header[surest]));
            if !is_repeat && !self.sample(index).alternates_with(self.sample(surest)) {
                self.matches[index] =
                    Match { others: vec![id], is_proposed: true, meaning: found.meaning, ..Match::none() };
            }
        }
    }

    /// The first columns of start dates and of end dates are proposed as one range.
    fn pair_range(&mut self) {
        let with_meaning = |id: &str| {
            let is_so = |index: &usize| {
                let best = || candidates(&self.header[*index], self.sample(*index))?.first().map(|best| best.meaning);
                self.matches[*index].how == How::Unmatched
                    && !self.sample(*index).values.is_empty()
                    && best() == index_of(id)
            };
            (0..self.matches.len()).find(is_so)
        };
        if let Some((start, end)) = with_meaning("start").and_then(|start| Some((start, with_meaning("end")?))) {
            self.matches[start].range_end = Some(ColumnId(end as u16));
        }
    }

    fn has_room(&self, id: FieldId, index: usize) -> bool {
        let mut others = self.claiming(id).filter(|other| *other != index);
        self.profile.field(id).repeatable || others.all(|other| self.sample(index).alternates_with(self.sample(other)))
    }

    /// Withdraws the proposals for empty columns, and for fields that are taken. The fullest columns choose first.
    fn settle_proposals(&mut self) {
        let mut waiting: Vec<(usize, Match)> = Vec::new();
        for (index, found) in self.matches.iter_mut().enumerate().filter(|(_, found)| found.is_proposed) {
            waiting.push((index, found.clone()));
            found.is_proposed = false;
        }
        waiting.sort_by_key(|(index, found)| (found.range_end.is_none(), Reverse(self.sample(*index).times_filled())));
        for (index, mut found) in waiting
            .into_iter()
            .filter(|(index, _)| self.samples.get(*index).is_some_and(|sample| !sample.values.is_empty()))
            .collect::<Vec<_>>()
        {
            if !found.others.first().is_some_and(|first| self.has_room(*first, index)) {
                let is_title = found.meaning == index_of("title") && found.others.len() == 1;
                let fallback = found
                    .meaning
                    .filter(|_| is_title)
                    .map(|meaning| self.proposer.otherwise(meaning, self.sample(index)));
                let is_free = |id: &FieldId| {
                    self.has_room(*id, index) && self.profile.field(*id).dc != self.profile.field(found.others[0]).dc
                };
                found.others = fallback.unwrap_or_else(|| found.others.iter().copied().filter(is_free).collect());
            }
            if !found.others.is_empty() {
                self.matches[index] = found;
            }
        }
    }

    /// Where the header says nothing, the values can tell a field that has no column yet.
    fn propose_by_values(&mut self, has_system_file_name: bool) {
        let mut open: Vec<usize> =
            (0..self.samples.len().min(self.matches.len())).filter(|index| self.is_unexplained[*index]).collect();
        open.retain(|index| {
            self.matches[*index].field.is_none()
                && !self.matches[*index].is_proposed
                && self.sample(*index).is_mostly_filled()
        });
        open.sort_by_key(|index| Reverse(self.sample(*index).times_filled()));
        for index in open {
            let (sample, next) = (self.sample(index), self.samples.get(index + 1));
            let is_vouched = next.is_some_and(|next| next.mostly(&[Look::Authority]));
            let is_identifier =
                candidates(&self.header[index], sample).is_some_and(|candidates| !candidates.is_empty());
            let told = self.proposer.by_values(sample, next).into_iter().find(|meaning| {
                match MEANINGS[*meaning].id.as_str() {
                    "file" => !has_system_file_name,
                    _ => !is_identifier,
                }
            });
            let fields = told.map(|meaning| self.proposer.fields_for(meaning, sample)).unwrap_or_default();
            if fields
                .first()
                .is_some_and(|first| !self.is_claimed(&fields) || is_vouched && self.has_room(*first, index))
            {
                self.matches[index] = Match::proposing(fields);
            }
        }
    }

    /// Every record has some name. It is likeliest the first free column that tells the records apart in words.
    fn propose_title(&mut self) {
        let titles = self.proposer.fields.with_id("title");
        let is_like_titles = |index: &usize| {
            let sample = self.sample(*index);
            let is_other_thing = sample.mostly(&[Look::Date, Look::Estimate, Look::FileName, Look::Name, Look::Size]);
            self.is_unexplained[*index]
                && self.matches[*index].field.is_none()
                && sample.is_mostly_filled()
                && sample.mostly(&[Look::Phrase])
                && !is_other_thing
        };
        if !titles.is_empty()
            && !self.is_claimed(titles)
            && let Some(index) = (0..self.matches.len()).find(is_like_titles)
        {
            self.matches[index] = Match::proposing(titles.to_vec());
        }
    }
}
