//! The words of a text whose spelling can be judged, and a misspelt word's one likely correction.

use crate::{
    text::{WordList, scan, word_list, words},
    vocabulary::TermList,
};

static CUES: WordList = word_list!("spelling", "cues");
static ENGLISH: WordList = word_list!("spelling", "english");
static FOREIGN: WordList = word_list!("spelling", "foreign");
static PREFIXES: WordList = word_list!("spelling", "prefixes");
static ENDINGS: WordList = word_list!("spelling", "endings");

/// Too many words are one slip from a shorter one.
pub const SHORTEST_WORD: usize = 5;
const LONGEST_WORD: usize = 24;
/// A longer text is more likely a transcription.
const LONGEST_TEXT: usize = 2000;

const ALPHABET: &str = "abcdefghijklmnopqrstuvwxyz";

/// The list's terms are folded words. The everyday ones have a code.
#[derive(Clone, Copy)]
pub struct Speller<'a>(pub &'a TermList);

fn bare(token: &str) -> &str {
    token.trim_end_matches([',', '.', ';', ':', '!', '?', ')']).trim_start_matches('(')
}

fn is_lower_case_word(word: &str) -> bool {
    word.bytes().all(|byte| byte.is_ascii_lowercase())
}

/// What went wrong in typing a word, the likeliest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Slip {
    /// Two letters changed places, or one is double for single or single for double.
    Telltale,
    Dropped,
    /// A letter too many, or a wrong one.
    Other,
}

/// The word with one letter doubled, or one double letter made single.
fn redoubled(word: &str) -> impl Iterator<Item = String> {
    (1..word.len()).map(move |at| match &word[at..=at] {
        letter if word[..at].ends_with(letter) => [&word[..at], &word[at + 1..]].concat(),
        _ => [&word[..=at], &word[at..]].concat(),
    })
}

/// The tokens outside quotation marks and brackets, up to any word that announces copied text.
fn writers_own(text: &str) -> Vec<&str> {
    let (mut tokens, mut is_quoted) = (Vec::new(), false);
    for token in text.split_whitespace() {
        if CUES.has_in_any_case(bare(token)) {
            break;
        }
        is_quoted |=
            token.trim_start_matches('(').starts_with(['"', '“', '\'', '‘', '[', '«']) || token.contains(":\"");
        tokens.extend((!is_quoted).then_some(token));
        is_quoted &= !bare(token).ends_with(['"', '”', '\'', '’', ']', '»']);
    }
    tokens
}

impl<'a> Speller<'a> {
    pub fn knows(self, word: &str) -> bool {
        self.0.has_folded(word.as_bytes())
    }

