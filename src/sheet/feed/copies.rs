//! Decides which copy of a record counts. A repository sends a record again when it changes, and a
//! bare header when it is deleted, even within one harvest (OAI-PMH 2.0, sections 2.5 and 3.5.1).

use std::{cmp::Ordering, ops::Range};

use foldhash::{HashMap, HashSet};

use super::envelope::Envelope;
use crate::text::{CompactSort, wording::excerpt};

/// One occurrence of a record in a reply.
pub struct Sending {
    /// Its reply's place among the envelopes.
    pub reply: usize,
    /// The rows that it gave: those of its pages, and then its own. There are none if it is a
    /// deletion.
    pub rows: Range<usize>,
    /// A hash that is equal for two copies with exactly the same content.
    pub fingerprint: u64,
}

struct Copy {
    sending: Sending,
    /// The identifier and the datestamp are ranges in `Copies::text`.
    identifier: Range<usize>,
    datestamp: Range<usize>,
}

#[derive(Default)]
pub struct Copies {
    all: Vec<Copy>,
    text: String,
}

/// Where a reply stands among the others.
#[derive(Clone, Copy, Default)]
pub struct Standing {
    pub place: usize,
    /// The number of the harvest that it is a page of.
    pub harvest: Option<usize>,
}

#[derive(Default)]
pub struct Outcome {
    pub dropped_rows: Vec<Range<usize>>,
    pub deleted: usize,
    /// How many earlier versions were dropped. Exact repeats are not counted.
    pub earlier_copies: usize,
    /// The identifiers that several different records share, where nothing shows which is the
    /// latest.
    pub shared_identifiers: Vec<String>,
}

/// Compares two times to the precision of the coarser. A day is equal to any moment in it, and a
/// missing time is equal to every time.
fn compare_times(a: &str, b: &str) -> Ordering {
    let length = a.len().min(b.len());
    a.as_bytes()[..length].cmp(&b.as_bytes()[..length])
}

impl Copies {
    pub fn add(&mut self, identifier: &str, datestamp: &str, sending: Sending) {
        let (start, middle) = (self.text.len(), self.text.len() + identifier.len());
        self.text.extend([identifier, datestamp]);
        self.all.push(Copy {
            sending,
            identifier: start..middle,
            datestamp: middle..self.text.len(),
        });
    }

    fn datestamp(&self, copy: &Copy) -> &str {
        &self.text[copy.datestamp.clone()]
    }

    /// Returns the copies of one record that nothing shows to be out of date. There are none if the
    /// record is deleted.
    fn latest<'a>(
        &self,
        copies: &[&'a Copy],
        replies: &[Envelope],
        standings: &[Standing],
    ) -> Vec<&'a Sending> {
        let newest = copies
            .iter()
            .map(|copy| self.datestamp(copy))
            .max()
            .unwrap_or_default();
        let is_newest = |copy: &&&Copy| compare_times(self.datestamp(copy), newest).is_eq();
        let mut tied: Vec<&Sending> = copies
            .iter()
            .filter(is_newest)
            .map(|copy| &copy.sending)
            .collect();
        tied.compact_sort_by_key(|sending| {
            (&replies[sending.reply].sent, standings[sending.reply].place)
        });
        // A deletion cancels every copy that came before it.
        tied.drain(
            ..tied
                .iter()
                .rposition(|sending| sending.rows.is_empty())
                .map_or(0, |deletion| deletion + 1),
        );
        let Some(last) = tied.last().map(|sending| sending.reply) else {
            return tied;
        };
        let are_rivals = |pair: &[&Sending]| {
            pair[0].reply == pair[1].reply && pair[0].fingerprint != pair[1].fingerprint
        };
        // If one reply gives the same identifier to two different records, it is not a reliable
        // identifier, so no copy replaces another.
        if !tied.windows(2).any(are_rivals) {
            let is_earlier = |reply: usize| {
                let is_earlier_page = standings[reply].harvest.is_some()
                    && standings[reply].harvest == standings[last].harvest;
                reply != last
                    && (is_earlier_page
                        || compare_times(&replies[reply].sent, &replies[last].sent).is_lt())
            };
            let latest: HashSet<u64> = tied
                .iter()
                .filter(|sending| !is_earlier(sending.reply))
                .map(|sending| sending.fingerprint)
                .collect();
            tied.retain(|sending| latest.contains(&sending.fingerprint));
        }
        // A record that came again unchanged keeps its first place.
        let mut seen = HashSet::default();
        tied.retain(|sending| seen.insert(sending.fingerprint));
        tied
    }

    /// The copies of each record that has several or is deleted. Records of different repositories
    /// are kept apart, because two may use the same identifier.
    fn in_question(&self, replies: &[Envelope]) -> Vec<Vec<&Copy>> {
        let key = |copy: &Copy| {
            (
                replies[copy.sending.reply].repository.as_deref(),
                &self.text[copy.identifier.clone()],
            )
        };
        let mut first_copies =
            HashMap::with_capacity_and_hasher(self.all.len(), Default::default());
        let mut in_question = std::collections::BTreeMap::<usize, Vec<&Copy>>::new();
        for (index, copy) in self.all.iter().enumerate() {
            let first = *first_copies.entry(key(copy)).or_insert(index);
            if first != index {
                in_question
                    .entry(first)
                    .or_insert_with(|| vec![&self.all[first]])
                    .push(copy);
            } else if copy.sending.rows.is_empty() {
                in_question.insert(index, vec![copy]);
            }
        }
        in_question.into_values().collect()
    }

    pub fn settle(&self, replies: &[Envelope], standings: &[Standing]) -> Outcome {
        let mut outcome = Outcome::default();
        for copies in self.in_question(replies) {
            let kept = self.latest(&copies, replies, standings);
            let kept_rows: HashSet<&Range<usize>> =
                kept.iter().map(|sending| &sending.rows).collect();
            let living = || {
                copies
                    .iter()
                    .map(|copy| &copy.sending)
                    .filter(|sending| !sending.rows.is_empty())
            };
            outcome.dropped_rows.extend(
                living()
                    .map(|sending| sending.rows.clone())
                    .filter(|rows| !kept_rows.contains(rows)),
            );
            if kept.is_empty() {
                outcome.deleted += 1;
                continue;
            }
            let versions: HashSet<u64> = living().map(|sending| sending.fingerprint).collect();
            outcome.earlier_copies += versions.len() - kept.len();
            if kept.len() > 1 {
                outcome
                    .shared_identifiers
                    .push(excerpt(&self.text[copies[0].identifier.clone()], 200));
            }
        }
        outcome
    }
}
