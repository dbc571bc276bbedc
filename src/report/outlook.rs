//! How much work a file has left once the quick steps are done: the likely matches, the safe fixes,
//! and the answers for the whole collection.

use serde::{Deserialize, Serialize};

use crate::{
    check::Checked,
    profile::describes_fields,
    text::wording::{count, number, series},
};

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Outlook {
    pub likely_matches: usize,
    pub safe_fixes: usize,
    /// The fields that answers for the whole collection fill, and how many answers that takes.
    /// Pictures and texts each need their own genre.
    pub questions: Vec<String>,
    pub answers: usize,
    /// How many items would then be ready, and how many would still have to be mended.
    pub ready: usize,
    pub left: usize,
    /// What those items lack, each with how many do. The biggest first.
    pub remaining: Vec<(String, usize)>,
}

impl Outlook {
    /// `3 likely matches, 41 safe fixes and 2 answers`. Empty if there is no such step to take.
    pub fn steps(&self) -> String {
        let matches = format!(
            "{} likely {}",
            self.likely_matches,
            if self.likely_matches == 1 {
                "match"
            } else {
                "matches"
            }
        );
        let fixes = if self.safe_fixes == 1 {
            "1 safe fix".to_owned()
        } else {
            format!("{} safe fixes", number(self.safe_fixes))
        };
        let steps = [
            (self.likely_matches, matches),
            (self.safe_fixes, fixes),
            (self.answers, count(self.answers, "answer")),
        ];
        let steps: Vec<String> = steps
            .into_iter()
            .filter(|(times, _)| *times > 0)
            .map(|(_, words)| words)
            .collect();
        series(&steps, "and")
    }

    /// `No Description (96)`, for each kind.
    pub fn remaining_in_words(&self) -> Vec<String> {
        self.remaining
            .iter()
            .map(|(what, items)| format!("{what} ({})", number(*items)))
            .collect()
    }
}

/// Why the file seems to be no sheet of records, if it does.
pub(super) fn why_no_records(checked: Checked<'_>) -> Option<&'static str> {
    let (sheet, columns) = (checked.records.sheet, checked.records.columns);
    if checked.findings.tally.records == 0 {
        Some("It has no rows below its column names.")
    } else if describes_fields(sheet) {
        Some("Its rows describe fields, as those of a data dictionary do.")
    } else {
        let has_no_field = columns
            .matched()
            .chain(columns.proposals())
            .next()
            .is_none();
        has_no_field.then_some("None of its columns looks like a field of the guideline.")
    }
}
