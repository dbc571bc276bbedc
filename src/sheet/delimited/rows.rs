//! From the scanner's cells to a grid's rows, on two threads where the text is long and there are
//! threads.

use std::sync::Arc;

use memchr::memchr;

use super::scanner::{Dialect, Quoting, Scanner, Token, unix_lines};
use crate::sheet::{
    error::ReadError,
    formula_guard,
    grid::{CellKind, Grid, Span},
};

/// So many bytes tell how wide the table is, and how much room all of it needs.
const SAMPLE: usize = 250_000;
const LEAST_SHARED: usize = 8_000_000;

/// The rows of a stretch of the text.
struct Rows<'a> {
    text: &'a Arc<String>,
    dialect: Dialect,
    scanner: Scanner<'a>,
    grid: Grid,
    /// Empty ones included.
    count: u32,
    width: usize,
    is_width_settled: bool,
    /// The number of a row that may be several.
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
            if self.scanner.spanned_lines && self.scanner.swallowed_rows(row_start, self.width) {
                if tokens.len() == self.width {
                    self.suspect.get_or_insert(self.count);
                } else {
                    self.scanner.at = row_start;
                    self.scanner.scan_row(&mut tokens, false);
                }
            }
            match tokens
                .iter()
                .position(|token| token.quoting == Quoting::Open)
            {
                Some(open) if self.width > 1 => rejoin(&mut tokens, open, self.width),
                _ if !self.is_width_settled => self.width = self.width.max(tokens.len()),
                _ => {}
            }
            spans(&mut self.grid, self.text, &tokens, self.dialect, &mut cells)?;
            self.grid.push(self.count, false, &cells)?;
            self.is_width_settled |= self.grid.lines.len() >= 5;
        }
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

    /// Another thread reads on from a line break after the middle. Its rows count only if one of
    /// these ends just there, as the break can be within a cell.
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

/// Reads the rows from `start`, and gives the number of a row that may be several.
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

/// The cell with the unclosed quote was quoted because it holds separators. It takes back the row's
/// surplus cells.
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
}
