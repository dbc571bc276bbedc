//! `hubcheck check`: one file or a desk full.

use std::{
    fmt::Write,
    fs,
    io::{self, IsTerminal},
    path::{Path, PathBuf},
};

use hubcheck::{
    Error, FileReport, Report, report,
    triage::{self, Register, Verdict},
    wording::{count, excerpt, number},
};

use crate::{
    FAILED, FOUND_ERRORS,
    arguments::{Check, ReportFormat},
    files::{self, Shell},
};

const MOST_SHARED_SHOWN: usize = 20;

fn collect(folder: &Path, found: &mut Vec<PathBuf>) -> io::Result<()> {
    let mut entries = fs::read_dir(folder)?.collect::<io::Result<Vec<_>>>()?;
    entries.sort_by_key(fs::DirEntry::file_name);
    for entry in entries {
        let name = entry.file_name().to_string_lossy().to_lowercase();
        if entry.file_type()?.is_dir() && !name.starts_with('.') && name != "__macosx" {
            collect(&entry.path(), found)?;
        } else if triage::is_sheet_name(&name) || name.ends_with(".zip") {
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

fn table(verdicts: &[Verdict], register: &Register) -> String {
    let width = verdicts.iter().map(|verdict| verdict.name.chars().count()).max().unwrap_or_default();
    let mut out = format!("{:<width$}  {:<15} {:>9} {:>5}  Biggest problem\n", "File", "Profile", "Records", "Ready");
    for verdict in verdicts {
        let problem = verdict.unreadable.as_ref().or(verdict.problems.first()).map_or("", String::as_str);
        let (name, records) = (excerpt(&verdict.name, width), number(verdict.tally.records));
        let _ = writeln!(
            out,
            "{name:<width$}  {:<15} {records:>9} {:>4}%  {problem}",
            verdict.profile,
            verdict.percent_ready()
        );
    }
    let shared = register.shared().count();
    if shared > 0 {
        let _ = writeln!(out, "\n{} in more than one file:", count(shared, "value"));
        register.shared().take(MOST_SHARED_SHOWN).for_each(|one| out += &format!("  {}\n", one.describe()));
    }
    out
}

pub fn run(arguments: &Check, shell: &mut Shell) -> Result<u8, Error> {
    let matching = shell.resolve(&arguments.matching)?;
    let mut paths = Vec::new();
    for path in &arguments.paths {
        if path.is_dir() {
            collect(path, &mut paths).map_err(|error| files::about(path, error))?
        } else {
            paths.push(path.clone())
        }
    }
    if paths.is_empty() {
        return Err(files::about(&arguments.paths[0], "There is no spreadsheet in this folder."));
    }

    let as_text = arguments.format == ReportFormat::Text;
    let (mut status, mut text, mut reports, mut verdicts, mut register) =
        (0, String::new(), Vec::new(), Vec::new(), Register::default());
    let mut check = |name: String, bytes: Result<Vec<u8>, Error>, is_one_of_many: bool| match bytes
        .and_then(|bytes| shell.open(&name, bytes, &arguments.input, &matching))
    {
        Ok(submission) => {
            status = status.max(if submission.tally().findings[0] > 0 { FOUND_ERRORS } else { 0 });
            if as_text {
                text += &(submission.summary() + "\n")
            } else {
                reports.push(submission.report())
            }
            if is_one_of_many {
                register.add(verdicts.len(), &submission);
                verdicts.push(submission.verdict());
            } else {
                // The program is about to end, and freeing a large sheet takes a while.
                std::mem::forget(submission);
            }
        }
        Err(error) => {
            status = FAILED;
            eprintln!("hubcheck: {name}: {error}");
            reports.push(FileReport::unreadable(&name, &error.to_string()));
            verdicts.push(Verdict::unreadable(&name, &error.to_string()));
        }
    };
    for (done, path) in paths.iter().enumerate() {
        show_progress(done, paths.len());
        let (name, bytes) = (path.display().to_string(), files::bytes(path));
        if let Some(members) = bytes.as_deref().ok().and_then(triage::unpack) {
            members.for_each(|(member, bytes)| check(format!("{name}/{member}"), bytes, true));
            continue;
        }
        check(name, bytes, paths.len() > 1);
    }
    show_progress(paths.len(), paths.len());

    let report = Report::new(reports).with_shared(&register);
    let bytes = match arguments.format {
        ReportFormat::Text if verdicts.len() > 1 => (text + &table(&verdicts, &register)).into_bytes(),
        ReportFormat::Text => text.strip_suffix('\n').unwrap_or_default().into(),
        ReportFormat::Json => report.to_json().into_bytes(),
        ReportFormat::Csv => report::to_csv(&report),
        ReportFormat::Html => report::to_html(&report).into_bytes(),
    };
    files::write_out(arguments.output.as_deref(), &bytes)?;
    Ok(status)
}
