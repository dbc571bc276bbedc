//! The tab-separated text that CONTENTdm imports. It has no quoting, so some values cannot stay as they are.

use foldhash::HashSet;

use crate::{
    check::Submission,
    profile::Kind,
    rules::without_controls,
    sheet::{ColumnId, RowId, formula_guard::looks_like_formula},
    spelling::{is_blank, squeeze, trim},
    wording::{count, quote, some_of},
};

const FORBIDDEN: [char; 9] = ['\\', '/', ':', '*', '?', '"', '<', '>', '|'];
const MOST_FIELDS: usize = 125;
const LONGEST_NAME: usize = 60;

fn field_name(name: &str, column: ColumnId, remarks: &mut Vec<String>) -> String {
    let cleaned: String = squeeze(&without_controls(name).replace(FORBIDDEN, " ")).chars().take(LONGEST_NAME).collect();
    let cleaned = if is_blank(&cleaned) { format!("Column {column}") } else { cleaned };
    if cleaned != trim(name) {
        remarks.push(format!(
            "CONTENTdm cannot take the column name {}, so it is written {}.",
            quote(name),
            quote(&cleaned)
        ));
    }
    cleaned
}

pub(super) fn text(submission: &Submission, rows: &[RowId], remarks: &mut Vec<String>) -> Vec<u8> {
    let (sheet, matched) = (submission.sheet(), &submission.context.columns);
    let kind = |column| matched.field(column).map(|field| submission.profile().field(field).kind);
    let file_column = sheet.columns().find(|column| kind(*column) == Some(Kind::FileName)).or(matched.system_file_name);
    let is_used = |column: &ColumnId| {
        !is_blank(sheet.name(*column)) || rows.iter().any(|row| !is_blank(sheet.text(*row, *column)))
    };
    let columns: Vec<ColumnId> =
        sheet.columns().filter(|column| Some(*column) != file_column).filter(is_used).chain(file_column).collect();
    if columns.len() > MOST_FIELDS {
        remarks.push(format!("CONTENTdm takes at most {MOST_FIELDS} fields, and this file has {}.", columns.len()));
    }
    if file_column.is_none() {
        remarks.push("CONTENTdm needs a column of file names, and this file has none.".to_owned());
    }

    let mut lines = vec![
        columns.iter().map(|column| field_name(sheet.name(*column), *column, remarks)).collect::<Vec<_>>().join("\t"),
    ];
    let ([mut joined, mut formulas, mut bad_files], mut files) = (<[Vec<String>; 3]>::default(), HashSet::default());
    for &row in rows {
        let cell = |&column: &ColumnId| {
            let (text, place) = (submission.output_text(row, column), || format!("{column}{}", sheet.number(row)));
            let joint = if kind(column).is_some_and(|kind| !kind.is_prose()) { "; " } else { " " };
            let mut written = without_controls(&text).replace('\t', " ");
            if written.contains(['\n', '\r']) {
                let lines = written
                    .split(['\n', '\r'])
                    .map(|line| trim(line).trim_end_matches(joint.trim()))
                    .filter(|line| !line.is_empty());
                written = lines.collect::<Vec<_>>().join(joint);
            }
            joined.extend((written != text).then(place));
            formulas.extend(looks_like_formula(&written).then(place));
            let is_bad_file = Some(column) == file_column
                && (!written.contains('.') || written.contains(FORBIDDEN) || !files.insert(written.to_lowercase()));
            bad_files.extend(is_bad_file.then(place));
            written
        };
        lines.push(columns.iter().map(cell).collect::<Vec<_>>().join("\t"));
    }
    for (cells, words) in [
        (joined, "CONTENTdm cannot hold line breaks, tabs or control characters, so they were replaced in"),
        (
            formulas,
            "Do not open this file in Excel. CONTENTdm needs the text as it is, and Excel would run it as a formula in",
        ),
        (bad_files, "CONTENTdm needs a different file name in each row, with an extension and no folder. Check"),
    ] {
        if !cells.is_empty() {
            remarks.push(format!(
                "{words} {}: {}.",
                count(cells.len(), "cell"),
                some_of(cells.iter().take(5), cells.len())
            ));
        }
    }
    lines.join("\r\n").into_bytes()
}
