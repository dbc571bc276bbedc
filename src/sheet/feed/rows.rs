//! Gathers the readers' named values into rows, and adds columns as they turn out to be needed.
//!
//! Short values of one name, such as subjects, share a cell. Any other repeated value gets a
//! numbered column, such as `dc:title 2`. Each language of a name has its own column too, and so
//! has each variety of a broad element. Authority addresses go in the column after their values.

use std::ops::Range;

use super::names::{Name, Names};
use crate::{
    sheet::{
        CellKind, MAX_COLUMNS, ReadError, RowNumber, Span,
        grid::{Grid, Source},
        limits::{MAX_CELLS, MAX_ROWS},
    },
    text::markup::ends_in_entity,
    value::{Kind, authority, values, variety::Variety},
};

/// What XML says of a value besides its text. Either can be empty.
#[derive(Clone, Copy, Default)]
pub struct Marks<'a> {
    /// A tag such as `fr`.
    pub language: &'a str,
    /// The address of the value's entry in a list of names or terms.
    pub address: &'a str,
}

/// A value of the row being gathered, by its places in the row's text.
struct Gathered {
    name: Name,
    text: Range<usize>,
    address: Range<usize>,
    /// How many values of its element and variety the row had before it, in any language.
    place: usize,
    /// Whether a semicolon in it is surely a part of it.
    is_whole: bool,
}

#[derive(Default)]
pub struct Rows {
    grid: Grid,
    names: Names,
    width: u16,
    /// The cells of all rows, one after another. `ends` says where each row's cells end.
    cells: Vec<(u16, Span)>,
    ends: Vec<usize>,
    /// The row being gathered.
    values: Vec<Gathered>,
    text: String,
    /// Whether the records' maker puts several values into one element, as CONTENTdm does.
    pub joins_values: bool,
    /// Whether to ignore varieties, languages and addresses, as the reader for earlier saved work
    /// does.
    pub is_plain: bool,
}

fn has_separator(text: &str) -> bool {
    memchr::memchr3(b';', b'|', b'\n', text.as_bytes()).is_some()
}

/// Whether the text is like `1 map : col. ; 35 x 96 cm.`, which is one value even if the repository
/// joins values with semicolons.
fn is_catalogue_style(text: &str) -> bool {
    text.contains(" ; ") && text.starts_with(|c: char| c.is_ascii_digit())
}

impl Rows {
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn name(&mut self, header: &str) -> Name {
        self.names.name(header)
    }

    /// Marks the header of all the name's columns, so that none of them is matched to a public
    /// field.
    pub fn keep_private(&mut self, header: &str) {
        let name = self.name(header);
        self.names.get(name).is_private = true;
    }

    fn gather(&mut self, name: Name, text: &str, address: &str) {
        let (place, is_whole) = (self.names.meet(name, self.ends.len()), !address.is_empty());
        let (start, middle) = (self.text.len(), self.text.len() + text.len());
        self.text.extend([text, address]);
        self.values.push(Gathered {
            name,
            text: start..middle,
            address: middle..self.text.len(),
            place,
            is_whole,
        });
    }

    /// Adds a value to the row. An empty text is added too, so that the name's next value lands in
    /// the same column as in other records.
    pub fn put_as(&mut self, name: Name, text: &str, marks: Marks<'_>) {
        if self.is_plain || text.is_empty() {
            return self.gather(name, text, "");
        }
        let varieties = self.names.get(name).varieties;
        let is_joined = self.joins_values
            && !varieties.is_empty()
            && marks.address.is_empty()
            && text.contains(';')
            && !is_catalogue_style(text);
        let parts = || values(text, Kind::Text).map(|part| (part, Variety::among(varieties, part)));
        // A semicolon between words that are of no variety may be punctuation.
        if is_joined && parts().any(|(_, variety)| variety != Variety::Other) {
            let parts: Vec<_> = parts().collect();
            for run in parts.chunk_by(|a, b| a.1 == Variety::Other && b.1 == Variety::Other) {
                let name = self.names.narrowed(name, run[0].1, marks.language);
                self.gather(
                    name,
                    &run.iter()
                        .map(|(part, _)| *part)
                        .collect::<Vec<_>>()
                        .join("; "),
                    "",
                );
            }
        } else {
            let name = self
                .names
                .narrowed(name, Variety::among(varieties, text), marks.language);
            self.gather(name, text, marks.address);
        }
    }

    pub fn put(&mut self, header: &str, text: &str) {
        self.put_marked(header, text, Marks::default());
    }

    pub fn put_marked(&mut self, header: &str, text: &str, marks: Marks<'_>) {
        if !text.is_empty() {
            let name = self.name(header);
            self.put_as(name, text, marks);
        }
    }

    /// Adds a value whose semicolons are all a part of it, for a format that never joins values.
    pub fn put_whole(&mut self, header: &str, text: &str, marks: Marks<'_>) {
        let before = self.values.len();
        self.put_marked(header, text, marks);
        self.values[before..]
            .iter_mut()
            .for_each(|value| value.is_whole = true);
    }

    /// Adds a value unless the row has just had the same one. Records often repeat a date as their
    /// key date, for example.
    pub fn put_once(&mut self, header: &str, text: &str) {
        const MOST_COMPARED: usize = 16;
        let name = self.name(header);
        let is_same = |other: &Gathered| {
            self.text[other.text.clone()] == *text && self.names.base(other.name) == name
        };
        if !text.is_empty() && !self.values.iter().rev().take(MOST_COMPARED).any(is_same) {
            self.put_as(name, text, Marks::default());
        }
    }

