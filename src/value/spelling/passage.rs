//! The words of a text that its cataloguer wrote, and what their neighbours say about each.

use super::Dictionary;
use crate::{
    text::{WordList, fold, word_list},
    value::name,
};

static CUES: WordList = word_list!("spelling", "cues");
static ENGLISH: WordList = word_list!("spelling", "english");
static FOREIGN: WordList = word_list!("spelling", "foreign");

/// A longer word is hardly a slip from an English one by chance.
pub(super) const LONGEST_LIKE_NAME: usize = 9;

/// A token, which is what stands between spaces, without its punctuation.
fn bare(token: &str) -> &str {
    token
        .trim_end_matches([',', '.', ';', ':', '!', '?', ')'])
        .trim_start_matches('(')
}

/// The same, and without the ending of `President's`.
pub(super) fn word_in(token: &str) -> &str {
    let word = bare(token);
    word.strip_suffix("'s")
        .or_else(|| word.strip_suffix("’s"))
        .unwrap_or(word)
}

fn is_foreign(word: &str) -> bool {
    let has_accent = word.starts_with(char::is_lowercase)
        && !word.is_ascii()
        && word.chars().all(char::is_alphabetic);
    has_accent || FOREIGN.has(word)
}

/// A text's tokens, leaving out what is copied from the item: quotations, brackets, and everything
/// after a word that announces copied text. The methods take a token's position.
pub(super) struct Passage<'t, 'd> {
    tokens: Vec<&'t str>,
    dictionary: Dictionary<'d>,
    /// How many words are plainly of another language.
    foreign: usize,
    /// How many are small words of English, such as `the`.
    english: usize,
}

impl<'t, 'd> Passage<'t, 'd> {
    pub fn new(text: &'t str, dictionary: Dictionary<'d>) -> Self {
        let mut tokens = Vec::new();
        let mut is_quoted = false;
        for token in text.split_whitespace() {
            if CUES.has_in_any_case(bare(token)) {
                break;
            }
            let start = token.trim_start_matches('(');
            is_quoted |=
                start.starts_with(['"', '“', '\'', '‘', '[', '«']) || token.contains(":\"");
            if !is_quoted {
                tokens.push(token);
            }
            is_quoted &= !bare(token).ends_with(['"', '”', '\'', '’', ']', '»']);
        }
        let words = tokens.iter().map(|token| word_in(token));
        Self {
            foreign: words.clone().filter(|word| is_foreign(word)).count(),
            english: words.filter(|word| ENGLISH.has_in_any_case(word)).count(),
            tokens,
            dictionary,
        }
    }

    pub fn words(&self) -> impl Iterator<Item = &'t str> {
        self.tokens.iter().map(|token| word_in(token))
    }

    /// Whether so few words are unknown that they are slips, and not another language.
    pub fn is_english(&self) -> bool {
        let unknown = self
            .words()
            .filter(|word| self.dictionary.lacks_small_word(word));
        let strange = unknown.count() + self.foreign;
        strange <= 1
            || strange * 8 <= self.tokens.len()
            || self.foreign == 0 && self.english >= strange
    }

    /// Whether foreign words outnumber English ones. A capitalised word may then be foreign too.
    pub fn leans_foreign(&self) -> bool {
        self.foreign > self.english
    }

    fn before(&self, at: usize) -> Option<&'t str> {
        Some(self.tokens[at.checked_sub(1)?])
    }

    fn after(&self, at: usize) -> Option<&'t str> {
        self.tokens.get(at + 1).copied()
    }

    /// Whether the word is foreign or unknown.
    fn is_strange(&self, word: &str) -> bool {
        is_foreign(word)
            || word.len() > 3
                && word.chars().all(char::is_alphabetic)
                && !self.dictionary.knows(&fold(word))
    }

    /// A species' name follows its genus, and is as unknown: `Pinus ponderosa`.
    pub fn follows_strange_word(&self, at: usize) -> bool {
        self.before(at)
            .is_some_and(|token| self.is_strange(word_in(token)))
    }

    /// Whether the token stands after a forename or a title, before a comma and a forename, or
    /// before `family`.
    pub fn is_placed_as_surname(&self, at: usize) -> bool {
        let after = self.after(at).map(bare);
        self.before(at).is_some_and(name::comes_before_surname)
            || self.tokens[at].ends_with(',') && after.is_some_and(name::is_forename)
            || after == Some("family")
    }

    /// In a person's name, whether this is the last word of `Edna Hollis`, and not of
    /// `Hollis, Edna`.
    pub fn ends_natural_order(&self, at: usize) -> bool {
        self.after(at).is_none() && !self.tokens[0].ends_with(',')
    }

    /// Whether the token names an owner (`Hollis's`), stands where a forename would, or stands
    /// among words of another language.
    pub fn may_be_name(&self, at: usize) -> bool {
        let token = self.tokens[at];
        let word = bare(token);
        let (before, after) = (self.before(at).map(bare), self.after(at).map(bare));
        let is_owner = word_in(token) != word;
        let is_before_surname = word == token && after.is_some_and(name::may_be_surname);
        let mut neighbours = before.into_iter().chain(after);
        is_owner
            || is_before_surname
            || word.len() <= LONGEST_LIKE_NAME && neighbours.any(|word| self.is_strange(word))
    }
}
