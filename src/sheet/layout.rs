//! Finding the header among a sheet's first rows, and the rows below it that are not records.

use foldhash::HashSet;

use super::grid::{Grid, Line};
use crate::spelling::{fold, is_blank, letters, trim, words};

/// How many filled rows from the top may hold the header.
pub(super) const ROWS_SEARCHED: usize = 40;

/// Words that headers use, whatever the guideline.
const HEADER_WORDS: &str = include_str!("../../schemas/lists/header-words.txt");

/// Whether the text could be a column's name: short, and no number, date, address or sentence.
pub(super) fn is_label(text: &str) -> bool {
    let text = trim(text);
    let digits = text.bytes().filter(u8::is_ascii_digit).count();
    text.len() <= 100 && text.chars().any(char::is_alphabetic) && digits < 4 && text.split_whitespace().count() <= 10
}

/// Whether the text is a label with one of the usual header words in it.
pub(super) fn names_a_field(text: &str) -> bool {
    let known = |word: &str| {
        HEADER_WORDS.split_ascii_whitespace().any(|known| word == known || word.strip_suffix('s') == Some(known))
    };
    is_label(text) && words(&fold(text)).any(|word| known(word.trim_end_matches(char::is_numeric)))
}

/// The line that holds the column names: the first that is nearly as header-like as any.
pub(super) fn header_line(grid: &Grid) -> usize {
    let lines = &grid.lines[..grid.lines.len().min(2 * ROWS_SEARCHED)];
    // A header's cells stand over the columns that the rows use, weighted by how many rows use them.
    let mut usage: Vec<f32> = Vec::new();
    for line in lines {
        usage.resize(usage.len().max(grid.spans(line).len()), 0.0);
        grid.cells(line).zip(&mut usage).filter(|(cell, _)| !is_blank(cell)).for_each(|(_, used)| *used += 1.0);
    }
    usage.iter_mut().for_each(|used| *used = used.sqrt());
    let total: f32 = usage.iter().sum();
    let score = |line: &Line| {
        let mut seen = HashSet::default();
        let weight = |cell: &str| {
            let fresh = seen.insert(letters(cell));
            let label = match (is_label(cell), names_a_field(cell)) {
                (true, true) => {
                    if fresh {
                        2.0
                    } else {
                        1.0
                    }
                }
                (true, false) if fresh && !is_instruction(cell) => 1.0,
                _ if is_blank(cell) => 0.0,
                _ => 0.3,
            };
            // `Project:` names the cell beside it, not a column.
            if trim(cell).ends_with(':') { label * 0.7 } else { label }
        };
        grid.cells(line).map(weight).zip(&usage).map(|(weight, used)| weight * used).sum::<f32>() / total
    };
    let scores: Vec<f32> = lines.iter().take(ROWS_SEARCHED).map(score).collect();
    let best = scores.iter().copied().fold(0.0, f32::max);
    // A full row of labels gives way only to a row that nearly all names fields. A record can hold a few such words.
    let least = if best < 1.6 { 0.99_f32.min(0.72 * best) } else { 0.72 * best };
    scores.iter().position(|score| *score >= least).unwrap_or(0)
}

/// How much a workbook's sheet looks like the one with the records.
pub(super) fn sheet_score(name: &str, hidden: bool, grid: &Grid) -> f32 {
    let header = header_line(grid);
    let Some(line) = grid.lines.get(header) else { return 0.0 };
    let names = grid.cells(line).map(|cell| {
        if names_a_field(cell) {
            1.0
        } else if is_label(cell) {
            0.25
        } else {
            0.0
        }
    });
    let rows = grid.lines.len() - header - 1;
    let aside = ["example", "sample", "instruction", "readme", "help", "guide", "lookup", "vocab", "lists"];
    let aside = hidden || aside.iter().any(|word| letters(name).contains(word));
    (0.1 + names.sum::<f32>())
        * if rows == 0 { 0.5 } else { 1.0 + (rows as f32).ln() / 20.0 }
        * if aside { 0.3 } else { 1.0 }
}

fn is_instruction(cell: &str) -> bool {
    const WORDS: &[&str] =
        &["required", "optional", "mandatory", "recommended", "repeatable", "eg", "ex", "example", "examples"];
    const OPENINGS: &[&str] = &[
        "enter ",
        "use ",
        "type the ",
        "choose ",
        "select ",
        "separate ",
        "describe ",
        "give ",
        "list ",
        "provide ",
        "include ",
        "do not ",
        "leave ",
        "please ",
        "must ",
        "if known",
        "if applicable",
        "e.g",
        "format:",
        "free text",
        "one of",
        "name of ",
        "the name of ",
        "title of ",
        "the title ",
        "a brief ",
        "a short ",
        "a unique ",
        "what ",
        "who ",
        "when ",
        "where ",
        "last name, first",
    ];
    let text = fold(cell);
    let text = text.trim_start_matches(['(', '[', '*', '<']);
    words(text).next().is_some_and(|word| WORDS.contains(&word))
        || OPENINGS.iter().any(|opening| text.starts_with(opening))
        || ["yyyy", "e.g.", "(required", "(optional", "semicolon"].iter().any(|mark| text.contains(mark))
}

/// Whether a row tells people how to fill the columns in. One such cell proves nothing: "Use of the plough" is a title.
pub(super) fn is_instruction_row(grid: &Grid, line: &Line) -> bool {
    let filled: Vec<&str> = grid.cells(line).filter(|cell| !is_blank(cell)).collect();
    let instructions = filled.iter().filter(|cell| is_instruction(cell)).count();
    // A year or a file name standing alone is data, however the row's prose begins.
    let data = filled.iter().filter(|cell| !is_instruction(cell) && !cell.contains(' ') && !is_label(cell)).count();
    let lone_note = matches!(filled[..], [note] if ["this row", "this line", "row below", "each row"].iter().any(|mark| fold(note).contains(mark)));
    lone_note || instructions >= 2 && instructions * 2 >= filled.len() && instructions > 2 * data
}

/// Whether a row says the header again, as it does where two sheets were pasted together.
pub(super) fn repeats_header(grid: &Grid, line: &Line, header: &[String]) -> bool {
    // Most rows can be told by their first cell's length, without fetching any text.
    let is_longer = |(span, name): (&super::Span, &String)| span.range().len() > name.len() + 4;
    let mut cells = grid.cells(line);
    !grid.spans(line).first().zip(header.first()).is_some_and(is_longer)
        && header.iter().all(|name| trim(cells.next().unwrap_or_default()).eq_ignore_ascii_case(trim(name)))
        && cells.all(is_blank)
}
