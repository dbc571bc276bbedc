//! Tells a title or a caption that a person wrote from one that a program filled in.

use super::Facts;
use crate::{
    text::{WordList, fold, letters, word_list, words},
    value::file_name,
    vocabulary::media_types,
};

static IDLE_TEXTS: WordList = word_list!("media", "idle_texts");
static IDLE_OPENINGS: WordList = word_list!("media", "idle_openings");
static IDLE_WORDS: WordList = word_list!("media", "idle_words");
static PROGRAMS: WordList = word_list!("media", "programs");
static WORKING_EXTENSIONS: WordList = word_list!("media", "working_extensions");

fn is_stock_text(folded: &str) -> bool {
    IDLE_TEXTS.has(folded) || IDLE_OPENINGS.opening_of(folded).is_some()
}

fn is_file_name(text: &str) -> bool {
    let is_known = |extension| {
        media_types::by_extension(extension).is_some()
            || WORKING_EXTENSIONS.has_in_any_case(extension)
    };
    file_name::extension(text).is_some_and(is_known)
        || file_name::looks_like_stem(text)
        || text.contains('_') && !text.contains(' ')
}

fn is_path(text: &str) -> bool {
    let has_root = matches!(
        text.as_bytes(),
        [_, b':', b'\\' | b'/', ..] | [b'\\' | b'/', ..] | [b'~' | b'.', b'/', ..]
    );
    has_root
        || text.starts_with("file:")
        || text.matches('\\').count() > 1
        || file_name::is_address(text) && !text.contains(' ')
}

/// A serial number, a checksum or a list of settings. A short one, such as `B-17`, can be a name.
fn is_code(text: &str) -> bool {
    const SHORTEST: usize = 12;
    let is_word = |word: &str| word.len() > 1 && !word.contains(char::is_numeric);
    text.is_ascii() && text.len() >= SHORTEST && !words(text).any(is_word)
        || text.matches('=').count() > 2
}

/// The runs of letters, so that `Scan0001` has the one word of `Scan 1`.
fn spelt_words(folded: &str) -> impl Iterator<Item = &str> {
    folded
        .split(|c: char| !c.is_alphabetic())
        .filter(|word| !word.is_empty())
}

/// Whether it has only numbers, words that fit any file, and words of the tool's name.
fn says_no_more_than(folded: &str, tool: &str) -> bool {
    spelt_words(folded).all(|word| IDLE_WORDS.has(word) || spelt_words(tool).any(|own| own == word))
}

/// A program's name alone or with its version, or before the name of the document that it printed.
fn names_program(folded: &str) -> bool {
    let mut rests = PROGRAMS
        .iter()
        .filter_map(|program| folded.strip_prefix(program));
    rests.any(|rest| {
        rest.starts_with(" - ")
            || !rest.starts_with(char::is_alphabetic) && says_no_more_than(rest, "")
    })
}

/// `tools` are the devices and programs that the file names.
pub fn is_idle(text: &str, tools: &[String]) -> bool {
    let folded = fold(text);
    is_stock_text(&folded)
        || is_file_name(text)
        || is_path(text)
        || is_code(text)
        || names_program(&folded)
        || says_no_more_than(&folded, &fold(&tools.join(" ")))
}

pub fn is_device_name(text: &str) -> bool {
    !is_stock_text(&fold(text))
        && !file_name::is_of_media(text)
        && !file_name::looks_like_stem(text)
}

impl Facts {
    /// Without a title or a caption that only repeats the file's name, whatever its case and its
    /// marks between words.
    #[must_use]
    pub fn without_own_name(self, path: &str) -> Self {
        let name = file_name::base_name(path);
        let own = [name, file_name::stem(name)].map(letters);
        let says_more = |text: &String| !own.contains(&letters(text));
        Self {
            title: self.title.filter(says_more),
            caption: self.caption.filter(says_more),
            ..self
        }
    }
}
