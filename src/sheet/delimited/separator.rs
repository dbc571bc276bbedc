//! Deciding from a text's content what separates its cells: the character under which it reads best
//! as a table.

use super::scanner::{Dialect, Quoting, Scanner, Token};
use crate::{
    sheet::layout::{is_label, names_a_field},
    text::is_blank,
};

/// Of two that read equally well, the earlier wins.
const SEPARATORS: [u8; 4] = *b",\t;|";
const BYTES_SAMPLED: usize = 1 << 20;
const ROWS_SAMPLED: usize = 60;
const HEADERS_TRIED: usize = 12;
/// What a reading is worth if rows have to be skipped to reach its header.
const LATE_HEADER: f32 = 0.7;

pub fn likeliest_separator(text: &str) -> u8 {
    let sample = &text[..text.floor_char_boundary(BYTES_SAMPLED)];
    let (mut best, mut best_score) = (SEPARATORS[0], 0.0);
    for separator in SEPARATORS {
        let rows = filled_rows(sample, separator);
        for header in 0..rows.len().min(HEADERS_TRIED) {
            let weight = if header == 0 { 1.0 } else { LATE_HEADER };
            let score = table_score(sample, &rows[header], &rows[header + 1..]) * weight;
            if score > best_score {
                (best, best_score) = (separator, score);
            }
        }
    }
    best
}

fn filled_rows(text: &str, separator: u8) -> Vec<Vec<Token>> {
    let mut scanner = Scanner::new(
        text,
        0,
        Dialect {
            separator,
            quoted: true,
        },
    );
    let (mut rows, mut row) = (Vec::new(), Vec::new());
    while rows.len() < ROWS_SAMPLED && scanner.next_row(&mut row) {
        if row.iter().any(|token| !is_blank(token.text(text))) {
            rows.push(row.clone());
        }
    }
    rows
}

fn is_misquoted(token: &Token) -> bool {
    matches!(token.quoting, Quoting::Literal | Quoting::Open)
}

/// The share of the header's filled cells that pass the test. One that holds a stray quote or
/// another separator does not, as that is a sign that the other one is right.
fn share_of_header(text: &str, header: &[Token], test: fn(&str) -> bool) -> f32 {
    let holds_a_mark = |token: &Token| {
        token
            .text(text)
            .bytes()
            .any(|byte| SEPARATORS.contains(&byte) || byte == b'"')
    };
    let is_cut_wrongly = |token: &Token| {
        is_misquoted(token) || token.quoting == Quoting::Bare && holds_a_mark(token)
    };
    let passing = header
        .iter()
        .filter(|token| !is_cut_wrongly(token) && test(token.text(text)))
        .count();
    let filled = header
        .iter()
        .filter(|token| !is_blank(token.text(text)))
        .count();
    passing as f32 / filled as f32
}

/// From 0 to 1: how well the rows fit under a header of this width. With no rows to go by, it is a
/// half.
fn fit(rows: &[Vec<Token>], width: usize) -> f32 {
    let row_fit = |row: &Vec<Token>| match row.len() {
        _ if row.iter().any(is_misquoted) => 0.2,
        cells if cells == width => 1.0,
        1 => 0.2,
        _ => 0.55,
    };
    (rows.iter().map(row_fit).sum::<f32>() + 0.5) / (rows.len() + 1) as f32
}

/// Higher the more the header's cells look like names, the better the rows fit, and the wider the
/// table is.
fn table_score(text: &str, header: &[Token], rows: &[Vec<Token>]) -> f32 {
    let labels = share_of_header(text, header, is_label);
    let field_names = share_of_header(text, header, names_a_field);
    match header {
        // One column is right only if its header is a bare field name, not the title of a wider
        // table.
        [only] if field_names > 0.0 && only.text(text).split_whitespace().count() <= 2 => 1.5,
        [_] => 0.3 * labels * fit(rows, 1),
        _ => {
            let breadth = 1.0 + (header.len() as f32).ln() / 2.0;
            fit(rows, header.len()) * (0.2 + labels + 2.0 * field_names) * breadth
        }
    }
}
