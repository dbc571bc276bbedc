//! The findings, for people and for programs.

use super::{Format, Section, Writer};
use crate::{
    export::Source,
    report::{self, Report},
};

pub const HTML: Writer = Writer {
    format: Format {
        is_for_command: false,
        ..Format::new(
            Section::Findings,
            "findings-html",
            "Printable report",
            "One page to read or pass on.",
            "report.html",
        )
    },
    write: |source| Ok(report::to_html(&report_of(source)).into_bytes().into()),
};

pub const CSV: Writer = Writer {
    format: Format {
        is_for_command: false,
        ..Format::new(
            Section::Findings,
            "findings-csv",
            "Findings as CSV",
            "One line for each finding.",
            "findings.csv",
        )
    },
    write: |source| Ok(report::to_csv(&report_of(source)).into()),
};

pub const JSON: Writer = Writer {
    format: Format {
        is_for_command: false,
        ..Format::new(
            Section::Findings,
            "findings-json",
            "Findings as JSON",
            "For other programs.",
            "findings.json",
        )
    },
    write: |source| Ok(report_of(source).to_json().into_bytes().into()),
};

fn report_of(source: &Source<'_>) -> Report {
    Report::new(vec![report::file_report(source.name, source.checked)])
}
