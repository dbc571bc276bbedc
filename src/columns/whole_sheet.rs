//! Revises each column's match in the light of the other columns. This is the second pass of
//! `matching.rs`. For example, a column loses a field that takes one value if a surer column has
//! it.

use std::cmp::Reverse;

use super::{
    Ground, How, Match, Sample,
    decorations::undecorated,
    looks::Look,
    meanings::{COLUMN_MEANINGS, Evidence, index_of},
    phrase::names_part_of_place,
    propose::{Candidate, Proposer, candidates},
};
use crate::{
    profile::{FieldId, Obligation, Profile},
    sheet::ColumnId,
    text::{CompactSort, WordList, letters, word_list},
    value::Kind,
};

static PERIODS: WordList = word_list!("headers", "periods");

/// A sheet whose columns have each been matched by themselves.
pub(super) struct WholeSheet<'a> {
    pub header: &'a [String],
    pub samples: &'a [Sample],
    pub profile: &'a Profile,
    pub proposer: Proposer<'a>,
    pub matches: Vec<Match>,
    /// For each column, whether its header leaves open what it holds.
    pub is_unexplained: Vec<bool>,
    /// Whether the sheet is a CONTENTdm export, which names each row's file in a system column.
    pub has_system_file_name: bool,
}

impl<'a> WholeSheet<'a> {
    /// Revises each match in the light of the others, and returns them all.
    pub fn settle(mut self) -> Vec<Match> {
        self.doubt_misleading_names();
        let single = self
            .profile
            .each_field()
            .filter(|(_, field)| !field.repeatable);
        single.for_each(|(id, _)| self.keep_one_column(id));
        self.pair_range();
        self.take_period_for_date();
        self.gather_parts_of_place();
        self.settle_proposals();
        self.propose_by_values();
        self.propose_title();
        self.matches
    }

