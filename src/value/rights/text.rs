//! Free text about rights, cut into the words and clauses that the other modules ask about.

use std::cell::OnceCell;

use crate::text::{WordList, fold, range_in, scan, word_list, words};

static JOINTS: WordList = word_list!("rights", "joints");

/// What would be lost or misread once punctuation is dropped, and what stands for it.
const SPELT_OUT: [(&str, &str); 7] = [
    ("©", " copyrightsign "),
    ("n't", " not"),
    ("n’t", " not"),
    ("U.S.", "US"),
    // To own the object is not to own its copyright. The first letter can be in either case.
    ("hysical rights", "hysical"),
    ("roperty rights", "roperty"),
    ("ntellectual property", "ntellectual rights"),
];

/// Other spellings of the words in statements' names.
const VARIANTS: [(&str, &str); 11] = [
    (" copyright u s a ", " copyright united states "),
    (" copyright u s ", " copyright united states "),
    (" copyright usa ", " copyright united states "),
    (" copyright us ", " copyright united states "),
    ("non commercial", "noncommercial"),
    ("share alike", "sharealike"),
    (" cc 0 ", " cc0 "),
    ("no derivative works", "noderivs"),
    ("no derivatives", "noderivs"),
    ("noderivatives", "noderivs"),
    ("no derivs", "noderivs"),
];

/// A text that is parsed at most once, however many questions are asked about it.
pub struct RightsText<'a> {
    pub(super) written: &'a str,
    spaced: OnceCell<String>,
    clauses: OnceCell<Vec<Clause>>,
}

impl<'a> RightsText<'a> {
    pub fn new(written: &'a str) -> Self {
        Self {
            written,
            spaced: OnceCell::new(),
            clauses: OnceCell::new(),
        }
    }

    /// The whole text as [`spaced_words`].
    pub(super) fn spaced(&self) -> &str {
        self.spaced.get_or_init(|| spaced_words(self.written))
    }

    /// Whether the text has these words, which are given as [`spaced_words`].
    pub(super) fn says(&self, phrase: &str) -> bool {
        scan::contains(self.spaced(), phrase)
    }

    pub(super) fn clauses(&self) -> &[Clause] {
        self.clauses.get_or_init(|| clauses(self.written))
    }
}

/// A sentence, or the part of one before or after a word such as `but`.
pub(super) struct Clause {
    /// As [`spaced_words`] gives them.
    pub words: String,
    pub is_question: bool,
}

impl Clause {
    /// The words before the first of the phrases that the clause has. `None` if it has none.
    pub fn before(&self, phrases: &WordList) -> Option<&str> {
        let mut word_starts = scan::places(&self.words, [b' ']).map(|space| space + 1);
        let start = word_starts.find(|&start| {
            let rest = &self.words[start..];
            phrases.starting_like(rest).any(|phrase| {
                rest.as_bytes().get(phrase.len()) == Some(&b' ') && rest.starts_with(phrase)
            })
        })?;
        Some(&self.words[..start])
    }
}

fn with_replacements(mut text: String, replacements: &[(&str, &str)]) -> String {
    for (phrase, replacement) in replacements {
        if scan::contains(&text, phrase) {
            text = text.replace(phrase, replacement);
        }
    }
    text
}

/// The folded words alone, with a space before and after each, so that a search for
/// ` in copyright ` finds whole words.
pub(super) fn spaced_words(text: &str) -> String {
    let mut spaced = String::with_capacity(text.len() + 2);
    spaced.push(' ');
    for word in words(&fold(text)) {
        spaced.push_str(word);
        spaced.push(' ');
    }
    with_replacements(spaced, &VARIANTS)
}

/// `(c)` is the sign at the start or before a year. Elsewhere it can be a part of a law, or of a
/// list.
fn with_copyright_signs(text: &str) -> String {
    let mut signed = text.to_owned();
    for (at, _) in text.rmatch_indices('(') {
        let Some(sign) = text.get(at..at + 3) else {
            continue;
        };
        let next = text[at + 3..].trim_start().get(..4);
        let is_before_year = next.is_some_and(|year| year.parse::<u16>().is_ok());
        if sign.eq_ignore_ascii_case("(c)") && (at == 0 || is_before_year) {
            signed.replace_range(at..at + 3, "©");
        }
    }
    signed
}

fn clauses(text: &str) -> Vec<Clause> {
    let text = with_replacements(with_copyright_signs(text), &SPELT_OUT);
    let mut clauses = Vec::new();
    for sentence in text.split_inclusive(['.', ';', '?', '!', '\n']) {
        let words = spaced_words(sentence);
        let clause = |words: &str| Clause {
            words: words.to_owned(),
            is_question: sentence.ends_with('?'),
        };
        let mut start = 0;
        for joint in scan::split_at_spaces(&words).filter(|word| JOINTS.has(word)) {
            let joint = range_in(&words, joint);
            clauses.push(clause(&words[start..joint.start]));
            start = joint.end;
        }
        clauses.push(clause(&words[start..]));
    }
    clauses
}
