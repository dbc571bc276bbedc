//! Many files at once: what each comes to, and what they share that they should not.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::{
    Error, Finding,
    check::{Submission, Tally},
    export::CsvWriter,
    order::Order,
    profile::Kind,
    rules::{
        Severity,
        repeats::{ACROSS_FILES, identity},
    },
    sheet::{self, MAX_FILE_BYTES, RowNumber},
    spelling::{is_blank, trim},
    wording::number,
};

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

impl Verdict {
    pub fn unreadable(name: &str, cause: &str) -> Self {
        let note = format!(
            "Hello,\n\nThank you for sending {name}. We could not open it. {cause}\n\nCould you please send it again?\n"
        );
        Self { name: name.to_owned(), note, unreadable: Some(cause.to_owned()), ..Self::default() }
    }

    /// Rounded down, so that 100 means every record.
    pub fn percent_ready(&self) -> usize {
        (self.tally.ready * 100).checked_div(self.tally.records).unwrap_or_default()
    }
}

impl Submission {
    pub fn verdict(&self) -> Verdict {
        let whole = self.file_findings.iter().map(|one| {
            (
                one.finding.severity,
                one.finding.message.split(". ").next().unwrap_or_default().trim_end_matches('.').to_owned(),
            )
        });
        let groups = self.groups();
        let grouped = groups.iter().map(|group| {
            (group.first().severity, format!("{} ({})", self.headline(group.first()), number(group.marks.len())))
        });
        let mut problems: Vec<(Severity, String)> =
            whole.chain(grouped).filter(|(severity, _)| *severity != Severity::Notice).collect();
        problems.order_by_key(|(severity, _)| *severity);
        Verdict {
            name: self.name.clone(),
            profile: self.profile().id.clone(),
            tally: self.tally().clone(),
            problems: problems.into_iter().take(3).map(|(_, words)| words).collect(),
            note: self.note_for_partner(),
            unreadable: None,
        }
    }
}

pub fn to_csv(verdicts: &[Verdict]) -> Vec<u8> {
    let mut out = CsvWriter::new(true);
    out.row([
        "File",
        "Profile",
        "Records",
        "Ready",
        "Percent ready",
        "Errors",
        "Warnings",
        "Notices",
        "Biggest problems",
    ]);
    for verdict in verdicts {
        let Tally { records, ready, findings: [errors, warnings, notices], .. } = verdict.tally;
        let numbers =
            [records, ready, verdict.percent_ready(), errors, warnings, notices].map(|number| number.to_string());
        let problems = verdict.unreadable.clone().unwrap_or_else(|| verdict.problems.join("; "));
        out.row([&verdict.name, &verdict.profile].into_iter().chain(&numbers).chain([&problems]));
    }
    out.finish()
}

/// An identifier or file name that several files use.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Shared {
    pub is_file_name: bool,
    pub value: String,
    /// Each file that has it, and the first row that does.
    pub places: Vec<(String, RowNumber)>,
}

impl Shared {
    pub fn describe(&self) -> String {
        let places: Vec<String> = self.places.iter().take(4).map(|(file, row)| format!("{file} (row {row})")).collect();
        let kind = if self.is_file_name { "File name" } else { "Identifier" };
        format!(
            "{kind} {} is in {}.",
            crate::wording::quote(&self.value),
            crate::wording::some_of(places, self.places.len())
        )
    }
}

/// A value as first written, and the number and row of each file that has it.
type Uses = (String, Vec<(usize, RowNumber)>);

/// The unique values of the files seen so far.
#[derive(Default)]
pub struct Register {
    files: Vec<String>,
    /// By whether it is a file name, and by its identity.
    seen: BTreeMap<(bool, String), Uses>,
}

impl Register {
    /// `file` numbers the file. Adding the same number again replaces what it had.
    pub fn add(&mut self, file: usize, submission: &Submission) {
        if self.files.get(file).is_some_and(|name| !name.is_empty()) {
            self.seen.values_mut().for_each(|(_, places)| places.retain(|(own, _)| *own != file));
        }
        self.files.resize(self.files.len().max(file + 1), String::new());
        self.files[file] = submission.name.clone();
        let sheet = submission.sheet();
        for (id, field) in submission.profile().each_field().filter(|(_, field)| field.unique) {
            let cells = sheet.rows().flat_map(|row| {
                submission.context.columns.holding(id).iter().map(move |column| (row, sheet.text(row, *column)))
            });
            for (row, text) in cells.filter(|(_, text)| !is_blank(text)) {
                let (_, places) = self
                    .seen
                    .entry((field.kind == Kind::FileName, identity(text, field.kind)))
                    .or_insert_with(|| (trim(text).to_owned(), Vec::new()));
                if places.iter().all(|(own, _)| *own != file) {
                    places.push((file, sheet.number(row)));
                }
            }
        }
    }

    /// One warning for each file's use of a value that another file has too.
    pub(crate) fn findings(&self) -> impl Iterator<Item = (String, Finding)> {
        self.shared().flat_map(|shared| {
            let finding = Finding {
                value: Some(shared.value.clone()),
                ..Finding::new(&ACROSS_FILES, ACROSS_FILES.severity, shared.describe())
            };
            shared.places.into_iter().map(move |(file, row)| (file, Finding { row: Some(row.0), ..finding.clone() }))
        })
    }

    pub fn shared(&self) -> impl Iterator<Item = Shared> {
        self.seen.iter().filter(|(_, (_, places))| places.len() > 1).map(|((is_file_name, _), (value, places))| {
            Shared {
                is_file_name: *is_file_name,
                value: value.clone(),
                places: places.iter().map(|(file, row)| (self.files[*file].clone(), *row)).collect(),
            }
        })
    }
}

/// Whether the system or a program keeps the file for itself.
pub(crate) fn is_hidden(path: &str) -> bool {
    path.split(['/', '\\']).any(|step| step.starts_with(['.', '~']) && step.len() > 2 || step == "__MACOSX")
}

/// Whether a file found in a folder or an archive is one to check. Scans and the system's hidden files are not.
pub fn is_sheet_name(path: &str) -> bool {
    let extension = path.rsplit_once('.').map(|(_, extension)| extension.to_ascii_lowercase()).unwrap_or_default();
    !is_hidden(path) && ["csv", "tsv", "tab", "txt", "xlsx", "xlsm", "xls", "ods"].contains(&extension.as_str())
}

/// A member of an archive, and its bytes or why they cannot be had.
pub type Member = (String, Result<Vec<u8>, Error>);

/// The sheets in a ZIP file, unpacked one at a time. `None` if the bytes are no archive, or are a workbook.
pub fn unpack(bytes: &[u8]) -> Option<impl Iterator<Item = Member>> {
    let mut archive = sheet::as_archive(bytes)?;
    let mut members: Vec<(String, usize)> =
        archive.names.iter().cloned().zip(0..).filter(|(name, _)| is_sheet_name(name)).collect();
    members.order();
    (!members.is_empty()).then(|| {
        members.into_iter().map(move |(name, index)| (name, archive.bytes(index, MAX_FILE_BYTES).map_err(Error::from)))
    })
}
