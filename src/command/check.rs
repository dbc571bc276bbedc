//! `hubcheck check`: one file or a desk full.

use std::{
    fs,
    io::{self, IsTerminal},
    path::{Path, PathBuf},
};

use hubcheck::{
    Error, FileReport,
    work::{
        Desk, OpenFile,
        report::{self, Verdict},
        sheet::{is_sheet_name, unpack},
        text::wording::{count, excerpt, number},
    },
};

use crate::{
    FAILED, FOUND_ERRORS,
    arguments::{Check, ReportFormat},
    files,
    shell::Shell,
};

const MOST_SHARED_SHOWN: usize = 20;
const WIDEST_NAME: usize = 500;

fn collect(folder: &Path, found: &mut Vec<PathBuf>) -> io::Result<()> {
    let mut entries = fs::read_dir(folder)?.collect::<io::Result<Vec<_>>>()?;
    entries.sort_by_key(fs::DirEntry::file_name);
    for entry in entries {
        let name = entry.file_name().to_string_lossy().to_lowercase();
        if entry.file_type()?.is_dir() && !name.starts_with('.') && name != "__macosx" {
            collect(&entry.path(), found)?;
        } else if is_sheet_name(&name) || name.ends_with(".zip") {
            found.push(entry.path());
        }
    }
    Ok(())
}

fn show_progress(done: usize, total: usize) {
    const WIDTH: usize = 30;
    if total > 1 && io::stderr().is_terminal() {
        let bar = format!("[{:<WIDTH$}] {done} of {total} files", "#".repeat(WIDTH * done / total));
        eprint!("\r\x1b[K{}", if done < total { &bar } else { "" });
    }
}

fn table(verdicts: &[Verdict], desk: &Desk) -> String {
    let width = verdicts.iter().map(|verdict| verdict.name.chars().count()).max().unwrap_or_default().min(WIDEST_NAME);
    let mut table = format!("{:<width$}  {:<15} {:>9} {:>5}  Biggest problem\n", "File", "Profile", "Records", "Ready");
    for verdict in verdicts {
        let problem = verdict.unreadable.as_ref().or(verdict.problems.first()).map_or("", String::as_str);
        let (name, records) = (excerpt(&verdict.name, width), number(verdict.tally.records));
        table += &format!(
            "{name:<width$}  {:<15} {records:>9} {:>4}%  {problem}\n",
            verdict.profile,
            verdict.percent_ready()
        );
    }
    let (shared, first) = desk.shared_values(MOST_SHARED_SHOWN);
    if shared > 0 {
        table += &format!("\n{} in more than one file:\n", count(shared, "value"));
        table.extend(first.iter().map(|line| format!("  {line}\n")));
    }
    table
}

/// What the files checked so far come to.
struct Results {
    format: ReportFormat,
    status: u8,
    summaries: String,
    reports: Vec<FileReport>,
    verdicts: Vec<Verdict>,
    desk: Desk,
}

impl Results {
    fn new(format: ReportFormat) -> Self {
        let (status, summaries, reports, verdicts, desk) = Default::default();
        Self { format, status, summaries, reports, verdicts, desk }
    }

    fn add(&mut self, name: &str, opened: Result<OpenFile, Error>, is_one_of_many: bool) {
        let file = match opened {
            Ok(file) => file,
            Err(error) => return self.add_unreadable(name, &error.to_string()),
        };
        if file.tally().has_errors() {
            self.status = self.status.max(FOUND_ERRORS);
        }
        if self.format == ReportFormat::Text {
            self.summaries += &(file.summary() + "\n");
        } else {
            self.reports.push(file.report());
        }
        if is_one_of_many {
            self.desk.add(self.verdicts.len(), &file);
            self.verdicts.push(file.verdict());
        } else {
            // The program is about to end, and freeing a large sheet takes a while.
            std::mem::forget(file);
        }
    }

    fn add_unreadable(&mut self, name: &str, cause: &str) {
        self.status = FAILED;
        files::tell(&format!("{name}: {cause}"));
        self.reports.push(report::unreadable(name, cause));
        self.verdicts.push(Verdict::unreadable(name, cause));
    }

    fn into_bytes(self) -> Vec<u8> {
        let report = self.desk.report(self.reports);
        match self.format {
            ReportFormat::Text if self.verdicts.len() > 1 => {
                files::for_terminal(&(self.summaries + &table(&self.verdicts, &self.desk))).into_bytes()
            }
            ReportFormat::Text => files::for_terminal(self.summaries.strip_suffix('\n').unwrap_or_default()).into(),
            ReportFormat::Json => report.to_json().into_bytes(),
            ReportFormat::Csv => report::to_csv(&report),
            ReportFormat::Html => report::to_html(&report).into_bytes(),
        }
    }
}

/// The files, and those in the folders.
fn files_at(given: &[PathBuf]) -> Result<Vec<PathBuf>, Error> {
    let mut paths = Vec::new();
    for path in given {
        if path.is_dir() {
            collect(path, &mut paths).map_err(|error| files::about(path, error))?;
        } else {
            paths.push(path.clone());
        }
    }
    if paths.is_empty() {
        return Err(files::about(&given[0], "There is no spreadsheet in this folder."));
    }
    Ok(paths)
}

pub fn run(arguments: &Check, shell: &mut Shell) -> Result<u8, Error> {
    let (matching, paths) = (shell.resolve(&arguments.matching)?, files_at(&arguments.paths)?);
    let mut results = Results::new(arguments.format);
    let mut check = |name: String, bytes: Result<Vec<u8>, Error>, is_one_of_many: bool| {
        results.add(
            &name,
            bytes.and_then(|bytes| shell.open(&name, bytes, &arguments.input, &matching)),
            is_one_of_many,
        );
    };
    for (done, path) in paths.iter().enumerate() {
        show_progress(done, paths.len());
        let (name, bytes) = (path.display().to_string(), files::bytes(path));
        if let Some(members) = bytes.as_deref().ok().and_then(unpack) {
            members.for_each(|(member, bytes)| check(format!("{name}/{member}"), bytes, true));
            continue;
        }
        check(name, bytes, paths.len() > 1);
    }
    show_progress(paths.len(), paths.len());
    let status = results.status;
    files::write_out(arguments.output.as_deref(), &results.into_bytes())?;
    Ok(status)
}
