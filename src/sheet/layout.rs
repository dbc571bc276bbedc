//! Finding the header among a sheet's first rows, and the sheet with the records among a
//! workbook's.

use foldhash::HashSet;

use super::{
    grid::{Grid, Line},
    instructions::is_instruction,
    limits::ROWS_SEARCHED,
};
use crate::text::{WordList, fold, is_blank, letters, trim, word_list, words};

static FIELD_WORDS: WordList = word_list!("headers", "field_words");
static SIDE_SHEETS: WordList = word_list!("headers", "side_sheets");

/// Whether the text could be a column's name: short, and no number, date, address or sentence.
pub(super) fn is_label(text: &str) -> bool {
    let text = trim(text);
    let digits = text.bytes().filter(u8::is_ascii_digit).count();
    text.len() <= 100
        && text.chars().any(char::is_alphabetic)
        && digits < 4
        && text.split_whitespace().count() <= 10
}

/// Whether the text is a label that contains one of the usual header words. A short name may be
/// followed by a code or by advice in brackets.
pub(super) fn names_a_field(text: &str) -> bool {
    let known = |word: &str| {
        FIELD_WORDS.has(word)
            || word
                .strip_suffix('s')
                .is_some_and(|one| FIELD_WORDS.has(one))
    };
    let name = text
        .split(['(', '[', '\n'])
        .next()
        .filter(|name| !is_label(text) && words(name).count() <= 3)
        .unwrap_or(text);
    let folded = fold(name);
    // `A name for the object` speaks of a field, and is not its name.
    let is_prose = folded.starts_with("a ") || folded.contains(" a ");
    is_label(name)
        && !is_prose
        && words(&folded).any(|word| known(word.trim_end_matches(char::is_numeric)))
}

/// How much each column counts in a header: the more rows use it, the more.
fn column_weights(grid: &Grid) -> Vec<f32> {
    let mut uses: Vec<f32> = Vec::new();
    for line in grid.lines.iter().take(2 * ROWS_SEARCHED) {
        uses.resize(uses.len().max(grid.spans(line).len()), 0.0);
        grid.cells(line)
            .zip(&mut uses)
            .filter(|(cell, _)| !is_blank(cell))
            .for_each(|(_, used)| *used += 1.0);
    }
    uses.into_iter().map(f32::sqrt).collect()
}

/// Scores a cell as a part of a header: 0 if it is empty, 1 for a label, and 2 for the name of a
/// field.
fn cell_score(cell: &str, is_first_of_its_name: bool) -> f32 {
    // Advice is not a label. But a form's columns are questions, and a dictionary has a column
    // called just `Required`, so those do not count as advice.
    let is_advice =
        || is_instruction(cell) && trim(cell).contains(' ') && !trim(cell).ends_with('?');
    let score = match (is_label(cell), names_a_field(cell)) {
        (_, true) if is_first_of_its_name => 2.0,
        (_, true) => 1.0,
        (true, false) if is_first_of_its_name && !is_advice() => 1.0,
        _ if is_blank(cell) => 0.0,
        _ => 0.3,
    };
    // `Project:` names the cell beside it, not a column.
    if trim(cell).ends_with(':') {
        score * 0.7
    } else {
        score
    }
}

/// The weighted mean of the cells' scores.
fn header_score(grid: &Grid, line: &Line, weights: &[f32]) -> f32 {
    let mut names = HashSet::default();
    let scores = grid
        .cells(line)
        .map(|cell| cell_score(cell, names.insert(letters(cell))));
    let mean = scores
        .zip(weights)
        .map(|(score, weight)| score * weight)
        .sum::<f32>()
        / weights.iter().sum::<f32>();
    if weights.len() > 2 && is_caption_and_value(grid, line) {
        mean / 2.0
    } else {
        mean
    }
}

/// Whether the row holds only a caption such as `Collection:` and its value.
fn is_caption_and_value(grid: &Grid, line: &Line) -> bool {
    let mut colons = grid
        .cells(line)
        .filter(|cell| !is_blank(cell))
        .map(|cell| trim(cell).ends_with(':'));
    [colons.next(), colons.next(), colons.next()] == [Some(true), Some(false), None]
}

/// How many lines from the top are searched for the header. The search stops soon after the first
/// row that has a label in every column, because rows further down are records.
fn lines_to_search(grid: &Grid, columns: usize) -> usize {
    /// In a narrower sheet, a preamble such as `Project, Big Burn` would label every column.
    const LEAST_COLUMNS: usize = 4;
    const MOST_STACKED: usize = 3;
    let labels_every_column = |line: &Line| {
        let mut names = HashSet::default();
        let labels = grid
            .cells(line)
            .filter(|cell| cell_score(cell, names.insert(letters(cell))) >= 1.0);
        labels.count() == columns && names.len() == columns
    };
    let first = grid
        .lines
        .iter()
        .take(ROWS_SEARCHED)
        .position(labels_every_column);
    first
        .filter(|_| columns >= LEAST_COLUMNS)
        .map_or(ROWS_SEARCHED, |first| {
            ROWS_SEARCHED.min(first + MOST_STACKED)
        })
}

/// The line that holds the column names: the first that is nearly as header-like as any.
pub(super) fn header_line(grid: &Grid) -> usize {
    let weights = column_weights(grid);
    let lines = grid.lines.iter().take(lines_to_search(grid, weights.len()));
    let scores: Vec<f32> = lines
        .map(|line| header_score(grid, line, &weights))
        .collect();
    let best = scores.iter().copied().fold(0.0, f32::max);
    // A row in which every cell is a label loses only to a row in which nearly every cell names a
    // field. A record can happen to hold a few such words.
    let least = if best < 1.6 {
        0.99_f32.min(0.72 * best)
    } else {
        0.72 * best
    };
    scores.iter().position(|score| *score >= least).unwrap_or(0)
}

/// How much a workbook's sheet looks like the one with the records.
pub(super) fn sheet_score(name: &str, grid: &Grid) -> f32 {
    let header = header_line(grid);
    let Some(line) = grid.lines.get(header) else {
        return 0.0;
    };
    let name_score = |cell: &str| match (is_label(cell), names_a_field(cell)) {
        (_, true) => 1.0,
        (true, false) => 0.25,
        (false, false) => 0.0,
    };
    let for_names = 0.1 + grid.cells(line).map(name_score).sum::<f32>();
    let rows = grid.lines.len() - header - 1;
    let for_rows = if rows == 0 {
        0.5
    } else {
        1.0 + (rows as f32).ln() / 20.0
    };
    let for_standing = if SIDE_SHEETS.occurs_in(&letters(name)) {
        0.3
    } else {
        1.0
    };
    for_names * for_rows * for_standing
}
