//! One worksheet's rows, merges and links.

use std::sync::Arc;

use quick_xml::events::BytesStart;

use super::{
    parts::{MAX_LISTED, Relationship},
    shared::Shared,
    text::{self, Runs},
};
use crate::{
    sheet::{
        ReadError,
        grid::{CellKind, Grid, Merge, Span},
        limits::MAX_CELLS,
        workbook::{
            number_format::NumberFormat,
            xml::{Node, attribute, attributes, is_true},
        },
    },
    text::CompactSort,
};

#[derive(Clone, Copy, Default)]
enum Stored {
    #[default]
    Number,
    Shared,
    Boolean,
    IsoDate,
    Text,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Within {
    #[default]
    Nothing,
    Value,
    Formula,
}

#[derive(Default)]
struct Cell {
    stored: Stored,
    style: usize,
    value: String,
    formula: String,
    /// The cell's inline string. If there is one, it is used in place of the value.
    inline: Runs,
    within: Within,
}

/// The column and the row of an address such as `AB12`.
fn place_of(address: &str) -> (Option<usize>, Option<u32>) {
    let (letters, digits) = address.split_at(
        address
            .bytes()
            .take_while(u8::is_ascii_alphabetic)
            .take(4)
            .count(),
    );
    let column = letters.bytes().fold(0_usize, |n, letter| {
        n * 26 + usize::from(letter.to_ascii_uppercase() - b'A') + 1
    });
    (
        column.checked_sub(1),
        digits.parse().ok().filter(|row| *row > 0),
    )
}

/// The first and the last column and row of `A2:B7` or `A2`.
fn area_of(tag: &BytesStart<'_>) -> Option<[(usize, u32); 2]> {
    let area = attribute(tag, "ref")?.replace('$', "");
    let (first, last) = area.split_once(':').unwrap_or((&area, &area));
    let corner = |address| Some((place_of(address).0?, place_of(address).1?));
    Some([corner(first)?, corner(last)?])
}

/// The address in `HYPERLINK("…", …)`, if it is written out.
fn link_in_formula(formula: &str) -> Option<&str> {
    let (address, rest) = formula.strip_prefix("HYPERLINK(\"")?.split_once('"')?;
    rest.trim_start().starts_with([',', ')']).then_some(address)
}

impl Cell {
    fn span(&self, grid: &mut Grid, shared: &Shared, row: u32) -> Result<Span, ReadError> {
        static GENERAL: std::sync::LazyLock<NumberFormat> =
            std::sync::LazyLock::new(NumberFormat::default);
        let (value, format) = (
            self.value.trim_ascii(),
            shared
                .formats
                .get(self.style)
                .map_or(&*GENERAL, AsRef::as_ref),
        );
        let text = match self.stored {
            _ if !self.inline.written().is_empty() => {
                grid.add(&text::resolved(self.inline.written()), CellKind::Text)?
            }
            // No program has worked this formula out. Showing it beats showing nothing.
            Stored::Number if value.is_empty() && !self.formula.is_empty() => {
                return grid.add(&format!("={}", self.formula), CellKind::Text);
            }
            Stored::Text if !self.value.is_empty() => {
                grid.add(&text::resolved(&self.value), CellKind::Text)?
            }
            _ if value.is_empty() => return Ok(Span::default()),
            Stored::Shared | Stored::Text => {
                let span = value
                    .parse()
                    .ok()
                    .and_then(|index: usize| shared.strings.get(index));
                *span.ok_or_else(|| {
                    ReadError::damaged(format!("the text of a cell in row {row} is missing"))
                })?
            }
            Stored::Boolean => {
                return grid.add(
                    if is_true(value) { "TRUE" } else { "FALSE" },
                    CellKind::Text,
                );
            }
            Stored::IsoDate | Stored::Number => {
                let (shown, kind) = if let Stored::IsoDate = self.stored {
                    format.show_iso(value)
                } else {
                    format.show(value, shared.system)
                };
                return grid.add(&shown, kind);
            }
        };
        match format
            .show_text(grid.text(text))
            .filter(|_| !text.range().is_empty())
        {
            Some(shown) => grid.add(&shown, CellKind::Text),
            None => Ok(text),
        }
    }
}

/// A link as the sheet lists it.
struct Link {
    area: [(usize, u32); 2],
    relationship: String,
    fragment: Option<String>,
}

pub struct SheetReader<'a> {
    shared: &'a Shared,
    pub grid: Grid,
    links: Vec<Link>,
    /// Drawings and extensions have elements named `row` and `f` too.
    in_data: bool,
    row: Vec<Span>,
    number: u32,
    has_own_number: bool,
    hidden: bool,
    column: usize,
    cell: Cell,
}

impl<'a> SheetReader<'a> {
    pub fn new(shared: &'a Shared) -> Self {
        let (links, in_data, row, number, has_own_number, hidden, column, cell) =
            Default::default();
        Self {
            shared,
            grid: Grid::over(shared.text.clone()),
            links,
            in_data,
            row,
            number,
            has_own_number,
            hidden,
            column,
            cell,
        }
    }

