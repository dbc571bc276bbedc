//! Reading the tables of a web page, which many catalogue programs export under the name `.xls`.

use html5gum::{DefaultEmitter, StartTag, Token, Tokenizer};

use super::reader::Reader;
use crate::sheet::{
    ReadError, delimited, file_format,
    grid::{CellKind, Grid, Merge, Span},
    limits::MAX_COLUMNS,
    sniff::Content,
    workbook::{self, PREVIEW_TABS, Tab, Tables},
};

pub const READER: Reader = Reader {
    format: file_format::HTML,
    recognises: |content| matches!(content, Content::Html),
    read: |bytes, options| {
        workbook::read(
            &mut tables(&delimited::decode(bytes, options.encoding.as_deref())?.text)?,
            file_format::HTML,
            options,
        )
    },
};

fn attribute(tag: &StartTag<()>, name: &str) -> Option<String> {
    Some(String::from_utf8_lossy(tag.attributes.get(name.as_bytes())?).into_owned())
}

struct Cell {
    text: String,
    link: Option<String>,
    columns: usize,
    rows: u32,
}

impl Cell {
    fn open(tag: &StartTag<()>) -> Self {
        let count = |name| {
            attribute(tag, name)
                .and_then(|count| count.trim().parse::<u16>().ok())
                .unwrap_or(1)
                .max(1)
        };
        Self {
            text: String::new(),
            link: None,
            columns: count("colspan").into(),
            rows: count("rowspan").into(),
        }
    }

    /// Adds text as a browser shows it: any run of white space is one space, and only tags break
    /// lines.
    fn add_text(&mut self, text: &str) {
        for c in text.chars() {
            if !c.is_ascii_whitespace() {
                self.text.push(c);
            } else if !self.text.is_empty() && !self.text.ends_with([' ', '\n']) {
                self.text.push(' ');
            }
        }
    }

    fn break_line(&mut self) {
        self.text.truncate(self.text.trim_end_matches(' ').len());
        self.text
            .extend((!self.text.is_empty() && !self.text.ends_with('\n')).then_some('\n'));
    }
}

/// A table that is being read. In HTML, the closing tag of a cell or a row may be left out.
#[derive(Default)]
struct Table {
    /// Its place among the page's tables.
    index: usize,
    grid: Grid,
    row: Vec<Span>,
    number: u32,
    column: usize,
    cell: Option<Cell>,
    /// For each column, the last row that a cell from above reaches down to.
    covered_to: Vec<u32>,
}

impl Table {
    fn close_cell(&mut self) -> Result<(), ReadError> {
        let Some(cell) = self.cell.take() else {
            return Ok(());
        };
        while self
            .covered_to
            .get(self.column)
            .is_some_and(|last| *last >= self.number)
        {
            self.column += 1;
        }
        // An empty cell is usually written as one no-break space.
        let mut span = self.grid.add(
            cell.text.trim_matches([' ', '\n', '\u{A0}']),
            CellKind::Text,
        )?;
        if let Some(link) = &cell.link {
            span = self.grid.linked(span, &link.as_str().into())?;
        }
        self.grid
            .place(&mut self.row, self.number, self.column, span)?;
        let (last_row, end) = (
            self.number.saturating_add(cell.rows - 1),
            self.column.saturating_add(cell.columns),
        );
        if cell.rows > 1 && end <= MAX_COLUMNS {
            self.grid.merges.push(Merge {
                column: self.column,
                first_row: self.number,
                last_row,
            });
            self.covered_to.resize(self.covered_to.len().max(end), 0);
            self.covered_to[self.column..end].fill(last_row);
        }
        self.column = end;
        Ok(())
    }

    fn close_row(&mut self) -> Result<(), ReadError> {
        self.close_cell()?;
        self.column = 0;
        self.grid
            .push(self.number, false, &std::mem::take(&mut self.row))
    }

    fn open(&mut self, tag: &StartTag<()>) -> Result<(), ReadError> {
        match (tag.name.as_slice(), &mut self.cell) {
            (b"tr", _) => {
                self.close_row()?;
                self.number += 1;
            }
            (b"td" | b"th", _) => {
                self.close_cell()?;
                (self.cell, self.number) = (Some(Cell::open(tag)), self.number.max(1));
            }
            (b"br" | b"p" | b"div" | b"li", Some(cell)) => cell.break_line(),
            (b"a", Some(cell)) => cell.link = cell.link.take().or_else(|| attribute(tag, "href")),
            _ => {}
        }
        Ok(())
    }
}

/// Reads each table as a sheet, even one that stands inside a cell of another.
fn tables(page: &str) -> Result<Tables, ReadError> {
    let mut emitter = DefaultEmitter::default();
    emitter.naively_switch_states(true);
    let (mut grids, mut open, mut in_script) = (Vec::new(), Vec::<Table>::new(), false);
    let close = |mut table: Table, grids: &mut Vec<Grid>| {
        table.close_row().map(|()| grids[table.index] = table.grid)
    };
    for Ok(token) in Tokenizer::new_with_emitter(page, emitter) {
        match (token, open.last_mut()) {
            (Token::StartTag(tag), _) if tag.name.as_slice() == b"table" => {
                if grids.len() == 10 * PREVIEW_TABS {
                    return Err(ReadError::Unsupported("a web page of a great many tables"));
                }
                open.push(Table {
                    index: grids.len(),
                    ..Table::default()
                });
                grids.push(Grid::default());
            }
            (Token::StartTag(tag), Some(table)) => {
                in_script = matches!(tag.name.as_slice(), b"script" | b"style");
                table.open(&tag)?;
            }
            (Token::EndTag(tag), Some(table)) => match tag.name.as_slice() {
                b"table" => open
                    .pop()
                    .map_or(Ok(()), |table| close(table, &mut grids))?,
                b"td" | b"th" => table.close_cell()?,
                b"p" | b"div" => table.cell.iter_mut().for_each(Cell::break_line),
                _ => in_script = false,
            },
            (
                Token::String(text),
                Some(Table {
                    cell: Some(cell), ..
                }),
            ) if !in_script => cell.add_text(&String::from_utf8_lossy(&text)),
            _ => {}
        }
    }
    open.into_iter()
        .try_for_each(|table| close(table, &mut grids))?;
    let tabs = (1..=grids.len()).map(|number| Tab {
        name: format!("Table {number}"),
        hidden: false,
    });
    Ok(Tables {
        tabs: tabs.collect(),
        grids,
    })
}
