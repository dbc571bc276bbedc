//! ISBD's marks, which stand at the end of one subfield and announce the next.

use super::field::Subfield;
use crate::text::{WordList, word_list};

static ABBREVIATIONS: WordList = word_list!("marc-codes", "abbreviations");
static IN_SMALL_LETTERS: WordList = word_list!("marc-codes", "abbreviations_in_small_letters");
static AFTER_COMMA: WordList = word_list!("marc-codes", "abbreviations_after_comma");
static AFTER_NUMBER: WordList = word_list!("marc-codes", "abbreviations_after_number");
static SYMBOLS: WordList = word_list!("marc-codes", "symbols");
static LETTERED: WordList = word_list!("marc-codes", "lettered");

/// The marks that announce another subfield, with their Arabic and full-width forms.
const LEADING_ON: [char; 12] = [
    ',', ':', ';', '/', '=', '،', '؛', '，', '：', '；', '／', '＝',
];

/// Drops the final mark that leads on to another subfield. A sentence keeps its full stop.
pub fn without_leading_mark(text: &str) -> &str {
    let text = text.trim_end();
    // An address at the end keeps its slash.
    if text.ends_with('/')
        && text
            .rsplit(' ')
            .next()
            .is_some_and(|word| word.contains("://"))
    {
        return text;
    }
    let text = text
        .strip_suffix(" --")
        .or_else(|| text.strip_suffix(" +"))
        .unwrap_or(text);
    text.trim_end_matches(|c: char| c.is_whitespace() || LEADING_ON.contains(&c))
}

/// Whether a single letter is an initial. The `B` of `Lee, Ann B` is, and the `I` of `World War I`
/// is not.
fn is_initial(letter: &str, before: &str) -> bool {
    let word_before = before.split_whitespace().next_back().unwrap_or_default();
    let is_numeral =
        ["I", "V", "X"].contains(&letter) && !before.contains(',') && !word_before.ends_with('.');
    let is_label = LETTERED.has_in_any_case(word_before);
    letter.contains(|c: char| c.is_uppercase() || c.is_lowercase()) && !is_numeral && !is_label
}

/// Whether a full stop after the text belongs to its last word.
fn ends_in_abbreviation(text: &str) -> bool {
    let word = text
        .rsplit([' ', '-', '(', '[', '/'])
        .next()
        .unwrap_or(text);
    let before = text[..text.len() - word.len()].trim_end();
    // Catalogues write accents as characters of their own, so only letters are counted.
    let letters = |part: &str| part.chars().filter(|c| c.is_alphabetic()).count();
    if word.ends_with(|c: char| c.is_ascii_digit() || c.is_ascii_punctuation()) {
        return false;
    }
    if let Some((_, last)) = word.rsplit_once('.') {
        return letters(last) <= 2 || ABBREVIATIONS.has_in_any_case(last);
    }
    if letters(word) == 1 && !word.contains(|c: char| c.is_ascii_digit()) {
        return is_initial(word, before);
    }
    let has_no_vowel = word
        .chars()
        .all(|c| c.is_ascii_alphabetic() && !"aeiouyAEIOUY".contains(c));
    has_no_vowel && word.contains(char::is_lowercase) && !SYMBOLS.has(word)
        || ABBREVIATIONS.has_in_any_case(word)
        || IN_SMALL_LETTERS.has(word)
        || AFTER_COMMA.has(word) && (before.ends_with([',', ':', '.']) || before.ends_with(". of"))
        || AFTER_NUMBER.has(word)
            && before
                .rsplit(' ')
                .next()
                .is_some_and(|word| word.contains(char::is_numeric))
}

/// Drops the final mark, and also a full stop that only ends the field. The full stop of an
/// abbreviation, an initial or an ellipsis stays.
pub fn bare(text: &str) -> &str {
    let text = without_leading_mark(text);
    let Some(open) = text.strip_suffix(['.', '。', '．']) else {
        return text;
    };
    // The field's own full stop may follow that of an ellipsis or an abbreviation.
    if open.ends_with("...") {
        return open;
    }
    if let Some(words) = open.strip_suffix('.').filter(|words| !words.ends_with('.')) {
        return if ends_in_abbreviation(words) {
            open
        } else {
            words
        };
    }
    let is_ellipsis = open.ends_with('.') || open.ends_with(". ");
    if is_ellipsis || text.ends_with('.') && ends_in_abbreviation(open) {
        text
    } else {
        without_leading_mark(open)
    }
}

/// Adds a part to a text. `mark` goes between them if the record has none, as when it leaves out
/// ISBD's punctuation.
pub fn append(text: &mut String, mark: &str, part: &str) {
    if !text.is_empty() {
        let is_asking = text.ends_with(['?', '!']) && mark == ".";
        let has_mark = text.ends_with(LEADING_ON)
            || text.ends_with(['.', '('])
            || text.ends_with("--")
            || is_asking;
        if !has_mark && !part.starts_with(['(', '.']) && !part.starts_with(LEADING_ON) {
            text.push_str(mark);
        }
        text.push(' ');
    }
    text.push_str(part);
}

/// Takes the subfields and joins them into one text. `mark_before` gives the mark that is due
/// before each code.
pub fn joined<'a, 'b: 'a>(
    subfields: impl Iterator<Item = &'a Subfield<'b>>,
    mark_before: impl Fn(char) -> &'static str,
) -> String {
    let mut text = String::new();
    subfields.for_each(|subfield| append(&mut text, mark_before(subfield.code), subfield.take()));
    text
}

/// Follows one pair of square brackets across subfields, as in `[S.l. : $b s.n., $c 1910?]`.
#[derive(Default)]
pub struct Brackets {
    is_open: bool,
}

impl Brackets {
    /// Returns the next subfield's text without its final mark, and adds any bracket that opened
    /// earlier or closes later.
    pub fn balanced(&mut self, text: &str) -> String {
        let text = bare(text);
        let brackets = || text.chars().filter(|c| ['[', ']'].contains(c));
        let opens_before = brackets().next().map_or(self.is_open, |first| first == ']');
        self.is_open = brackets()
            .next_back()
            .map_or(self.is_open, |last| last == '[');
        format!(
            "{}{text}{}",
            if opens_before { "[" } else { "" },
            if self.is_open { "]" } else { "" }
        )
    }
}

/// Drops a pair of square brackets that encloses the whole text.
pub fn unbracketed(text: &str) -> &str {
    let within = text
        .strip_prefix('[')
        .and_then(|rest| rest.strip_suffix(']'));
    within
        .filter(|within| !within.contains(['[', ']']))
        .map_or(text, str::trim)
}
