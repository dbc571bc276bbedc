//! A sheet once it has been read.

use std::sync::{Arc, OnceLock};

use super::{
    CellKind, ColumnId, Origin, Reading, RowId, RowNumber, SetAside, Span,
    grid::{Grid, Source},
};
use crate::text::{Error, is_blank, scan, wording::excerpt};

/// A table of records.
#[derive(Clone, Debug)]
pub struct Sheet {
    grid: Grid,
    /// One name for each column, empty where the file gives none.
    header: Vec<String>,
    /// The number of columns up to the last one that the file names.
    named_width: usize,
    contents: Vec<Contents>,
    /// The rows that were set aside as not being records, in order. They are kept as deleted rows,
    /// so that they can be brought back.
    aside: Vec<SetAside>,
    /// How the file was read.
    pub reading: Reading,
}

/// One record's cells.
#[derive(Clone, Copy)]
pub struct Row<'a> {
    grid: &'a Grid,
    spans: &'a [Span],
}

impl<'a> Row<'a> {
    /// A cell's text, empty past the row's end.
    #[inline(always)]
    pub fn text(&self, column: ColumnId) -> &'a str {
        self.spans
            .get(column.index())
            .map_or("", |span| self.grid.text(*span))
    }

    /// What the file says about a cell beyond its text.
    #[inline(always)]
    pub fn kind(&self, column: ColumnId) -> CellKind {
        self.spans
            .get(column.index())
            .map_or(CellKind::Text, |span| span.kind())
    }

    /// A cell's bytes and kind, for comparing.
    #[inline(always)]
    pub fn raw(&self, column: ColumnId) -> (&'a [u8], CellKind) {
        self.spans
            .get(column.index())
            .map_or((&[], CellKind::Text), |span| {
                (self.grid.bytes(*span), span.kind())
            })
    }

    /// The cells with an open quote, or with a link.
    #[inline]
    pub fn columns_with(&self, kind: CellKind) -> impl Iterator<Item = ColumnId> + use<'a> {
        let spans = if self.grid.has_rare_cells {
            self.spans
        } else {
            &[]
        };
        spans
            .iter()
            .zip(0..)
            .filter(move |(span, _)| span.kind() == kind)
            .map(|(_, column)| ColumnId(column))
    }

    /// The address behind a cell's text.
    pub fn link(&self, column: ColumnId) -> Option<&'a str> {
        self.grid.link(*self.spans.get(column.index())?)
    }

    /// The cells that hold any text, if only spaces.
    #[inline]
    pub fn cells(&self) -> impl Iterator<Item = (ColumnId, &'a str)> + use<'a> {
        let grid = self.grid;
        self.spans
            .iter()
            .zip(0..)
            .filter(|(span, _)| !span.range().is_empty())
            .map(move |(span, column)| (ColumnId(column), grid.text(*span)))
    }
}

impl Sheet {
    /// `grid` holds every row but the header. Of the records, the longest has `width` cells.
    pub(super) fn new(grid: Grid, mut header: Vec<String>, width: usize, reading: Reading) -> Self {
        let named_width = header
            .iter()
            .rposition(|name| !is_blank(name))
            .map_or(0, |last| last + 1);
        header.resize(width.max(header.len()), String::new());
        Self {
            grid,
            contents: vec![Contents::default(); header.len()],
            header,
            named_width,
            aside: reading.set_aside.clone(),
            reading,
        }
    }

    /// The column names.
    pub fn header(&self) -> &[String] {
        &self.header
    }

    /// The names that the file itself gives, without those of columns added since.
    pub fn header_as_read(&self) -> &[String] {
        &self.header[..self.named_width.min(self.header.len())]
    }

    /// One column's name.
    pub fn name(&self, column: ColumnId) -> &str {
        self.header.get(column.index()).map_or("", String::as_str)
    }

    /// All columns.
    pub fn columns(&self) -> impl DoubleEndedIterator<Item = ColumnId> + use<> {
        (0..self.header.len() as u16).map(ColumnId)
    }

    /// Whether the column lies to the right of every name that the file gives.
    pub fn is_past_header(&self, column: ColumnId) -> bool {
        column.index() >= self.named_width && self.name(column).is_empty()
    }

