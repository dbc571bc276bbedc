//! Splitting delimited text into cells.
//!
//! The `csv` crate writes our CSV and is this reader's oracle in the tests. It cannot be the
//! reader: it drops empty lines, which shifts row numbers, lets an unclosed quote swallow the rest
//! of the file, and copies each cell.

use std::ops::Range;

use memchr::{memchr, memchr2};

use crate::{
    sheet::{formula_guard, limits::MAX_COLUMNS},
    text::scan,
};

const QUOTE_OR_BREAK: [u8; 3] = *b"\"\r\n";

/// How a text file marks its cells.
#[derive(Clone, Copy, Debug)]
pub struct Dialect {
    pub separator: u8,
    /// Whether quotes wrap cells. If not, they are text like any other.
    pub quoted: bool,
}

/// How one cell is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Quoting {
    Bare,
    /// Between quotes, which the range leaves out.
    Quoted,
    /// As `Quoted`, with doubled quotes or carriage returns to resolve.
    Escaped,
    /// Starts with a quotation that ends within the cell: `"Hey" he said`. Read as it stands.
    Literal,
    /// Starts with a quote that nothing closes. Read as it stands.
    Open,
}

/// One cell of the text.
#[derive(Clone, Debug)]
pub(super) struct Token {
    pub range: Range<usize>,
    pub quoting: Quoting,
}

impl Token {
    /// The cell as the text has it, without the quotes around it.
    pub fn text<'a>(&self, text: &'a str) -> &'a str {
        &text[self.range.clone()]
    }
}

/// Reads a text row by row.
pub(super) struct Scanner<'a> {
    bytes: &'a [u8],
    pub at: usize,
    dialect: Dialect,
    /// Whether a quoted cell of the last row held a line break.
    pub spanned_lines: bool,
}

impl<'a> Scanner<'a> {
    pub fn new(text: &'a str, start: usize, dialect: Dialect) -> Self {
        Self {
            bytes: text.as_bytes(),
            at: start,
            dialect,
            spanned_lines: false,
        }
    }

    /// Fills `row` with the next row's cells. Of those past the last column, it keeps the first
    /// that is filled.
    pub fn next_row(&mut self, row: &mut Vec<Token>) -> bool {
        self.scan_row(row, true)
    }

    #[inline(never)]
    pub fn scan_row(&mut self, row: &mut Vec<Token>, across_lines: bool) -> bool {
        row.clear();
        self.spanned_lines = false;
        if self.at >= self.bytes.len() {
            return false;
        }
        loop {
            let token = self.cell(across_lines);
            if row.len() < MAX_COLUMNS || row.len() == MAX_COLUMNS && !token.range.is_empty() {
                row.push(token);
            }
            let end = self.bytes.get(self.at).copied();
            self.at += 1;
            if end != Some(self.dialect.separator) {
                self.at +=
                    usize::from(end == Some(b'\r') && self.bytes.get(self.at) == Some(&b'\n'));
                return true;
            }
        }
    }

    /// Reads the next row as [`Self::scan_row`] does, but gives all its cells, one at a time.
    pub fn into_cells_of_row(mut self, across_lines: bool) -> impl Iterator<Item = Token> {
        let mut has_more = true;
        std::iter::from_fn(move || {
            let token = has_more.then(|| self.cell(across_lines))?;
            has_more = self.bytes.get(self.at) == Some(&self.dialect.separator);
            self.at += 1;
            Some(token)
        })
    }

    #[inline(always)]
    fn ends_cell(&self, at: usize) -> bool {
        self.bytes
            .get(at)
            .is_none_or(|byte| *byte == self.dialect.separator || matches!(byte, b'\r' | b'\n'))
    }

    #[inline(always)]
    fn cell_end(&self, from: usize) -> usize {
        scan::find(&self.bytes[from..], [self.dialect.separator, b'\n', b'\r'])
            .map_or(self.bytes.len(), |i| from + i)
    }

    fn after_spaces(&self, from: usize) -> usize {
        from + self.bytes[from..]
            .iter()
            .take_while(|byte| **byte == b' ')
            .count()
    }

    /// Reads one cell and stops at what ends it.
    #[inline(always)]
    fn cell(&mut self, across_lines: bool) -> Token {
        let start = self.at;
        if self.ends_cell(start) {
            return Token {
                range: start..start,
                quoting: Quoting::Bare,
            };
        }
        if self.dialect.quoted && matches!(self.bytes[start], b'"' | b' ') {
            let open = self.after_spaces(start);
            if self.bytes.get(open) == Some(&b'"') {
                if let Some(token) = self.quoted(open, across_lines) {
                    return token;
                }
                if open == start {
                    return self.misquoted(start);
                }
            }
        }
        self.at = self.cell_end(start);
        Token {
            range: start..self.at,
            quoting: Quoting::Bare,
        }
    }