    /// Fills the name's cell at that place, and the one beside it if there are addresses.
    fn add_cell(
        &mut self,
        name: Name,
        place: usize,
        text: &str,
        kind: CellKind,
        addresses: &str,
    ) -> Result<(), ReadError> {
        if text.is_empty() {
            return Ok(());
        } else if usize::from(self.width) > MAX_COLUMNS || place > MAX_COLUMNS {
            return Err(ReadError::TooManyColumns(self.ends.len() as u32 + 2));
        }
        let places = &mut self.names.get(name).places;
        places.resize(places.len().max(place + 1), Default::default());
        let place = &mut places[place];
        for (column, text, kind) in [
            (&mut place.values, text, kind),
            (&mut place.addresses, addresses, CellKind::Text),
        ] {
            if !text.is_empty() {
                let column = *column.get_or_insert_with(|| {
                    self.width += 1;
                    self.width - 1
                });
                self.cells.push((column, self.grid.add(text, kind)?));
            }
        }
        Ok(())
    }

    /// Makes the cells for the values of one name. A repository that repeats an element has no need
    /// to join values, so there a semicolon is a part of the value. The same holds for a value with
    /// an authority's address.
    fn add_cells(
        &mut self,
        values: &[Gathered],
        row_text: &str,
        shared: &mut String,
    ) -> Result<(), ReadError> {
        let (name, has_addresses) = (
            values[0].name,
            values.iter().any(|value| !value.address.is_empty()),
        );
        let named = self.names.get(name);
        let (is_short, is_format) = (
            named.is_short,
            named.varieties.contains(&Variety::Size) && !self.is_plain,
        );
        let keeps_whole =
            has_addresses || values[0].is_whole || values.len() > 1 && !self.joins_values;
        let (mut apart, mut addresses) = (0, Vec::new());
        shared.clear();
        for value in values {
            let (mut text, address) = (
                &row_text[value.text.clone()],
                &row_text[value.address.clone()],
            );
            if let Some(open) = text
                .strip_suffix(';')
                .filter(|open| self.joins_values && !ends_in_entity(open))
            {
                text = open.trim_ascii_end();
            }
            let is_whole =
                keeps_whole && has_separator(text) || is_format && is_catalogue_style(text);
            if is_short && !is_whole {
                shared.extend([
                    if shared.is_empty() || text.is_empty() {
                        ""
                    } else {
                        "; "
                    },
                    text,
                ]);
                addresses.extend((has_addresses && !text.is_empty()).then_some(address));
            } else {
                apart += 1;
                let (place, kind) = (
                    if is_short { apart } else { value.place },
                    if is_whole {
                        CellKind::OneValue
                    } else {
                        CellKind::Text
                    },
                );
                self.add_cell(name, place, text, kind, address)?;
            }
        }
        self.add_cell(
            name,
            0,
            shared,
            CellKind::Text,
            &authority::listed(&addresses),
        )
    }

    pub fn end_row(&mut self, mut source: Source) -> Result<(), ReadError> {
        if self.ends.len() == MAX_ROWS
            || self.cells.len() > MAX_CELLS
            || self.names.len() > 10 * MAX_COLUMNS
        {
            return Err(if self.ends.len() == MAX_ROWS {
                ReadError::TooManyRows
            } else {
                ReadError::TooManyCells
            });
        }
        let (mut values, mut text) = (
            std::mem::take(&mut self.values),
            std::mem::take(&mut self.text),
        );
        let (mut shared, mut best_rank) = (String::new(), u8::MAX);
        values.sort_by_key(|value| value.name);
        for of_name in values.chunk_by(|a, b| a.name == b.name) {
            let first_cell = self.cells.len();
            self.add_cells(of_name, &text, &mut shared)?;
            let rank = self
                .names
                .get(of_name[0].name)
                .as_identifier
                .filter(|rank| *rank < best_rank);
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

    /// Builds the grid, whose first line is the header. `order` lists the indexes of the rows to
    /// include. A column that none of them fills is left out.
    pub fn into_grid(self, order: &[usize]) -> Result<Grid, ReadError> {
        let Self {
            mut grid,
            names,
            width,
            cells,
            ends,
            ..
        } = self;
        let cells_of = |index: usize| {
            &cells[index.checked_sub(1).map_or(0, |before| ends[before])..ends[index]]
        };
        let mut is_filled = vec![false; width.into()];
        order
            .iter()
            .flat_map(|index| cells_of(*index))
            .for_each(|(column, _)| is_filled[usize::from(*column)] = true);
        let (mut header, mut places) = (Vec::new(), vec![0; width.into()]);
        for (column, name) in names
            .headers()
            .into_iter()
            .filter(|(column, _)| is_filled[usize::from(*column)])
        {
            places[usize::from(column)] = header.len();
            header.push(grid.add(&name, CellKind::Text)?);
        }
        grid.push(1, false, &header)?;
        let mut row = Vec::new();
        for (&index, number) in order.iter().zip(2..) {
            row.clear();
            row.resize(header.len(), Span::default());
            cells_of(index)
                .iter()
                .for_each(|(column, span)| row[places[usize::from(*column)]] = *span);
            grid.push_record(RowNumber(number), &row, index as u32)?;
        }
        Ok(grid)
    }
}
