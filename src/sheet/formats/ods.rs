//! Reading ODS. The file holds each cell's text as shown, which calamine would turn back into a
//! bare number.

use foldhash::HashSet;
use quick_xml::events::BytesStart;

use super::reader::Reader;
use crate::{
    sheet::{
        delimited::unix_lines,
        error::ReadError,
        file_format,
        grid::{CellKind, Grid, Merge, Span},
        limits::MAX_COLUMNS,
        sniff::Content,
        workbook::{
            self, PREVIEW_ROWS, PREVIEW_TABS, Tab, Workbook,
            number_format::{DateParts, general, iso_date},
            package::Package,
            xml::{self, Flow, Node, attribute, attributes},
        },
    },
    text::{is_blank, words},
    value::date::{Interpretation, understand},
};

pub const READER: Reader = Reader {
    format: file_format::ODS,
    recognises: |content| {
        content.has_part("mimetype")
            || content.has_part("content.xml")
            || matches!(content, Content::FlatOds)
    },
    read: |bytes, options| {
        let source = match bytes.starts_with(b"PK") {
            true => Source::Zipped(unlocked(Package::open(&bytes)?)?),
            false => Source::Flat(xml::decoded(bytes, options.encoding.as_deref())?),
        };
        workbook::read(&mut Ods::open(source)?, file_format::ODS, options)
    },
};

enum Source<'a> {
    Zipped(Package<'a>),
    /// One XML document.
    Flat(String),
}

struct Ods<'a> {
    source: Source<'a>,
    tabs: Vec<Tab>,
    /// The first rows of each sheet. All sheets share one part, which is best not unpacked once for
    /// each.
    previews: Vec<Grid>,
}

fn unlocked(mut package: Package<'_>) -> Result<Package<'_>, ReadError> {
    if package.has("encrypted-package") {
        return Err(ReadError::Password);
    }
    if package.has("META-INF/manifest.xml") {
        let locked = |node: Node<'_>| {
            if let Node::Open("encryption-data", _) = node {
                Err(ReadError::Password)
            } else {
                Ok(Flow::Continue)
            }
        };
        package.walk("META-INF/manifest.xml", locked)?;
    }
    Ok(package)
}

impl<'a> Ods<'a> {
    fn open(mut source: Source<'a>) -> Result<Self, ReadError> {
        let (tabs, previews) = read(&mut source, |_| PREVIEW_ROWS)?.into_iter().unzip();
        Ok(Self {
            source,
            tabs,
            previews,
        })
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
        Ok(read(
            &mut self.source,
            |index| if index == tab { most } else { 0 },
        )?
        .swap_remove(tab)
        .1)
    }
}

#[derive(Default)]
struct Cell {
    text: String,
    paragraphs: usize,
    in_paragraph: bool,
    date: Option<String>,
    number: Option<f64>,
    repeats: usize,
    rows_spanned: u32,
    link: Option<String>,
    /// The cell's value, for a file that does not store the text that is shown for it.
    unshown: Option<String>,
}

impl Cell {
    fn open(tag: &BytesStart<'_>) -> Self {
        let mut cell = Self {
            repeats: 1,
            ..Self::default()
        };
        for (name, value) in attributes(tag) {
            match name {
                "number-columns-repeated" => {
                    cell.repeats = value.parse::<u32>().map_or(1, |n| n as usize)
                }
                "number-rows-spanned" => cell.rows_spanned = value.parse().unwrap_or(1),
                "string-value" | "boolean-value" | "time-value" => {
                    cell.unshown = attribute(tag, name)
                }
                "date-value" => cell.date = Some(value.to_owned()),
                "value" => cell.number = value.parse().ok(),
                _ => {}
            }
        }
        cell
    }

    fn take(&mut self, node: &Node<'_>) -> Result<(), ReadError> {
        match node {
            _ if self.text.len() > 32 << 20 => {
                return Err(ReadError::damaged("one cell holds over 32 MB"));
            }
            Node::Open("p" | "h", _) => {
                self.text.extend((self.paragraphs > 0).then_some('\n'));
                (self.paragraphs, self.in_paragraph) = (self.paragraphs + 1, true);
            }
            Node::Close("p" | "h") => self.in_paragraph = false,
            Node::Open("s", tag) => self
                .text
                .push_str(&" ".repeat(xml::number(tag, "c").unwrap_or(1).min(1000) as usize)),
            Node::Open("tab", _) => self.text.push('\t'),
            Node::Open("line-break", _) => self.text.push('\n'),
            Node::Open("a", tag) => self.link = self.link.take().or_else(|| attribute(tag, "href")),
            Node::Text(text) if self.in_paragraph => self.text.push_str(text),
            _ => {}
        }
        Ok(())
    }

    /// Whether a date's format adds words or marks to it, as in `ca. 1950`.
    fn is_hedged(&self) -> bool {
        matches!(
            understand(&self.text, u16::MAX, false),
            Interpretation::Estimate(_)
        )
    }

