//! Findings one at a time and in groups, each with what can be done about it.

use foldhash::HashMap;
use serde::{Deserialize, Serialize};

use crate::{
    check::{Group, GroupKey, Submission},
    edit::{Action, Replacement, mended},
    order::Order,
    profile::FieldId,
    rules::{self, Mark, Remedy, RowCheck, Severity, Words},
    sheet::{RowId, RowNumber},
    vocabulary::rights,
    wording::{excerpt, quote},
};

const MOST_VALUES: usize = 12;

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Offer {
    pub label: String,
    pub safe: bool,
    pub with: Replacement,
}

/// One finding in a row.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Remark {
    pub group: GroupKey,
    pub row: RowNumber,
    pub severity: Severity,
    pub message: String,
    /// The faulty part of the cell.
    pub value: String,
    pub offers: Vec<Offer>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct FileProblem {
    pub rule: String,
    pub severity: Severity,
    pub message: String,
    pub actions: Vec<(String, Action)>,
}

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
    /// The commonest.
    pub values: Vec<ProblemValue>,
}

/// What the safe fixes of one group would do.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct SafeGroup {
    pub group: GroupKey,
    pub headline: String,
    pub count: usize,
    /// Before and after, for the commonest values.
    pub samples: Vec<[String; 2]>,
}

/// How often a faulty value occurs, and its first finding.
type Counted = (usize, RowId, (Mark, Words));

impl Submission {
    fn offer(&self, part: &str, remedy: Remedy) -> Offer {
        let added = remedy.text.strip_prefix(part).filter(|_| !part.is_empty());
        let statement = added.and_then(|added| rights::addresses(added).first()?.statement);
        let label = match (remedy.move_to, statement) {
            (Some(field), _) => format!("Move to {}", self.profile().field(field).name),
            (_, Some(statement)) => format!("Add the address of {}", statement.name()),
            _ if remedy.text.is_empty() => "Remove".to_owned(),
            _ if remedy.text.chars().count() > 70 || remedy.text == crate::spelling::squeeze(part) => {
                "Correct it".to_owned()
            }
            _ => format!("Use {}", quote(&remedy.text)),
        };
        Offer { label, safe: remedy.safe, with: Replacement { text: remedy.text, move_to: remedy.move_to } }
    }

    fn remark(&self, row: RowId, (mark, words): (Mark, Words)) -> Remark {
        let part = self.part(row, &mark);
        Remark {
            group: GroupKey::of(&mark),
            row: self.sheet.number(row),
            severity: mark.severity,
            message: words.message,
            value: part.to_owned(),
            offers: words.remedies.into_iter().map(|remedy| self.offer(part, remedy)).collect(),
        }
    }

    pub(super) fn remarks(&self, row: RowId) -> Vec<Remark> {
        self.worded(row).into_iter().map(|one| self.remark(row, one)).collect()
    }

    pub(super) fn file_problems(&self) -> Vec<FileProblem> {
        let problem = |one: &rules::file::FileFinding| {
            let action = |field: &FieldId| match (one.column, &self.profile().field(*field).name) {
                (Some(column), name) => (format!("Match it to {name}"), Action::Match { column, field: Some(*field) }),
                (None, name) => (format!("Add {name}"), Action::Fill { field: *field, text: String::new() }),
            };
            let crate::Finding { rule, severity, message, .. } = one.finding.clone();
            let leave = one
                .column
                .filter(|_| !one.fields.is_empty())
                .map(|column| ("Leave it unchecked".to_owned(), Action::Match { column, field: None }));
            FileProblem { rule, severity, message, actions: one.fields.iter().map(action).chain(leave).collect() }
        };
        self.file_findings.iter().map(problem).collect()
    }

    /// How many distinct values the marks have, and the commonest, each with its count and first finding.
    fn commonest(&self, checks: &[RowCheck], marks: &[(RowId, &Mark)], most: usize) -> (usize, Vec<Counted>) {
        let mut counts: HashMap<&str, (usize, usize)> = HashMap::default();
        for (index, (row, mark)) in marks.iter().enumerate() {
            counts.entry(self.part(*row, mark)).or_insert((0, index)).0 += 1;
        }
        let mut ranked: Vec<(usize, usize)> = counts.into_values().collect();
        ranked.order_by_key(|(count, first)| (usize::MAX - count, *first));
        let worded = ranked.iter().take(most).filter_map(|&(count, first)| {
            let (row, mark) = marks[first];
            Some((count, row, self.worded_by(checks, row).into_iter().find(|(own, _)| own == mark)?))
        });
        (ranked.len(), worded.collect())
    }

    pub fn problems(&self) -> Vec<Problem> {
        let checks = rules::row_checks(&self.context);
        let problem = |group: Group<'_>| {
            let (distinct, values) = self.commonest(&checks, &group.marks, MOST_VALUES);
            Problem {
                group: GroupKey::of(group.first()),
                headline: self.headline(group.first()),
                severity: group.first().severity,
                count: group.marks.len(),
                safe: group.marks.iter().filter(|(_, mark)| mark.has_safe_fix).count(),
                distinct,
                values: values
                    .into_iter()
                    .map(|(count, row, one)| ProblemValue { count, first: self.remark(row, one) })
                    .collect(),
            }
        };
        self.groups().into_iter().map(problem).collect()
    }

    pub fn safe_groups(&self) -> Vec<SafeGroup> {
        let checks = rules::row_checks(&self.context);
        let safe_group = |mut group: Group<'_>| {
            group.marks.retain(|(_, mark)| mark.has_safe_fix);
            let (_, mark) = *group.marks.first()?;
            let samples =
                self.commonest(&checks, &group.marks, 3).1.into_iter().filter_map(|(_, row, (mark, words))| {
                    let remedy = words.remedies.iter().find(|remedy| remedy.safe)?;
                    let (before, after) = (
                        self.sheet.text(row, mark.column?),
                        mended(&self.context, self.record(row), &mark, remedy).remove(0).text,
                    );
                    let moved = remedy.move_to.map(|field| format!("(moved to {})", self.profile().field(field).name));
                    // In a long cell, show the stretch where the two begin to differ.
                    let shared = before.bytes().zip(after.bytes()).take_while(|(a, b)| a == b).count();
                    let start =
                        if before.len() > 90 { before.floor_char_boundary(shared.saturating_sub(30)) } else { 0 };
                    let shown =
                        |text: &str| format!("{}{}", if start > 0 { "…" } else { "" }, excerpt(&text[start..], 90));
                    Some([shown(before), moved.unwrap_or_else(|| shown(&after))])
                });
            Some(SafeGroup {
                group: GroupKey::of(mark),
                headline: self.headline(mark),
                count: group.marks.len(),
                samples: samples.collect(),
            })
        };
        self.groups().into_iter().filter_map(safe_group).collect()
    }
}
