//! A sheet's records together with their findings, for reading.

use std::collections::BTreeSet;

use foldhash::HashMap;

use super::{Findings, vetting::vet};
use crate::{
    columns::Records,
    profile::Severity,
    rules::{Detail, Finding, Flags, UNKNOWN_COLUMN, WITHHELD},
    sheet::RowId,
    text::wording::{count, excerpt, some_of},
    text::{CompactSort, trim},
    value::withholding::is_open_status,
};

/// A report gives the whole cell with each finding and each fix, so without a limit it would grow
/// by the square.
const MOST_IN_CELL: usize = 20;

fn cut_short(findings: Vec<Finding>) -> Vec<Finding> {
    if findings.len() <= MOST_IN_CELL {
        return findings;
    }
    // For each column, how many are shown and where the last of them is.
    let (mut shown, mut columns) = (Vec::<Finding>::new(), HashMap::default());
    for finding in findings {
        let (count, last) = columns.entry(finding.column).or_insert((0, 0));
        if *count == MOST_IN_CELL {
            shown[*last].words_mut().more += 1;
        } else {
            (*count, *last) = (*count + 1, shown.len());
            shown.push(finding);
        }
    }
    shown
}

/// One sentence on several columns, each given by its letters and its header.
pub fn unknown_columns(columns: &[(String, &str)]) -> String {
    let name = |(letters, header): &(String, &str)| match header.trim() {
        "" => format!("column {letters}"),
        header => excerpt(header, 30),
    };
    let names = some_of(columns.iter().take(6).map(name), columns.len());
    format!(
        "{} are not in the guideline. They are kept, but not checked: {names}.",
        count(columns.len(), "column")
    )
}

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
        Severity::ALL
            .into_iter()
            .find(|severity| self.has(row, *severity))
    }

    /// An item is ready only if its pages are. An error of the whole file is the item's to mend,
    /// and not each page's.
    pub fn is_ready(self, row: RowId) -> bool {
        let is_blocked = self.findings.tally.blocked && self.records.items.item_of(row).is_none();
        !is_blocked
            && !self
                .records
                .items
                .with_pages(row)
                .any(|row| self.has(row, Severity::Error))
    }

    /// Every finding of every record, without words. Those of one fault and column are in order of
    /// row.
    pub fn all(self) -> impl Iterator<Item = (RowId, &'a Finding)> {
        let Findings {
            of_rows, compared, ..
        } = self.findings;
        let within_rows = self.records.sheet.rows().flat_map(|row| {
            of_rows[row.index()]
                .iter()
                .map(move |finding| (row, finding))
        });
        within_rows.chain(
            compared
                .iter()
                .flat_map(|compared| &compared.findings)
                .map(|(row, finding)| (*row, finding)),
        )
    }

    /// The records that their sheet keeps from the public, and that nobody has decided about, in
    /// order.
    pub fn withheld(self) -> impl Iterator<Item = RowId> + use<'a> {
        let findings = self
            .all()
            .take_while(move |_| self.findings.tally.withheld > 0);
        findings
            .filter(|(_, finding)| *finding.fault == WITHHELD)
            .map(|(row, _)| row)
    }

    /// These rows, and those that are private if these are: their pages, and any other row under
    /// them that does not itself say that it is public.
    pub fn with_dependants(self, rows: Vec<RowId>) -> BTreeSet<RowId> {
        let Records {
            sheet,
            columns,
            items,
            ..
        } = self.records;
        let is_open = |row| {
            columns
                .gates
                .iter()
                .any(|(column, _)| is_open_status(trim(sheet.text(row, *column))))
        };
        items.with_all_below(rows, |row| !is_open(row))
    }

    pub fn is_withheld(self, row: RowId) -> bool {
        self.findings.of_rows[row.index()]
            .iter()
            .any(|finding| *finding.fault == WITHHELD)
    }

    /// One record's findings, without words.
    pub fn of_row(self, row: RowId) -> impl Iterator<Item = &'a Finding> {
        let between_rows = self
            .findings
            .compared
            .iter()
            .flat_map(move |compared| compared.of_row(row));
        self.findings.of_rows[row.index()]
            .iter()
            .chain(between_rows.map(|(_, finding)| finding))
    }

    /// One record's findings as the rules give them, worst first and then from left to right.
    fn unvetted(self, row: RowId) -> Vec<Finding> {
        let Findings {
            rulebook,
            of_rows,
            compared,
            ..
        } = self.findings;
        let mut flags = Flags::new(&rulebook.context, Detail::Everything);
        if !of_rows[row.index()].is_empty() {
            flags.findings = rulebook.judge_record(&self.records.get(row), Detail::Everything);
        }
        for compared in compared
            .iter()
            .filter(|compared| !compared.of_row(row).is_empty())
        {
            compared.comparison.judge(self.records, row, &mut flags);
        }
        flags
            .findings
            .compact_sort_by_key(|finding| (finding.severity, finding.column));
        flags.findings
    }

    fn vetted(self, row: RowId, mut finding: Finding) -> Finding {
        vet(
            &self.findings.rulebook,
            &self.records.get(row),
            &mut finding,
        );
        finding
    }

    /// One record's findings in words, worst first and then from left to right. A cell's last says
    /// if it has more.
    pub fn worded(self, row: RowId) -> Vec<Finding> {
        cut_short(self.unvetted(row))
            .into_iter()
            .map(|finding| self.vetted(row, finding))
            .collect()
    }

    /// Every one of a record's findings that is wanted, in words.
    pub fn worded_where(
        self,
        row: RowId,
        wanted: impl Fn(&Finding) -> bool,
    ) -> impl Iterator<Item = Finding> {
        self.unvetted(row)
            .into_iter()
            .filter(wanted)
            .map(move |finding| self.vetted(row, finding))
    }

    /// The same finding with its words.
    pub fn in_words(self, row: RowId, finding: &Finding) -> Finding {
        self.worded_where(row, |worded| worded.is(finding))
            .next()
            .unwrap_or_else(|| finding.clone())
    }

    /// The findings about the file, with all the unknown columns as one.
    pub fn of_file_in_short(self) -> Vec<Finding> {
        let (unknown, mut findings): (Vec<Finding>, _) = self
            .findings
            .of_file
            .iter()
            .cloned()
            .partition(|finding| *finding.fault == UNKNOWN_COLUMN);
        let Some(mut all) = unknown.first().cloned() else {
            return findings;
        };
        if unknown.len() > 1 {
            let headers = unknown.iter().filter_map(|finding| {
                Some((
                    finding.column?.to_string(),
                    self.records.sheet.name(finding.column?),
                ))
            });
            let message = unknown_columns(&headers.collect::<Vec<_>>());
            (all.column, all.words_mut().fields, all.words_mut().message) =
                (None, Vec::new(), message);
        }
        findings.insert(
            findings.partition_point(|finding| finding.severity <= all.severity),
            all,
        );
        findings
    }

    /// The faulty text that a finding points to.
    pub fn part(self, row: RowId, finding: &Finding) -> &'a str {
        finding.column.map_or("", |column| {
            &self.records.sheet.text(row, column)[finding.part()]
        })
    }
}
