//! The rows below the header that are no records. When in doubt a row is one, since a wrong record
//! is seen and a missing one is not.

use super::{
    grid::{Grid, Line},
    instructions::{is_instruction, is_plain_instruction},
    layout::is_label,
    reading::Aside,
};
use crate::text::{WordList, fold, is_blank, letters, trim, word_list};

static ROW_NOTES: WordList = word_list!("headers", "row_notes");
static NAMESPACES: WordList = word_list!("headers", "namespaces");

fn is_instruction_row(grid: &Grid, line: &Line, next: Option<&Line>) -> bool {
    let below = next
        .into_iter()
        .flat_map(|next| grid.cells(next))
        .chain(std::iter::repeat(""));
    let filled: Vec<(&str, &str)> = grid
        .cells(line)
        .zip(below)
        .filter(|(cell, _)| !is_blank(cell))
        .collect();
    if let [(note, _)] = filled[..] {
        return ROW_NOTES.occurs_in(&fold(note));
    }
    let count = |is_so: fn(&str, &str) -> bool| {
        filled
            .iter()
            .filter(|(cell, below)| is_so(cell, below))
            .count()
    };
    let (plain, instructions) = (
        count(|cell, _| is_plain_instruction(cell)),
        count(|cell, _| is_instruction(cell)),
    );
    // A year or a file name standing alone is data, and so is what the next row says too.
    let data = count(|cell, below| {
        !is_instruction(cell) && (cell == below || !cell.contains(' ') && !is_label(cell))
    });
    let is_enough = if plain > 0 {
        instructions >= 2 && instructions * 2 >= filled.len()
    } else {
        instructions >= 3 && instructions * 4 >= filled.len() * 3
    };
    is_enough && plain + instructions > 4 * data
}

/// `dc:title`, `dcterms.created`, `field_subject`, or the address of a term.
fn is_element_name(cell: &str) -> bool {
    let name = fold(cell);
    let is_name = |rest: &str| {
        rest.starts_with(char::is_alphabetic)
            && !rest.contains(|c: char| c == ' ' || c.is_ascii_digit())
    };
    NAMESPACES
        .iter()
        .any(|namespace| name.strip_prefix(namespace).is_some_and(is_name))
}

fn names_elements(grid: &Grid, line: &Line, header: &[String]) -> bool {
    let names = header
        .iter()
        .map(String::as_str)
        .chain(std::iter::repeat(""));
    let filled: Vec<(&str, &str)> = grid
        .cells(line)
        .zip(names)
        .filter(|(cell, _)| !is_blank(cell))
        .collect();
    let elements = filled
        .iter()
        .filter(|(cell, name)| {
            is_element_name(cell) || !name.is_empty() && letters(cell) == letters(name)
        })
        .count();
    elements >= 2
        && elements * 3 >= filled.len() * 2
        && filled.iter().all(|(cell, _)| is_label(cell))
}

/// Why a row that comes before any record is none.
pub(super) fn of_first_row(
    grid: &Grid,
    line: &Line,
    next: Option<&Line>,
    header: &[String],
) -> Option<Aside> {
    if names_elements(grid, line, header) {
        Some(Aside::ElementNames)
    } else {
        is_instruction_row(grid, line, next).then_some(Aside::Instructions)
    }
}

/// Whether a row says the header again, as it does where two sheets were pasted together.
pub(super) fn repeats_header(grid: &Grid, line: &Line, header: &[String]) -> bool {
    // Most rows can be told by their first cell's length, without fetching any text.
    let is_longer = |(span, name): (&super::Span, &String)| span.range().len() > name.len() + 4;
    let mut cells = grid.cells(line);
    !grid
        .spans(line)
        .first()
        .zip(header.first())
        .is_some_and(is_longer)
        && header
            .iter()
            .all(|name| trim(cells.next().unwrap_or_default()).eq_ignore_ascii_case(trim(name)))
        && cells.all(is_blank)
}
