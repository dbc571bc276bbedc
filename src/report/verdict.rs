//! What a file comes to, among many.

use serde::{Deserialize, Serialize};

use super::note_for_partner;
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
}

fn first_sentence(message: &str) -> &str {
    message.split(". ").next().unwrap_or_default().trim_end_matches('.')
}

fn biggest_problems(checked: Checked<'_>) -> Vec<String> {
    let (mut problems, groups) = (Vec::new(), Group::all_in(checked));
    for severity in [Severity::Error, Severity::Warning] {
        for finding in checked.findings.of_file.iter().filter(|finding| finding.severity == severity) {
            problems.push(first_sentence(&finding.words().message).to_owned());
        }
        for group in groups.iter().filter(|group| group.severity() == severity) {
            problems.push(format!("{} ({})", group.headline(checked.records), number(group.findings.len())));
        }
    }
    problems.truncate(MOST_PROBLEMS);
    problems
}

impl Verdict {
    pub(crate) fn new(name: &str, checked: Checked<'_>) -> Self {
        Self {
            name: name.to_owned(),
            profile: checked.records.profile.id.clone(),
            tally: checked.findings.tally.clone(),
            problems: biggest_problems(checked),
            note: note_for_partner(name, checked),
            unreadable: None,
        }
    }

    pub fn unreadable(name: &str, cause: &str) -> Self {
        let note = format!(
            "Hello,\n\nThank you for sending {name}. We could not open it. {cause}\n\nCould you please send it again?\n"
        );
        Self { name: name.to_owned(), note, unreadable: Some(cause.to_owned()), ..Self::default() }
    }

    /// Rounded down, so that 100 means every item.
    pub fn percent_ready(&self) -> usize {
        (self.tally.ready_items * 100).checked_div(self.tally.items()).unwrap_or_default()
    }

    pub(crate) const HEADINGS: [&str; 9] =
        ["File", "Profile", "Records", "Ready", "Percent ready", "Errors", "Warnings", "Notices", "Biggest problems"];

    pub(crate) fn cells(&self) -> Vec<String> {
        let Tally { ready_items, findings: [errors, warnings, notices], .. } = self.tally;
        let numbers = [self.tally.items(), ready_items, self.percent_ready(), errors, warnings, notices]
            .map(|number| number.to_string());
        let problems = self.unreadable.clone().unwrap_or_else(|| self.problems.join("; "));
        [self.name.clone(), self.profile.clone()].into_iter().chain(numbers).chain([problems]).collect()
    }
}
