//! What the program knows of the world's words. It is data, in `schemas/words`.

use std::{collections::BTreeMap, sync::OnceLock};

use super::toml;

/// `word_list!("dates", "hedges")` is the array `hedges` in `schemas/words/dates.toml`.
macro_rules! word_list {
    ($file:literal, $key:literal) => {
        $crate::text::WordList::new(
            include_str!(concat!(
                env!("CARGO_MANIFEST_DIR"),
                "/schemas/words/",
                $file,
                ".toml"
            )),
            $key,
        )
    };
}
pub(crate) use word_list;

/// Words or phrases, read when they are first needed.
pub struct WordList {
    file: &'static str,
    key: &'static str,
    words: OnceLock<Words>,
}

struct Words {
    all: Vec<String>,
    /// By initial, a bit for each length that a word has. Most texts are turned away by this alone.
    lengths: [u64; 32],
    /// By initial, a bit for each letter that follows it in a word, whatever its case.
    second_letters: [u32; 32],
}

/// A word's place in [`Words::lengths`], whatever its case.
fn initial_and_length(word: &str) -> (usize, u64) {
    (
        usize::from(word.bytes().next().unwrap_or_default() % 32),
        1 << word.len().min(63),
    )
}

impl WordList {
    pub const fn new(file: &'static str, key: &'static str) -> Self {
        Self {
            file,
            key,
            words: OnceLock::new(),
        }
    }

    fn read(&self) -> Words {
        let mut lists: BTreeMap<String, Vec<String>> =
            toml::parse(self.file).expect("the word files are tested");
        let (all, mut lengths) = (
            lists
                .remove(self.key)
                .expect("every list that is named is tested"),
            [0; 32],
        );
        all.iter()
            .map(|word| initial_and_length(word))
            .for_each(|(initial, length)| lengths[initial] |= length);
        let mut second_letters = [0; 32];
        for word in &all {
            second_letters[initial_and_length(word).0] |= word
                .as_bytes()
                .get(1)
                .map_or(u32::MAX, |byte| 1 << (byte % 32));
        }
        Words {
            all,
            lengths,
            second_letters,
        }
    }

    pub fn iter(&self) -> impl Iterator<Item = &str> + Clone {
        self.words
            .get_or_init(|| self.read())
            .all
            .iter()
            .map(String::as_str)
    }

    #[inline]
    fn may_have(&self, word: &str) -> bool {
        let (initial, length) = initial_and_length(word);
        self.words.get_or_init(|| self.read()).lengths[initial] & length != 0
    }

    pub fn has(&self, word: &str) -> bool {
        self.may_have(word) && self.iter().any(|known| known == word)
    }

    pub fn has_in_any_case(&self, word: &str) -> bool {
        self.may_have(word) && self.iter().any(|known| known.eq_ignore_ascii_case(word))
    }

    /// The phrase that the text starts with, in any case.
    #[inline]
    pub fn opening_of(&self, text: &str) -> Option<&str> {
        let Words { all, lengths, .. } = self.words.get_or_init(|| self.read());
        let opens = |phrase: &&String| {
            text.get(..phrase.len())
                .is_some_and(|start| start.eq_ignore_ascii_case(phrase))
        };
        (lengths[initial_and_length(text).0] != 0)
            .then(|| all.iter().find(opens))?
            .map(String::as_str)
    }

    /// For a list of `key=value`.
    pub fn value_of(&self, key: &str) -> Option<&str> {
        let mut candidates = self
            .iter()
            .filter(|pair| pair.as_bytes().get(key.len()) == Some(&b'='));
        candidates.find_map(|pair| Some(&pair.strip_prefix(key)?[1..]))
    }

    /// Whether any of the phrases occurs in the text, if only within a word.
    pub fn occurs_in(&self, text: &str) -> bool {
        const LONGEST_LABEL: usize = 32;
        if text.len() > LONGEST_LABEL {
            return self.iter().any(|phrase| text.contains(phrase));
        }
        // In a short text, few places can be the start of any phrase.
        let (
            Words {
                all,
                second_letters,
                ..
            },
            bytes,
        ) = (self.words.get_or_init(|| self.read()), text.as_bytes());
        let mut rests = (0..bytes.len()).map(|place| &bytes[place..]);
        rests.any(|rest| {
            second_letters[usize::from(rest[0] % 32)] & 1 << (rest.get(1).unwrap_or(&0) % 32) != 0
                && all.iter().any(|phrase| {
                    phrase.as_bytes().first() == rest.first() && rest.starts_with(phrase.as_bytes())
                })
        })
    }
}
