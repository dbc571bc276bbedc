//! Deciding from a text's content what separates its cells and whether quotes wrap them.

use super::{
    delimited::{Dialect, Quoting, Scanner, Token},
    layout::{is_label, names_a_field},
};
use crate::spelling::{is_blank, letters};

const SEPARATORS: [u8; 4] = *b",\t;|";
const ROWS_SAMPLED: usize = 60;

/// The separator under which some early row reads best as a header for the rows below it.
pub(super) fn separator(text: &str, start: usize) -> u8 {
    let text = &text[..text.floor_char_boundary(start + (1 << 20))];
    let mut best = (SEPARATORS[0], 0.0);
    for separator in SEPARATORS {
        let mut scanner = Scanner::new(text, start, Dialect { separator, quoted: true });
        let (mut rows, mut row) = (Vec::new(), Vec::new());
        while rows.len() < ROWS_SAMPLED && scanner.next_row(&mut row) {
            if row.iter().any(|token| !is_blank(&text[token.range.clone()])) {
                rows.push(row.clone());
            }
        }
        for header in 0..rows.len().min(12) {
            let score = table_score(text, &rows[header..]) * if header == 0 { 1.0 } else { 0.7 };
            if score > best.1 {
                best = (separator, score);
            }
        }
    }
    best.0
}

fn table_score(text: &str, rows: &[Vec<Token>]) -> f32 {
    let (header, width) = (&rows[0], rows[0].len());
    let cell = |token: &Token| &text[token.range.clone()];
    // A header cell that holds another separator is a sign that the other one is right.
    let whole = |token: &&Token| {
        token.quoting != Quoting::Bare || !cell(token).bytes().any(|byte| SEPARATORS.contains(&byte) || byte == b'"')
    };
    let labels = || {
        header.iter().filter(whole).filter(|token| !matches!(token.quoting, Quoting::Literal | Quoting::Open)).map(cell)
    };
    let filled = header.iter().filter(|token| !is_blank(cell(token))).count() as f32;
    let clean = labels().filter(|cell| is_label(cell)).count() as f32 / filled;
    let known = labels().filter(|cell| names_a_field(cell)).count() as f32 / filled;
    let fit = |row: &Vec<Token>| match row.len() {
        _ if row.iter().any(|token| matches!(token.quoting, Quoting::Literal | Quoting::Open)) => 0.2,
        n if n == width => 1.0,
        1 => 0.2,
        _ => 0.55,
    };
    let fit = (rows[1..].iter().map(fit).sum::<f32>() + 0.5) / rows.len() as f32;
    match width {
        // One column is right only if its header is a bare field name, not the title of a wider table.
        1 if known > 0.0 && cell(&header[0]).split_whitespace().count() <= 2 => 1.5,
        1 => 0.3 * clean * fit,
        _ => fit * (0.2 + clean + 2.0 * known) * (1.0 + (width as f32).ln() / 2.0),
    }
}

/// Whether a tab-separated text wraps cells in quotes, as spreadsheets do, or holds them as text, as CONTENTdm does.
///
/// A writer that quotes does so for a reason, and every time. Quotes without a reason are the cataloguer's own.
pub(super) fn tabs_are_quoted(text: &str, start: usize) -> bool {
    if !text[start..].contains('"') {
        return true;
    }
    let mut scanner = Scanner::new(text, start, Dialect { separator: b'\t', quoted: true });
    let mut row = Vec::new();
    scanner.next_row(&mut row);
    if row.iter().any(|token| matches!(token.quoting, Quoting::Quoted | Quoting::Escaped)) {
        return true;
    }
    let from_contentdm = row.iter().any(|token| letters(&text[token.range.clone()]).starts_with("contentdm"));
    let width = row.len();
    let lines_are_rows =
        width > 1 && text[start..].split(['\r', '\n']).all(|line| line.is_empty() || line.split('\t').count() == width);

    // What makes one program or another quote a cell, as bits.
    let reasons = |cell: &str| {
        [',', ';', ' '].iter().enumerate().fold(0_usize, |bits, (i, c)| bits | usize::from(cell.contains(*c)) << i)
    };
    let (mut for_quoting, mut against) = (0, 0);
    let (mut left_bare, mut quoted_by_reasons) = (0, [0; 8]);
    while scanner.next_row(&mut row) {
        for token in &row {
            let cell = &text[token.range.clone()];
            match token.quoting {
                Quoting::Bare if cell.contains('"') => against += 1,
                Quoting::Bare => left_bare |= reasons(cell),
                Quoting::Literal => against += 1,
                Quoting::Open => against += usize::from(from_contentdm),
                _ if cell.contains('\t') && lines_are_rows => against += 1,
                _ if cell.contains("\"\"") || cell.contains(['\t', '\r', '\n']) => for_quoting += 1,
                _ if cell.contains('"') => against += 1,
                _ if cell.is_empty() || cell.trim() != cell => for_quoting += 1,
                _ => quoted_by_reasons[reasons(cell)] += 1,
            }
        }
    }
    let unexplained: usize = (0..8).filter(|bits| bits & !left_bare == 0).map(|bits| quoted_by_reasons[bits]).sum();
    if for_quoting > 0 { for_quoting >= against } else { against + unexplained == 0 }
}
