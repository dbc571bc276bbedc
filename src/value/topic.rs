//! The words and phrases of a title or a description that can say what the item is about. Those of
//! a name say nothing of the things that they also mean: Red Cloud is no cloud, and a Crow woman
//! has no crow.

use super::name::{comes_before_surname, is_forename, is_translated};
use crate::{
    text::{WordList, fold, hash, word_list},
    vocabulary::{
        english::{self, Usage},
        peoples, states,
    },
};

static SMALL_WORDS: WordList = word_list!("topics", "small_words");
static PLAIN_MODIFIERS: WordList = word_list!("topics", "plain_modifiers");

/// The start of a text says what it is about, and the rest would only cost time.
const MOST_WORDS_READ: usize = 80;

#[derive(Clone, Copy)]
struct Word<'a> {
    text: &'a str,
    /// Whether punctuation parts it from the next.
    is_last: bool,
    opens_sentence: bool,
    is_in_name: bool,
}

impl Word<'_> {
    fn has_capital(self) -> bool {
        self.text.starts_with(char::is_uppercase)
    }

    fn is_small(self) -> bool {
        self.text.len() < 2 || SMALL_WORDS.has_in_any_case(self.text)
    }
}

/// Without what stands in brackets after other words, which is the cataloguer's note on the
/// material.
fn read(text: &str) -> Vec<Word<'_>> {
    let (mut words, mut is_bracketed, mut opens_sentence) = (Vec::<Word<'_>>::new(), false, true);
    let tokens: Vec<&str> = text
        .split([' ', '\n', '\t', '/', '—'])
        .filter(|token| !token.is_empty())
        .take(MOST_WORDS_READ)
        .collect();
    for (at, token) in tokens.iter().enumerate() {
        is_bracketed |= at > 0 && token.starts_with('[');
        let bare = token.trim_matches(|c: char| !c.is_alphanumeric());
        let owner = bare.strip_suffix("'s").or(bare.strip_suffix("’s"));
        if !is_bracketed && !bare.is_empty() {
            let follows_forename = at > 0 && comes_before_surname(tokens[at - 1]);
            let (text, is_last) = (owner.unwrap_or(bare), !token.ends_with(bare));
            words.push(Word {
                text,
                is_last,
                opens_sentence,
                is_in_name: follows_forename && text.starts_with(char::is_uppercase),
            });
        } else if let Some(last) = words.last_mut() {
            last.is_last |= *token != "&";
        }
        is_bracketed &= !token.contains(']');
        opens_sentence = token.ends_with(['.', ';', ':']) && !comes_before_surname(token);
    }
    mark_names(&mut words);
    words
}

fn mark_names(words: &mut [Word<'_>]) {
    // `Plains, Montana`, `Mills, John` and `Wells and Barnes`.
    for at in 0..words.len() {
        let is_name = match words[at..] {
            [first, ..] if !first.has_capital() => false,
            [first, next, ..] if first.is_last => {
                states::find(next.text).is_some() || next.has_capital() && is_forename(next.text)
            }
            [first, and, other, ..] => {
                and.text == "and"
                    && other.has_capital()
                    && english::usage(&fold(first.text)) != Some(Usage::Everyday)
            }
            _ => false,
        };
        words[at].is_in_name |= is_name;
    }
    for run in words.chunk_by_mut(|a, b| {
        a.has_capital() && b.has_capital() && !a.is_last && !a.is_small() && !b.is_small()
    }) {
        let is_people = |word: &Word<'_>| {
            word.has_capital()
                && [word.text, word.text.trim_end_matches('s')]
                    .iter()
                    .any(|name| peoples::has(&fold(name)))
        };
        let is_persons = run.len() > 1
            && (run.iter().any(|word| is_translated(word.text)) || is_forename(run[0].text));
        run.iter_mut()
            .for_each(|word| word.is_in_name |= is_persons || is_people(word));
    }
}

fn singular(word: &str) -> &str {
    let sibilant = word.strip_suffix("es").filter(|stem| {
        ["ss", "x", "ch", "sh"]
            .iter()
            .any(|end| stem.ends_with(end))
    });
    let regular = || {
        word.strip_suffix('s')
            .filter(|stem| stem.len() > 2 && !stem.ends_with('s'))
    };
    let stem = word
        .strip_suffix("ies")
        .or(word.strip_suffix('y'))
        .filter(|stem| stem.len() > 2);
    stem.or(sibilant).or_else(regular).unwrap_or(word)
}

