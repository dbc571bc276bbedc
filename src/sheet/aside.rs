//! The rows below the header that are no records. When in doubt a row is one, since a wrong record
//! is seen and a missing one is not.

use super::{
    grid::{Grid, Line},
    layout::is_label,
    reading::Aside,
};
use crate::text::{WordList, fold, is_blank, letters, trim, word_list, words};

static INSTRUCTION_WORDS: WordList = word_list!("headers", "instruction_words");
static INSTRUCTION_OPENINGS: WordList = word_list!("headers", "instruction_openings");
static INSTRUCTION_MARKS: WordList = word_list!("headers", "instruction_marks");
static AMBIGUOUS_OPENINGS: WordList = word_list!("headers", "ambiguous_openings");
static ROW_NOTES: WordList = word_list!("headers", "row_notes");
static NAMESPACES: WordList = word_list!("headers", "namespaces");

fn opens_with(cell: &str, openings: &WordList) -> bool {
    let text = fold(cell);
    openings.iter().any(|opening| {
        text.trim_start_matches(['(', '[', '*', '<'])
            .starts_with(opening)
    })
}

/// Whether the cell tells how to fill its column, in words that hardly any title or description
/// has.
fn is_plain_instruction(cell: &str) -> bool {
    let text = fold(cell);
    // "Required" is a word by itself, or goes on after a mark. "Required reading" is a title.
    let first_phrase = text
        .trim_start_matches(['(', '[', '*', '<'])
        .split(|c: char| !c.is_alphanumeric() && c != ' ')
        .next();
    let is_obligation = first_phrase.is_some_and(|phrase| INSTRUCTION_WORDS.has(phrase.trim()));
    is_obligation || opens_with(cell, &INSTRUCTION_OPENINGS) || INSTRUCTION_MARKS.occurs_in(&text)
}

/// The same, or in words that a title can start with too: "List of herds".
pub(super) fn is_instruction(cell: &str) -> bool {
    is_plain_instruction(cell)
        || opens_with(cell, &AMBIGUOUS_OPENINGS)
        || words(&fold(cell))
            .next()
            .is_some_and(|word| INSTRUCTION_WORDS.has(word))
}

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
