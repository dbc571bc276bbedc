//! The replies that a feed's documents hold, and the rows that each of them gave.
//!
//! A document is usually one OAI-PMH reply, but several can be pasted into one file. A document
//! that is not a reply at all is treated as one whose envelope is nearly empty.

use std::{collections::BTreeSet, ops::Range};

use super::{
    copies::Standing,
    envelope::{Envelope, is_other_verb},
    paging::Page,
};

/// The replies in the order in which they were read. Other types name a reply by its index here.
#[derive(Default)]
pub struct Replies {
    envelopes: Vec<Envelope>,
    /// For each reply, the index of the first row that it gave.
    first_rows: Vec<usize>,
}

impl Replies {
    /// Starts a reply in this file. The rows from `first_row` on belong to it.
    pub fn start(&mut self, file: String, first_row: usize) {
        self.envelopes.push(Envelope {
            file,
            ..Envelope::default()
        });
        self.first_rows.push(first_row);
    }

    pub fn envelopes(&self) -> &[Envelope] {
        &self.envelopes
    }

    /// The envelope of the reply that is being read.
    pub fn current(&mut self) -> &mut Envelope {
        self.envelopes
            .last_mut()
            .expect("a reply is started before a document is read")
    }

    pub fn current_index(&self) -> usize {
        self.envelopes.len() - 1
    }

    /// The rows that one reply gave, when all the replies together gave `row_count`.
    pub fn rows_of(&self, reply: usize, row_count: usize) -> Range<usize> {
        let end = self.first_rows.get(reply + 1).copied().unwrap_or(row_count);
        self.first_rows[reply]..end
    }

    /// The verbs of the replies that give no records, such as `Identify`, in alphabetical order.
    pub fn other_verbs(&self) -> Vec<String> {
        let verbs = self.envelopes.iter().map(|envelope| &envelope.verb);
        let others: BTreeSet<&String> = verbs.filter(|verb| is_other_verb(verb)).collect();
        others.into_iter().cloned().collect()
    }

    /// The replies in the order that their rows will have in the sheet. The pages of a harvest
    /// stand together and in sequence, at the place of whichever of them was read first.
    pub fn in_sheet_order(&self, harvests: &[Vec<Page>]) -> Vec<usize> {
        // Each reply starts as a group by itself. A harvest then gathers its pages into one group.
        let mut groups: Vec<Vec<usize>> =
            (0..self.envelopes.len()).map(|reply| vec![reply]).collect();
        for harvest in harvests {
            let pages: Vec<usize> = harvest.iter().map(|page| page.index).collect();
            for &reply in &pages {
                groups[reply].clear();
            }
            if let Some(&first_read) = pages.iter().min() {
                groups[first_read] = pages;
            }
        }
        groups.concat()
    }
}

/// For each reply, its place in the sheet's order and the harvest that it is a page of.
pub fn standings(sheet_order: &[usize], harvests: &[Vec<Page>]) -> Vec<Standing> {
    let mut standings = vec![Standing::default(); sheet_order.len()];
    for (place, &reply) in sheet_order.iter().enumerate() {
        standings[reply].place = place;
    }
    for (number, harvest) in harvests.iter().enumerate() {
        for page in harvest {
            standings[page.index].harvest = Some(number);
        }
    }
    standings
}
