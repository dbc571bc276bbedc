//! Cells as CONTENTdm takes them. It has no quoting, so some values cannot stay as they are.

use foldhash::HashSet;

use crate::{
    export::table::{Column, Table},
    sheet::{ColumnId, RowId, formula_guard::looks_like_formula},
    text::{
        is_blank, squeeze, trim, without_controls,
        wording::{count, quote, some_of},
    },
    value::{
        Kind,
        file_name::{count_listed, is_pointer},
        values,
    },
};

const FORBIDDEN: [char; 9] = ['\\', '/', ':', '*', '?', '"', '<', '>', '|'];
const LONGEST_NAME: usize = 60;

pub fn field_name(name: &str, column: ColumnId, remarks: &mut Vec<String>) -> String {
    let cleaned: String = squeeze(&without_controls(name).replace(FORBIDDEN, " "))
        .chars()
        .take(LONGEST_NAME)
        .collect();
    let cleaned = if is_blank(&cleaned) {
        format!("Column {column}")
    } else {
        cleaned
    };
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
    let lines = text.split(['\n', '\r']).map(trim).map(|line| {
        if is_list {
            line.trim_end_matches(';')
        } else {
            line
        }
    });
    lines
        .filter(|line| !line.is_empty())
        .collect::<Vec<_>>()
        .join(if is_list { "; " } else { " " })
}

/// Writes cells, and keeps the places of those that the user should know about.
#[derive(Default)]
pub struct Cells {
    file_names: HashSet<String>,
    changed: Vec<String>,
    formulas: Vec<String>,
    bad_file_names: Vec<String>,
}

impl Cells {
    /// A name need only be unlike the others of its own upload.
    pub fn start_upload(&mut self) {
        self.file_names.clear();
    }

    pub fn write(&mut self, table: &Table<'_>, row: RowId, column: &Column<'_>) -> String {
        let text = table.text(row, column);
        let written = on_one_line(
            &text,
            column.field.is_some_and(|field| !field.kind.is_prose()),
        );
        let place = || table.place(row, column);
        self.changed.extend((written != text).then(place));
        self.formulas
            .extend(looks_like_formula(&written).then(place));
        written
    }

    /// One name that is not in the folder fails the whole upload, so a file that only CONTENTdm has
    /// is left unnamed.
    pub fn file_name(&mut self, name: &str, place: impl FnOnce() -> String) -> String {
        let name = if is_pointer(name) { "" } else { name };
        let is_one = values(name, Kind::FileName).count() == 1 && count_listed(name) <= 1;
        if !(is_one
            && name.contains('.')
            && !name.contains(FORBIDDEN)
            && self.file_names.insert(name.to_lowercase()))
        {
            self.bad_file_names.push(place());
        }
        name.to_owned()
    }

    pub fn remarks(&self) -> impl Iterator<Item = String> {
        let remark = |places: &[String], words: &str| {
            let (how_many, which) = (
                count(places.len(), "cell"),
                some_of(places.iter().take(5), places.len()),
            );
            (!places.is_empty()).then(|| format!("{words} {how_many}: {which}."))
        };
        let remarks = [
            remark(
                &self.changed,
                "CONTENTdm cannot hold line breaks, tabs or control characters, so they were replaced in",
            ),
            remark(
                &self.formulas,
                "Do not open this file in Excel. CONTENTdm needs the text unchanged, but Excel \
                 would run it as a formula in",
            ),
            remark(
                &self.bad_file_names,
                "CONTENTdm needs one file name in each row, with an extension and no folder. No \
                 two rows may have the same name. Check",
            ),
        ];
        remarks.into_iter().flatten()
    }
}
