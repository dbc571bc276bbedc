//! Strips what programs and templates put around a column's name, so that `dc.title[en_US]` and
//! `Title (required)` both become `title`.

use crate::{
    text::{WordList, fold, word_list, words},
    value::{language, variety::Variety},
    vocabulary::dcmi,
};

static PREFIXES: WordList = word_list!("headers", "prefixes");
static DUBLIN_CORE_PREFIXES: WordList = word_list!("headers", "dublin_core_prefixes");
static SUFFIXES: WordList = word_list!("headers", "suffixes");
static REMARKS: WordList = word_list!("headers", "remarks");

/// A header, folded and without its decorations.
pub(super) struct Bare {
    pub name: String,
    /// Whether a decoration said that the name is a Dublin Core term.
    pub is_dublin_core: bool,
    /// Which variety of the term's values the column has, as in `dc:identifier (link)`.
    pub variety: Option<Variety>,
    /// Whether the header ended in a number above 1, as `subject_2` does.
    pub is_repeat: bool,
}

/// A header that is being undecorated.
struct Header<'a> {
    text: &'a str,
    is_dublin_core: bool,
}

impl Header<'_> {
    /// Drops the prefix of `http://purl.org/dc/terms/title`, `dc.title` or `field_title`.
    fn drop_prefixes(&mut self) {
        if let Some(rest) = dcmi::NAMESPACES
            .iter()
            .find_map(|namespace| self.text.strip_prefix(namespace))
        {
            (self.text, self.is_dublin_core) = (rest, true);
        }
        for prefix in PREFIXES.iter() {
            let Some(rest) = self.text.strip_prefix(prefix) else {
                continue;
            };
            let says_dublin_core = DUBLIN_CORE_PREFIXES.has(prefix);
            // A word before a plain space is a prefix only if it stands for Dublin Core. In "Item
            // Title" and "Field Notes" it is a part of the name.
            if rest.trim_start().starts_with(['.', ':', '_', '-', ';'])
                || says_dublin_core && rest.starts_with(' ')
            {
                self.text = rest.trim_start_matches(|c: char| !c.is_alphanumeric());
                self.is_dublin_core |= says_dublin_core;
            }
        }
    }

    /// Drops a numbered code that abbreviates the name after it, as in `ti1:title` but not in
    /// `ti1:type`.
    fn drop_code(&mut self) {
        let Some((code, name)) = self.text.split_once(':') else {
            return;
        };
        let letters = code.trim_end_matches(|c: char| c.is_ascii_digit());
        if letters.len() >= 2 && letters != code && name.starts_with(letters) && name != letters {
            self.text = name;
        }
    }

    /// Drops the suffix of `title#text`, `title[en_US]` or `Title[20714]`.
    fn drop_suffixes(&mut self) {
        const LONGEST_LANGUAGE_TAG: usize = 5;
        self.text = language::without_tag(self.text);
        self.text = SUFFIXES.iter().fold(self.text, |text, suffix| {
            text.strip_suffix(suffix).unwrap_or(text)
        });
        if let Some((name, tag)) = self
            .text
            .strip_suffix(']')
            .and_then(|text| text.rsplit_once('['))
            && (tag.len() <= LONGEST_LANGUAGE_TAG || tag.parse::<u64>().is_ok())
        {
            self.text = name;
        }
    }

    /// Drops the remark in `Title (required)`, `Title (DC)` or `Title (2)`.
    fn drop_remark(&mut self) {
        let closed = self.text.trim_end_matches(['*', ' ']).strip_suffix(')');
        if let Some((name, remark)) = closed.and_then(|text| text.rsplit_once('('))
            && words(remark).all(|word| REMARKS.has(word) || word.parse::<u8>().is_ok())
        {
            self.text = name;
            self.is_dublin_core |= remark.starts_with("dc") || remark.starts_with("dublin");
        }
    }

    /// Takes the variety off a header such as `dc:identifier (link)`, which the XML reader makes.
    fn take_variety(&mut self) -> Option<Variety> {
        let (name, variety) = Variety::split_off(self.text)?;
        self.text = name;
        Some(variety)
    }

    /// Drops the number in `subject_1`. One of more than two digits, such as a year, is a part of
    /// the name.
    fn drop_number(&mut self) {
        let name = self.text.trim_end_matches(|c: char| c.is_ascii_digit());
        if self.text.len() - name.len() <= 2 {
            self.text = name;
        }
    }
}

pub(super) fn undecorated(header: &str) -> Bare {
    let folded = fold(header);
    let mut header = Header {
        text: &folded,
        is_dublin_core: false,
    };
    header.drop_prefixes();
    header.drop_code();
    header.drop_suffixes();
    header.drop_remark();
    let variety = header.take_variety();
    let numbered = header.text;
    header.drop_number();
    let is_repeat = numbered[header.text.len()..]
        .parse::<u8>()
        .is_ok_and(|number| number > 1);
    Bare {
        name: header.text.trim().to_owned(),
        is_dublin_core: header.is_dublin_core,
        variety,
        is_repeat,
    }
}
