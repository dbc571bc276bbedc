//! The sheet as a workbook: corrected, or marked up.

use std::collections::BTreeMap;

use super::{
    Content, Export,
    workbook::{LONGEST_CELL, Remark, Tab, Workbook},
};
use crate::{
    check::Submission,
    rules::{self, Severity},
    sheet::{ColumnId, RowId},
    wording::{count, number, some_of},
};

/// Excel becomes unusable long before its own limit.
const MOST_NOTES: usize = 20_000;

/// The header and the rows, either close together or each at its number in the original.
fn records(submission: &Submission, rows: &[RowId], keep_numbers: bool, remarks: &mut Vec<String>) -> Tab {
    let (sheet, mut cut) = (submission.sheet(), Vec::new());
    let mut fitted = |text: &str, column: ColumnId, row: u32| {
        let mut units = 0;
        let end = text.char_indices().find(|(_, c)| {
            units += c.len_utf16();
            units > LONGEST_CELL
        });
        cut.extend(end.map(|_| format!("{column}{row}")));
        text[..end.map_or(text.len(), |(at, _)| at)].to_owned()
    };
    let header_row = sheet.reading.header_row.0;
    let header = sheet.columns().map(|column| fitted(sheet.name(column), column, header_row)).collect();
    let mut all = vec![(if keep_numbers { header_row - 1 } else { 0 }, header)];
    for (place, &row) in (1..).zip(rows) {
        let number = sheet.number(row).0;
        let cells = sheet.columns().map(|column| fitted(&submission.output_text(row, column), column, number));
        all.push((if keep_numbers { number - 1 } else { place }, cells.collect()));
    }
    if !cut.is_empty() {
        let (most, how_many, which) =
            (number(LONGEST_CELL), count(cut.len(), "cell"), some_of(cut.iter().take(5), cut.len()));
        remarks.push(format!("Excel holds at most {most} characters in a cell, so the text was cut short in {how_many}: {which}. The CSV has it whole."));
    }
    Tab { name: "Records".to_owned(), rows: all, ..Tab::default() }
}

pub(super) fn plain_workbook(submission: &Submission, rows: &[RowId]) -> Export {
    let mut remarks = Vec::new();
    let tabs = vec![records(submission, rows, false, &mut remarks)];
    Export { content: Content::Workbook(Workbook { tabs }), remarks }
}

/// Rows keep their numbers, so that a message that names another row is still right.
pub(super) fn marked_workbook(submission: &Submission) -> Export {
    let (rows, mut remarks): (Vec<RowId>, _) = (submission.sheet().rows().collect(), Vec::new());
    let mut tab = records(submission, &rows, true, &mut remarks);
    let mut notes: BTreeMap<(usize, u16), (Severity, String)> = BTreeMap::new();
    let mut note = |row, column: Option<ColumnId>, severity: Severity, message: &str| {
        let (worst, text) =
            notes.entry((row, column.map_or(0, |column| column.0))).or_insert((severity, String::new()));
        *worst = severity.min(*worst);
        *text += &format!("{}: {message}\n", severity.name().to_uppercase());
        notes.len()
    };
    for one in &submission.file_findings {
        note(0, one.column, one.finding.severity, &one.finding.message);
    }
    let checks = rules::row_checks(&submission.context);
    for (index, row) in (1..).zip(&rows) {
        let made = submission
            .worded_by(&checks, *row)
            .iter()
            .map(|(mark, words)| note(index, mark.column, mark.severity, &words.message))
            .max();
        if made.is_some_and(|made| made >= MOST_NOTES) {
            remarks.push(format!(
                "Cells are marked down to row {} only, as Excel cannot cope with more notes.",
                submission.sheet().number(*row)
            ));
            break;
        }
    }
    tab.remarks = notes
        .into_iter()
        .map(|((row, column), (severity, text))| Remark { row, column, tint: Some(severity), text })
        .collect();
    Export { content: Content::Workbook(Workbook { tabs: vec![tab] }), remarks }
}
