//! What a sheet's findings come to.

use serde::{Deserialize, Serialize};

use crate::{
    profile::Severity,
    text::wording::{count, number},
};

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Tally {
    /// Items and pages alike.
    pub records: usize,
    /// The records that have no error of their own.
    pub ready: usize,
    pub pages: usize,
    /// The items that have no error, and no page with one.
    #[serde(default)]
    pub ready_items: usize,
    /// Errors, warnings and notices.
    pub findings: [usize; 3],
    /// Rows that have an error, a warning, a notice.
    pub rows: [usize; 3],
    pub safe_fixes: usize,
    /// The records that their sheet keeps from the public.
    #[serde(default)]
    pub withheld: usize,
    /// If any filled column has no field: how many filled columns have one, and how many there are.
    pub columns_checked: Option<(usize, usize)>,
    /// Whether an error about the whole file keeps every record from being ready.
    pub blocked: bool,
}

impl Tally {
    pub fn findings_of(&self, severity: Severity) -> usize {
        self.findings[severity as usize]
    }

    pub fn rows_with(&self, severity: Severity) -> usize {
        self.rows[severity as usize]
    }

    pub fn has_errors(&self) -> bool {
        self.findings_of(Severity::Error) > 0
    }

    pub fn items(&self) -> usize {
        self.records - self.pages
    }

    /// `412 records`, or `5 items with 76 pages`.
    pub fn extent(&self) -> String {
        match self.pages {
            0 => count(self.records, "record"),
            pages => format!(
                "{} with {}",
                count(self.items(), "item"),
                count(pages, "page")
            ),
        }
    }

    /// `412 records: 371 ready, 41 need work`. Pages are not counted among those.
    pub fn verdict(&self) -> String {
        let ready = format!("{}: {} ready", self.extent(), number(self.ready_items));
        match self.items() - self.ready_items {
            _ if self.records == 0 => "No records".to_owned(),
            0 => ready,
            1 => format!("{ready}, 1 needs work"),
            waiting => format!("{ready}, {} need work", number(waiting)),
        }
    }

    /// `12 of 34 columns checked`, unless all are.
    pub fn coverage(&self) -> Option<String> {
        self.columns_checked
            .map(|(checked, filled)| format!("{checked} of {} checked", count(filled, "column")))
    }

    /// The verdict, and how much of the sheet it rests on.
    pub fn full_verdict(&self) -> String {
        self.coverage().map_or_else(
            || self.verdict(),
            |coverage| format!("{} ({coverage})", self.verdict()),
        )
    }

    /// `3 errors, 1 warning, 0 notices`.
    pub fn counts(&self) -> String {
        Severity::ALL
            .map(|severity| count(self.findings_of(severity), severity.name()))
            .join(", ")
    }
}
