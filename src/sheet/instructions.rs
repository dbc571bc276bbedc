//! Recognises the advice that a template puts in its cells, such as `Required (YYYY-MM-DD)`.

use crate::text::{WordList, fold, word_list, words};

static INSTRUCTION_WORDS: WordList = word_list!("headers", "instruction_words");
static INSTRUCTION_OPENINGS: WordList = word_list!("headers", "instruction_openings");
static INSTRUCTION_MARKS: WordList = word_list!("headers", "instruction_marks");
static AMBIGUOUS_OPENINGS: WordList = word_list!("headers", "ambiguous_openings");

fn opens_with(cell: &str, openings: &WordList) -> bool {
    let text = fold(cell);
    openings.iter().any(|opening| {
        text.trim_start_matches(['(', '[', '*', '<'])
            .starts_with(opening)
    })
}

/// Whether the cell tells how to fill its column, in words that hardly any title or description
/// has.
pub(super) fn is_plain_instruction(cell: &str) -> bool {
    let text = fold(cell);
    // "Required" counts only if it stands alone or is followed by punctuation. "Required reading"
    // is a title.
    let first_phrase = text
        .trim_start_matches(['(', '[', '*', '<'])
        .split(|c: char| !c.is_alphanumeric() && c != ' ')
        .next();
    let is_obligation = first_phrase.is_some_and(|phrase| INSTRUCTION_WORDS.has(phrase.trim()));
    is_obligation || opens_with(cell, &INSTRUCTION_OPENINGS) || INSTRUCTION_MARKS.occurs_in(&text)
}

/// Whether the cell may be an instruction. This also accepts openings that a title can have, such
/// as "List of herds".
pub(super) fn is_instruction(cell: &str) -> bool {
    is_plain_instruction(cell)
        || opens_with(cell, &AMBIGUOUS_OPENINGS)
        || words(&fold(cell))
            .next()
            .is_some_and(|word| INSTRUCTION_WORDS.has(word))
}
