//! ISO 639 languages, by code or by name.

use std::sync::LazyLock;

use foldhash::HashMap;

use crate::text::{CompactSort, fold, scan, words};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Language {
    /// The ISO 639-3 code, or the 639-2 code of a group of languages.
    pub code: &'static str,
    /// The ISO 639-2/B code, which MARC uses. Empty where 639-2 lacks the language.
    pub bibliographic: &'static str,
    pub two_letter: &'static str,
    pub in_part_3: bool,
    /// Separated by `|`, the usual one first.
    names: &'static str,
}

impl Language {
    pub fn names(&self) -> impl Iterator<Item = &'static str> + use<> {
        scan::split(self.names, "|")
    }

    /// The usual name, without a remark such as `(macrolanguage)`.
    pub fn name(&self) -> &'static str {
        let name = self.names().next().unwrap_or_default();
        name.strip_suffix(" (macrolanguage)").unwrap_or(name)
    }

    pub fn in_part_2(&self) -> bool {
        !self.bibliographic.is_empty()
    }

    /// Least for a language with a two-letter code, and greatest for one that even ISO 639-2 lacks.
    pub fn obscurity(&self) -> u8 {
        2 * u8::from(self.two_letter.is_empty()) + u8::from(!self.in_part_2())
    }
}

/// In order of code.
pub fn all() -> &'static [Language] {
    static ALL: LazyLock<Vec<Language>> = LazyLock::new(|| {
        let language = |line: &'static str| {
            let mut cells = scan::split(line, "\t");
            let mut next = || cells.next().unwrap_or_default();
            Language {
                code: next(),
                bibliographic: next(),
                two_letter: next(),
                in_part_3: next() == "3",
                names: next(),
            }
        };
        include_str!("../../schemas/lists/languages.tsv")
            .lines()
            .filter(|line| !line.starts_with('#'))
            .map(language)
            .collect()
    });
    &ALL
}

/// The language with this two- or three-letter code, in any case.
pub fn by_code(text: &str) -> Option<&'static Language> {
    if !(2..=3).contains(&text.len()) {
        return None;
    }
    let code = text.to_ascii_lowercase();
    match all().binary_search_by_key(&code.as_str(), |language| language.code) {
        Ok(index) => Some(&all()[index]),
        Err(_) => all()
            .iter()
            .find(|language| language.bibliographic == code || language.two_letter == code),
    }
}

type ByName = HashMap<String, Vec<&'static Language>>;

/// The languages under each name that `spellings` makes of theirs, the better known first.
fn index<I: IntoIterator<Item = &'static str>>(spellings: fn(&'static str) -> I) -> ByName {
    let mut by_name = ByName::default();
    for language in all() {
        let without_remark = language.names.contains('(').then(|| language.name());
        for name in language.names().chain(without_remark).flat_map(spellings) {
            let languages = by_name.entry(fold(name)).or_default();
            if languages.last() != Some(&language) {
                languages.push(language);
            }
        }
    }
    by_name
        .values_mut()
        .for_each(|languages| languages.compact_sort_by_key(|language| language.obscurity()));
    by_name
}

/// `Greek, Modern` and `Greek` for `Greek, Modern (1453-)`.
fn shortened(name: &'static str) -> impl Iterator<Item = &'static str> {
    let bare = scan::split(name, " (").next().unwrap_or(name);
    [bare, scan::split(bare, ",").next().unwrap_or(bare)]
        .into_iter()
        .filter(move |short| short.len() < name.len())
}

/// The languages with this name. Only if none has it whole do those count that add a remark or an
/// epithet to it.
pub fn by_name(text: &str) -> &'static [&'static Language] {
    static WHOLE: LazyLock<ByName> = LazyLock::new(|| index(|name| [name]));
    static SHORTENED: LazyLock<ByName> = LazyLock::new(|| index(shortened));
    let key = fold(text);
    WHOLE
        .get(&key)
        .or_else(|| SHORTENED.get(&key))
        .map_or(&[], Vec::as_slice)
}

/// The languages that have this folded word in a name, the better known first.
pub fn with_word(word: &str) -> &'static [&'static Language] {
    static BY_WORD: LazyLock<ByName> =
        LazyLock::new(|| index(|name| words(name).filter(|word| word.len() > 3)));
    BY_WORD.get(word).map_or(&[], Vec::as_slice)
}
