//! What the program knows of the world's words. It is data, in `schemas/words`.

use std::{
    collections::BTreeMap,
    sync::{Mutex, OnceLock, PoisonError},
};

use super::{scan, toml};

/// `word_list!("dates", "hedges")` is the array `hedges` in `schemas/words/dates.toml`.
macro_rules! word_list {
    ($file:literal, $key:literal) => {
        $crate::text::WordList::new(
            $file,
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
    file_name: &'static str,
    file: &'static str,
    key: &'static str,
    words: OnceLock<Words>,
}

struct Words {
    /// In the file's order.
    all: &'static [String],
    /// The same words in groups, by the [`slot`] of their first byte.
    by_initial: [Group; SLOTS],
}

/// The words that have one initial.
#[derive(Default)]
struct Group {
    words: Vec<&'static str>,
    /// A bit for the [`slot`] of each word's second byte.
    second_letters: u32,
}

const SLOTS: usize = 32;

/// A small number for a text's byte, which is the same for a letter in either case.
fn slot(text: &[u8], at: usize) -> usize {
    text.get(at).map_or(0, |byte| usize::from(*byte) % SLOTS)
}

impl Words {
    fn new(all: &'static [String]) -> Self {
        let mut by_initial: [Group; SLOTS] = Default::default();
        for word in all {
            let group = &mut by_initial[slot(word.as_bytes(), 0)];
            group.words.push(word);
            // Anything can follow a word of one letter.
            group.second_letters |= match word.len() {
                0 | 1 => u32::MAX,
                _ => 1 << slot(word.as_bytes(), 1),
            };
        }
        Self { all, by_initial }
    }

    /// The few words that the text could start with, judging by its first two bytes.
    #[inline]
    fn candidates(&self, text: &[u8]) -> &[&'static str] {
        let group = &self.by_initial[slot(text, 0)];
        if group.second_letters & (1 << slot(text, 1)) == 0 {
            &[]
        } else {
            &group.words
        }
    }
}

impl WordList {
    pub const fn new(file_name: &'static str, file: &'static str, key: &'static str) -> Self {
        Self {
            file_name,
            file,
            key,
            words: OnceLock::new(),
        }
    }

    /// A file holds many lists, so it is parsed once and kept for as long as the program runs.
    fn read(&self) -> Words {
        type Lists = BTreeMap<String, Vec<String>>;
        static FILES: Mutex<BTreeMap<&str, &Lists>> = Mutex::new(BTreeMap::new());
        let mut files = FILES.lock().unwrap_or_else(PoisonError::into_inner);
        let lists: &'static Lists = files.entry(self.file_name).or_insert_with(|| {
            let lists = toml::parse(self.file).expect("the word files are tested");
            Box::leak(Box::new(lists))
        });
        Words::new(lists.get(self.key).expect("every named list is tested"))
    }

    #[inline]
    fn words(&self) -> &Words {
        self.words.get_or_init(|| self.read())
    }

    pub fn iter(&self) -> impl Iterator<Item = &str> + Clone {
        self.words().all.iter().map(String::as_str)
    }

    /// The entries that may start as the text does, in the file's order. The caller compares them.
    pub fn starting_like(&self, text: &str) -> impl Iterator<Item = &str> + use<'_> {
        self.words().candidates(text.as_bytes()).iter().copied()
    }

    pub fn has(&self, word: &str) -> bool {
        self.starting_like(word)
            .any(|known| scan::same(known, word))
    }

    pub fn has_in_any_case(&self, word: &str) -> bool {
        self.starting_like(word)
            .any(|known| known.eq_ignore_ascii_case(word))
    }

    /// The phrase that the text starts with, in any case.
    pub fn opening_of(&self, text: &str) -> Option<&str> {
        self.starting_like(text).find(|phrase| {
            let start = text.get(..phrase.len());
            start.is_some_and(|start| start.eq_ignore_ascii_case(phrase))
        })
    }

    /// The value for a key, in a list of `key=value`.
    pub fn value_of(&self, key: &str) -> Option<&str> {
        let mut candidates = self
            .iter()
            .filter(|pair| pair.as_bytes().get(key.len()) == Some(&b'='));
        candidates.find_map(|pair| Some(&pair.strip_prefix(key)?[1..]))
    }

    /// Whether any of the phrases occurs in the text, if only within a word.
    pub fn occurs_in(&self, text: &str) -> bool {
        let words = self.words();
        (0..text.len()).any(|start| {
            let rest = &text.as_bytes()[start..];
            let mut candidates = words.candidates(rest).iter();
            candidates.any(|phrase| rest.starts_with(phrase.as_bytes()))
        })
    }
}
