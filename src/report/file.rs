//! One file's report.

use super::{Column, Edit, FileReport, Finding, Fix, lists_used};
use crate::{
    check::Checked,
    columns::Records,
    edit::mended,
    profile::FieldId,
    rules::{self, Fault, Remedy, UNREADABLE},
    sheet::{ColumnId, RowId},
};

pub fn file_report(name: &str, checked: Checked<'_>) -> FileReport {
    let (records, tally) = (checked.records, &checked.findings.tally);
    let mut findings: Vec<Finding> = checked
        .findings
        .of_file
        .iter()
        .map(|finding| of_file(records, finding))
        .collect();
    for row in records
        .sheet
        .rows()
        .filter(|row| checked.worst(*row).is_some())
    {
        findings.extend(
            checked
                .worded(row)
                .iter()
                .map(|finding| of_row(records, row, finding)),
        );
    }
    FileReport {
        name: name.to_owned(),
        profile: records.profile.id.clone(),
        records: tally.records,
        ready: tally.ready,
        pages: tally.pages,
        ready_items: (tally.pages > 0).then_some(tally.ready_items),
        reading: records.sheet.reading.describe(),
        lists: lists_used(checked),
        columns: records
            .sheet
            .columns()
            .map(|id| column(records, id))
            .collect(),
        findings,
    }
}

fn column(
    Records {
        sheet,
        profile,
        columns,
        ..
    }: Records<'_>,
    id: ColumnId,
) -> Column {
    let (found, name) = (columns.of(id), |field: &FieldId| {
        profile.field(*field).name.clone()
    });
    Column {
        column: id.to_string(),
        header: sheet.name(id).to_owned(),
        field: found.field.as_ref().map(name),
        proposed: found.proposed().iter().map(name).collect(),
    }
}

/// The report of a file that could not be read.
pub fn unreadable(name: &str, cause: &str) -> FileReport {
    FileReport {
        name: name.to_owned(),
        findings: vec![unplaced(&UNREADABLE, cause.to_owned())],
        ..FileReport::default()
    }
}

/// A finding with no row, column or field.
pub fn unplaced(fault: &Fault, message: String) -> Finding {
    let (rule, severity) = (fault.name.to_owned(), fault.severity);
    Finding {
        rule,
        severity,
        row: None,
        column: None,
        field: None,
        value: None,
        message,
        fixes: Vec::new(),
        more: 0,
        origin: None,
    }
}

fn of_file(records: Records<'_>, finding: &rules::Finding) -> Finding {
    Finding {
        severity: finding.severity,
        column: finding.column.map(|column| column.to_string()),
        field: finding
            .field
            .map(|field| records.profile.field(field).name.clone()),
        ..unplaced(finding.fault, finding.words().message.clone())
    }
}

fn of_row(records: Records<'_>, row: RowId, finding: &rules::Finding) -> Finding {
    Finding {
        row: Some(records.sheet.number(row).0),
        value: finding
            .column
            .map(|column| records.sheet.text(row, column).to_owned()),
        fixes: finding
            .words()
            .remedies
            .iter()
            .map(|remedy| fix(records, row, finding, remedy))
            .collect(),
        more: finding.words().more,
        origin: records.sheet.origin(row),
        ..of_file(records, finding)
    }
}

fn fix(records: Records<'_>, row: RowId, finding: &rules::Finding, remedy: &Remedy) -> Fix {
    let edits = mended(&records.get(row), finding, remedy)
        .into_iter()
        .map(|cell| {
            let name = match cell.field {
                Some(field) => &records.profile.field(field).name,
                None => cell.column.map_or("", |column| records.sheet.name(column)),
            };
            Edit {
                field: name.to_owned(),
                column: cell.column.map(|column| column.to_string()),
                value: cell.text,
            }
        });
    Fix {
        safe: remedy.is_safe(),
        idea: remedy.is_idea(),
        edits: edits.collect(),
    }
}
