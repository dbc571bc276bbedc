//! `hubcheck check`: one file or a desk full.

use std::io::{self, IsTerminal};

use hubcheck::{
    Error, FileReport,
    work::{
        Desk, OpenFile,
        report::{self, Verdict},
        sheet::{self, Sheet},
        text::wording::{count, excerpt, number},
    },
};

use crate::{
    FAILED, FOUND_ERRORS,
    arguments::{Check, ReportFormat},
    files,
    inputs::Inputs,
    shell::Shell,
};

const MOST_SHARED_SHOWN: usize = 20;
const WIDEST_NAME: usize = 500;

fn show_progress(done: usize, total: usize) {
    const WIDTH: usize = 30;
    if total > 1 && io::stderr().is_terminal() {
        let bar = format!(
            "[{:<WIDTH$}] {done} of {total} files",
            "#".repeat(WIDTH * done / total)
        );
        eprint!("\r\x1b[K{}", if done < total { &bar } else { "" });
    }
}

fn table(verdicts: &[Verdict], desk: &Desk) -> String {
    let width = verdicts
        .iter()
        .map(|verdict| verdict.name.chars().count())
        .max()
        .unwrap_or_default()
        .min(WIDEST_NAME);
    let line = |name: &str, [profile, records, ready, left]: [&str; 4], remaining: &str| {
        format!("{name:<width$}  {profile:<15} {records:>9} {ready:>5} {left:>9}  {remaining}")
            .trim_end()
            .to_owned()
            + "\n"
    };
    let mut table = line(
        "File",
        ["Profile", "Records", "Ready", "Left"],
        "What remains after the quick steps",
    );
    let mut ranked: Vec<&Verdict> = verdicts.iter().collect();
    ranked.sort_by_key(|verdict| verdict.work_left());
    for verdict in ranked {
        let (records, ready) = (
            number(verdict.tally.items()),
            format!("{}%", verdict.percent_ready()),
        );
        let left = verdict
            .outlook
            .as_ref()
            .map(|outlook| number(outlook.left))
            .unwrap_or_default();
        let remaining = verdict.remaining().into_iter().next().unwrap_or_default();
        table += &line(
            &excerpt(&verdict.name, width),
            [&verdict.profile, &records, &ready, &left],
            &remaining,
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
        Self {
            format,
            status,
            summaries,
            reports,
            verdicts,
            desk,
        }
    }

    fn add(
        &mut self,
        name: &str,
        opened: Result<OpenFile, Error>,
        is_one_of_many: bool,
        shell: &mut Shell,
    ) {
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
            // Only the text has the table that shows an outlook.
            self.verdicts.push(if self.format == ReportFormat::Text {
                shell.forecast(file)
            } else {
                file.verdict()
            });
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
                files::for_terminal(&(self.summaries + &table(&self.verdicts, &self.desk)))
                    .into_bytes()
            }
            ReportFormat::Text => {
                files::for_terminal(self.summaries.strip_suffix('\n').unwrap_or_default()).into()
            }
            ReportFormat::Json => report.to_json().into_bytes(),
            ReportFormat::Csv => report::to_csv(&report),
            ReportFormat::Html => report::to_html(&report).into_bytes(),
        }
    }
}

pub fn run(arguments: &Check, shell: &mut Shell) -> Result<u8, Error> {
    let (matching, options) = (
        shell.resolve(&arguments.matching)?,
        arguments.input.options(),
    );
    let (inputs, mut results) = (
        Inputs::at(&arguments.paths)?,
        Results::new(arguments.format),
    );
    let mut check = |name: &str, sheet: Result<Sheet, Error>, is_one_of_many: bool| {
        let opened = sheet.and_then(|sheet| shell.open(name, sheet, &matching));
        results.add(name, opened, is_one_of_many, shell);
    };
    let total = inputs.collections.len();
    for (done, collection) in inputs.collections.iter().enumerate() {
        show_progress(done, total);
        let name = &collection.name;
        if let Some(sheet) = inputs.streamed(collection, &options) {
            check(name, sheet, total > 1);
            continue;
        }
        let (bytes, read) = (inputs.bytes(collection), |bytes| {
            Ok(sheet::read(bytes, &options)?)
        });
        if let Some(members) = bytes
            .as_deref()
            .ok()
            .filter(|_| collection.members.len() == 1)
            .and_then(sheet::unpack)
        {
            members.for_each(|(member, bytes)| {
                check(&format!("{name}/{member}"), bytes.and_then(read), true)
            });
            continue;
        }
        check(name, bytes.and_then(read), total > 1);
    }
    show_progress(total, total);
    let status = results.status;
    files::write_out(arguments.output.as_deref(), &results.into_bytes())?;
    Ok(status)
}
