//! Named values become rows, with the columns that turn out to be needed.
//!
//! Short values of one name share a cell. Any other repeat has a numbered column of its own, so that it stays apart.

use std::ops::Range;

use foldhash::HashMap;

use super::{IDENTIFIER_COLUMN, SET_COLUMN};
use crate::{
    sheet::{
        CellKind, MAX_COLUMNS, ReadError, RowNumber, Span,
        error::{MAX_CELLS, MAX_ROWS},
        grid::{Grid, Source},
    },
    text::{WordList, fold, markup::ends_in_entity, word_list, words},
};

static IDENTIFIERS: WordList = word_list!("feeds", "identifiers");
static SHORT_VALUES: WordList = word_list!("feeds", "short_values");

/// A name's place among those met so far.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Name(usize);

struct Named {
    header: String,
    is_short: bool,
    /// The lower, the better its values tell a record. `None` if they do not.
    as_identifier: Option<u8>,
    /// For its first, second and later values: the column, once one is filled.
    columns: Vec<Option<u16>>,
}

#[derive(Default)]
pub struct Rows {
    grid: Grid,
    by_header: HashMap<String, Name>,
    names: Vec<Named>,
    width: u16,
    /// The cells of all rows, and where each row's end.
    cells: Vec<(u16, Span)>,
    ends: Vec<usize>,
    /// The values of the row being gathered.
    values: Vec<(Name, Range<usize>)>,
    text: String,
    /// Whether the records' maker puts several values into one element, as CONTENTdm does.
    pub joins_values: bool,
}

fn has_separator(text: &str) -> bool {
    memchr::memchr3(b';', b'|', b'\n', text.as_bytes()).is_some()
}

impl Rows {
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn name(&mut self, header: &str) -> Name {
        if let Some(name) = self.by_header.get(header) {
            return *name;
        }
        let (name, folded) = (Name(self.names.len()), fold(header));
        let is_short = words(&folded).last().is_some_and(|word| SHORT_VALUES.has(word));
        let as_identifier = IDENTIFIERS.iter().position(|mark| folded.contains(mark)).map(|rank| rank as u8);
        self.names.push(Named { header: header.to_owned(), is_short, as_identifier, columns: Vec::new() });
        self.by_header.insert(header.to_owned(), name);
        name
    }

    /// An empty text holds a place, so that the next value of the name has the column that it has in other records.
    pub fn put_as(&mut self, name: Name, text: &str) {
        let start = self.text.len();
        self.text.push_str(text);
        self.values.push((name, start..self.text.len()));
    }

    pub fn put(&mut self, header: &str, text: &str) {
        if !text.is_empty() {
            let name = self.name(header);
            self.put_as(name, text);
        }
    }

    /// For what a record is apt to say twice, as with a date that is also the key date.
    pub fn put_once(&mut self, header: &str, text: &str) {
        const MOST_COMPARED: usize = 16;
        let name = self.name(header);
        let mut latest = self.values.iter().rev().take(MOST_COMPARED);
        if !text.is_empty() && !latest.any(|(other, range)| *other == name && self.text[range.clone()] == *text) {
            self.put_as(name, text);
        }
    }

    fn add_cell(&mut self, name: Name, place: usize, text: &str, kind: CellKind) -> Result<(), ReadError> {
        let columns = &mut self.names[name.0].columns;
        if usize::from(self.width) > MAX_COLUMNS || place > MAX_COLUMNS {
            return Err(ReadError::TooManyColumns(self.ends.len() as u32 + 2));
        }
        columns.resize(columns.len().max(place + 1), None);
        let column = *columns[place].get_or_insert_with(|| {
            self.width += 1;
            self.width - 1
        });
        self.cells.push((column, self.grid.add(text, kind)?));
        Ok(())
    }

    /// A maker that repeats an element has no need to join values, so there a semicolon is a part of the value.
    fn add_cells<'t>(
        &mut self,
        name: Name,
        texts: impl ExactSizeIterator<Item = &'t str>,
        shared: &mut String,
    ) -> Result<(), ReadError> {
        let (is_short, keeps_whole) = (self.names[name.0].is_short, texts.len() > 1 && !self.joins_values);
        let mut place = usize::from(is_short);
        shared.clear();
        for mut text in texts {
            if let Some(open) = text.strip_suffix(';').filter(|open| self.joins_values && !ends_in_entity(open)) {
                text = open.trim_ascii_end();
            }
            let is_whole = keeps_whole && has_separator(text);
            if is_short && !is_whole {
                shared.extend([if shared.is_empty() || text.is_empty() { "" } else { "; " }, text]);
                continue;
            } else if !text.is_empty() {
                self.add_cell(name, place, text, if is_whole { CellKind::OneValue } else { CellKind::Text })?;
            }
            place += 1;
        }
        if shared.is_empty() { Ok(()) } else { self.add_cell(name, 0, shared, CellKind::Text) }
    }

    pub fn end_row(&mut self, mut source: Source) -> Result<(), ReadError> {
        if self.ends.len() == MAX_ROWS || self.cells.len() > MAX_CELLS || self.names.len() > 10 * MAX_COLUMNS {
            return Err(if self.ends.len() == MAX_ROWS { ReadError::TooManyRows } else { ReadError::TooManyCells });
        }
        let (mut values, mut text) = (std::mem::take(&mut self.values), std::mem::take(&mut self.text));
        let (mut shared, mut best_rank) = (String::new(), u8::MAX);
        values.sort_by_key(|(name, _)| *name);
        for of_name in values.chunk_by(|a, b| a.0 == b.0) {
            let (name, first_cell) = (of_name[0].0, self.cells.len());
            self.add_cells(name, of_name.iter().map(|(_, range)| &text[range.clone()]), &mut shared)?;
            let rank = self.names[name.0].as_identifier.filter(|rank| *rank < best_rank);
            if let Some((rank, (_, span))) = rank.zip(self.cells.get(first_cell)) {
                (best_rank, source.identifier) = (rank, *span);
            }
        }
        values.clear();
        text.clear();
        (self.values, self.text) = (values, text);
        self.ends.push(self.cells.len());
        self.grid.sources.push(source);
        Ok(())
    }

    /// The first line is the header. The title comes first and the OAI header last, and the rest as they were met.
    pub fn into_grid(self) -> Result<Grid, ReadError> {
        let (mut grid, mut header, mut places) = (self.grid, Vec::new(), vec![0; self.width.into()]);
        let mut names: Vec<&Named> = self.names.iter().collect();
        let is_title =
            |header: &str| header.rsplit([':', '.']).next().is_some_and(|name| name.eq_ignore_ascii_case("title"));
        names
            .sort_by_key(|named| (!is_title(&named.header), [IDENTIFIER_COLUMN, SET_COLUMN].contains(&&*named.header)));
        for named in names {
            for (column, number) in named.columns.iter().flatten().zip(1..) {
                places[usize::from(*column)] = header.len();
                // A longer number would be taken for a part of the name.
                let name =
                    if number == 1 { named.header.clone() } else { format!("{} {}", named.header, number.min(99)) };
                header.push(grid.add(&name, CellKind::Text)?);
            }
        }
        grid.push(1, false, &header)?;
        let (mut row, mut start) = (Vec::new(), 0);
        for (end, index) in self.ends.into_iter().zip(0..) {
            row.clear();
            row.resize(header.len(), Span::default());
            self.cells[start..end].iter().for_each(|(column, span)| row[places[usize::from(*column)]] = *span);
            grid.push_record(RowNumber(index + 2), &row, index)?;
            start = end;
        }
        Ok(grid)
    }
}