    fn span(&self, grid: &mut Grid) -> Result<Span, ReadError> {
        if let Some(date) = self.date.as_ref().filter(|_| !self.is_hedged()) {
            // The shown text tells how many parts the format has: `Jul 1950` two, `1950` one.
            let shown: Vec<&str> = words(&self.text).collect();
            let has_year = shown
                .iter()
                .any(|part| Some(*part) == date.get(..4) || Some(*part) == date.get(2..4));
            let parts = match shown.len() {
                1 if has_year => DateParts {
                    year: true,
                    ..DateParts::default()
                },
                2 if has_year => DateParts {
                    year: true,
                    month: true,
                    ..DateParts::default()
                },
                n => DateParts {
                    time: n == 0 || self.text.contains(':'),
                    ..DateParts::ALL
                },
            };
            let kind = if shown.len() == 2 && !has_year {
                CellKind::YearlessDate
            } else {
                CellKind::Date
            };
            return grid.add(&iso_date(date, parts), kind);
        }
        match self.number {
            Some(number)
                if self.text.is_empty() || self.text.contains("E+") || self.text == "###" =>
            {
                grid.add(&general(number), CellKind::Number)
            }
            Some(_) => grid.add(&self.text, CellKind::Number),
            None => grid.add(
                &unix_lines(
                    self.unshown
                        .as_ref()
                        .filter(|_| self.paragraphs == 0)
                        .unwrap_or(&self.text),
                ),
                CellKind::Text,
            ),
        }
    }
}

/// The row being read, and where in its sheet it is.
#[derive(Default)]
struct Row {
    spans: Vec<Span>,
    /// How many rows come before it.
    above: u32,
    repeats: u32,
    hidden: bool,
    column: usize,
    cell: Cell,
}

impl Row {
    fn close_cell(&mut self, grid: &mut Grid) -> Result<(), ReadError> {
        let (Self { cell, column, .. }, number) = (&*self, self.above.saturating_add(1));
        let mut span = cell.span(grid)?;
        if let Some(link) = &cell.link {
            span = grid.linked(span, &link.as_str().into())?;
        }
        if !is_blank(grid.text(span)) {
            let merge = Merge {
                column: *column,
                first_row: number,
                last_row: self.above.saturating_add(cell.rows_spanned),
            };
            grid.merges.extend((cell.rows_spanned > 1).then_some(merge));
            for column in (*column..).take(cell.repeats.min(2 * MAX_COLUMNS)) {
                grid.place(&mut self.spans, number, column, span)?;
            }
        }
        self.column = self
            .column
            .saturating_add(self.cell.repeats)
            .min(usize::MAX / 2);
        Ok(())
    }

    /// Reads the next node of the XML, and adds rows to the grid until it has `most`.
    fn take(&mut self, node: &Node<'_>, grid: &mut Grid, most: usize) -> Result<(), ReadError> {
        match node {
            Node::Open("table-row", tag) => {
                let hidden =
                    attribute(tag, "visibility").is_some_and(|visibility| visibility != "visible");
                let repeats = xml::number(tag, "number-rows-repeated").unwrap_or(1).max(1);
                *self = Self {
                    above: self.above,
                    repeats,
                    hidden,
                    ..Self::default()
                };
            }
            Node::Open("table-cell" | "covered-table-cell", tag) => self.cell = Cell::open(tag),
            Node::Close("table-cell" | "covered-table-cell") => self.close_cell(grid)?,
            Node::Close("table-row") => {
                let wanted = if self.spans.is_empty() {
                    0
                } else {
                    most - grid.lines.len()
                };
                (1..=self.repeats).take(wanted).try_for_each(|copy| {
                    grid.push(self.above.saturating_add(copy), self.hidden, &self.spans)
                })?;
                self.above = self.above.saturating_add(self.repeats);
            }
            _ => self.cell.take(node)?,
        }
        Ok(())
    }
}

/// Reads `most(index)` filled rows of each sheet.
fn read(
    source: &mut Source<'_>,
    most: impl Fn(usize) -> usize,
) -> Result<Vec<(Tab, Grid)>, ReadError> {
    let (mut sheets, mut row, mut skipping) = (Vec::<(Tab, Grid)>::new(), Row::default(), 0_u32);
    let (mut style, mut hiding_styles) = (None, HashSet::default());
    let visit = |node: Node<'_>| {
        match node {
            // Comments and drawings hold paragraphs too, but are no part of the cell's text.
            Node::Open(
                "annotation" | "frame" | "custom-shape" | "shapes" | "tracked-changes",
                _,
            ) => skipping += 1,
            Node::Close("annotation" | "frame" | "custom-shape" | "shapes" | "tracked-changes") => {
                skipping = skipping.saturating_sub(1)
            }
            _ if skipping > 0 => {}
            Node::Open("style", tag) => style = attribute(tag, "name"),
            Node::Open("table-properties", tag)
                if attribute(tag, "display").is_some_and(|on| on == "false") =>
            {
                hiding_styles.extend(style.take())
            }
            Node::Open("table", _) if sheets.len() == 10 * PREVIEW_TABS => return Ok(Flow::Stop),
            Node::Open("table", tag) => {
                let hidden = attribute(tag, "style-name")
                    .is_some_and(|style| hiding_styles.contains(&style));
                sheets.push((
                    Tab {
                        name: attribute(tag, "name").unwrap_or_default(),
                        hidden,
                    },
                    Grid::default(),
                ));
                row = Row::default();
            }
            _ => {
                let most = most(sheets.len().wrapping_sub(1));
                if let Some((_, grid)) = sheets
                    .last_mut()
                    .filter(|(_, grid)| grid.lines.len() < most)
                {
                    row.take(&node, grid, most)?;
                }
            }
        }
        Ok(Flow::Continue)
    };
    match source {
        Source::Zipped(package) => package.walk("content.xml", visit)?,
        Source::Flat(text) => xml::walk(&mut text.as_bytes(), "the file", visit)?,
    }
    Ok(sheets)
}
