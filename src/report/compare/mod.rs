//! A resubmission: what has become of an earlier file's records and problems. These types are its
//! JSON.

mod pairing;
mod words;

use std::collections::BTreeMap;

use pairing::{Pairing, content};
use serde::{Deserialize, Serialize};

use super::note::letter;
use crate::{
    check::{Checked, Group},
    profile::Severity,
    rules::Finding,
    sheet::RowId,
    text::{CompactSort, trim, wording::excerpt},
};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Comparison {
    pub comparison_version: u32,
    pub earlier: String,
    pub later: String,
    /// The field or column that tells which record is which.
    pub matched_by: Option<String>,
    pub added: Vec<Entry>,
    pub removed: Vec<Entry>,
    pub changed: Vec<Entry>,
    pub unchanged: usize,
    /// Errors and warnings. The rows of those mended are the later file's too.
    pub mended: Vec<Problems>,
    pub remaining: Vec<Problems>,
    pub new: Vec<Problems>,
    /// The note for the partner, which starts from all this.
    pub note: String,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Entry {
    /// In the later file, unless the record was removed.
    pub row: u32,
    pub key: String,
    pub title: String,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub changes: Vec<Change>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Change {
    pub field: String,
    pub before: String,
    pub after: String,
}

/// The findings of one rule in one field.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Problems {
    pub severity: Severity,
    pub rule: String,
    pub headline: String,
    /// One for each finding. None for a finding about the file.
    pub rows: Vec<u32>,
}

fn changes(files: [Checked<'_>; 2], rows: [RowId; 2]) -> Vec<Change> {
    let [before, after] = [0, 1].map(|side| content(files[side].records, rows[side]));
    let names = after
        .keys()
        .chain(before.keys().filter(|name| !after.contains_key(*name)));
    let change = |name: &&str| {
        let [before, after] = [&before, &after].map(|content| {
            content
                .get(name)
                .map(|texts| texts.join("; "))
                .unwrap_or_default()
        });
        (before != after).then(|| Change {
            field: (*name).to_owned(),
            before,
            after,
        })
    };
    names.filter_map(change).collect()
}

/// What makes a finding the same one in another file.
fn kind<'a>(checked: Checked<'a>, finding: &Finding) -> (&'static str, &'a str) {
    let of_column = || {
        finding
            .column
            .map_or("", |column| checked.records.sheet.name(column))
    };
    (
        finding.fault.name,
        finding
            .field
            .map_or_else(of_column, |id| &checked.records.profile.field(id).name),
    )
}

fn matters(finding: &&Finding) -> bool {
    finding.severity != Severity::Notice
}

/// Problems by their rule and field.
#[derive(Default)]
struct Tallied<'a>(BTreeMap<(&'static str, &'a str, bool), Problems>);

impl<'a> Tallied<'a> {
    fn add(&mut self, checked: Checked<'a>, finding: &Finding, row: Option<u32>) {
        let (rule, field) = kind(checked, finding);
        let headline = || match row {
            Some(_) => Group {
                findings: vec![(RowId(0), finding)],
            }
            .headline(checked.records),
            None => finding
                .words()
                .message
                .split(". ")
                .next()
                .unwrap_or_default()
                .trim_end_matches('.')
                .to_owned(),
        };
        let new = || Problems {
            severity: finding.severity,
            rule: rule.to_owned(),
            headline: headline(),
            rows: Vec::new(),
        };
        self.0
            .entry((rule, field, row.is_some()))
            .or_insert_with(new)
            .rows
            .extend(row);
    }

    fn worst_first(self) -> Vec<Problems> {
        let mut problems: Vec<Problems> = self.0.into_values().collect();
        problems
            .iter_mut()
            .for_each(|problems| problems.rows.compact_sort());
        problems.compact_sort_by_key(|problems| {
            (
                problems.severity,
                !problems.rows.is_empty(),
                std::cmp::Reverse(problems.rows.len()),
            )
        });
        problems
    }
}

/// Those mended, remaining and new. The problems of a removed record are none of these.
fn problems(files @ [old, new]: [Checked<'_>; 2], pairing: &Pairing) -> [Vec<Problems>; 3] {
    let [mut mended, mut remaining, mut arisen]: [Tallied<'_>; 3] = Default::default();
    let mut sort = |before: Vec<&Finding>, after: Vec<&Finding>, row: Option<u32>| {
        let mut earlier = BTreeMap::<_, Vec<_>>::new();
        before
            .into_iter()
            .filter(matters)
            .for_each(|finding| earlier.entry(kind(old, finding)).or_default().push(finding));
        for finding in after.into_iter().filter(matters) {
            let was_there = earlier
                .get_mut(&kind(new, finding))
                .and_then(Vec::pop)
                .is_some();
            if was_there {
                &mut remaining
            } else {
                &mut arisen
            }
            .add(new, finding, row);
        }
        earlier
            .into_values()
            .flatten()
            .for_each(|finding| mended.add(old, finding, row));
    };
    let ([before, after], number) = (
        files.map(|file| file.findings.of_file.iter().collect()),
        |row| Some(new.records.sheet.number(row).0),
    );
    sort(before, after, None);
    for [earlier, later] in &pairing.pairs {
        sort(
            old.of_row(*earlier).collect(),
            new.of_row(*later).collect(),
            number(*later),
        );
    }
    pairing.single[1]
        .iter()
        .for_each(|row| sort(Vec::new(), new.of_row(*row).collect(), number(*row)));
    [mended, remaining, arisen].map(Tallied::worst_first)
}

impl Comparison {
    /// The earlier file comes first.
    pub(crate) fn of(names: [&str; 2], files: [Checked<'_>; 2]) -> Self {
        let pairing = Pairing::of(files);
        let entry = |side: usize, row: RowId, changes: Vec<Change>| {
            let records = files[side].records;
            let text = |column| excerpt(trim(records.sheet.text(row, column)), 160);
            let title = records
                .profile
                .mapped_to("title")
                .and_then(|field| records.columns.holding(field).first().copied());
            let key = pairing.key.as_ref().map(|key| key.columns[side]);
            Entry {
                row: records.sheet.number(row).0,
                key: key.map(text).unwrap_or_default(),
                title: title.map(text).unwrap_or_default(),
                changes,
            }
        };
        let [removed, added] = [0, 1].map(|side| {
            pairing.single[side]
                .iter()
                .map(|row| entry(side, *row, Vec::new()))
                .collect()
        });
        let differences = pairing
            .pairs
            .iter()
            .map(|rows| (rows[1], changes(files, *rows)));
        let changed: Vec<Entry> = differences
            .filter(|(_, changes)| !changes.is_empty())
            .map(|(row, changes)| entry(1, row, changes))
            .collect();
        let [mended, remaining, new] = problems(files, &pairing);
        let comparison = Self {
            comparison_version: 1,
            earlier: names[0].to_owned(),
            later: names[1].to_owned(),
            matched_by: pairing.key.as_ref().map(|key| key.name.clone()),
            unchanged: pairing.pairs.len() - changed.len(),
            added,
            removed,
            changed,
            mended,
            remaining,
            new,
            note: String::new(),
        };
        Self {
            note: letter(names[1], files[1], &comparison.for_partner()),
            ..comparison
        }
    }
}
