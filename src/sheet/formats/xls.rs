//! Reading Excel's binary format of before 2007, through calamine. It gives values, but no formats
//! or hidden rows.

use std::io::Cursor;

use calamine::{Data, Reader as _, SheetType, SheetVisible, XlsError, XlsOptions};

use super::reader::Reader;
use crate::{
    sheet::{
        delimited::unix_lines,
        error::ReadError,
        file_format,
        grid::{CellKind, Grid, Merge},
        sniff::Content,
        workbook::{
            self, Tab, Workbook,
            number_format::{DateParts, NumberFormat, general, serial_date},
        },
    },
    value::date::DateSystem,
};

pub const READER: Reader = Reader {
    format: file_format::XLS,
    recognises: |content| matches!(content, Content::Compound),
    read: |bytes, options| workbook::read(&mut Xls::open(&bytes)?, file_format::XLS, options),
};

struct Xls<'a> {
    book: calamine::Xls<Cursor<&'a [u8]>>,
    tabs: Vec<Tab>,
}

fn explain(error: XlsError) -> ReadError {
    if let XlsError::Password = error {
        ReadError::Password
    } else {
        ReadError::damaged(error)
    }
}

impl<'a> Xls<'a> {
    pub fn open(bytes: &'a [u8]) -> Result<Self, ReadError> {
        let mut options = XlsOptions::default();
        // calamine fills in every cell of the used area; this is one whole sheet and a little more.
        options.max_cells = 20_000_000;
        let book = calamine::Xls::new_with_options(Cursor::new(bytes), options).map_err(explain)?;
        let sheets = book
            .sheets_metadata()
            .iter()
            .filter(|sheet| sheet.typ == SheetType::WorkSheet);
        let tabs = sheets
            .map(|sheet| Tab {
                name: sheet.name.clone(),
                hidden: sheet.visible != SheetVisible::Visible,
            })
            .collect();
        Ok(Self { book, tabs })
    }
}

impl Workbook for Xls<'_> {
    fn tabs(&self) -> &[Tab] {
        &self.tabs
    }

    fn grid(&mut self, tab: usize, most: usize) -> Result<Grid, ReadError> {
        let system = if self.book.has_1904_epoch() {
            DateSystem::From1904
        } else {
            DateSystem::From1900
        };
        let range = self
            .book
            .worksheet_range(&self.tabs[tab].name)
            .map_err(explain)?;
        let (top, left) = range.start().unwrap_or_default();
        let (mut grid, mut row) = (Grid::default(), Vec::new());
        for (cells, number) in range.rows().zip(top + 1..) {
            row.clear();
            for (cell, column) in cells.iter().zip(left as usize..) {
                let (text, kind) = match cell {
                    Data::Empty => continue,
                    Data::String(text) => (unix_lines(text).into_owned(), CellKind::Text),
                    Data::Int(number) => (number.to_string(), CellKind::Number),
                    Data::Float(number) => (general(*number), CellKind::Number),
                    Data::Bool(on) => (on.to_string().to_uppercase(), CellKind::Text),
                    Data::DateTime(when)
                        if when.is_duration() || (0.0..1.0).contains(&when.as_f64()) =>
                    {
                        NumberFormat::parse("[h]:mm:ss").show(&when.as_f64().to_string(), system)
                    }
                    Data::DateTime(when) => {
                        match serial_date(when.as_f64(), system, DateParts::ALL) {
                            Some(date) => (date, CellKind::Date),
                            None => (general(when.as_f64()), CellKind::Number),
                        }
                    }
                    Data::DateTimeIso(text) | Data::DurationIso(text) => {
                        (text.clone(), CellKind::Text)
                    }
                    Data::Error(error) => (error.to_string(), CellKind::Text),
                };
                let span = grid.add(&text, kind)?;
                grid.place(&mut row, number, column, span)?;
            }
            grid.push(number, false, &row)?;
            if grid.lines.len() >= most {
                break;
            }
        }
        let merges = self
            .book
            .merge_cells_by_sheet_name(&self.tabs[tab].name)
            .unwrap_or_default()
            .into_iter();
        grid.merges.extend(merges.map(|area| Merge {
            column: area.start.1 as usize,
            first_row: area.start.0 + 1,
            last_row: area.end.0 + 1,
        }));
        Ok(grid)
    }
}