    fn everyday(self, word: &str) -> Option<&'a str> {
        self.knows(word).then(|| self.0.find_folded(word))?.filter(|term| term.code().is_some()).map(|term| term.text())
    }

    fn is_unknown(self, word: &str) -> bool {
        (SHORTEST_WORD..=LONGEST_WORD).contains(&word.len()) && is_lower_case_word(word) && !self.knows(word)
    }

    /// A quick look that clears most texts.
    fn knows_all(self, text: &str, is_local: &impl Fn(&str) -> bool) -> bool {
        let knows_runs = |token: &[u8]| {
            let runs = token.split(|byte| !byte.is_ascii_alphabetic());
            runs.filter(|run| run.len() >= SHORTEST_WORD && run[0].is_ascii_lowercase())
                .all(|run| self.0.has_folded(run) || str::from_utf8(run).is_ok_and(is_local))
        };
        let mut start = 0;
        scan::places(text, [b' ', b'\n']).chain([text.len()]).all(|end| {
            let token = &text.as_bytes()[std::mem::replace(&mut start, end + 1)..end];
            let Some((last, before)) = token.split_last().filter(|_| token.len() >= SHORTEST_WORD) else { return true };
            let word = if last.is_ascii_alphabetic() { token } else { before };
            token[0].is_ascii_uppercase() || self.0.has_folded(word) || knows_runs(token)
        })
    }

    /// The unknown lower-case words of an English text, each a slice of it. `is_local` tells the collection's own words.
    pub fn unknown_words(self, text: &str, is_local: impl Fn(&str) -> bool) -> Vec<&str> {
        let is_copied = || words(text).any(|word| word == "sic");
        if text.len() > LONGEST_TEXT || self.knows_all(text, &is_local) || is_copied() {
            return Vec::new();
        }
        let words: Vec<&str> = writers_own(text).into_iter().map(bare).collect();
        let is_foreign = |word: &&str| {
            FOREIGN.has(word)
                || word.starts_with(char::is_lowercase) && !word.is_ascii() && word.chars().all(char::is_alphabetic)
        };
        let unknown: Vec<usize> = (0..words.len()).filter(|index| self.is_unknown(words[*index])).collect();
        let foreign = words.iter().filter(|word| is_foreign(word)).count();
        let english = words.iter().filter(|word| ENGLISH.has_in_any_case(word)).count();
        let strange = unknown.len() + foreign;
        let is_english = strange == 1 || strange * 8 <= words.len() || foreign == 0 && english >= strange;
        // A species' name follows its genus, and is as unknown.
        let follows_strange_word = |index: usize| {
            index.checked_sub(1).map(|before| words[before]).is_some_and(|before| {
                is_foreign(&before)
                    || before.chars().all(char::is_alphabetic)
                        && before.len() > 3
                        && !self.knows(&before.to_lowercase())
            })
        };
        unknown
            .into_iter()
            .filter(|index| is_english && !follows_strange_word(*index) && !is_local(words[*index]))
            .map(|index| words[index])
            .collect()
    }

    /// Whether it is made of known words, like `stockpen` or `unfenced`.
    fn is_coined(self, word: &str) -> bool {
        const SHORTEST_PART: usize = 4;
        let is_part = |part: &str| part.len() >= SHORTEST_PART && self.everyday(part).is_some();
        PREFIXES.iter().filter_map(|prefix| word.strip_prefix(prefix)).any(is_part)
            || (SHORTEST_PART..word.len()).any(|at| is_part(&word[..at]) && is_part(&word[at..]))
            || ENDINGS
                .iter()
                .filter(|ending| ending.len() > 3)
                .filter_map(|ending| word.strip_suffix(ending))
                .any(is_part)
    }

    /// The everyday words that are a slip away after the first letter, the likeliest first.
    fn near(self, word: &str) -> Vec<(Slip, &'a str)> {
        let (mut found, mut candidate) = (Vec::new(), String::new());
        let mut consider = |slip: Slip, pieces: &[&str]| {
            candidate.clear();
            candidate.extend(pieces.iter().copied());
            found.extend(self.everyday(&candidate).map(|meant| (slip, meant)));
        };
        redoubled(word).for_each(|other| consider(Slip::Telltale, &[&other]));
        for (start, rest) in (1..=word.len()).map(|at| word.split_at(at)) {
            let (next, after) = rest.split_at(rest.len().min(1));
            let (second, later) = after.split_at(after.len().min(1));
            consider(Slip::Telltale, &[start, second, next, later]);
            consider(Slip::Other, &[start, after]);
            for letter in (0..ALPHABET.len()).map(|at| &ALPHABET[at..=at]) {
                consider(Slip::Dropped, &[start, letter, rest]);
                consider(Slip::Other, &[start, letter, after]);
            }
        }
        found.sort_unstable();
        found
    }

    /// `tomorrow` for `tommorow`.
    fn with_other_letter_doubled(self, word: &str) -> Option<&'a str> {
        let mut with_single_letter = redoubled(word).filter(|other| other.len() < word.len());
        with_single_letter.find_map(|single| redoubled(&single).find_map(|other| self.everyday(&other)))
    }

    /// The only everyday word that the likeliest kind of slip gives, unless that only makes another ending.
    pub fn correction(self, word: &str) -> Option<&'a str> {
        let near = self.near(word);
        let Some(&(slip, meant)) = near.first() else { return self.with_other_letter_doubled(word) };
        let is_short = word.len() == SHORTEST_WORD;
        // A letter can be added to a short word in too many ways for that to outweigh any other reading.
        let least_likely_rival = if is_short && slip == Slip::Dropped { Slip::Other } else { slip.max(Slip::Dropped) };
        let is_rival = |(other_slip, other): &(Slip, &str)| *other != meant && *other_slip <= least_likely_rival;
        let is_other_form = ENDINGS.iter().any(|ending| word.strip_suffix(ending) == Some(meant));
        // A short unknown word is as likely a foreign one, and a word that lacks its end was likely cut off.
        let is_doubtful = is_short && slip == Slip::Other || meant.starts_with(word) || self.is_coined(word);
        (!near.iter().any(is_rival) && !is_other_form && (slip == Slip::Telltale || !is_doubtful)).then_some(meant)
    }
}
