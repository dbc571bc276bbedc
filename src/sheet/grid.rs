//! The cells of a table, kept as spans of the text that they were read from.

use std::{collections::BTreeMap, ops::Range, sync::Arc};

use super::{
    error::ReadError,
    limits::{MAX_CELLS, MAX_COLUMNS, MAX_ROWS, MAX_UNPACKED_BYTES, ROWS_SEARCHED},
    position::{RowNumber, column_letters},
};
use crate::{
    text::{is_blank, wording::quote},
    value::url::is_url,
};

/// What the file says about a cell beyond its text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum CellKind {
    /// The cell is plain text.
    Text,
    /// A workbook's number.
    Number,
    /// A workbook's date, given in ISO form.
    Date,
    /// A workbook's date whose format hides the year: what Excel makes of a typed `1-2`.
    YearlessDate,
    /// A cell of a text file whose opening quote is never closed.
    OpenQuote,
    /// A workbook's cell with a link behind its text.
    Linked,
    /// The text of one XML element. It is one value, even if it contains semicolons.
    OneValue,
}

/// A cell's place in the grid's text. The kind and the length are packed into one integer, because
/// there are millions of spans.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Span {
    start: u32,
    kind_and_length: u32,
}

const LENGTH_BITS: u32 = 29;

impl Span {
    #[inline]
    pub(crate) fn new(range: Range<usize>, kind: CellKind) -> Self {
        Self {
            start: range.start as u32,
            kind_and_length: (kind as u32) << LENGTH_BITS | range.len() as u32,
        }
    }

    #[inline(always)]
    pub(crate) fn range(self) -> Range<usize> {
        let start = self.start as usize;
        start..start + (self.kind_and_length & ((1 << LENGTH_BITS) - 1)) as usize
    }

    #[inline(always)]
    pub(crate) fn kind(self) -> CellKind {
        match self.kind_and_length >> LENGTH_BITS {
            0 => CellKind::Text,
            1 => CellKind::Number,
            2 => CellKind::Date,
            3 => CellKind::YearlessDate,
            4 => CellKind::OpenQuote,
            5 => CellKind::Linked,
            _ => CellKind::OneValue,
        }
    }
}

/// A row that holds something.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Line {
    pub number: RowNumber,
    pub hidden: bool,
    pub deleted: bool,
    /// Whether the user has said that it is public.
    pub released: bool,
    /// How many cells the file gives it, empty ones included.
    pub written: u16,
    first: u32,
    length: u16,
    /// An index into the grid's `sources`, or `u32::MAX` if the row did not come from XML.
    pub source: u32,
}

/// Where a row was in XML.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Source {
    pub identifier: Span,
    pub file: u32,
    pub line: u32,
    /// Whether the row is a page of a compound object, if the XML says.
    pub is_page: Option<bool>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Merge {
    pub column: usize,
    pub first_row: u32,
    pub last_row: u32,
}

/// A filled cell beyond the last column that is read. It is left out, and the user is told.
#[derive(Clone, Copy, Debug)]
struct Stray {
    row: u32,
    column: usize,
    span: Span,
}

/// The filled rows of one sheet.
#[derive(Clone, Debug, Default)]
pub(crate) struct Grid {
    /// The decoded file, or a workbook's shared strings. Most cells are slices of it.
    source: Arc<String>,
    /// Text that the source does not hold as such: unescaped, formatted or edited cells.
    added: String,
    spans: Vec<Span>,
    pub lines: Vec<Line>,
    strays: Vec<Stray>,
    /// Cells that are merged with those below them.
    pub merges: Vec<Merge>,
    /// The link behind each linked cell, keyed by the start of the cell's span.
    links: BTreeMap<u32, Arc<str>>,
    /// Whether any cell has an open quote or a link. Most sheets have none to look for.
    pub has_rare_cells: bool,
    pub sources: Vec<Source>,
    /// The sources' files, if there are several.
    pub files: Vec<String>,
}

/// More cells than this beyond the last column are a table that is too wide, not a slip.
const MAX_STRAYS: usize = 20;

impl Grid {
    pub fn over(source: Arc<String>) -> Self {
        Self {
            source,
            ..Self::default()
        }
    }

    #[inline(always)]
    pub fn text(&self, span: Span) -> &str {
        let Range { start, end } = span.range();
        match start.checked_sub(self.source.len()) {
            None => &self.source[start..end],
            Some(start) => &self.added[start..end - self.source.len()],
        }
    }

