//! Summaries in plain text: for a terminal, and for an e-mail to the partner.

use std::fmt::Write;

use super::ListUse;
use crate::{
    check::{Group, Submission},
    rules::Severity,
    wording::{count, excerpt, number, some_of},
};

/// A note that lists more than this is not read.
const MOST_IN_NOTE: usize = 10;

impl Submission {
    /// `rows 2, 5, 9 and 40 more`.
    fn rows_in_words(&self, group: &Group<'_>, most: usize) -> String {
        let rows = group.rows();
        let noun = if rows.len() == 1 { "row" } else { "rows" };
        format!("{noun} {}", some_of(rows.iter().take(most).map(|row| self.sheet.number(*row)), rows.len()))
    }

    fn first_message(&self, group: &Group<'_>) -> String {
        let (row, first) = group.marks[0];
        self.worded(row).into_iter().find(|(mark, _)| mark == first).map(|(_, words)| words.message).unwrap_or_default()
    }

    /// The verdict, then each group with its rows and one example.
    pub fn summary(&self) -> String {
        let tally = self.tally();
        let mut out = format!("{}: {}\n", excerpt(&self.name, 500), tally.verdict());
        let _ = writeln!(out, "  Profile {}. {}", self.profile().id, self.sheet.reading.describe());
        let lists = self.lists_used();
        if !lists.is_empty() {
            let _ = writeln!(out, "  Lists: {}.", ListUse::describe(&lists));
        }
        let groups = self.groups();
        for severity in [Severity::Error, Severity::Warning, Severity::Notice] {
            for one in self.file_findings.iter().filter(|one| one.finding.severity == severity) {
                let _ = write!(out, "\n{}: {} [{}]\n", severity.name(), one.finding.message, one.finding.rule);
            }
            for group in groups.iter().filter(|group| group.first().severity == severity) {
                let (row, mark) = group.marks[0];
                let place = mark.column.map_or("Row ".to_owned(), |column| column.to_string());
                let _ = write!(
                    out,
                    "\n{}: {}, in {} [{}]\n",
                    severity.name(),
                    self.headline(mark),
                    self.rows_in_words(group, 5),
                    mark.rule.name
                );
                let _ = writeln!(out, "  {place}{}: {}", self.sheet.number(row), self.first_message(group));
            }
        }
        let safe = if tally.safe_fixes > 0 {
            format!("; {} with a safe fix", number(tally.safe_fixes))
        } else {
            String::new()
        };
        let _ = write!(out, "\n{}{safe}.\n", tally.counts());
        out
    }

    /// What to mend, for the hub to send to the partner. Notices are left out.
    pub fn note_for_partner(&self) -> String {
        let (tally, groups) = (self.tally(), self.groups());
        let mut out = format!(
            "Hello,\n\nThank you for sending {}. We checked it against the guideline \"{}\". ",
            self.name,
            self.profile().name
        );
        out += &match tally.ready {
            _ if tally.records == 0 => "We found no records in it.".to_owned(),
            1 if tally.records == 1 => "Its record is ready.".to_owned(),
            ready if ready == tally.records => format!("All {} are ready.", count(ready, "record")),
            0 => format!("Its {} will be ready once the points below are mended.", count(tally.records, "record")),
            ready => format!(
                "Of its {}, {} {} ready.",
                count(tally.records, "record"),
                number(ready),
                if ready == 1 { "is" } else { "are" }
            ),
        };
        for (severity, heading) in [
            (Severity::Error, "Could you please mend the following?"),
            (Severity::Warning, "These are worth a look, but will not hold anything up:"),
        ] {
            let whole = self
                .file_findings
                .iter()
                .filter(|one| one.finding.severity == severity)
                .map(|one| one.finding.message.clone());
            let grouped = groups.iter().filter(|group| group.first().severity == severity);
            let total = whole.clone().count() + grouped.clone().count();
            let grouped = grouped.map(|group| {
                let row = self.sheet.number(group.marks[0].0);
                format!(
                    "{} ({}).\n   Row {row}: {}",
                    self.headline(group.first()),
                    self.rows_in_words(group, 8),
                    self.first_message(group)
                )
            });
            if total > 0 {
                let _ = write!(out, "\n\n{heading}\n");
            }
            for (item, place) in whole.chain(grouped).take(MOST_IN_NOTE).zip(1..) {
                let _ = write!(out, "\n{place}. {item}");
            }
            if total > MOST_IN_NOTE {
                let _ = write!(out, "\n\nThe full report has {} more.", number(total - MOST_IN_NOTE));
            }
        }
        if tally.safe_fixes > 0 && tally.findings[0] > 0 {
            out += "\n\nIf you open the file in Hubcheck, \"Fix all safe problems\" will do some of this for you.";
        }
        out + "\n\nPlease ask if anything is unclear. Thank you for your work on this collection.\n"
    }
}
