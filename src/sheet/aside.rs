//! Recognises rows below the header that are not records, such as a template's instructions. When
//! in doubt a row is kept as a record, because the user will notice a wrong record but not a
//! missing one.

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
    // A cell is data if it holds just a year or a file name, or if the cell below it says the same.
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

/// Whether the cell is like `dc:title`, `dcterms.created` or `field_subject`, or is the address of
/// a term.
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

/// Says why a row between the header and the first record is not a record itself, if it is not.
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

/// Whether a row repeats the header, as it does where two sheets were pasted together.
pub(super) fn repeats_header(grid: &Grid, line: &Line, header: &[String]) -> bool {
    // Most rows can be ruled out by the length of their first cell, without fetching any text.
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