    /// The records that have not been deleted.
    pub fn rows(&self) -> impl DoubleEndedIterator<Item = RowId> + use<'_> {
        self.grid
            .lines
            .iter()
            .enumerate()
            .filter(|(_, line)| !line.deleted)
            .map(|(index, _)| RowId(index as u32))
    }

    /// The record above this one.
    pub fn before(&self, row: RowId) -> Option<RowId> {
        (0..row.0).rev().map(RowId).find(|other| self.has(*other))
    }

    /// How many records were read, deleted ones included.
    pub fn rows_read(&self) -> usize {
        self.grid.lines.len()
    }

    /// Whether there is such a record, and it has not been deleted.
    pub fn has(&self, row: RowId) -> bool {
        self.grid
            .lines
            .get(row.index())
            .is_some_and(|line| !line.deleted)
    }

    /// One record's cells.
    #[inline]
    pub fn row(&self, row: RowId) -> Row<'_> {
        Row {
            grid: &self.grid,
            spans: self.grid.spans(&self.grid.lines[row.index()]),
        }
    }

    /// One cell's text.
    #[inline]
    pub fn text(&self, row: RowId, column: ColumnId) -> &str {
        self.row(row).text(column)
    }

    /// Whether any record shows anything in the column.
    pub fn has_text(&self, column: ColumnId) -> bool {
        let Some(Contents { has_text, .. }) = self.contents.get(column.index()) else {
            return false;
        };
        if has_text.get().is_none() {
            self.look_for_text();
        }
        has_text.get() == Some(&true)
    }

    /// Finds out for all columns at once whether they have text, because each empty one has to be
    /// searched to its end.
    #[inline(never)]
    fn look_for_text(&self) {
        let mut empty: Vec<_> = self
            .contents
            .iter()
            .map(|contents| &contents.has_text)
            .enumerate()
            .collect();
        empty.retain(|(_, has_text)| has_text.get().is_none());
        for line in self.grid.lines.iter().filter(|line| !line.deleted) {
            let spans = self.grid.spans(line);
            let shows = |span: &Span| !span.range().is_empty() && !is_blank(self.grid.text(*span));
            while let Some(at) = empty
                .iter()
                .position(|(column, _)| spans.get(*column).is_some_and(shows))
            {
                empty.swap_remove(at).1.get_or_init(|| true);
            }
            if empty.is_empty() {
                return;
            }
        }
        for (_, has_text) in empty {
            has_text.get_or_init(|| false);
        }
    }

    /// Whether any record has a digit in the column.
    pub fn has_digit(&self, column: ColumnId) -> bool {
        let search = || {
            self.rows()
                .any(|row| scan::count_digits(self.text(row, column)) > 0)
        };
        self.has_text(column) && *self.contents[column.index()].has_digit.get_or_init(search)
    }

    /// The row's number in the user's program.
    pub fn number(&self, row: RowId) -> RowNumber {
        self.grid.lines[row.index()].number
    }

    /// The record with that number, deleted or not.
    pub fn find(&self, number: RowNumber) -> Option<RowId> {
        self.grid
            .lines
            .binary_search_by_key(&number, |line| line.number)
            .ok()
            .map(|index| RowId(index as u32))
    }

    /// Finds the record with a number that the user gave, or says that there is none.
    pub fn numbered(&self, number: RowNumber) -> Result<RowId, Error> {
        self.find(number)
            .ok_or_else(|| format!("There is no record in row {number}.").into())
    }

    /// The records of a text file that end before its column names do.
    pub fn short_rows(&self) -> impl Iterator<Item = RowId> + use<'_> {
        let width = if self.reading.separator.is_some() {
            self.named_width
        } else {
            0
        };
        self.rows()
            .filter(move |row| usize::from(self.grid.lines[row.index()].written) < width)
    }

    /// The start of a row's text, by which the user can recognise it. The row may be deleted.
    pub fn excerpt(&self, number: RowNumber, most: usize) -> String {
        let cells = self
            .find(number)
            .into_iter()
            .flat_map(|row| self.row(row).cells());
        let texts: Vec<String> = cells
            .filter(|(_, text)| !is_blank(text))
            .take(most)
            .map(|(_, text)| excerpt(text, most))
            .collect();
        excerpt(&texts.join(" | "), most)
    }

    /// Whether the row was set aside when the file was read.
    pub fn was_set_aside(&self, number: RowNumber) -> bool {
        self.aside
            .binary_search_by_key(&number, |aside| aside.row)
            .is_ok()
    }

    fn source(&self, row: RowId) -> Option<&Source> {
        self.grid
            .sources
            .get(self.grid.lines[row.index()].source as usize)
    }

    /// Where the record is in the XML that it was read from.
    pub fn origin(&self, row: RowId) -> Option<Origin> {
        let source = self.source(row)?;
        let identifier =
            Some(excerpt(self.grid.text(source.identifier), 200)).filter(|text| !text.is_empty());
        Some(Origin {
            identifier,
            file: self.grid.files.get(source.file as usize).cloned(),
            line: source.line,
        })
    }

    /// Whether the record is a page of a compound object, if its file says.
    pub fn marked_as_page(&self, row: RowId) -> Option<bool> {
        self.source(row)?.is_page
    }

    /// Whether the user has said that the record is public.
    #[inline]
    pub fn is_released(&self, row: RowId) -> bool {
        self.grid.lines[row.index()].released
    }

    pub(crate) fn set_released(&mut self, row: RowId, released: bool) {
        self.grid.lines[row.index()].released = released;
    }

    /// Whether the workbook hides the row.
    pub fn is_hidden(&self, row: RowId) -> bool {
        self.grid.lines[row.index()].hidden
    }

    /// Keeps a cell's new text for [`Self::replace`]. A link behind the cell stays behind it, as it
    /// does in Excel.
    pub(crate) fn store(&mut self, row: RowId, column: ColumnId, text: &str) -> Option<Span> {
        let (link, span) = (
            self.row(row).link(column).map(Arc::from),
            self.grid.add(text, CellKind::Text).ok()?,
        );
        link.map_or(Some(span), |link| self.grid.linked(span, &link).ok())
    }

    pub(crate) fn stored(&self, span: Span) -> &str {
        self.grid.text(span)
    }

    /// Changes a cell and gives back what it held.
    pub(crate) fn replace(&mut self, row: RowId, column: ColumnId, span: Span) -> Span {
        self.contents[column.index()] = Contents::default();
        // A mended element is still one value. Typing more semicolons makes it several.
        let (old, semicolons) = (self.row(row), |text: &str| text.matches(';').count());
        let is_still_one = old.kind(column) == CellKind::OneValue
            && (1..=semicolons(old.text(column))).contains(&semicolons(self.grid.text(span)));
        let span = if is_still_one {
            Span::new(span.range(), CellKind::OneValue)
        } else {
            span
        };
        self.grid.replace(row.index(), column.index(), span)
    }

    pub(crate) fn set_deleted(&mut self, row: RowId, deleted: bool) {
        self.grid.lines[row.index()].deleted = deleted;
        self.contents.fill(Contents::default());
        let (number, left_out) = (self.number(row), &mut self.reading.set_aside);
        match (
            self.aside.binary_search_by_key(&number, |aside| aside.row),
            left_out.binary_search_by_key(&number, |aside| aside.row),
        ) {
            (Ok(index), Err(place)) if deleted => left_out.insert(place, self.aside[index].clone()),
            (_, Ok(place)) if !deleted => _ = left_out.remove(place),
            _ => {}
        }
    }

    /// Brings back a row that was set aside, with as many columns as it needs.
    pub(crate) fn keep_as_record(&mut self, number: RowNumber) {
        let Some(row) = self.find(number) else { return };
        (self.header.len()..self.row(row).spans.len())
            .for_each(|_| self.push_column(String::new()));
        self.set_deleted(row, false);
    }

    /// The number after every row's.
    pub fn next_number(&self) -> RowNumber {
        let last = self
            .grid
            .lines
            .last()
            .map(|line| line.number)
            .max(Some(self.reading.header_row));
        RowNumber(last.map_or(1, |last| last.0.saturating_add(1)))
    }

    pub(crate) fn push_row(&mut self) {
        self.grid.push_empty(self.next_number());
    }

    /// Takes back the last row, which the caller has emptied.
    pub(crate) fn pop_row(&mut self) {
        self.grid.lines.pop();
    }

    /// Moves rows, as a sort does. Each pair is a row's new place and then its old one. The row
    /// numbers stay where they are.
    pub(crate) fn move_rows(&mut self, moves: impl Iterator<Item = (RowId, RowId)>) {
        let before = self.grid.lines.clone();
        for (to, from) in moves {
            let line = &mut self.grid.lines[to.index()];
            let number = line.number;
            *line = before[from.index()];
            line.number = number;
        }
    }

    pub(crate) fn push_column(&mut self, name: String) {
        self.header.push(name);
        self.contents.push(Contents::default());
    }

    /// Takes back the last column, which the caller has emptied.
    pub(crate) fn pop_column(&mut self) {
        self.header.pop();
        self.contents.pop();
    }
}

/// What a column holds. Each is found out when first asked, as it can take a pass over all rows.
#[derive(Clone, Debug, Default)]
struct Contents {
    has_text: OnceLock<bool>,
    has_digit: OnceLock<bool>,
}