    fn open_row(&mut self, tag: &BytesStart<'_>) {
        (self.number, self.has_own_number, self.hidden, self.column) =
            (self.number.saturating_add(1), false, false, 0);
        for (name, value) in attributes(tag) {
            match name {
                "r" => {
                    if let Some(number) = value.parse().ok().filter(|number| *number > 0) {
                        (self.number, self.has_own_number) = (number, true);
                    }
                }
                "hidden" => self.hidden |= is_true(value),
                "ht" => self.hidden |= value == "0",
                _ => {}
            }
        }
    }

    fn open_cell(&mut self, tag: &BytesStart<'_>) {
        let cell = &mut self.cell;
        (cell.stored, cell.style) = (Stored::Number, 0);
        cell.value.clear();
        cell.formula.clear();
        cell.inline.clear();
        for (name, value) in attributes(tag) {
            match (name, value) {
                ("r", address) => {
                    let (column, row) = place_of(address);
                    self.column = column.unwrap_or(self.column);
                    self.number = row.filter(|_| !self.has_own_number).unwrap_or(self.number);
                }
                ("s", index) => cell.style = index.parse().unwrap_or(0),
                ("t", "n") => {}
                ("t", "s") => cell.stored = Stored::Shared,
                ("t", "b") => cell.stored = Stored::Boolean,
                ("t", "d") => cell.stored = Stored::IsoDate,
                ("t", _) => cell.stored = Stored::Text,
                _ => {}
            }
        }
    }

    fn close_cell(&mut self) -> Result<(), ReadError> {
        let mut span = self.cell.span(&mut self.grid, self.shared, self.number)?;
        if let Some(address) = link_in_formula(&self.cell.formula) {
            span = self.grid.linked(span, &address.into())?;
        }
        if !span.range().is_empty() {
            self.grid
                .place(&mut self.row, self.number, self.column, span)?;
        }
        self.column += 1;
        Ok(())
    }

    fn take_outside_data(&mut self, node: &Node<'_>) {
        match node {
            Node::Open("sheetData", _) => self.in_data = true,
            Node::Open("mergeCell", tag) if self.grid.merges.len() < MAX_CELLS / 8 => {
                let merge = area_of(tag).map(|[(column, first_row), (_, last_row)]| Merge {
                    column,
                    first_row,
                    last_row,
                });
                self.grid.merges.extend(merge);
            }
            Node::Open("hyperlink", tag) if self.links.len() < MAX_LISTED => {
                let link = area_of(tag).zip(attribute(tag, "id"));
                self.links.extend(link.map(|(area, relationship)| Link {
                    area,
                    relationship,
                    fragment: attribute(tag, "location"),
                }));
            }
            _ => {}
        }
    }

    #[inline]
    pub fn take(&mut self, node: &Node<'_>) -> Result<(), ReadError> {
        match node {
            _ if !self.in_data => self.take_outside_data(node),
            Node::Open("c", tag) => self.open_cell(tag),
            Node::Open("v", _) => self.cell.within = Within::Value,
            Node::Open("f", _) => self.cell.within = Within::Formula,
            Node::Text(part) if self.cell.within == Within::Value => {
                text::push(&mut self.cell.value, part)?
            }
            Node::Text(part) if self.cell.within == Within::Formula => {
                text::push(&mut self.cell.formula, part)?
            }
            Node::Close("v" | "f") => self.cell.within = Within::Nothing,
            Node::Close("c") => self.close_cell()?,
            Node::Open("row", tag) => self.open_row(tag),
            Node::Close("row") => {
                self.grid.push(self.number, self.hidden, &self.row)?;
                self.row.clear();
            }
            Node::Close("sheetData") => self.in_data = false,
            _ => self.cell.inline.take(node)?,
        }
        Ok(())
    }

    pub fn has_links(&self) -> bool {
        !self.links.is_empty()
    }

    /// Puts the links behind their cells. `relationships` are the sheet's.
    pub fn finish(self, relationships: &[Relationship]) -> Result<Grid, ReadError> {
        let (mut grid, mut cells_left) = (self.grid, MAX_CELLS);
        grid.lines.compact_sort_by_key(|line| line.number);
        let targets: foldhash::HashMap<&str, &str> = relationships
            .iter()
            .map(|known| (known.id.as_str(), known.target.as_str()))
            .collect();
        for Link {
            area: [(left, top), (right, bottom)],
            relationship,
            fragment,
        } in &self.links
        {
            let Some(target) = targets.get(relationship.as_str()) else {
                continue;
            };
            let address: Arc<str> = fragment
                .as_ref()
                .map_or((*target).to_owned(), |fragment| {
                    format!("{target}#{fragment}")
                })
                .into();
            for line in grid.lines_in(*top, *bottom) {
                let columns = *left..grid.spans(&grid.lines[line]).len().min(right + 1);
                cells_left = cells_left
                    .checked_sub(columns.len() + 1)
                    .ok_or(ReadError::TooManyCells)?;
                for column in columns {
                    let linked = grid.linked(grid.span(line, column), &address)?;
                    grid.fill(line, column, linked)?;
                }
            }
        }
        Ok(grid)
    }
}
