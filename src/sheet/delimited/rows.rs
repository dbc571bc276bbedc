//! Gathers the scanner's cells into a grid's rows. Outside the browser, a long text is read on two
//! threads.

use std::sync::Arc;

use memchr::memchr;

use super::scanner::{Dialect, Quoting, Scanner, Token, unix_lines};
use crate::{
    sheet::{
        error::ReadError,
        formula_guard,
        grid::{CellKind, Grid, Span},
        limits::MAX_COLUMNS,
    },
    text::is_blank,
};

/// This many bytes are read first, to learn how wide the table is and how much room it needs.
const SAMPLE: usize = 250_000;
const LEAST_SHARED: usize = 8_000_000;

/// The rows of a stretch of the text.
struct Rows<'a> {
    text: &'a Arc<String>,
    dialect: Dialect,
    scanner: Scanner<'a>,
    grid: Grid,
    /// How many rows have been read, including empty ones.
    count: u32,
    width: usize,
    is_width_settled: bool,
    /// The number of the first row that may be several rows, joined by a stray quotation mark.
    suspect: Option<u32>,
}

impl<'a> Rows<'a> {
    fn new(text: &'a Arc<String>, start: usize, dialect: Dialect) -> Self {
        let (scanner, grid) = (Scanner::new(text, start, dialect), Grid::over(text.clone()));
        Self {
            text,
            dialect,
            scanner,
            grid,
            count: 0,
            width: 0,
            is_width_settled: false,
            suspect: None,
        }
    }

    /// Reads the rows that start before `end`.
    #[inline(never)]
    fn read_to(&mut self, end: usize) -> Result<(), ReadError> {
        let (mut tokens, mut cells) = (Vec::new(), Vec::new());
        loop {
            let row_start = self.scanner.at;
            if row_start >= end || !self.scanner.next_row(&mut tokens) {
                return Ok(());
            }
            self.count += 1;
            let mut across_lines = true;
            if self.scanner.spanned_lines && self.scanner.swallowed_rows(row_start, self.width) {
                if tokens.len() == self.width {
                    self.suspect.get_or_insert(self.count);
                } else {
                    self.scanner.at = row_start;
                    across_lines = false;
                    self.scanner.scan_row(&mut tokens, across_lines);
                }
            }
            if tokens.len() > MAX_COLUMNS {
                // Such a row says nothing about the width of the table.
                tokens.truncate(MAX_COLUMNS);
                self.note_strays(row_start, across_lines)?;
            } else {
                match tokens
                    .iter()
                    .position(|token| token.quoting == Quoting::Open)
                {
                    Some(open) if self.width > 1 => rejoin(&mut tokens, open, self.width),
                    _ if !self.is_width_settled => self.width = self.width.max(tokens.len()),
                    _ => {}
                }
            }
            spans(&mut self.grid, self.text, &tokens, self.dialect, &mut cells)?;
            self.grid.push(self.count, false, &cells)?;
            self.is_width_settled |= self.grid.lines.len() >= 5;
        }
    }

    /// Scans the current row again for its filled cells beyond the last column, which the scanner
    /// does not keep. A row that fills the last column too is refused, because there the table
    /// itself is too wide.
    #[cold]
    fn note_strays(&mut self, row_start: usize, across_lines: bool) -> Result<(), ReadError> {
        let text: &str = self.text;
        let cells = Scanner::new(text, row_start, self.dialect).into_cells_of_row(across_lines);
        let mut fills_last_column = false;
        for (column, token) in cells.enumerate().skip(MAX_COLUMNS - 1) {
            if is_blank(token.text(text)) {
                continue;
            }
            if column < MAX_COLUMNS {
                fills_last_column = true;
            } else if fills_last_column {
                return Err(ReadError::TooManyColumns(self.count));
            } else {
                let span = span(&mut self.grid, text, &token, self.dialect)?;
                self.grid.add_stray(self.count, column, span)?;
            }
        }
        Ok(())
    }

    /// Reads the first rows, and makes room for all the rest.
    fn read_sample(&mut self) -> Result<(), ReadError> {
        let (start, end) = (self.scanner.at, self.text.len());
        self.read_to(start + SAMPLE)?;
        if self.scanner.at < end {
            self.grid
                .reserve((self.scanner.at - start) as f64 / (end - start) as f64);
        }
        Ok(())
    }

    /// Reads the first half of the text, while another thread reads on from a line break after the
    /// middle. That break may be inside a quoted cell, so the other thread's rows are used only if
    /// a row of the first half ends exactly there.
    fn read_in_halves(&mut self) -> Result<(), ReadError> {
        let (text, middle) = (self.text, self.text.len() / 2);
        let Some(start) = memchr(b'\n', &text.as_bytes()[middle..]).map(|at| middle + at + 1)
        else {
            return Ok(());
        };
        let mut later = Self {
            width: self.width,
            is_width_settled: true,
            ..Self::new(text, start, self.dialect)
        };
        let is_read = std::thread::scope(|scope| {
            let other =
                scope.spawn(|| later.read_sample().and_then(|()| later.read_to(text.len())));
            self.read_to(start)
                .map(|()| matches!(other.join(), Ok(Ok(()))))
        })?;
        if is_read && self.scanner.at == start && self.grid.append(&later.grid, self.count) {
            self.suspect = self
                .suspect
                .or(later.suspect.map(|number| number + self.count));
            self.scanner.at = text.len();
        }
        Ok(())
    }
}

