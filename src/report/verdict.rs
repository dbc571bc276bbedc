//! What a file comes to, among many.

use serde::{Deserialize, Serialize};

use super::{Outlook, outlook::why_no_records};
use crate::{
    check::{Checked, Group, Tally},
    profile::Severity,
    text::wording::number,
};

const MOST_PROBLEMS: usize = 3;

/// One line of the hub's table.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Verdict {
    pub name: String,
    pub profile: String,
    pub tally: Tally,
    /// The biggest first.
    pub problems: Vec<String>,
    pub note: String,
    /// Why the file could not be read.
    pub unreadable: Option<String>,
    /// Why it seems to be no sheet of records.
    pub no_records: Option<String>,
    /// Once it has been worked out, for a sheet of records.
    pub outlook: Option<Outlook>,
}

fn first_sentence(message: &str) -> &str {
    message
        .split(". ")
        .next()
        .unwrap_or_default()
        .trim_end_matches('.')
}

fn biggest_problems(checked: Checked<'_>) -> Vec<String> {
    let (mut problems, groups) = (Vec::new(), Group::all_in(checked));
    for severity in [Severity::Error, Severity::Warning] {
        for finding in checked
            .findings
            .of_file
            .iter()
            .filter(|finding| finding.severity == severity)
        {
            problems.push(first_sentence(&finding.words().message).to_owned());
        }
        for group in groups.iter().filter(|group| group.severity() == severity) {
            problems.push(format!(
                "{} ({})",
                group.headline(checked.records),
                number(group.findings.len())
            ));
        }
    }
    problems.truncate(MOST_PROBLEMS);
    problems
}

impl Verdict {
    pub(crate) fn new(name: &str, checked: Checked<'_>, note: String) -> Self {
        let no_records = why_no_records(checked);
        let ask_for_records = |cause| {
            let doubt = format!("It does not seem to be a sheet of records. {cause}");
            format!(
                "Hello,\n\nThank you for sending {name}. {doubt}\n\nCould you please send a sheet with a row for each item?\n"
            )
        };
        Self {
            name: name.to_owned(),
            profile: checked.records.profile.id.clone(),
            tally: checked.findings.tally.clone(),
            problems: biggest_problems(checked),
            note: no_records.map_or(note, ask_for_records),
            unreadable: None,
            no_records: no_records.map(str::to_owned),
            outlook: None,
        }
    }

    pub fn unreadable(name: &str, cause: &str) -> Self {
        let note = format!(
            "Hello,\n\nThank you for sending {name}. We could not open it. {cause}\n\nCould you please send it again?\n"
        );
        Self {
            name: name.to_owned(),
            note,
            unreadable: Some(cause.to_owned()),
            ..Self::default()
        }
    }

    /// Rounded down, so that 100 means every item.
    pub fn percent_ready(&self) -> usize {
        (self.tally.ready_items * 100)
            .checked_div(self.tally.items())
            .unwrap_or_default()
    }

    /// Sorts the files with the least work left first, and last those that have no records to work
    /// on.
    pub fn work_left(&self) -> (usize, usize) {
        let quick_steps = |outlook: &Outlook| {
            outlook.likely_matches + outlook.answers + outlook.safe_fixes.min(1)
        };
        match &self.outlook {
            Some(_) if !self.tally.has_errors() => (0, 0),
            Some(outlook) => (outlook.left, quick_steps(outlook)),
            None => (usize::MAX, usize::from(self.unreadable.is_some())),
        }
    }

    /// Why it has no records to work on, or else the biggest kinds of error that the quick steps
    /// would leave.
    pub fn remaining(&self) -> Vec<String> {
        let no_records = self
            .no_records
            .as_ref()
            .map(|cause| format!("Not a sheet of records. {cause}"));
        let errors = self.outlook.iter().flat_map(Outlook::remaining_in_words);
        self.unreadable
            .clone()
            .or(no_records)
            .into_iter()
            .chain(errors)
            .collect()
    }

    pub(crate) const OUTLOOK_HEADINGS: [&str; 5] = [
        "Quick steps",
        "To answer",
        "Ready after them",
        "Records left",
        "What then remains",
    ];

    pub(crate) fn outlook_cells(&self) -> [String; 5] {
        let of_outlook =
            |cell: fn(&Outlook) -> String| self.outlook.as_ref().map(cell).unwrap_or_default();
        [
            of_outlook(Outlook::steps),
            of_outlook(|outlook| outlook.questions.join("; ")),
            of_outlook(|outlook| outlook.ready.to_string()),
            of_outlook(|outlook| outlook.left.to_string()),
            self.remaining().join("; "),
        ]
    }

    pub(crate) const HEADINGS: [&str; 9] = [
        "File",
        "Profile",
        "Records",
        "Ready",
        "Percent ready",
        "Errors",
        "Warnings",
        "Notices",
        "Biggest problems",
    ];

    pub(crate) fn cells(&self) -> Vec<String> {
        let Tally {
            ready_items,
            findings: [errors, warnings, notices],
            ..
        } = self.tally;
        let numbers = [
            self.tally.items(),
            ready_items,
            self.percent_ready(),
            errors,
            warnings,
            notices,
        ]
        .map(|number| number.to_string());
        let problems = self
            .unreadable
            .clone()
            .unwrap_or_else(|| self.problems.join("; "));
        [self.name.clone(), self.profile.clone()]
            .into_iter()
            .chain(numbers)
            .chain([problems])
            .collect()
    }
}
