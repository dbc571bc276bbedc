//! Works out which replies are the pages of one harvest, and in what order.
//!
//! A page follows the one that gave the resumption token with which it was requested. If the reply
//! does not repeat that token, or the earlier page is missing, it is placed by its sets, its cursor
//! and the time when it was sent. The name of its file is the last resort.

use std::cmp::Reverse;

use foldhash::HashMap;

use super::{envelope::Envelope, file_order::natural_order};
use crate::text::CompactSort;

/// A page of a harvest.
#[derive(Clone, Copy)]
pub struct Page {
    /// Its place among the envelopes.
    pub index: usize,
    /// The index of the page whose token this one was requested with.
    pub follows: Option<usize>,
}

/// Whether the later page's records are of another format or set than the earlier page's.
fn clash(earlier: &Envelope, later: &Envelope) -> bool {
    let differ = |a: &str, b: &str| !a.is_empty() && !b.is_empty() && a != b;
    let has_set = |page: &Envelope| {
        page.sets
            .as_ref()
            .map(|sets| sets.contains(&earlier.request.set))
    };
    earlier.repository != later.repository
        || differ(
            earlier.kind.unwrap_or_default(),
            later.kind.unwrap_or_default(),
        )
        || has_set(earlier) == Some(true) && has_set(later) == Some(false)
}

/// The signs that two pages are of one harvest, the strongest first.
fn likeness(a: &Envelope, b: &Envelope) -> [bool; 2] {
    let shares_set = a
        .sets
        .iter()
        .flatten()
        .any(|set| b.sets.as_ref().is_some_and(|sets| sets.contains(set)));
    [a.size.is_some() && a.size == b.size, shares_set]
}

struct Pages<'a> {
    all: &'a [Envelope],
    /// The indexes of the envelopes that are pages, sorted by the time when they were sent and then
    /// by file name.
    by_time: Vec<usize>,
    /// For each envelope, its place in `by_time`.
    time: Vec<usize>,
}

impl<'a> Pages<'a> {
    fn new(all: &'a [Envelope]) -> Self {
        // Without its extension, a browser's `oai.xml` comes before its `oai (1).xml`.
        let name = |index: usize| {
            natural_order(
                all[index]
                    .file
                    .rsplit_once('.')
                    .map_or(&*all[index].file, |(stem, _)| stem),
            )
        };
        let mut by_time: Vec<usize> = (0..all.len())
            .filter(|index| all[*index].is_page())
            .collect();
        by_time.compact_sort_by_key(|index| (&all[*index].sent, name(*index)));
        let mut time = vec![0; all.len()];
        by_time
            .iter()
            .enumerate()
            .for_each(|(place, index)| time[*index] = place);
        Self { all, by_time, time }
    }

    /// A key that ranks `other` as the page before `index`. Pages sent earlier rank above those
    /// sent later, and then the nearest in time ranks highest.
    fn nearness(&self, other: usize, index: usize) -> (bool, Reverse<usize>) {
        (
            self.time[other] < self.time[index],
            Reverse(self.time[other].abs_diff(self.time[index])),
        )
    }

    /// Chooses the page that this one follows, among those that gave its token. There can be
    /// several, because a token such as `100` recurs in every harvest of a repository.
    fn giver(&self, index: usize, givers: &[usize]) -> Option<usize> {
        const MOST_COMPARED: usize = 32;
        let (page, middle) = (
            &self.all[index],
            givers.partition_point(|giver| self.time[*giver] < self.time[index]),
        );
        let near =
            &givers[middle.saturating_sub(MOST_COMPARED)..givers.len().min(middle + MOST_COMPARED)];
        // If only one page gave the token, that outweighs a difference in the kind of record.
        let may_give = |giver: &usize| match &self.all[*giver] {
            _ if *giver == index => false,
            giver if givers.len() == 1 && page.kind != giver.kind => {
                giver.repository == page.repository
            }
            giver => !clash(giver, page),
        };
        near.iter().copied().filter(may_give).max_by_key(|place| {
            let giver = &self.all[*place];
            let meets_cursor = giver
                .cursor
                .is_some_and(|at| at.checked_add(giver.records.len()) == page.cursor);
            (
                likeness(giver, page),
                meets_cursor,
                self.nearness(*place, index),
            )
        })
    }

    /// For each envelope, the pages that repeat its token.
    fn followers(&self) -> Vec<Vec<usize>> {
        let mut givers = HashMap::<&str, Vec<usize>>::default();
        for &index in &self.by_time {
            self.all[index]
                .token
                .iter()
                .for_each(|token| givers.entry(token).or_default().push(index));
        }
        let mut followers = vec![Vec::new(); self.all.len()];
        for &index in &self.by_time {
            let givers = self.all[index]
                .resumes
                .as_deref()
                .and_then(|token| givers.get(token));
            if let Some(giver) = givers.and_then(|givers| self.giver(index, givers)) {
                followers[giver].push(index);
            }
        }
        followers
    }

