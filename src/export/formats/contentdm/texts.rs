//! The text files of an import: one for the single items, and one for each compound object.

use super::cells::{Cells, field_name};
use crate::{
    export::table::{Column, Table},
    sheet::{ColumnId, RowId},
    text::{CompactSort, is_blank},
    value::{
        Kind,
        file_name::{base_name, each_listed, is_pointer, is_thumbnail},
        values,
    },
};

const MOST_FIELDS: usize = 125;

pub struct Texts<'t, 'a> {
    table: &'t Table<'a>,
    /// With their names, but for the files' and a monograph's columns.
    columns: Vec<(String, &'t Column<'a>)>,
    files: Option<(String, &'t Column<'a>)>,
    levels: Vec<(String, &'t Column<'a>)>,
    cells: Cells,
    remarks: Vec<String>,
    /// The items whose own files have become their first pages, and those whose own thumbnails are
    /// left out.
    pub with_own_files: Vec<RowId>,
    pub with_thumbnails: Vec<RowId>,
    /// The pages that have been given a title.
    pub untitled: Vec<RowId>,
}

fn file_column(table: &Table<'_>) -> Option<usize> {
    let (columns, is_of) = (table.records.columns, |id: &ColumnId| {
        table.columns.iter().position(|it| it.sources == [*id])
    });
    let by_field = table
        .columns
        .iter()
        .position(|column| column.field.is_some_and(|it| it.kind == Kind::FileName));
    by_field.or_else(|| {
        columns
            .of_files
            .iter()
            .chain(&columns.system_file_name)
            .find_map(is_of)
    })
}

impl<'t, 'a> Texts<'t, 'a> {
    pub fn new(table: &'t Table<'a>) -> Self {
        let (records, file_column, mut remarks) = (table.records, file_column(table), Vec::new());
        let (mut columns, mut files, mut levels) = (Vec::new(), None, Vec::new());
        for (index, column) in table.columns.iter().enumerate() {
            let is_used = !is_blank(column.name)
                || table
                    .rows
                    .iter()
                    .any(|row| !is_blank(&table.text(*row, column)));
            let mut named = || {
                (
                    field_name(column.name, ColumnId(index as u16), &mut remarks),
                    column,
                )
            };
            if Some(index) == file_column {
                files = Some(named());
            } else if records
                .columns
                .own
                .levels
                .is_some_and(|levels| levels.iter().any(|it| column.sources == [*it]))
            {
                levels.push(named());
            } else if is_used && !column.is_structure(records) {
                columns.push(named());
            }
        }
        levels.compact_sort_by_key(|(name, _)| name.len());
        let fields = columns.len() + usize::from(files.is_some());
        if fields > MOST_FIELDS {
            remarks.push(format!(
                "CONTENTdm takes at most {MOST_FIELDS} fields, and this file has {fields}."
            ));
        }
        if files.is_none() {
            remarks
                .push("CONTENTdm needs a column of file names, and this file has none.".to_owned());
        }
        let (cells, with_own_files, with_thumbnails, untitled) = Default::default();
        Self {
            table,
            columns,
            files,
            levels,
            cells,
            remarks,
            with_own_files,
            with_thumbnails,
            untitled,
        }
    }

    fn file_of(&mut self, row: RowId) -> String {
        self.files
            .as_ref()
            .map(|(_, column)| self.cells.write(self.table, row, column))
            .unwrap_or_default()
    }

    /// The last cell of a line, if there is a column for it.
    fn checked_file(&mut self, row: RowId, name: &str) -> Option<String> {
        let (table, (_, column)) = (self.table, self.files.as_ref()?);
        Some(self.cells.file_name(name, || table.place(row, column)))
    }

    fn cells_of(&mut self, row: RowId, columns: &[(String, &Column<'_>)]) -> Vec<String> {
        columns
            .iter()
            .map(|(_, column)| self.cells.write(self.table, row, column))
            .collect()
    }

    fn text(&self, columns: &[(String, &Column<'_>)], lines: Vec<Vec<String>>) -> Vec<u8> {
        let names = columns
            .iter()
            .chain(&self.files)
            .map(|(name, _)| name.clone())
            .collect();
        let lines: Vec<String> = std::iter::once(names)
            .chain(lines)
            .map(|cells: Vec<String>| cells.join("\t"))
            .collect();
        lines.join("\r\n").into_bytes()
    }

    /// Each is an item's row, and then that of its file if it has one.
    pub fn of_single_items(&mut self, items: &[&[RowId]]) -> Vec<u8> {
        let (columns, mut lines) = (self.columns.clone(), Vec::new());
        self.cells.start_upload();
        for (item, of_file) in items.iter().map(|rows| (rows[0], rows[rows.len() - 1])) {
            let (mut cells, file) = (self.cells_of(item, &columns), self.file_of(of_file));
            cells.extend(self.checked_file(of_file, &file));
            lines.push(cells);
        }
        self.text(&columns, lines)
    }

    /// The object's own row can name no file. So a file that it has, and none of its pages, becomes
    /// a page.
    fn own_files(&mut self, item: RowId, page_files: &[String]) -> Vec<String> {
        let cell = self.file_of(item);
        let is_a_pages = |name: &str| {
            page_files
                .iter()
                .any(|it| base_name(it).eq_ignore_ascii_case(base_name(name)))
        };
        let names = values(&cell, Kind::FileName)
            .flat_map(each_listed)
            .filter(|it| !is_pointer(it) && !is_a_pages(it));
        let (thumbnails, own): (Vec<&str>, Vec<&str>) = names.partition(|name| is_thumbnail(name));
        self.with_thumbnails
            .extend((!thumbnails.is_empty()).then_some(item));
        self.with_own_files
            .extend((!own.is_empty()).then_some(item));
        own.into_iter().map(str::to_owned).collect()
    }

    /// Row 2 describes the object, and its pages follow. A monograph has its two columns first.
    pub fn of_object(&mut self, item: RowId, pages: &[RowId]) -> Vec<u8> {
        let has_level = |page: &RowId| {
            self.levels
                .iter()
                .any(|(_, column)| !is_blank(&self.table.text(*page, column)))
        };
        let columns = [
            if pages.iter().any(has_level) {
                &self.levels[..]
            } else {
                &[]
            },
            &self.columns,
        ]
        .concat();
        let title = self.table.records.columns.title;
        let title = columns
            .iter()
            .position(|(_, column)| title.is_some_and(|title| column.sources.contains(&title)));
        self.cells.start_upload();
        let page_files: Vec<String> = pages.iter().map(|page| self.file_of(*page)).collect();
        let mut lines = vec![self.cells_of(item, &columns)];
        lines[0].extend(self.files.as_ref().map(|_| String::new()));
        let own_files = self
            .own_files(item, &page_files)
            .into_iter()
            .map(|file| (item, file));
        for (row, file) in own_files.chain(pages.iter().copied().zip(page_files)) {
            let mut cells = if row == item {
                vec![String::new(); columns.len()]
            } else {
                self.cells_of(row, &columns)
            };
            if let Some(title) = title.filter(|title| is_blank(&cells[*title])) {
                cells[title] = format!("Page {}", lines.len());
                self.untitled.extend((row != item).then_some(row));
            }
            cells.extend(self.checked_file(row, &file));
            lines.push(cells);
        }
        self.text(&columns, lines)
    }

    pub fn remarks(&self) -> impl Iterator<Item = String> {
        self.remarks.iter().cloned().chain(self.cells.remarks())
    }
}
