//! A sheet against a guideline that is still being written.

use serde::{Deserialize, Serialize};

use crate::{
    check::{Checked, Group},
    profile::Severity,
    report::example,
    rules::UNKNOWN_COLUMN,
    text::{CompactSort, wording::number},
};

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Trial {
    pub verdict: String,
    /// How many columns were given their likely field for the trial.
    pub likely_matches: usize,
    /// The headers of the filled columns that have no field.
    pub unmatched: Vec<String>,
    /// Errors and warnings, the worst first.
    pub problems: Vec<TrialProblem>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct TrialProblem {
    pub severity: Severity,
    /// The name of the rule, for a profile to make it milder or stricter.
    pub rule: String,
    pub headline: String,
    pub example: String,
}

pub fn trial(checked: Checked<'_>) -> Trial {
    let records = checked.records;
    let of_file = checked
        .findings
        .of_file
        .iter()
        .filter(|finding| *finding.fault != UNKNOWN_COLUMN);
    let of_file = of_file.map(|finding| TrialProblem {
        severity: finding.severity,
        rule: finding.fault.name.to_owned(),
        headline: match finding.field {
            Some(id) => finding
                .fault
                .headline_about(&records.profile.field(id).name),
            None => finding.fault.headline.to_owned(),
        },
        example: finding.words().message.clone(),
    });
    let of_rows = Group::all_in(checked)
        .into_iter()
        .map(|group| TrialProblem {
            severity: group.severity(),
            rule: group.first().fault.name.to_owned(),
            headline: format!(
                "{} ({})",
                group.headline(records),
                number(group.findings.len())
            ),
            example: format!("Row {}", example(checked, &group)),
        });
    let mut problems: Vec<_> = of_file
        .chain(of_rows)
        .filter(|problem| problem.severity != Severity::Notice)
        .collect();
    problems.compact_sort_by_key(|problem| problem.severity);
    Trial {
        verdict: checked.findings.tally.verdict(),
        likely_matches: 0,
        unmatched: records
            .unchecked_columns()
            .map(|column| records.sheet.name(column).to_owned())
            .collect(),
        problems,
    }
}