    fn sample(&self, index: usize) -> &'a Sample {
        self.samples.get(index).unwrap_or(Sample::none())
    }

    fn is_wanted(&self, id: FieldId) -> bool {
        let field = self.profile.field(id);
        field.obligation == Obligation::Required
            || self
                .profile
                .group_of(field)
                .is_some_and(|group| group.obligation == Obligation::Required)
    }

    /// The columns that have the field, or for which it is the first proposal.
    fn claiming(&self, id: FieldId) -> impl Iterator<Item = usize> + use<'_, 'a> {
        let claims =
            move |found: &Match| found.field == Some(id) || found.proposed().first() == Some(&id);
        (0..self.matches.len()).filter(move |index| claims(&self.matches[*index]))
    }

    fn is_claimed(&self, fields: &[FieldId]) -> bool {
        fields.iter().any(|id| self.claiming(*id).next().is_some())
    }

    /// Turns a match by name into a proposal where the values contradict it. A `Type` column that
    /// holds only genres is proposed as the genre, if the guideline requires one and no other
    /// column supplies it.
    fn doubt_misleading_names(&mut self) {
        let is_misleading = |index: usize, id: FieldId| -> Option<Vec<FieldId>> {
            let sample = self.sample(index);
            let candidates = candidates(&self.header[index], sample)?;
            let fields_of =
                |candidate: &Candidate| self.proposer.fields_for(candidate.meaning, sample);
            let is_belied = candidates
                .iter()
                .any(|named| named.evidence == Evidence::Against && fields_of(named).contains(&id));
            let better = fields_of(
                candidates
                    .first()
                    .filter(|best| is_belied && best.evidence == Evidence::For)?,
            );
            (better.iter().any(|other| self.is_wanted(*other))
                && !self.has_good_column(*better.first()?, index))
            .then_some(better)
        };
        // Only a header of one word is vague enough to mislead, and testing the values of the
        // others would cost time.
        let loose = self.matches.iter().enumerate().filter(|(index, found)| {
            found.how == How::Name && !self.header[*index].trim().contains(' ')
        });
        let doubted: Vec<_> = loose
            .filter_map(|(index, found)| {
                Some((index, is_misleading(index, found.field?)?, found.field?))
            })
            .collect();
        for (index, better, named) in doubted {
            self.matches[index] =
                Match::proposing([better, vec![named]].concat(), Ground::HeaderAndValues);
        }
    }

    /// Leaves a field that takes one value to its surest column, and only proposes it for the
    /// others. A column keeps it too if it matched in the same way, or is filled only where the
    /// surest is empty.
    fn keep_one_column(&mut self, id: FieldId) {
        let mut claims: Vec<usize> = (0..self.matches.len())
            .filter(|index| self.matches[*index].field == Some(id))
            .collect();
        claims.compact_sort_by_key(|index| {
            let (found, sample) = (&self.matches[*index], self.sample(*index));
            (found.how, !sample.is_mostly_filled(), found.meaning)
        });
        let Some((&surest, others)) = claims.split_first() else {
            return;
        };
        for &index in others {
            let (found, best) = (&self.matches[index], &self.matches[surest]);
            let is_repeat = found.how == best.how
                && (found.how != How::Known
                    || letters(&self.header[index]) == letters(&self.header[surest]));
            if !is_repeat && !self.sample(index).alternates_with(self.sample(surest)) {
                self.matches[index] = Match {
                    meaning: found.meaning,
                    ..Match::proposing(vec![id], Ground::SecondColumn)
                };
            }
        }
    }

    /// The first columns of start dates and of end dates are proposed as one range.
    fn pair_range(&mut self) {
        let with_meaning = |id: &str| {
            let is_so = |index: &usize| {
                let best = || {
                    candidates(&self.header[*index], self.sample(*index))?
                        .first()
                        .map(|best| best.meaning)
                };
                self.matches[*index].how == How::Unmatched
                    && !self.sample(*index).values.is_empty()
                    && best() == index_of(id)
            };
            (0..self.matches.len()).find(is_so)
        };
        if let Some((start, end)) =
            with_meaning("start").and_then(|start| Some((start, with_meaning("end")?)))
        {
            self.matches[start].range_end = Some(ColumnId(end as u16));
        }
    }

    /// In a sheet with no other date, `Period` is when the item was made, and not the time that it
    /// is about.
    fn take_period_for_date(&mut self) {
        let [dates, estimates] =
            ["date", "estimate"].map(|meaning| self.proposer.fields.with_id(meaning));
        let is_date_field = |id: &FieldId| self.profile.field(*id).dc.starts_with("date");
        let has_date = (0..self.matches.len()).any(|index| {
            let found = &self.matches[index];
            found
                .field
                .iter()
                .chain(found.proposed().first())
                .any(is_date_field)
                && self.sample(index).times_filled() > 0
        });
        let is_period = |index: &usize| {
            self.matches[*index].how >= How::Reworded
                && PERIODS.has(&letters(&undecorated(&self.header[*index]).name))
                && self.sample(*index).mostly(&[Look::Date, Look::Estimate])
        };
        if let Some(index) = (0..self.matches.len())
            .find(is_period)
            .filter(|_| !has_date && !dates.is_empty())
        {
            let found = &self.matches[index];
            let named = found.field.iter().chain(found.proposed());
            let fields = dates
                .iter()
                .chain(estimates)
                .chain(named)
                .copied()
                .collect();
            self.matches[index] = Match::proposing(fields, Ground::WholeSheet);
        }
    }

    /// Whether some other column is mostly filled, and surely or likely holds this field or one of
    /// its alternatives.
    fn has_good_column(&self, id: FieldId, index: usize) -> bool {
        let is_good = |other: usize| {
            let found = &self.matches[other];
            other != index
                && (found.field.is_some() || found.is_likely())
                && self.sample(other).is_mostly_filled()
        };
        self.profile
            .alternatives_of(id)
            .into_iter()
            .any(|id| self.claiming(id).any(is_good))
    }

    /// Weakens or withdraws a proposal if the field already has a good column. Fields such as
    /// subjects and places can gather several columns, but the others have no use for a doubtful
    /// second one.
    fn beside_others(&self, ground: Ground, id: FieldId, index: usize) -> Option<Ground> {
        let field = self.profile.field(id);
        let is_list = field.dc.starts_with("subject") || field.kind == Kind::Name;
        // A text that is the same in every record does not describe any of them.
        let describes = field.dc == "description" && !self.sample(index).is_constant();
        let is_gathered =
            is_list || field.holds_places() || field.kind == Kind::Rights || describes;
        match ground {
            _ if field.kind == Kind::FileName
                && !field.folders
                && self.sample(index).mostly(&[Look::Address]) =>
            {
                Some(Ground::Addresses).filter(|_| !self.has_good_column(id, index))
            }
            Ground::Notes | Ground::SecondColumn | Ground::WholeSheet | Ground::Slip => {
                Some(ground)
            }
            _ if !self.has_good_column(id, index) => Some(ground),
            _ if ground.is_likely() => Some(if is_gathered {
                ground
            } else {
                Ground::SecondColumn
            }),
            _ => is_list.then_some(Ground::SecondColumn),
        }
    }

    /// Makes the proposals for the parts of a place likely, if there are several. A `City` column
    /// by itself could be a donor's, but beside `County` or `State` it is a part of the item's
    /// place.
    fn gather_parts_of_place(&mut self) {
        let is_part = |index: &usize| {
            self.matches[*index].ground.is_some()
                && self.sample(*index).times_filled() > 0
                && names_part_of_place(&self.header[*index])
        };
        let parts: Vec<usize> = (0..self.matches.len()).filter(is_part).collect();
        if parts.len() > 1 {
            parts
                .into_iter()
                .for_each(|index| self.matches[index].ground = Some(Ground::WholeSheet));
        }
    }

    fn has_room(&self, id: FieldId, index: usize) -> bool {
        let mut others = self.claiming(id).filter(|other| *other != index);
        self.profile.field(id).repeatable
            || others.all(|other| self.sample(index).alternates_with(self.sample(other)))
    }

    /// Withdraws the proposals for empty columns and for fields that are taken, and weakens those
    /// for fields that have a good column. The likely columns choose first, and among them the
    /// fullest.
    fn settle_proposals(&mut self) {
        let mut waiting: Vec<(usize, Match)> = Vec::new();
        for (index, found) in self
            .matches
            .iter_mut()
            .enumerate()
            .filter(|(_, found)| found.ground.is_some())
        {
            waiting.push((index, found.clone()));
            found.ground = None;
        }
        waiting.compact_sort_by_key(|(index, found)| {
            (
                !found.is_likely(),
                found.range_end.is_none(),
                Reverse(self.sample(*index).times_filled()),
            )
        });
        for (index, mut found) in waiting
            .into_iter()
            .filter(|(index, _)| {
                self.samples
                    .get(*index)
                    .is_some_and(|sample| !sample.values.is_empty())
            })
            .collect::<Vec<_>>()
        {
            if !found
                .others
                .first()
                .is_some_and(|first| self.has_room(*first, index))
            {
                let is_title = found.meaning == index_of("title") && found.others.len() == 1;
                let fallback = found
                    .meaning
                    .filter(|_| is_title)
                    .map(|meaning| self.proposer.otherwise(meaning, self.sample(index)));
                let is_free = |id: &FieldId| {
                    self.has_room(*id, index)
                        && self.profile.field(*id).dc != self.profile.field(found.others[0]).dc
                };
                found.ground = Some(Ground::SecondColumn);
                found.others = fallback
                    .unwrap_or_else(|| found.others.iter().copied().filter(is_free).collect());
            }
            let Some(&first) = found.others.first() else {
                continue;
            };
            found.ground = found
                .ground
                .and_then(|ground| self.beside_others(ground, first, index));
            self.matches[index] = found;
        }
    }

    /// Proposes fields from the values alone, for columns whose header does not say what they hold.
    /// Usually the field must have no column yet.
    fn propose_by_values(&mut self) {
        let mut open: Vec<usize> = (0..self.samples.len().min(self.matches.len()))
            .filter(|index| self.is_unexplained[*index])
            .collect();
        open.retain(|index| {
            self.matches[*index].field.is_none()
                && self.matches[*index].ground.is_none()
                && self.sample(*index).is_mostly_filled()
        });
        open.compact_sort_by_key(|index| Reverse(self.sample(*index).times_filled()));
        for index in open {
            let (sample, next) = (self.sample(index), self.samples.get(index + 1));
            let is_vouched = next.is_some_and(|next| next.mostly(&[Look::Authority]));
            let is_identifier = candidates(&self.header[index], sample)
                .is_some_and(|candidates| !candidates.is_empty());
            let told = self
                .proposer
                .by_values(sample, next)
                .into_iter()
                .find(|meaning| match COLUMN_MEANINGS[*meaning].id.as_str() {
                    "file" => !self.has_system_file_name,
                    _ => !is_identifier,
                });
            let fields = told
                .map(|meaning| self.proposer.fields_for(meaning, sample))
                .unwrap_or_default();
            if fields.first().is_some_and(|first| {
                !self.is_claimed(&fields) || is_vouched && self.has_room(*first, index)
            }) {
                let ground = if is_vouched {
                    Some(Ground::HeaderAndValues)
                } else {
                    self.beside_others(Ground::Values, fields[0], index)
                };
                self.matches[index] = self.proposer.outvoted(
                    Match {
                        others: fields,
                        ground,
                        ..Match::none()
                    },
                    sample,
                );
            }
        }
    }

    /// If no column is the title, proposes the first unexplained one whose values are short phrases
    /// that differ from record to record.
    fn propose_title(&mut self) {
        let titles = self.proposer.fields.with_id("title");
        let is_like_titles = |index: &usize| {
            let sample = self.sample(*index);
            let is_other_thing = sample.mostly(&[
                Look::Date,
                Look::Estimate,
                Look::FileName,
                Look::Name,
                Look::Size,
            ]);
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
            self.matches[index] = Match::proposing(titles.to_vec(), Ground::Values);
        }
    }
}
