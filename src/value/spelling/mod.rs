//! The words of a text whose spelling can be judged.

mod correction;
mod memory;
mod slips;

pub use correction::{Standing, usual_word_meant};
pub use memory::Memory;

use super::name;
use crate::{
    text::{WordList, fold, scan, word_list, words},
    vocabulary::{TermList, languages, name_words::is_given_name, peoples},
};

static CUES: WordList = word_list!("spelling", "cues");
static ENGLISH: WordList = word_list!("spelling", "english");
static FOREIGN: WordList = word_list!("spelling", "foreign");
static AS_WRITTEN: WordList = word_list!("spelling", "as_written");

/// Too many words are one slip from a shorter one.
pub const SHORTEST_WORD: usize = 5;
/// Too many names are. `scripts/lib/english.js` has this too.
const SHORTEST_WITH_CAPITAL: usize = 6;
/// A longer word is hardly a slip from an English one by chance.
const LONGEST_LIKE_NAME: usize = 9;
const LONGEST_WORD: usize = 24;
/// A longer text is more likely a transcription.
const LONGEST_TEXT: usize = 2000;

/// The list's terms are folded words. The everyday ones have a code. A name that is only in the
/// list so that it is not taken for a slip has `=` before it.
#[derive(Clone, Copy)]
pub struct Speller<'a>(pub &'a TermList);

/// The words that are the sheet's own.
pub struct OwnWords<'a> {
    /// Whether the sheet uses the word often. A rarer one can be a slip for it.
    pub is_usual: &'a dyn Fn(&str) -> bool,
    /// Whether the user has said that it is right.
    pub is_added: &'a dyn Fn(&str) -> bool,
    pub memory: &'a Memory,
}

impl OwnWords<'_> {
    fn has(&self, word: &str) -> bool {
        (self.is_usual)(word) || (self.is_added)(word)
    }
}

pub struct Misspelling<'a> {
    /// A slice of the text.
    pub word: &'a str,
    pub meant: String,
}

fn bare(token: &str) -> &str {
    token
        .trim_end_matches([',', '.', ';', ':', '!', '?', ')'])
        .trim_start_matches('(')
}

/// Without its punctuation, and without the ending of `President's`.
fn word_in(token: &str) -> &str {
    bare(token).trim_end_matches("'s").trim_end_matches("’s")
}

fn is_lower_case_word(word: &str) -> bool {
    word.bytes().all(|byte| byte.is_ascii_lowercase())
}

fn is_in_capitals(word: &str) -> bool {
    word.bytes().all(|byte| byte.is_ascii_uppercase())
}

fn capitalised(word: &str) -> String {
    word[..1].to_ascii_uppercase() + &word[1..]
}

/// The tokens outside quotation marks and brackets, up to any word that announces copied text.
fn writers_own(text: &str) -> Vec<&str> {
    let (mut tokens, mut is_quoted) = (Vec::new(), false);
    for token in text.split_whitespace() {
        if CUES.has_in_any_case(bare(token)) {
            break;
        }
        is_quoted |= token
            .trim_start_matches('(')
            .starts_with(['"', '“', '\'', '‘', '[', '«'])
            || token.contains(":\"");
        tokens.extend((!is_quoted).then_some(token));
        is_quoted &= !bare(token).ends_with(['"', '”', '\'', '’', ']', '»']);
    }
    tokens
}

/// After a forename or a title, or before a comma and a forename.
fn stands_as_surname(tokens: &[&str], at: usize) -> bool {
    let after = tokens.get(at + 1).map(|after| bare(after));
    at > 0 && name::comes_before_surname(tokens[at - 1])
        || tokens[at].ends_with(',') && after.is_some_and(name::is_forename)
        || after == Some("family")
}

fn is_foreign(word: &str) -> bool {
    FOREIGN.has(word)
        || word.starts_with(char::is_lowercase)
            && !word.is_ascii()
            && word.chars().all(char::is_alphabetic)
}

