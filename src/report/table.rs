//! The findings as CSV.

use super::Report;
use crate::sheet::CsvWriter;

pub fn to_csv(report: &Report) -> Vec<u8> {
    let mut table = CsvWriter::new(true);
    let has_xml = report
        .files
        .iter()
        .flat_map(|file| &file.findings)
        .any(|finding| finding.origin.is_some());
    let header = [
        "File",
        "Row",
        "Column",
        "Field",
        "Severity",
        "Rule",
        "Value",
        "Message",
        "Fix",
        "Fix is safe",
        "In the XML",
    ];
    let width = header.len() - usize::from(!has_xml);
    table.row(header.into_iter().take(width));
    for (file, finding) in report
        .files
        .iter()
        .flat_map(|file| file.findings.iter().map(move |finding| (file, finding)))
    {
        let fix = finding.fixes.first();
        let edits = fix.map_or(String::new(), |fix| match &fix.edits[..] {
            [only] => only.value.clone(),
            several => several
                .iter()
                .map(|edit| format!("{}: {}", edit.field, edit.value))
                .collect::<Vec<_>>()
                .join("\n"),
        });
        table.row(
            [
                file.name.as_str(),
                &finding.row.map(|row| row.to_string()).unwrap_or_default(),
                finding.column.as_deref().unwrap_or_default(),
                finding.field.as_deref().unwrap_or_default(),
                finding.severity.name(),
                &finding.rule,
                finding.value.as_deref().unwrap_or_default(),
                &finding.message,
                &edits,
                fix.map_or("", |fix| if fix.safe { "yes" } else { "no" }),
                &finding
                    .origin
                    .as_ref()
                    .map(ToString::to_string)
                    .unwrap_or_default(),
            ]
            .into_iter()
            .take(width),
        );
    }
    table.finish()
}
