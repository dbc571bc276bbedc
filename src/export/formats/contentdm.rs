//! The tab-separated text that CONTENTdm imports. It has no quoting, so some values cannot stay as they are.

use foldhash::HashSet;

use super::{Format, Section, Writer};
use crate::{
    columns::Records,
    crosswalk::output_text,
    export::{Export, Source},
    sheet::{ColumnId, RowId, formula_guard::looks_like_formula},
    text::{
        Error, is_blank, squeeze, trim, without_controls,
        wording::{count, quote, some_of},
    },
    value::Kind,
};

pub const WRITER: Writer = Writer {
    format: Format::new(
        Section::Sheet,
        "contentdm",
        "CONTENTdm import",
        "Tab-separated, with the file names last.",
        "contentdm.txt",
    ),
    write,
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

/// The text with no tab, line break or control character. The lines of a list become its values.
fn on_one_line(text: &str, is_list: bool) -> String {
    let text = without_controls(text).replace('\t', " ");
    if !text.contains(['\n', '\r']) {
        return text;
    }
    let lines = text.split(['\n', '\r']).map(trim).map(|line| if is_list { line.trim_end_matches(';') } else { line });
    lines.filter(|line| !line.is_empty()).collect::<Vec<_>>().join(if is_list { "; " } else { " " })
}

/// Writes cells, and keeps the places of those that the user should know about.
#[derive(Default)]
struct Cells {
    file_column: Option<ColumnId>,
    file_names: HashSet<String>,
    changed: Vec<String>,
    formulas: Vec<String>,
    bad_file_names: Vec<String>,
}

impl Cells {
    fn is_good_file_name(&mut self, name: &str) -> bool {
        name.contains('.') && !name.contains(FORBIDDEN) && self.file_names.insert(name.to_lowercase())
    }

    fn write(&mut self, records: Records<'_>, row: RowId, column: ColumnId) -> String {
        let text = output_text(&records.get(row), column);
        let written = on_one_line(&text, records.field_of(column).is_some_and(|field| !field.kind.is_prose()));
        let place = || format!("{column}{}", records.sheet.number(row));
        self.changed.extend((written != text).then(place));
        self.formulas.extend(looks_like_formula(&written).then(place));
        if Some(column) == self.file_column && !self.is_good_file_name(&written) {
            self.bad_file_names.push(place());
        }
        written
    }

    fn remarks(&self) -> impl Iterator<Item = String> {
        let remark = |places: &[String], words: &str| {
            let (how_many, which) = (count(places.len(), "cell"), some_of(places.iter().take(5), places.len()));
            (!places.is_empty()).then(|| format!("{words} {how_many}: {which}."))
        };
        let remarks = [
            remark(
                &self.changed,
                "CONTENTdm cannot hold line breaks, tabs or control characters, so they were replaced in",
            ),
            remark(
                &self.formulas,
                "Do not open this file in Excel. CONTENTdm needs the text as it is, and Excel would run it as a formula in",
            ),
            remark(
                &self.bad_file_names,
                "CONTENTdm needs a different file name in each row, with an extension and no folder. Check",
            ),
        ];
        remarks.into_iter().flatten()
    }
}

fn write(source: &Source<'_>) -> Result<Export, Error> {
    let (records, sheet, rows) = (source.checked.records, source.checked.records.sheet, source.rows()?);
    let holds_file_names =
        |column: &ColumnId| records.field_of(*column).is_some_and(|field| field.kind == Kind::FileName);
    let file_column = sheet.columns().find(holds_file_names).or(records.columns.system_file_name);
    let is_used = |column: &ColumnId| {
        !is_blank(sheet.name(*column)) || rows.iter().any(|row| !is_blank(sheet.text(*row, *column)))
    };
    let columns: Vec<ColumnId> =
        sheet.columns().filter(|column| Some(*column) != file_column).filter(is_used).chain(file_column).collect();

    let mut remarks = Vec::new();
    if columns.len() > MOST_FIELDS {
        remarks.push(format!("CONTENTdm takes at most {MOST_FIELDS} fields, and this file has {}.", columns.len()));
    }
    if file_column.is_none() {
        remarks.push("CONTENTdm needs a column of file names, and this file has none.".to_owned());
    }
    let names: Vec<String> =
        columns.iter().map(|column| field_name(sheet.name(*column), *column, &mut remarks)).collect();
    let (mut lines, mut cells) = (vec![names.join("\t")], Cells { file_column, ..Cells::default() });
    for &row in &rows {
        lines.push(columns.iter().map(|column| cells.write(records, row, *column)).collect::<Vec<_>>().join("\t"));
    }
    remarks.extend(cells.remarks());
    Ok(Export { remarks, ..lines.join("\r\n").into_bytes().into() })
}