    /// The stretches of pages that tokens hold together, each in order.
    fn runs(&self) -> Vec<Vec<Page>> {
        let followers = self.followers();
        let (mut follows_any, mut is_placed) =
            (vec![false; self.all.len()], vec![false; self.all.len()]);
        followers
            .iter()
            .flatten()
            .for_each(|index| follows_any[*index] = true);
        let mut runs = Vec::new();
        // Tokens that go round in a circle have no first page, so any page that is left over starts
        // a run too.
        for &index in self
            .by_time
            .iter()
            .filter(|index| !follows_any[**index])
            .chain(&self.by_time)
        {
            let (mut run, mut next) = (
                Vec::new(),
                vec![Page {
                    index,
                    follows: None,
                }],
            );
            while let Some(page) = next.pop() {
                if !std::mem::replace(&mut is_placed[page.index], true) {
                    run.push(page);
                    next.extend(followers[page.index].iter().rev().map(|&index| Page {
                        index,
                        follows: Some(page.index),
                    }));
                }
            }
            runs.extend((!run.is_empty()).then_some(run));
        }
        runs
    }

    /// The harvest that a run belongs to, going by its first page.
    fn harvest_of(&self, index: usize, harvests: &[Gathered]) -> Option<usize> {
        let page = &self.all[index];
        let first_of = |place: &usize| &self.all[harvests[*place].runs[0][0].index];
        let mut of_repository =
            (0..harvests.len()).filter(|place| first_of(place).repository == page.repository);
        if page.request.is_known() && page.resumes.is_none() {
            return of_repository.find(|place| first_of(place).request == page.request);
        }
        let may_go_on = |place: &usize| {
            let first = first_of(place);
            let is_unlike =
                first.size != page.size || first.sets.is_some() && !likeness(first, page)[1];
            let starts_another = page.cursor == Some(0) && first.cursor == Some(0) && is_unlike;
            let is_other_set = !page.request.set.is_empty()
                && first.request.is_known()
                && first.request.set != page.request.set;
            !clash(first, page) && !starts_another && !is_other_set
        };
        of_repository.filter(may_go_on).max_by_key(|place| {
            let harvest = &harvests[*place];
            (
                likeness(first_of(place), page),
                harvest.open_ends > 0,
                self.nearness(harvest.runs[0][0].index, index),
            )
        })
    }

    fn in_order(&self, mut runs: Vec<Vec<Page>>) -> Vec<Page> {
        runs.compact_sort_by_key(|run| {
            let (first, is_ended) = (
                &self.all[run[0].index],
                run.iter().any(|page| self.all[page.index].is_last()),
            );
            let is_only_an_end = is_ended && (run.len() == 1 || first.resumes.is_some());
            // A last page often has no cursor.
            let cursor = first
                .cursor
                .unwrap_or(if is_only_an_end { usize::MAX } else { 0 });
            (
                first.resumes.is_some(),
                cursor,
                is_only_an_end,
                !first.request.is_known(),
                self.time[run[0].index],
            )
        });
        runs.concat()
    }
}

#[derive(Default)]
struct Gathered {
    runs: Vec<Vec<Page>>,
    /// How many of its runs end in a token, minus the runs that joined the first. If it is above
    /// zero, a page is still expected.
    open_ends: isize,
}

/// Each harvest's pages, in order. Envelopes that are not pages are left out.
pub fn harvests(envelopes: &[Envelope]) -> Vec<Vec<Page>> {
    let pages = Pages::new(envelopes);
    let mut runs = pages.runs();
    // First pages start the harvests that the others join.
    runs.compact_sort_by_key(|run| {
        let first = &envelopes[run[0].index];
        (
            first.resumes.is_some(),
            !first.request.is_known(),
            first.cursor != Some(0),
            first.token.is_none(),
        )
    });
    let mut harvests = Vec::<Gathered>::new();
    for run in runs {
        let place = pages
            .harvest_of(run[0].index, &harvests)
            .unwrap_or(harvests.len());
        harvests.resize_with(harvests.len().max(place + 1), Gathered::default);
        let (harvest, is_open) = (
            &mut harvests[place],
            !run.iter().any(|page| envelopes[page.index].is_last()),
        );
        harvest.open_ends += isize::from(is_open) - isize::from(!harvest.runs.is_empty());
        harvest.runs.push(run);
    }
    let mut harvests: Vec<Vec<Page>> = harvests
        .into_iter()
        .map(|harvest| pages.in_order(harvest.runs))
        .collect();
    harvests.compact_sort_by_key(|harvest| pages.time[harvest[0].index]);
    harvests
}
