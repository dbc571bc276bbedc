//! ISO 639 languages, by code or by name.

use std::sync::LazyLock;

use foldhash::HashMap;

use crate::{order::Order, spelling::fold};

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
        self.names.split('|')
    }

    /// The usual name, without a remark such as `(macrolanguage)`.
    pub fn name(&self) -> &'static str {
        let name = self.names().next().unwrap_or_default();
        name.strip_suffix(" (macrolanguage)").unwrap_or(name)
    }

    pub fn in_part_2(&self) -> bool {
        !self.bibliographic.is_empty()
    }
}

/// In order of code.
pub fn all() -> &'static [Language] {
    static ALL: LazyLock<Vec<Language>> = LazyLock::new(|| {
        let language = |line: &'static str| {
            let mut cells = line.split('\t');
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
        Err(_) => all().iter().find(|language| language.bibliographic == code || language.two_letter == code),
    }
}

/// Whether the code is one of `qaa` to `qtz`, which ISO 639 leaves to local use.
pub fn is_local_code(text: &str) -> bool {
    matches!(text.as_bytes(), [b'q', b'a'..=b't', b'a'..=b'z'])
}

/// The languages with this name. Only if none has it whole do those count that add a remark or an epithet to it.
pub fn by_name(text: &str) -> &'static [&'static Language] {
    static NAMES: LazyLock<[HashMap<String, Vec<&'static Language>>; 2]> = LazyLock::new(|| {
        let mut maps: [HashMap<String, Vec<&Language>>; 2] = Default::default();
        for language in all() {
            for name in language.names().chain([language.name()]) {
                let bare = name.split(" (").next().unwrap_or(name);
                for (map, name) in [(0, name), (1, bare), (1, bare.split(',').next().unwrap_or(bare))] {
                    let languages = maps[map].entry(fold(name)).or_default();
                    if languages.last() != Some(&language) {
                        languages.push(language);
                    }
                }
            }
        }
        maps.iter_mut()
            .flat_map(|map| map.values_mut())
            .for_each(|all| all.order_by_key(|one| (one.two_letter.is_empty(), !one.in_part_2())));
        maps
    });
    let key = fold(text);
    NAMES.iter().find_map(|map| map.get(&key)).map_or(&[], Vec::as_slice)
}

/// The language that a tag such as `en-US`, an address at id.loc.gov or Lexvo, or `eng-English` names.
pub fn by_label(text: &str) -> Option<&'static Language> {
    if text.starts_with("http") && text.contains("/iso639") || text.contains("id.loc.gov/vocabulary/languages/") {
        return by_code(text.trim_end_matches(".html").trim_end_matches('/').rsplit('/').next()?);
    }
    let (first, second) = text.split_once(['-', '_', '=', '(', '[', ':'])?;
    let (first, second) = (first.trim(), second.trim_end_matches([')', ']']).trim());
    let named = |code, name| by_code(code).filter(|language| by_name(name).contains(language));
    named(first, second).or_else(|| named(second, first)).or_else(|| by_code(first).filter(|_| is_subtags(second)))
}

/// Whether the text is a script or a region, or both, as in a BCP 47 tag.
pub fn is_subtags(text: &str) -> bool {
    text.split('-').all(|tag| match tag.as_bytes() {
        [a, b] => a.is_ascii_alphabetic() && b.is_ascii_alphabetic(),
        [_, _, _] => tag.bytes().all(|byte| byte.is_ascii_digit()),
        [first, rest @ ..] if rest.len() == 3 => first.is_ascii_uppercase() && rest.iter().all(u8::is_ascii_lowercase),
        _ => false,
    })
}

/// The language that any accepted spelling stands for, if just one does.
pub fn identify(text: &str) -> Option<&'static Language> {
    by_code(text).or_else(|| by_name(text).first().copied()).or_else(|| by_label(text))
}
