//! Reading ODS. The file holds each cell's text as shown, which calamine would turn back into a bare number.

use quick_xml::events::BytesStart;

use super::{FileFormat, Reader};
use crate::{
    sheet::{
        delimited::unix_lines,
        error::{MAX_COLUMNS, ReadError},
        grid::{CellKind, Grid, Span},
        workbook::{
            self, PREVIEW_ROWS, PREVIEW_TABS, Tab, Workbook,
            number_format::{DateParts, general, iso_date},
            package::{Flow, Node, Package, attribute, attributes},
        },
    },
    text::{is_blank, words},
};

const FORMAT: FileFormat =
    FileFormat { id: "ods", names: &["ODS"], words: "an OpenDocument workbook", extensions: &["ods"] };

pub const READER: Reader = Reader {
    format: FORMAT,
    recognises: |content| content.has_part("mimetype") || content.has_part("content.xml"),
    read: |bytes, options| workbook::read(&mut Ods::open(Package::open(&bytes)?)?, FORMAT, options),
};

struct Ods<'a> {
    package: Package<'a>,
    tabs: Vec<Tab>,
    /// The first rows of each sheet. All sheets share one part, which is best not unpacked once for each.
    previews: Vec<Grid>,
}

impl<'a> Ods<'a> {
    pub fn open(mut package: Package<'a>) -> Result<Self, ReadError> {
        if package.has("encrypted-package") {
            return Err(ReadError::Password);
        }
        if package.has("META-INF/manifest.xml") {
            let locked = |node: Node<'_>| {
                if let Node::Open("encryption-data", _) = node { Err(ReadError::Password) } else { Ok(Flow::Continue) }
            };
            package.walk("META-INF/manifest.xml", locked)?;
        }
        let (tabs, previews) = read(&mut package, |_| PREVIEW_ROWS)?.into_iter().unzip();
        Ok(Self { package, tabs, previews })
    }
}

impl Workbook for Ods<'_> {
    fn tabs(&self) -> &[Tab] {
        &self.tabs
    }

    fn grid(&mut self, tab: usize, most: usize) -> Result<Grid, ReadError> {
        if most <= PREVIEW_ROWS || self.previews[tab].lines.len() < PREVIEW_ROWS {
            return Ok(self.previews[tab].clone());
        }
        Ok(read(&mut self.package, |index| if index == tab { most } else { 0 })?.swap_remove(tab).1)
    }
}

#[derive(Default)]
struct Cell {
    text: String,
    paragraphs: usize,
    date: Option<String>,
    number: Option<f64>,
    repeats: usize,
}

impl Cell {
    fn open(tag: &BytesStart<'_>) -> Self {
        let mut cell = Self { repeats: 1, ..Self::default() };
        for (name, value) in attributes(tag) {
            match name {
                "number-columns-repeated" => cell.repeats = value.parse::<u32>().map_or(1, |n| n as usize),
                "date-value" => cell.date = Some(value.to_owned()),
                "value" => cell.number = value.parse().ok(),
                _ => {}
            }
        }
        cell
    }

    fn span(&self, grid: &mut Grid) -> Result<Span, ReadError> {
        if let Some(date) = &self.date {
            // The shown text tells how many parts the format has: `Jul 1950` two, `1950` one.
            let shown: Vec<&str> = words(&self.text).collect();
            let has_year = shown.iter().any(|part| Some(*part) == date.get(..4) || Some(*part) == date.get(2..4));
            let parts = match shown.len() {
                1 if has_year => DateParts { year: true, ..DateParts::default() },
                2 if has_year => DateParts { year: true, month: true, ..DateParts::default() },
                n => DateParts { time: n == 0 || self.text.contains(':'), ..DateParts::ALL },
            };
            let kind = if shown.len() == 2 && !has_year { CellKind::YearlessDate } else { CellKind::Date };
            return grid.add(&iso_date(date, parts), kind);
        }
        match self.number {
            Some(number) if self.text.is_empty() || self.text.contains("E+") || self.text == "###" => {
                grid.add(&general(number), CellKind::Number)
            }
            Some(_) => grid.add(&self.text, CellKind::Number),
            None => grid.add(&unix_lines(&self.text), CellKind::Text),
        }
    }
}

/// Reads `most(index)` filled rows of each sheet.
fn read(package: &mut Package<'_>, most: impl Fn(usize) -> usize) -> Result<Vec<(Tab, Grid)>, ReadError> {
    let mut sheets: Vec<(Tab, Grid)> = Vec::new();
    let (mut row, mut number, mut repeats, mut hidden, mut column) = (Vec::new(), 1_u32, 1, false, 0_usize);
    let (mut cell, mut in_paragraph, mut skipping) = (Cell::default(), false, 0_u32);
    package.walk("content.xml", |node| {
        match node {
            // Comments and drawings hold paragraphs too, but are no part of the cell's text.
            Node::Open("annotation" | "frame" | "custom-shape", _) => skipping += 1,
            Node::Close("annotation" | "frame" | "custom-shape") => skipping = skipping.saturating_sub(1),
            Node::Open("table", _) if sheets.len() == 10 * PREVIEW_TABS => return Ok(Flow::Stop),
            Node::Open("table", tag) if skipping == 0 => {
                sheets.push((Tab { name: attribute(tag, "name").unwrap_or_default(), hidden: false }, Grid::default()));
                number = 1;
                row.clear();
            }
            _ => {}
        }
        let most = most(sheets.len().wrapping_sub(1));
        let Some((_, grid)) = sheets.last_mut().filter(|(_, grid)| skipping == 0 && grid.lines.len() < most) else {
            return Ok(Flow::Continue);
        };
        match node {
            Node::Open("table-row", tag) => {
                repeats = attribute(tag, "number-rows-repeated").and_then(|n| n.parse().ok()).unwrap_or(1_u32);
                hidden = attribute(tag, "visibility").is_some_and(|visibility| visibility != "visible");
                column = 0;
                row.clear();
            }
            Node::Open("table-cell" | "covered-table-cell", tag) => cell = Cell::open(tag),
            _ if cell.text.len() > 32 << 20 => return Err(ReadError::damaged("one cell holds over 32 MB")),
            Node::Open("p" | "h", _) => {
                cell.text.extend((cell.paragraphs > 0).then_some('\n'));
                (cell.paragraphs, in_paragraph) = (cell.paragraphs + 1, true);
            }
            Node::Close("p" | "h") => in_paragraph = false,
            Node::Open("s", tag) => {
                cell.text.push_str(&" ".repeat(attribute(tag, "c").and_then(|n| n.parse().ok()).unwrap_or(1).min(1000)))
            }
            Node::Open("tab", _) => cell.text.push('\t'),
            Node::Open("line-break", _) => cell.text.push('\n'),
            Node::Text(text) if in_paragraph => cell.text.push_str(text),
            Node::Close("table-cell" | "covered-table-cell") => {
                let span = cell.span(grid)?;
                if !is_blank(grid.text(span)) {
                    (0..cell.repeats.min(2 * MAX_COLUMNS))
                        .try_for_each(|i| grid.place(&mut row, number, column.saturating_add(i), span))?;
                }
                column = column.saturating_add(cell.repeats);
            }
            Node::Close("table-row") => {
                let wanted = if row.is_empty() { 0 } else { most - grid.lines.len() };
                (0..repeats).take(wanted).try_for_each(|i| grid.push(number.saturating_add(i), hidden, &row))?;
                number = number.saturating_add(repeats);
            }
            _ => {}
        }
        Ok(Flow::Continue)
    })?;
    Ok(sheets)
}
