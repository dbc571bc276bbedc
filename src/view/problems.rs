//! Findings in groups.

use std::cmp::Reverse;

use foldhash::HashMap;
use serde::{Deserialize, Serialize};

use super::Remark;
use crate::{
    check::{Checked, Group, GroupKey},
    profile::Severity,
    rules::{Finding, Topic},
    sheet::RowId,
    text::{CompactSort, shared_start, wording::excerpt},
};

const MOST_VALUES: usize = 12;
const LONGEST_SAMPLE: usize = 90;
/// How much of a long cell is shown before the place where it changes.
const LEAD_IN: usize = 30;

/// A faulty value, with its first finding.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct ProblemValue {
    pub count: usize,
    pub first: Remark,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Problem {
    pub group: GroupKey,
    pub headline: String,
    pub severity: Severity,
    pub count: usize,
    pub safe: usize,
    pub distinct: usize,
    /// Whether one new text can mend every cell that has the same value. It cannot if the fault is
    /// that the value is repeated.
    pub takes_one_text: bool,
    /// Whether each cell may take its own first suggestion at one press.
    pub takes_suggestions: bool,
    /// The commonest faulty values.
    pub values: Vec<ProblemValue>,
}

/// A faulty value, with how often it occurs and its first occurrence.
pub(super) struct Occurrence<'a> {
    count: usize,
    pub row: RowId,
    pub finding: &'a Finding,
}

/// The group's faulty values, commonest first. Equally common ones are in the order of the sheet.
pub(super) fn by_value<'a>(checked: Checked<'a>, group: &Group<'a>) -> Vec<Occurrence<'a>> {
    let (mut occurrences, mut places) = (Vec::new(), HashMap::default());
    for &(row, finding) in &group.findings {
        let place = *places.entry(checked.part(row, finding)).or_insert_with(|| {
            occurrences.push(Occurrence {
                count: 0,
                row,
                finding,
            });
            occurrences.len() - 1
        });
        occurrences[place].count += 1;
    }
    occurrences.compact_sort_by_key(|occurrence| Reverse(occurrence.count));
    occurrences
}

fn problem<'a>(checked: Checked<'a>, group: &Group<'a>) -> Problem {
    let occurrences = by_value(checked, group);
    let values = occurrences.iter().take(MOST_VALUES).map(
        |&Occurrence {
             count,
             row,
             finding,
         }| ProblemValue {
            count,
            first: Remark::new(checked, row, &checked.in_words(row, finding)),
        },
    );
    Problem {
        group: GroupKey::of(group.first()),
        headline: group.headline(checked.records),
        severity: group.severity(),
        count: group.findings.len(),
        safe: group
            .findings
            .iter()
            .filter(|(_, finding)| finding.has_safe_fix)
            .count(),
        distinct: occurrences.len(),
        takes_one_text: group.first().fault.topic != Topic::BetweenRows,
        takes_suggestions: group.first().fault.topic != Topic::Rights,
        values: values.collect(),
    }
}

pub fn problems(checked: Checked<'_>) -> Vec<Problem> {
    Group::all_in(checked)
        .iter()
        .map(|group| problem(checked, group))
        .collect()
}

/// Excerpts of a cell before and after a change. For a long cell they start just before the first
/// difference.
pub(super) fn around_change(before: &str, after: &str) -> [String; 2] {
    let shared = if before.len() > LONGEST_SAMPLE {
        shared_start(before.as_bytes(), after.as_bytes())
    } else {
        0
    };
    let start = before.floor_char_boundary(shared.saturating_sub(LEAD_IN));
    [before, after].map(|text| {
        format!(
            "{}{}",
            if start > 0 { "…" } else { "" },
            excerpt(&text[start..], LONGEST_SAMPLE)
        )
    })
}
