//! The findings as programs and people read them. The types here are the JSON report.

mod html;
mod table;
mod text;

pub use html::to_html;
use serde::{Deserialize, Serialize};
pub use table::to_csv;

use crate::{
    check::Submission,
    edit::mended,
    order::Order,
    rules::{self, Mark, Rule, Severity, Words},
    sheet::RowId,
    vocabulary::catalog,
};

/// The reports of one or more files. Later releases may add keys, and never change or remove one.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Report {
    /// Always 1 so far.
    pub report_version: u32,
    /// In the order given.
    pub files: Vec<FileReport>,
}

impl Report {
    /// The report of these files.
    pub fn new(files: Vec<FileReport>) -> Self {
        Self { report_version: 1, files }
    }

    /// Adds to each file's findings the identifiers and file names that it shares with others.
    #[doc(hidden)]
    pub fn with_shared(mut self, register: &crate::triage::Register) -> Self {
        for (name, finding) in register.findings() {
            if let Some(file) = self.files.iter_mut().find(|file| file.name == name) {
                file.findings.push(finding);
            }
        }
        self.files.iter_mut().for_each(|file| file.findings.order_by_key(|finding| finding.row));
        self
    }

    /// The report as the command prints it.
    pub fn to_json(&self) -> String {
        serde_json::to_string(self).unwrap_or_default() + "\n"
    }
}

/// What was found in one file.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct FileReport {
    /// The file's name.
    pub name: String,
    /// The id of the profile that it was checked against. Empty if the file could not be read.
    pub profile: String,
    /// How many rows hold a record.
    pub records: usize,
    /// How many of them have no error.
    pub ready: usize,
    /// How many of the records are pages of compound objects.
    pub pages: usize,
    /// How the file was read, in words.
    pub reading: String,
    /// The lists that its columns call for.
    pub lists: Vec<ListUse>,
    /// Those about the file first, then row by row.
    pub findings: Vec<Finding>,
}

/// A list that values were to be checked against.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ListUse {
    /// As profiles name it.
    pub id: String,
    /// As people do.
    pub name: String,
    /// `None` if the list was missing, so that nothing was checked against it.
    pub edition: Option<String>,
}

/// One thing that is wrong.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Finding {
    /// The rule's name, which never changes.
    pub rule: String,
    /// How much it matters.
    pub severity: Severity,
    /// As the spreadsheet program numbers it. `None` for a column or the whole file.
    pub row: Option<u32>,
    /// The column's letters.
    pub column: Option<String>,
    /// The guideline's name for the field.
    pub field: Option<String>,
    /// The whole cell.
    pub value: Option<String>,
    /// What is wrong and what to type. Its wording may change.
    pub message: String,
    /// Ways to mend it, likeliest first.
    pub fixes: Vec<Fix>,
}

/// One way to mend a finding.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Fix {
    /// Whether it cannot change the meaning. Otherwise a person should confirm it.
    pub safe: bool,
    /// The cells of the finding's row that change.
    pub edits: Vec<Edit>,
}

/// A cell's new content.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Edit {
    /// The field's name, or the header of a column that has no field.
    pub field: String,
    /// The column's letters. `None` if the column has to be added.
    pub column: Option<String>,
    /// The whole new cell.
    pub value: String,
}

impl Finding {
    pub(crate) fn new(rule: &Rule, severity: Severity, message: String) -> Self {
        Self {
            rule: rule.name.to_owned(),
            severity,
            row: None,
            column: None,
            field: None,
            value: None,
            message,
            fixes: Vec::new(),
        }
    }
}

impl FileReport {
    #[doc(hidden)]
    pub fn unreadable(name: &str, cause: &str) -> Self {
        let findings = vec![Finding::new(&rules::file::UNREADABLE, Severity::Error, cause.to_owned())];
        Self { name: name.to_owned(), findings, ..Self::default() }
    }
}

impl ListUse {
    #[doc(hidden)]
    pub fn describe(lists: &[Self]) -> String {
        let one =
            |list: &Self| format!("{} ({})", list.name, list.edition.as_deref().unwrap_or("missing, so not checked"));
        lists.iter().map(one).collect::<Vec<_>>().join("; ")
    }
}

impl Submission {
    pub fn report(&self) -> FileReport {
        let checks = rules::row_checks(&self.context);
        let mut findings: Vec<Finding> = self.file_findings.iter().map(|one| one.finding.clone()).collect();
        for row in self.sheet.rows().filter(|row| self.worst(*row).is_some()) {
            findings
                .extend(self.worded_by(&checks, row).into_iter().map(|(mark, words)| self.finding(row, &mark, words)));
        }
        let tally = self.tally();
        FileReport {
            name: self.name.clone(),
            profile: self.profile().id.clone(),
            records: tally.records,
            ready: tally.ready,
            pages: tally.pages,
            reading: self.sheet.reading.describe(),
            lists: self.lists_used(),
            findings,
        }
    }

    pub(crate) fn lists_used(&self) -> Vec<ListUse> {
        use crate::profile::Kind;
        let context = &self.context;
        let tables = [
            (Kind::Type, "dcmi"),
            (Kind::Language, "iso639"),
            (Kind::MediaType, "media_types"),
            (Kind::Rights, "rights"),
        ];
        let has = |kind| context.profile.each_field().any(|(id, field)| field.kind == kind && context.columns.has(id));
        let tables = tables.into_iter().filter(|(kind, _)| has(*kind)).map(|(_, id)| id.to_owned());
        let ids = rules::file::lists_needed(context, &self.sheet).into_iter().map(|(id, ..)| id).chain(tables);
        let list = |id: String| {
            let edition = context.lists.get(&id).map(|list| list.about.edition.clone());
            ListUse {
                name: catalog::short_name(&id).to_owned(),
                edition: edition.or_else(|| catalog::find(&id)?.built_in.clone()),
                id,
            }
        };
        ids.map(list).collect()
    }

    pub(crate) fn finding(&self, row: RowId, mark: &Mark, words: Words) -> Finding {
        let name = |field| self.context.profile.field(field).name.clone();
        let fix = |remedy: &rules::Remedy| {
            let edits = mended(&self.context, self.record(row), mark, remedy).into_iter().map(|cell| Edit {
                field: cell
                    .field
                    .map(name)
                    .or_else(|| Some(self.sheet.name(cell.column?).to_owned()))
                    .unwrap_or_default(),
                column: cell.column.map(|column| column.to_string()),
                value: cell.text,
            });
            Fix { safe: remedy.safe, edits: edits.collect() }
        };
        Finding {
            row: Some(self.sheet.number(row).0),
            column: mark.column.map(|column| column.to_string()),
            field: mark.field.map(name),
            value: mark.column.map(|column| self.sheet.text(row, column).to_owned()),
            fixes: words.remedies.iter().map(fix).collect(),
            ..Finding::new(mark.rule, mark.severity, words.message)
        }
    }
}
