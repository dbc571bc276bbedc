//! Reading Excel's XML Spreadsheet of 2003, which many catalogue programs export under the name
//! `.xls`.

use foldhash::HashMap;
use quick_xml::events::BytesStart;

use super::reader::Reader;
use crate::{
    sheet::{
        ReadError,
        delimited::unix_lines,
        file_format,
        grid::{CellKind, Grid, Merge, Span},
        sniff::Content,
        workbook::{
            self, PREVIEW_TABS, Tab, Tables,
            number_format::NumberFormat,
            xml::{self, Flow, Node, attribute, is_true, number},
        },
    },
    value::date::DateSystem,
};

pub const READER: Reader = Reader {
    format: file_format::EXCEL_XML,
    recognises: |content| matches!(content, Content::ExcelXml),
    read: |bytes, options| {
        workbook::read(
            &mut tables(&xml::decoded(bytes, options.encoding.as_deref())?)?,
            file_format::EXCEL_XML,
            options,
        )
    },
};

/// Parses a number format, which is either a code or a name such as `Short Date`.
fn number_format(code: &str) -> NumberFormat {
    match code {
        "Fixed" => NumberFormat::built_in(2),
        "Standard" => NumberFormat::built_in(4),
        "Percent" => NumberFormat::built_in(10),
        "Short Date" | "Medium Date" | "Long Date" => NumberFormat::built_in(14),
        "General Date" => NumberFormat::built_in(22),
        "Short Time" => NumberFormat::built_in(20),
        "Medium Time" => NumberFormat::built_in(18),
        "Long Time" => NumberFormat::built_in(19),
        "General Number" | "Scientific" | "Currency" | "Euro Currency" | "Yes/No"
        | "True/False" | "On/Off" => NumberFormat::default(),
        _ => NumberFormat::parse(code),
    }
}

#[derive(Default)]
struct Cell {
    style: Option<String>,
    link: Option<String>,
    merged_across: u32,
    merged_down: u32,
    /// The type of the cell's data, which is known once its `Data` element has opened.
    kind: String,
    text: String,
}

/// A worksheet being read.
#[derive(Default)]
struct Worksheet {
    grid: Grid,
    row: Vec<Span>,
    number: u32,
    /// How many further rows the row stands for.
    span: u32,
    hidden: bool,
    /// From 1, as the file counts.
    column: u32,
    cell: Cell,
    in_data: bool,
}

impl Worksheet {
    fn open_cell(&mut self, tag: &BytesStart<'_>) {
        self.column = number(tag, "Index")
            .unwrap_or(self.column.saturating_add(1))
            .max(1);
        let [merged_across, merged_down] =
            ["MergeAcross", "MergeDown"].map(|name| number(tag, name).unwrap_or(0));
        self.cell = Cell {
            style: attribute(tag, "StyleID"),
            link: attribute(tag, "HRef"),
            merged_across,
            merged_down,
            ..Cell::default()
        };
    }

    fn close_cell(&mut self, formats: &HashMap<String, NumberFormat>) -> Result<(), ReadError> {
        let (cell, general, column) = (
            &self.cell,
            NumberFormat::default(),
            self.column.saturating_sub(1) as usize,
        );
        let format = cell
            .style
            .as_ref()
            .and_then(|style| formats.get(style))
            .unwrap_or(&general);
        let (text, kind) = match cell.kind.as_str() {
            "Number" => format.show(cell.text.trim(), DateSystem::From1900),
            // A time without a date is stored as a time on 1899-12-31.
            "DateTime" => format.show_iso(cell.text.trim().trim_start_matches("1899-12-31T")),
            "Boolean" => (
                is_true(cell.text.trim()).to_string().to_uppercase(),
                CellKind::Text,
            ),
            _ => (unix_lines(&cell.text).into_owned(), CellKind::Text),
        };
        if !text.is_empty() {
            let mut span = self.grid.add(&text, kind)?;
            if let Some(link) = &cell.link {
                span = self.grid.linked(span, &link.as_str().into())?;
            }
            self.grid.place(&mut self.row, self.number, column, span)?;
            let merge = Merge {
                column,
                first_row: self.number,
                last_row: self.number.saturating_add(cell.merged_down),
            };
            self.grid
                .merges
                .extend((cell.merged_down > 0).then_some(merge));
        }
        self.column = self.column.saturating_add(cell.merged_across);
        Ok(())
    }

    fn take(
        &mut self,
        node: &Node<'_>,
        formats: &HashMap<String, NumberFormat>,
    ) -> Result<(), ReadError> {
        match node {
            Node::Open("Row", tag) => {
                self.number = number(tag, "Index")
                    .unwrap_or(self.number.saturating_add(self.span).saturating_add(1))
                    .max(1);
                (self.span, self.column) = (number(tag, "Span").unwrap_or(0), 0);
                self.hidden = attribute(tag, "Hidden").is_some_and(|on| is_true(&on));
            }
            Node::Close("Row") => self.grid.push(
                self.number.max(1),
                self.hidden,
                &std::mem::take(&mut self.row),
            )?,
            Node::Open("Cell", tag) => self.open_cell(tag),
            Node::Close("Cell") => self.close_cell(formats)?,
            Node::Open("Data", tag) => {
                (self.cell.kind, self.in_data) = (attribute(tag, "Type").unwrap_or_default(), true)
            }
            Node::Close("Data") => self.in_data = false,
            Node::Text(text) if self.in_data => self.cell.text.push_str(text),
            _ => {}
        }
        Ok(())
    }
}

fn tables(text: &str) -> Result<Tables, ReadError> {
    let (mut tables, mut sheet, mut in_comment) = (
        Tables {
            tabs: Vec::new(),
            grids: Vec::new(),
        },
        Worksheet::default(),
        false,
    );
    let (mut formats, mut style) = (HashMap::default(), String::new());
    xml::walk(&mut text.trim_start().as_bytes(), "the file", |node| {
        match node {
            Node::Open("Comment", _) => in_comment = true,
            Node::Close("Comment") => in_comment = false,
            _ if in_comment => {}
            Node::Open("Style", tag) => style = attribute(tag, "ID").unwrap_or_default(),
            Node::Open("NumberFormat", tag) => {
                _ = formats.insert(
                    style.clone(),
                    number_format(&attribute(tag, "Format").unwrap_or_default()),
                )
            }
            Node::Open("Worksheet", tag) => {
                tables.tabs.push(Tab {
                    name: attribute(tag, "Name").unwrap_or_default(),
                    hidden: false,
                });
                tables.grids.push(Grid::default());
            }
            Node::Text("SheetHidden" | "SheetVeryHidden") if !sheet.in_data => tables
                .tabs
                .last_mut()
                .into_iter()
                .for_each(|tab| tab.hidden = true),
            Node::Close("Worksheet") => tables
                .grids
                .last_mut()
                .into_iter()
                .for_each(|grid| *grid = std::mem::take(&mut sheet).grid),
            _ => sheet.take(&node, &formats)?,
        }
        Ok(if tables.tabs.len() <= 10 * PREVIEW_TABS {
            Flow::Continue
        } else {
            Flow::Stop
        })
    })?;
    Ok(tables)
}
