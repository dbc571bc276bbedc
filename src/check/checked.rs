//! A sheet's records together with their findings, for reading.

use super::Findings;
use crate::{
    columns::Records,
    profile::Severity,
    rules::{Detail, Finding, Flags},
    sheet::RowId,
};

#[derive(Clone, Copy)]
pub struct Checked<'a> {
    pub records: Records<'a>,
    pub findings: &'a Findings,
}

impl<'a> Checked<'a> {
    pub fn has(self, row: RowId, severity: Severity) -> bool {
        self.findings.severities[row.index()][severity as usize]
    }

    pub fn worst(self, row: RowId) -> Option<Severity> {
        Severity::ALL.into_iter().find(|severity| self.has(row, *severity))
    }

    pub fn is_ready(self, row: RowId) -> bool {
        !self.findings.tally.blocked && !self.has(row, Severity::Error)
    }

    /// Every finding of every record, without words. Those of one fault and column are in order of row.
    pub fn all(self) -> impl Iterator<Item = (RowId, &'a Finding)> {
        let Findings { of_rows, compared, .. } = self.findings;
        let within_rows =
            self.records.sheet.rows().flat_map(|row| of_rows[row.index()].iter().map(move |finding| (row, finding)));
        within_rows.chain(compared.iter().flat_map(|compared| &compared.findings).map(|(row, finding)| (*row, finding)))
    }

    /// One record's findings, without words.
    pub fn of_row(self, row: RowId) -> impl Iterator<Item = &'a Finding> {
        let between_rows = self.findings.compared.iter().flat_map(move |compared| compared.of_row(row));
        self.findings.of_rows[row.index()].iter().chain(between_rows.map(|(_, finding)| finding))
    }

    /// One record's findings in words, worst first and then from left to right.
    pub fn worded(self, row: RowId) -> Vec<Finding> {
        let Findings { rulebook, of_rows, compared, .. } = self.findings;
        let mut flags = Flags::new(&rulebook.context, Detail::Everything);
        if !of_rows[row.index()].is_empty() {
            flags.findings = rulebook.judge_record(&self.records.get(row), Detail::Everything);
        }
        for compared in compared.iter().filter(|compared| !compared.of_row(row).is_empty()) {
            compared.comparison.judge(self.records, row, &mut flags);
        }
        flags.findings.sort_by_key(|finding| (finding.severity, finding.column));
        flags.findings
    }

    /// The same finding with its words.
    pub fn in_words(self, row: RowId, finding: &Finding) -> Finding {
        self.worded(row).into_iter().find(|worded| worded.is(finding)).unwrap_or_else(|| finding.clone())
    }

    /// The faulty text that a finding points to.
    pub fn part(self, row: RowId, finding: &Finding) -> &'a str {
        finding.column.map_or("", |column| &self.records.sheet.text(row, column)[finding.part()])
    }
}