impl Speller<'_> {
    pub fn knows(self, word: &str) -> bool {
        self.0.has_folded(word.as_bytes())
    }

    /// As a word or as a name. It allocates nothing.
    fn knows_capitalised(self, word: &[u8]) -> bool {
        let mut marked = [b'='; LONGEST_WORD + 1];
        let Some(marked) = marked.get_mut(..=word.len()) else {
            return true;
        };
        marked[1..].copy_from_slice(word);
        marked.make_ascii_lowercase();
        self.0.has_folded(&marked[1..]) || self.0.has_folded(marked)
    }

    fn is_unknown(self, word: &str) -> bool {
        (SHORTEST_WORD..=LONGEST_WORD).contains(&word.len())
            && is_lower_case_word(word)
            && !self.knows(word)
    }

    fn is_unknown_with_capital(self, word: &str) -> bool {
        word.len() >= SHORTEST_WITH_CAPITAL
            && word.starts_with(|c: char| c.is_ascii_uppercase())
            && (is_lower_case_word(&word[1..]) || is_in_capitals(word))
            && !self.knows_capitalised(word.as_bytes())
    }

    /// A quick look that clears most texts.
    fn knows_all(self, text: &str, own: &OwnWords<'_>) -> bool {
        let knows = |run: &[u8]| match run[0].is_ascii_uppercase() {
            true => run.len() < SHORTEST_WITH_CAPITAL || self.knows_capitalised(run),
            false => self.0.has_folded(run),
        };
        let knows_runs = |token: &[u8]| {
            let runs = token
                .split(|byte| !byte.is_ascii_alphabetic())
                .filter(|run| run.len() >= SHORTEST_WORD);
            runs.into_iter()
                .all(|run| knows(run) || str::from_utf8(run).is_ok_and(|word| own.has(word)))
        };
        let mut start = 0;
        scan::places(text, [b' ', b'\n'])
            .chain([text.len()])
            .all(|end| {
                let token = &text.as_bytes()[std::mem::replace(&mut start, end + 1)..end];
                let Some((last, before)) =
                    token.split_last().filter(|_| token.len() >= SHORTEST_WORD)
                else {
                    return true;
                };
                knows(if last.is_ascii_alphabetic() {
                    token
                } else {
                    before
                }) || knows_runs(token)
            })
    }

    fn is_strange(self, word: &str) -> bool {
        is_foreign(word)
            || word.len() > 3 && word.chars().all(char::is_alphabetic) && !self.knows(&fold(word))
    }

    /// Whether the token at this place stands where a forename would, or among words of another
    /// language.
    fn may_be_name(self, tokens: &[&str], at: usize) -> bool {
        let (word, after) = (
            bare(tokens[at]),
            tokens.get(at + 1).map(|after| bare(after)),
        );
        let before = at.checked_sub(1).map(|before| bare(tokens[before]));
        word == tokens[at] && after.is_some_and(name::may_be_surname)
            || word.len() <= LONGEST_LIKE_NAME
                && before
                    .into_iter()
                    .chain(after)
                    .any(|word| self.is_strange(word))
    }

    /// For an unknown word with a capital. In a person's name, it is no slip for an everyday word.
    fn capitalised_meant(
        self,
        tokens: &[&str],
        at: usize,
        is_in_person: bool,
        own: &OwnWords<'_>,
    ) -> Option<String> {
        let is_last_name = is_in_person && at + 1 == tokens.len() && !tokens[0].ends_with(',');
        let standing = if is_last_name || stands_as_surname(tokens, at) {
            Standing::Surname
        } else {
            Standing::Capitalised
        };
        // An owner is mostly a person.
        let word = word_in(tokens[at]);
        let may_be_name = word != bare(tokens[at]) || self.may_be_name(tokens, at);
        let meant = own.memory.answer(
            (
                word.to_ascii_lowercase(),
                standing,
                [may_be_name, is_in_person],
            ),
            |word| {
                if is_given_name(word) || peoples::has(word) || !languages::by_name(word).is_empty()
                {
                    return None;
                }
                let can_be_everyday = standing != Standing::Surname && !is_in_person;
                usual_word_meant(word, standing, own.is_usual)
                    .or_else(|| {
                        can_be_everyday
                            .then(|| self.correction_of_capitalised(word, may_be_name))
                            .flatten()
                    })
                    .or_else(|| correction::name_meant(word, standing))
            },
        )?;
        Some(if is_in_capitals(word) {
            meant.to_ascii_uppercase()
        } else {
            capitalised(&meant)
        })
    }

    /// Those of an English text, or of a person's name, that have one likely correction.
    pub fn misspellings<'t>(
        self,
        text: &'t str,
        is_person: bool,
        own: &OwnWords<'_>,
    ) -> Vec<Misspelling<'t>> {
        let is_copied =
            || words(text).any(|word| AS_WRITTEN.has_in_any_case(word)) || text.contains('ſ');
        if text.len() > LONGEST_TEXT || self.knows_all(text, own) || is_copied() {
            return Vec::new();
        }
        let tokens = writers_own(text);
        let words: Vec<&str> = tokens.iter().copied().map(word_in).collect();
        let foreign = words.iter().filter(|word| is_foreign(word)).count();
        let english = words
            .iter()
            .filter(|word| ENGLISH.has_in_any_case(word))
            .count();
        let strange = words.iter().filter(|word| self.is_unknown(word)).count() + foreign;
        let is_english =
            strange <= 1 || strange * 8 <= words.len() || foreign == 0 && english >= strange;
        let meant = |at: usize, word: &str| {
            if self.is_unknown_with_capital(word) && foreign <= english {
                return self.capitalised_meant(&tokens, at, is_person, own);
            }
            // A species' name follows its genus, and is as unknown.
            let is_judged =
                !is_person && self.is_unknown(word) && !(at > 0 && self.is_strange(words[at - 1]));
            let find = |word: &str| {
                usual_word_meant(word, Standing::Small, own.is_usual)
                    .or_else(|| Some(self.correction(word)?.1))
            };
            is_judged.then(|| {
                own.memory
                    .answer((word.to_owned(), Standing::Small, [false; 2]), find)
            })?
        };
        let judged = words
            .iter()
            .copied()
            .enumerate()
            .filter(|(_, word)| is_english && !own.has(word));
        judged
            .filter_map(|(at, word)| {
                Some(Misspelling {
                    word,
                    meant: meant(at, word)?,
                })
            })
            .collect()
    }
}