/// Reads the rows from `start`. Also returns the number of the first row that may be several rows
/// joined by a stray quotation mark.
pub fn read(
    text: &Arc<String>,
    start: usize,
    dialect: Dialect,
) -> Result<(Grid, Option<u32>), ReadError> {
    let mut rows = Rows::new(text, start, dialect);
    rows.read_sample()?;
    if !cfg!(target_family = "wasm") && text.len() >= LEAST_SHARED && rows.is_width_settled {
        rows.read_in_halves()?;
    }
    rows.read_to(text.len())?;
    Ok((rows.grid, rows.suspect))
}

/// Repairs a row that has too many cells because of an unclosed quote. That cell was presumably
/// quoted because it holds separators, so the surplus cells are joined to it again.
fn rejoin(tokens: &mut Vec<Token>, open: usize, width: usize) {
    let last = open + tokens.len().saturating_sub(width);
    if last > open
        && last < tokens.len()
        && tokens[open + 1..=last]
            .iter()
            .all(|token| token.quoting == Quoting::Bare)
    {
        tokens[open].range.end = tokens[last].range.end;
        tokens.drain(open + 1..=last);
    }
}

#[inline(never)]
fn spans(
    grid: &mut Grid,
    text: &str,
    tokens: &[Token],
    dialect: Dialect,
    cells: &mut Vec<Span>,
) -> Result<(), ReadError> {
    cells.clear();
    for token in tokens {
        cells.push(span(grid, text, token, dialect)?);
    }
    Ok(())
}

#[inline(always)]
fn span(grid: &mut Grid, text: &str, token: &Token, dialect: Dialect) -> Result<Span, ReadError> {
    let mut range = token.range.clone();
    if range.is_empty() {
        return Ok(Span::default());
    }
    if dialect.quoted
        && text.as_bytes()[range.start] == b'\''
        && formula_guard::is_guarded(&text[range.clone()])
    {
        range.start += 1;
    }
    match token.quoting {
        Quoting::Escaped => grid.add(
            &unix_lines(&text[range].replace("\"\"", "\"")),
            CellKind::Text,
        ),
        Quoting::Open => {
            grid.has_rare_cells = true;
            Ok(Span::new(range, CellKind::OpenQuote))
        }
        _ => Ok(Span::new(range, CellKind::Text)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read_by(text: &str, in_halves: bool) -> (Vec<(u32, Vec<String>)>, Option<u32>) {
        let text = Arc::new(text.to_owned());
        let mut rows = Rows::new(
            &text,
            0,
            Dialect {
                separator: b',',
                quoted: true,
            },
        );
        rows.read_to(40).unwrap();
        if in_halves {
            rows.read_in_halves().unwrap();
        }
        rows.read_to(text.len()).unwrap();
        let grid = &rows.grid;
        (
            grid.lines
                .iter()
                .map(|line| (line.number.0, grid.cells(line).map(str::to_owned).collect()))
                .collect(),
            rows.suspect,
        )
    }

    #[test]
    fn two_threads_read_what_one_does_wherever_the_middle_falls() {
        let odd = "\"a \"\"b\"\"\",c,d\r\n\n\"e\nf,g,h\n\",i,j\n,,\n\"k,l,m,n\no,\"p\r\nq\",r\n";
        for padding in 0..300 {
            let (start, end) = ("a,b,c\n".repeat(7), "\"z\"\"\",y,x\n");
            let text = format!(
                "{start}{odd}{odd}{odd}{end}{},s,t\n\"u,v,w\nx,y,z\",1,2",
                "w".repeat(padding)
            );
            assert_eq!(read_by(&text, true), read_by(&text, false), "{padding}");
        }
    }

    /// The warnings for a long table that has this many stray cells in each of its halves.
    fn strays_by_two_threads(in_each_half: usize) -> Result<Vec<String>, ReadError> {
        let stray = format!("\"a\"\"\",b{}\"x \"\"y\"\"\"\n", ",".repeat(MAX_COLUMNS));
        let plain = "a,b\n".repeat(100);
        let text = Arc::new(format!("{plain}{}{plain}", stray.repeat(in_each_half)).repeat(2));
        let dialect = Dialect {
            separator: b',',
            quoted: true,
        };
        let mut rows = Rows::new(&text, 0, dialect);
        rows.read_to(40)?;
        rows.read_in_halves()?;
        rows.read_to(text.len())?;
        Ok(rows.grid.strays_in_words().collect())
    }

    #[test]
    fn two_threads_report_the_strays_of_both_halves() {
        let warnings = strays_by_two_threads(1).unwrap();
        assert_eq!(warnings.len(), 2);
        assert!(
            warnings[0].starts_with("Cell BXZ101 holds \"x \"y\"\""),
            "{warnings:?}"
        );
        assert!(
            warnings[1].starts_with("Cell BXZ302 holds \"x \"y\"\""),
            "{warnings:?}"
        );
        assert_eq!(
            strays_by_two_threads(11),
            Err(ReadError::TooManyColumns(321))
        );
    }

    #[test]
    fn separators_at_the_end_of_a_row_take_no_room() {
        let commas = ",".repeat(5_000);
        let text = Arc::new(format!("a,b{commas}\n").repeat(100) + &format!("a,b{commas}x\n"));
        let dialect = Dialect {
            separator: b',',
            quoted: true,
        };
        let (grid, _) = read(&text, 0, dialect).unwrap();
        assert_eq!(grid.lines.len(), 101);
        assert!(grid.lines.iter().all(|line| grid.spans(line).len() == 2));
    }
}