    fn quoted(&mut self, open: usize, across_lines: bool) -> Option<Token> {
        let (mut from, mut quoting, mut spanned) = (open + 1, Quoting::Quoted, false);
        loop {
            let found = from + scan::find(&self.bytes[from..], QUOTE_OR_BREAK)?;
            from = found + 1;
            match self.bytes[found] {
                b'"' if self.bytes.get(from) == Some(&b'"') => {
                    (from, quoting) = (from + 1, Quoting::Escaped)
                }
                b'"' => {
                    let end = self.after_spaces(from);
                    if !self.ends_cell(end) {
                        return None;
                    }
                    self.at = end;
                    self.spanned_lines |= spanned;
                    return Some(Token {
                        range: open + 1..found,
                        quoting,
                    });
                }
                _ if !across_lines => return None,
                b'\r' => (spanned, quoting) = (true, Quoting::Escaped),
                _ => spanned = true,
            }
        }
    }

    /// A cell that starts with a quote and breaks the rules of quoting. It never runs past its own
    /// line.
    fn misquoted(&mut self, start: usize) -> Token {
        let (mut from, mut inner) = (start + 1, Vec::new());
        while let Some(found) = scan::find(&self.bytes[from..], QUOTE_OR_BREAK).map(|i| from + i) {
            if self.bytes[found] != b'"' || self.bytes[found - 1] == self.dialect.separator {
                break;
            }
            if self.ends_cell(found + 1) && inner.len() % 2 == 0 && !inner.is_empty() {
                // "He said "no" to us": the writer wrapped the cell and forgot to double the inner
                // quotes.
                self.at = found + 1;
                return Token {
                    range: start + 1..found,
                    quoting: Quoting::Escaped,
                };
            }
            inner.push(found);
            from = found + 1;
        }
        let closing = inner
            .first()
            .filter(|first| self.bytes[**first + 1..].first() != Some(&b'"'));
        self.at = self.cell_end(closing.copied().unwrap_or(start));
        Token {
            range: start..self.at,
            quoting: if closing.is_some() {
                Quoting::Literal
            } else {
                Quoting::Open
            },
        }
    }

    /// Whether each line of the row just read has the separators of a whole row of its own.
    pub fn swallowed_rows(&self, start: usize, width: usize) -> bool {
        let text = &self.bytes[start..self.at.min(self.bytes.len())];
        // A paragraph can have as many commas as a record, but each has a space after it.
        let separates = |line: &[u8], at: usize| line.get(at + 1) != Some(&b' ');
        let whole = |line: &[u8]| {
            memchr::memchr_iter(self.dialect.separator, line)
                .filter(|at| separates(line, *at))
                .count()
                + 1
                >= width
        };
        width > 2
            && text
                .split(|byte| matches!(byte, b'\r' | b'\n'))
                .filter(|line| !line.is_empty())
                .all(whole)
    }
}

/// A line break in a cell is one `\n`, whatever system wrote it.
pub fn unix_lines(text: &str) -> std::borrow::Cow<'_, str> {
    match memchr(b'\r', text.as_bytes()) {
        Some(_) => text.replace("\r\n", "\n").replace('\r', "\n").into(),
        None => text.into(),
    }
}

/// Reads Excel's `sep=;` line, and returns the separator and the place where the table starts.
/// Spreadsheets do not show that line as a row.
pub fn separator_line(text: &str) -> Option<(u8, usize)> {
    let end = memchr2(b'\r', b'\n', text.as_bytes()).unwrap_or(text.len());
    let (key, rest) = text[..end].trim_start_matches('"').split_at_checked(4)?;
    let (separator, padding) = rest.as_bytes().split_first()?;
    let valid = key.eq_ignore_ascii_case("sep=") && can_separate(char::from(*separator));
    let next = end
        + if text[end..].starts_with("\r\n") {
            2
        } else {
            1
        };
    (valid && padding.iter().all(|byte| b"\",;\t| ".contains(byte)))
        .then_some((*separator, next.min(text.len())))
}

pub fn can_separate(c: char) -> bool {
    c == '\t' || c.is_ascii_punctuation() && c != '"'
}

/// Text copied from a spreadsheet, as rows of cells. Empty rows are kept, since they hold a range's
/// shape.
pub fn pasted_cells(text: &str) -> Vec<Vec<String>> {
    let mut scanner = Scanner::new(
        text,
        0,
        Dialect {
            separator: b'\t',
            quoted: true,
        },
    );
    let cell = |token: &Token| {
        let inner = token.text(text);
        match token.quoting {
            Quoting::Escaped => unix_lines(&inner.replace("\"\"", "\"")).into_owned(),
            _ => inner.to_owned(),
        }
    };
    let (mut tokens, mut rows) = (Vec::new(), Vec::new());
    while scanner.next_row(&mut tokens) {
        rows.push(
            tokens
                .iter()
                .map(cell)
                .map(|cell| {
                    if formula_guard::is_guarded(&cell) {
                        cell[1..].to_owned()
                    } else {
                        cell
                    }
                })
                .collect(),
        );
    }
    rows
}