/// A number for each telling word, the same for its singular and its plural, and another within a
/// name. In order, each once.
pub fn keywords(text: &str) -> Vec<u64> {
    let key =
        |word: &Word<'_>| hash(singular(&fold(word.text)).as_bytes()) ^ u64::from(word.is_in_name);
    let mut keys: Vec<u64> = read(text)
        .iter()
        .filter(|word| !word.is_small())
        .map(key)
        .collect();
    keys.sort_unstable();
    keys.dedup();
    keys
}

/// Whether the text has the name of a nation or a people.
pub fn names_people(text: &str) -> bool {
    let is_people = |word: &Word<'_>| {
        let folded = fold(word.text);
        word.has_capital()
            && peoples::has(&folded)
            && (!english::is_everyday(&folded) || text.contains("Indians"))
    };
    read(text).iter().any(is_people)
}

/// `standing` or `loaded`, which after a noun start what is said of it.
fn is_verb_form(word: &str) -> bool {
    word.len() > 5 && (word.ends_with("ing") || word.ends_with("ed"))
}

/// The ways to read a noun with its modifiers, the whole of it first: `two old steam engines`, then
/// `old steam engines` and `steam engines`, but never `engines`, since a word such as `tuning` can
/// change what a fork is.
fn readings(phrase: &[Word<'_>], is_title_case: bool) -> Vec<String> {
    let is_common_noun = |words: &[Word<'_>]| {
        let has_capital_by_right =
            |word: &Word<'_>| word.opens_sentence || is_title_case && words.len() > 1;
        // `Butte` or `Roundup` can open a title as a town's name.
        let may_be_name = matches!(words, [only] if only.has_capital() && !only.text.ends_with('s') && !only.text.ends_with("ing")
            || only.has_capital() && english::usage(&fold(only.text)) == Some(Usage::Name));
        let is_no_noun = matches!(words, [only] if PLAIN_MODIFIERS.has_in_any_case(only.text) || is_verb_form(only.text) && !only.opens_sentence);
        !may_be_name
            && !is_no_noun
            && words
                .iter()
                .all(|word| !word.is_in_name && (!word.has_capital() || has_capital_by_right(word)))
    };
    let is_headed_by_name = phrase.last().is_some_and(|head| head.has_capital());
    let can_go = |word: &&Word<'_>| {
        let is_name = word.has_capital()
            && (!word.opens_sentence
                || english::usage(&fold(word.text)) != Some(Usage::Everyday)
                    && !is_verb_form(word.text));
        !is_headed_by_name
            && (is_name
                || PLAIN_MODIFIERS.has_in_any_case(word.text)
                || word.text.starts_with(char::is_numeric))
    };
    let most_dropped = phrase
        .iter()
        .take_while(can_go)
        .count()
        .min(phrase.len() - 1);
    let tails = (0..=most_dropped)
        .map(|dropped| &phrase[dropped..])
        .filter(|words| is_common_noun(words));
    tails
        .map(|words| {
            words
                .iter()
                .map(|word| word.text)
                .collect::<Vec<_>>()
                .join(" ")
                .to_lowercase()
        })
        .collect()
}

/// For each noun phrase of the text that is no name, the ways to read it.
pub fn phrases(text: &str) -> Vec<Vec<String>> {
    let words = read(text);
    let long_words = || {
        words
            .iter()
            .filter(|word| !word.is_small() && word.text.starts_with(char::is_alphabetic))
    };
    let is_title_case = long_words().count() > 2 && long_words().all(|word| word.has_capital());
    let runs = words
        .chunk_by(|a, b| !a.is_last && !a.is_small() && !b.is_small())
        .filter(|run| !run[0].is_small());
    let mut phrases = Vec::new();
    for run in runs {
        let before_verb = run
            .iter()
            .skip(1)
            .position(|word| is_verb_form(word.text) && !word.has_capital());
        let mut all = readings(run, is_title_case);
        all.extend(
            before_verb
                .into_iter()
                .flat_map(|last| readings(&run[..=last], is_title_case)),
        );
        phrases.push(all);
    }
    phrases
}