    /// The bytes of [`Self::text`]. This is faster, because slicing a `str` reads its memory to
    /// check the character boundaries.
    #[inline(always)]
    pub fn bytes(&self, span: Span) -> &[u8] {
        let Range { start, end } = span.range();
        match start.checked_sub(self.source.len()) {
            None => &self.source.as_bytes()[start..end],
            Some(start) => &self.added.as_bytes()[start..end - self.source.len()],
        }
    }

    #[inline(always)]
    pub fn spans(&self, line: &Line) -> &[Span] {
        &self.spans[line.first as usize..][..usize::from(line.length)]
    }

    pub fn cells(&self, line: &Line) -> impl Iterator<Item = &str> + use<'_> {
        self.spans(line).iter().map(|span| self.text(*span))
    }

    /// Keeps text that is not in the source.
    pub fn add(&mut self, text: &str, kind: CellKind) -> Result<Span, ReadError> {
        let start = self.source.len() + self.added.len();
        if (start + text.len()) as u64 > 2 * MAX_UNPACKED_BYTES || text.len() >> LENGTH_BITS > 0 {
            return Err(ReadError::UnpacksTooLarge);
        }
        self.added.push_str(text);
        Ok(Span::new(start..start + text.len(), kind))
    }

    /// Returns a span of the same text that has a link behind it. Only a link to the web counts,
    /// because one to a sheet or a disk means nothing on another computer.
    pub fn linked(&mut self, span: Span, link: &Arc<str>) -> Result<Span, ReadError> {
        let is_text =
            matches!(span.kind(), CellKind::Text | CellKind::Number) && !is_blank(self.text(span));
        if !is_text || !is_url(link) {
            return Ok(span);
        }
        let text = self.text(span).to_owned();
        let linked = self.add(&text, CellKind::Linked)?;
        self.links.insert(linked.start, link.clone());
        self.has_rare_cells = true;
        Ok(linked)
    }

    pub fn link(&self, span: Span) -> Option<&str> {
        self.links
            .get(&span.start)
            .filter(|_| span.kind() == CellKind::Linked)
            .map(AsRef::as_ref)
    }

    /// The indexes of the lines numbered from `first` to `last`. The lines must be in order.
    pub fn lines_in(&self, first: u32, last: u32) -> Range<usize> {
        let start = self.lines.partition_point(|line| line.number.0 < first);
        start
            ..self
                .lines
                .partition_point(|line| line.number.0 <= last)
                .max(start)
    }

    pub fn span(&self, line: usize, column: usize) -> Span {
        self.spans(&self.lines[line])
            .get(column)
            .copied()
            .unwrap_or_default()
    }

    /// Changes a cell as [`Self::replace`] does, but fails if the file would pass the limit on
    /// cells.
    pub fn fill(&mut self, line: usize, column: usize, span: Span) -> Result<(), ReadError> {
        if self.spans.len() > MAX_CELLS {
            return Err(ReadError::TooManyCells);
        }
        self.replace(line, column, span);
        Ok(())
    }

    /// Puts a workbook's cell into the row being gathered.
    pub fn place(
        &mut self,
        row: &mut Vec<Span>,
        number: u32,
        column: usize,
        span: Span,
    ) -> Result<(), ReadError> {
        if column < MAX_COLUMNS {
            if row.len() <= column {
                row.resize(column + 1, Span::default());
            }
            row[column] = span;
        } else if !is_blank(self.text(span)) {
            if row.len() == MAX_COLUMNS {
                return Err(ReadError::TooManyColumns(number));
            }
            self.add_stray(number, column, span)?;
        }
        Ok(())
    }

    /// Notes a filled cell beyond the last column, or refuses the table if it has too many of them.
    pub fn add_stray(&mut self, row: u32, column: usize, span: Span) -> Result<(), ReadError> {
        if self.strays.len() == MAX_STRAYS {
            return Err(ReadError::TooManyColumns(row));
        }
        self.strays.push(Stray { row, column, span });
        Ok(())
    }

    /// A sentence for the user about each cell that was left out for being beyond the last column.
    pub fn strays_in_words(&self) -> impl Iterator<Item = String> + use<'_> {
        self.strays.iter().map(|stray| {
            format!(
                "Cell {}{} holds {}, far outside the table. It was left out; move or delete it.",
                column_letters(stray.column),
                stray.row,
                quote(self.text(stray.span))
            )
        })
    }

    /// Makes room for a whole table, of which this share has been read. Growing step by step would
    /// copy it many times.
    pub fn reserve(&mut self, share: f64) {
        let rest =
            |so_far: usize, most: usize| ((so_far as f64 * (1.1 / share - 1.0)) as usize).min(most);
        self.spans
            .reserve_exact(rest(self.spans.len(), MAX_CELLS / 4));
        self.lines.reserve_exact(rest(self.lines.len(), MAX_ROWS));
    }

    /// Adds a row, unless it is empty.
    pub fn push(&mut self, number: u32, hidden: bool, cells: &[Span]) -> Result<(), ReadError> {
        if cells.iter().all(|span| is_blank(self.text(*span))) {
            return Ok(());
        }
        let length = cells
            .iter()
            .rposition(|span| !span.range().is_empty())
            .map_or(0, |last| last + 1);
        if length > MAX_COLUMNS {
            return Err(ReadError::TooManyColumns(number));
        }
        if self.lines.len() > MAX_ROWS + ROWS_SEARCHED {
            return Err(ReadError::TooManyRows);
        }
        if self.spans.len() + length > MAX_CELLS {
            return Err(ReadError::TooManyCells);
        }
        let (first, length) = (self.spans.len() as u32, length as u16);
        self.lines.push(Line {
            number: RowNumber(number),
            hidden,
            deleted: false,
            released: false,
            written: cells.len().min(MAX_COLUMNS) as u16,
            first,
            length,
            source: u32::MAX,
        });
        self.spans.extend_from_slice(&cells[..usize::from(length)]);
        Ok(())
    }

    /// Adds the rows that another thread read from the rest of the same text. `rows_before` is the
    /// number of rows ahead of them. Returns false, and adds nothing, if they would pass a limit.
    pub fn append(&mut self, later: &Self, rows_before: u32) -> bool {
        let length = (self.source.len() + self.added.len() + later.added.len()) as u64;
        if self.lines.len() + later.lines.len() > MAX_ROWS
            || self.spans.len() + later.spans.len() > MAX_CELLS
            || self.strays.len() + later.strays.len() > MAX_STRAYS
            || length > 2 * MAX_UNPACKED_BYTES
        {
            return false;
        }
        let (spans_before, added_before, source) = (
            self.spans.len() as u32,
            self.added.len() as u32,
            self.source.len(),
        );
        self.lines.extend(later.lines.iter().map(|line| Line {
            number: RowNumber(line.number.0 + rows_before),
            first: line.first + spans_before,
            ..*line
        }));
        // Text that the later grid added to the source comes after the text that this one added.
        let moved = |span: Span| {
            let is_in_source = (span.start as usize) < source;
            let start = span.start + if is_in_source { 0 } else { added_before };
            Span { start, ..span }
        };
        self.spans.extend(later.spans.iter().copied().map(moved));
        self.strays.extend(later.strays.iter().map(|stray| Stray {
            row: stray.row + rows_before,
            column: stray.column,
            span: moved(stray.span),
        }));
        self.added += &later.added;
        self.has_rare_cells |= later.has_rare_cells;
        true
    }

    /// Adds a record of XML, even an empty one.
    pub fn push_record(
        &mut self,
        number: RowNumber,
        cells: &[Span],
        source: u32,
    ) -> Result<(), ReadError> {
        self.push(number.0, false, cells)?;
        if self.lines.last().is_none_or(|last| last.number != number) {
            self.push_empty(number);
        }
        self.lines
            .last_mut()
            .into_iter()
            .for_each(|line| line.source = source);
        Ok(())
    }

    /// Adds an empty row at the end, as a user does.
    pub fn push_empty(&mut self, number: RowNumber) {
        self.lines.push(Line {
            number,
            hidden: false,
            deleted: false,
            released: false,
            written: u16::MAX,
            first: 0,
            length: 0,
            source: u32::MAX,
        });
    }

    /// Changes one cell and gives back what it held.
    pub fn replace(&mut self, line: usize, column: usize, span: Span) -> Span {
        let line = &mut self.lines[line];
        if column >= usize::from(line.length) {
            // Rows lie end to end, so one that grows moves to the end.
            let (old, first) = (line.first as usize, self.spans.len());
            self.spans
                .extend_from_within(old..old + usize::from(line.length));
            self.spans.resize(first + column + 1, Span::default());
            (line.first, line.length) = (first as u32, column as u16 + 1);
        }
        std::mem::replace(&mut self.spans[line.first as usize + column], span)
    }
}
