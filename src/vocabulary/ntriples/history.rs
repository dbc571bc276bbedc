//! Which records are no longer to be used, and what has taken their place.

use foldhash::{HashMap, HashSet};

use super::node::{Id, Node};
use crate::text::{WordList, word_list};

static RETIRED_CLASSES: WordList = word_list!("authorities", "retired_classes");
static RETIRED_STATUSES: WordList = word_list!("authorities", "retired_statuses");
static DELETION_NOTES: WordList = word_list!("authorities", "deletion_notes");

#[derive(Default)]
pub struct History {
    /// Records, and changes to records, that are marked so.
    retired: HashSet<Id>,
    /// A record, and a node that tells of one change to it.
    changes: Vec<(Id, Id)>,
    /// Of changes, as `YYYYMMDDhhmmss`.
    times: HashMap<Id, u64>,
    replacements: Vec<(Id, Id)>,
    /// These name a successor only on a retired record. id.loc.gov's SKOS has `seeAlso` for MADS's
    /// `useInstead`.
    references: Vec<(Id, Id)>,
}

fn says_retired(status: &str) -> bool {
    RETIRED_STATUSES.has_in_any_case(status.split([' ', ',', ';']).next().unwrap_or_default())
}

fn is_status(property: &str) -> bool {
    matches!(
        property,
        "recordStatus" | "changeReason" | "term_status" | "status"
    )
}

fn time(date: &str) -> u64 {
    let digits = date
        .chars()
        .filter_map(|c| c.to_digit(10))
        .chain(std::iter::repeat(0));
    digits
        .take(14)
        .fold(0, |time, digit| time * 10 + u64::from(digit))
}

impl History {
    pub fn add_text(&mut self, subject: Node<'_>, property: &str, text: &str) {
        let is_retired = match property {
            "recordChangeDate" | "createdDate" => {
                self.times.insert(subject.id(), time(text));
                false
            }
            "deprecated" => text == "1" || text.eq_ignore_ascii_case("true"),
            "deletionNote" => true,
            "changeNote" => DELETION_NOTES.opening_of(text).is_some(),
            _ => is_status(property) && says_retired(text.trim()),
        };
        self.retired.extend(is_retired.then(|| subject.id()));
    }

    pub fn add_link(&mut self, subject: Node<'_>, property: &str, object: Node<'_>) {
        let (forward, backward) = (
            || (subject.id(), object.id()),
            || (object.id(), subject.id()),
        );
        match property {
            "adminMetadata" | "changeNote" => self.changes.push(forward()),
            "subjectOfChange" => self.changes.push(backward()),
            "useInstead" | "isReplacedBy" => self.replacements.push(forward()),
            "replaces" => self.replacements.push(backward()),
            "seeAlso" | "hasLaterEstablishedForm" => self.references.push(forward()),
            "useFor" | "hasEarlierEstablishedForm" => self.references.push(backward()),
            _ => {}
        }
        let is_retired = match property {
            "type" => !subject.is_blank && RETIRED_CLASSES.has(object.last_part()),
            "inScheme" | "isMemberOfMADSCollection" => {
                RETIRED_STATUSES.occurs_in(&object.last_part().to_lowercase())
            }
            _ => is_status(property) && says_retired(object.last_part()),
        };
        self.retired.extend(is_retired.then(|| subject.id()));
    }

    /// A record keeps all its changes, so one that was cancelled and later restored has both.
    fn retired_by_last_change(&self) -> Vec<Id> {
        let mut retired_at = HashMap::<Id, u64>::default();
        for (record, change) in self
            .changes
            .iter()
            .filter(|(_, change)| self.retired.contains(change))
        {
            let latest = retired_at.entry(*record).or_default();
            *latest = self
                .times
                .get(change)
                .map_or(u64::MAX, |time| *time.max(latest));
        }
        for (record, change) in &self.changes {
            if retired_at
                .get(record)
                .zip(self.times.get(change))
                .is_some_and(|(retired, changed)| changed > retired)
            {
                retired_at.remove(record);
            }
        }
        retired_at.into_keys().collect()
    }

    /// Each retired record, with those that it points to instead.
    pub fn retired(self) -> HashMap<Id, Vec<Id>> {
        let marked = self
            .retired_by_last_change()
            .into_iter()
            .chain(self.retired);
        let mut retired: HashMap<Id, Vec<Id>> = marked.map(|record| (record, Vec::new())).collect();
        for (record, successor) in self
            .replacements
            .iter()
            .filter(|(record, successor)| record != successor)
        {
            retired.entry(*record).or_default().push(*successor);
        }
        let replaced: HashSet<Id> = self
            .replacements
            .iter()
            .map(|(record, _)| *record)
            .collect();
        for (record, successor) in self
            .references
            .into_iter()
            .filter(|(record, _)| !replaced.contains(record))
        {
            retired
                .entry(record)
                .and_modify(|successors| successors.push(successor));
        }
        retired
    }
}
