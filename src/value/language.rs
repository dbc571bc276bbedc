//! Languages, as a code, a name, a tag or an address.

use std::sync::LazyLock;

use serde::{Deserialize, Serialize};

use super::name;
use crate::{
    text::{WordList, fold, nearest, word_list},
    vocabulary::{
        english,
        languages::{self, Language, by_code, by_name},
    },
};

static FAMILIAR_CODES: WordList = word_list!("languages", "familiar_codes");
static DOUBTFUL_CODES: WordList = word_list!("languages", "doubtful_codes");
static CAPITAL_TAGS: WordList = word_list!("languages", "capital_tags");
static NO_TAGS: WordList = word_list!("languages", "no_tags");
static OTHER_NAMES: WordList = word_list!("languages", "other_names");

/// A word that more languages have in their names, such as Northern, names none of them.
const MOST_SHARING_A_WORD: usize = 12;

/// How a language is written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "command", derive(schemars::JsonSchema))]
#[serde(rename_all = "kebab-case")]
pub enum LanguageForm {
    /// An ISO 639-3 code.
    #[serde(rename = "iso639-3")]
    Part3,
    /// An ISO 639-2 code, B or T.
    #[serde(rename = "iso639-2")]
    Part2,
    /// Any ISO 639 code, a tag such as `en-US`, or the address of a code.
    #[default]
    AnyCode,
    /// The English name.
    Name,
    /// The English name, or an ISO 639-3 code.
    #[serde(rename = "name-or-iso639-3")]
    NameOrPart3,
}

impl LanguageForm {
    /// How the form writes a language, if it can.
    pub fn write(self, language: &Language) -> Option<&'static str> {
        match self {
            Self::Part3 => language.in_part_3.then_some(language.code),
            Self::Part2 => language.in_part_2().then_some(language.bibliographic),
            Self::AnyCode => Some(language.code),
            Self::Name | Self::NameOrPart3 => Some(language.name()),
        }
    }

    /// Whether the text is a language in this form.
    pub fn accepts(self, text: &str) -> bool {
        let coded = by_code(text).filter(|_| text.bytes().all(|byte| byte.is_ascii_lowercase()));
        match self {
            Self::Name => {
                // Some small language has nearly any three letters as its name, but the code of a
                // large one is a code.
                let is_code = |language: &Language| {
                    !language.two_letter.is_empty() && !language.name().eq_ignore_ascii_case(text)
                };
                !by_name(text).is_empty() && !coded.is_some_and(is_code)
            }
            Self::NameOrPart3 => {
                Self::Part3.accepts(text) || text.len() > 2 && Self::Name.accepts(text)
            }
            _ if is_local_code(text) => true,
            Self::Part3 => {
                coded.is_some_and(|language| language.in_part_3 && language.code == text)
            }
            Self::Part2 => coded.is_some_and(|language| language.in_part_2() && text.len() == 3),
            Self::AnyCode => {
                let is_tag = text
                    .split_once(['-', '_'])
                    .is_some_and(|(_, rest)| is_subtags(rest));
                coded.is_some() || (is_tag || text.starts_with("http")) && by_label(text).is_some()
            }
        }
    }

    /// To finish "The value is not …".
    pub fn in_words(self) -> &'static str {
        match self {
            Self::Part3 => "an ISO 639-3 language code",
            Self::Part2 => "an ISO 639-2 language code",
            Self::AnyCode => "an ISO 639 language code",
            Self::Name => "the name of a language",
            Self::NameOrPart3 => "the name of a language or its ISO 639-3 code",
        }
    }
}

/// Whether the code is one of `qaa` to `qtz`, which ISO 639 leaves to local use.
fn is_local_code(text: &str) -> bool {
    matches!(text.as_bytes(), [b'q', b'a'..=b't', b'a'..=b'z'])
}

/// Every language that the text can mean, likeliest first.
pub fn candidates(text: &str) -> Vec<&'static Language> {
    let text = text.trim_end_matches('.');
    let mut found: Vec<&Language> = by_code(text).into_iter().collect();
    // Lower-case letters that are a code are meant as one, though some small language may have them
    // as its name.
    let is_capitalised =
        text.starts_with(char::is_uppercase) && !text.chars().all(char::is_uppercase);
    if found.is_empty() || is_capitalised {
        found.extend(by_name(text));
    }
    if found.is_empty() {
        found.extend(by_label(text));
    }
    found.dedup();
    found
}

/// Whether letters that are a code are surely meant as that code. `NA`, `UK` and `SPN` are codes by
/// chance.
fn is_meant_as_code(text: &str, language: &Language) -> bool {
    let (code, is_lower_case) = (
        text.to_ascii_lowercase(),
        !text.contains(char::is_uppercase),
    );
    match code.len() {
        _ if DOUBTFUL_CODES.has(&code) => false,
        // Any other is as likely what is left of a longer code, as `sa` is of `spa`.
        2 => FAMILIAR_CODES.has(&code),
        // With one capital it is as likely a people's name, as `Kaw` is, unless the language is a
        // large one.
        _ if text.ends_with(char::is_lowercase) => is_lower_case || !language.two_letter.is_empty(),
        _ => language.in_part_2(),
    }
}

/// Whether a name surely means the language that the standard gives it to. A small language's name
/// can also be a family's (`Pomo`), another people's (`Tiwa`), or a slip for a large language's
/// (`Mala`).
fn is_meant_by_name(name: &str, language: &Language) -> bool {
    let folded = fold(name);
    let is_other = |other: &&Language| other.code != language.code;
    let is_shared = || languages::with_word(&folded).iter().any(is_other);
    // `Slavic` is only the start of `Slavic, Church`.
    let is_whole = || {
        language
            .names()
            .any(|known| fold(known.split(" (").next().unwrap_or(known)) == folded)
    };
    let is_slip = || {
        near_names(name)
            .iter()
            .any(|near| fold(near).len() == folded.len() + 1)
    };
    let is_plain = match language.in_part_2() {
        true => is_whole() || !is_shared(),
        false => fold(language.name()) == folded && !is_shared() && !is_slip(),
    };
    is_plain && !others_called(&folded).iter().any(is_other)
}

/// The one language that the text means, if there is no doubt.
pub fn parse(text: &str) -> Option<&'static Language> {
    let [only] = candidates(text)[..] else {
        return None;
    };
    // `pt-BR` and `zh-Hant` say more than a code can. After `en`, a region is what programs write
    // by themselves.
    if only.code != "eng"
        && by_name(text).is_empty()
        && text
            .split_once(['-', '_'])
            .is_some_and(|(_, rest)| is_subtags(rest))
    {
        return None;
    }
    let bare = text.trim_end_matches('.');
    let is_sure = match by_code(bare) {
        Some(coded) if coded == only && !by_name(bare).contains(&only) => {
            is_meant_as_code(bare, only)
        }
        Some(coded) if coded == only => true,
        _ => by_name(bare).is_empty() || is_meant_by_name(bare, only),
    };
    is_sure.then_some(only)
}

/// The languages that people give this folded name, though the standard does not.
fn others_called(name: &str) -> Vec<&'static Language> {
    OTHER_NAMES
        .value_of(name)
        .into_iter()
        .flat_map(|codes| codes.split(' '))
        .filter_map(by_code)
        .collect()
}

/// The languages that people call so, though the standard does not, and then those with the word in
/// their name.
pub fn also_called(text: &str) -> Vec<&'static Language> {
    let name = fold(text);
    let (mut found, sharing) = (others_called(&name), languages::with_word(&name));
    let is_in_doubt =
        parse(text).is_none() && !candidates(text).iter().any(|language| language.in_part_2());
    if found.is_empty() && is_in_doubt && sharing.len() <= MOST_SHARING_A_WORD {
        // The one that has the word as its whole name is seldom the one that is meant here.
        // A country's sign language has the country in its name.
        let is_meant = |language: &&&Language| {
            !by_name(text).contains(language) && !language.name().contains(" Sign ")
        };
        found.extend(sharing.iter().filter(is_meant));
    }
    // `Northern Cheyenne` or `Canadian French`, which the standard does not set apart.
    if let Some((variety, language)) = text
        .split_once(' ')
        .filter(|_| found.is_empty() && candidates(text).is_empty())
    {
        let is_variety = ["ern", "an", "ish"]
            .iter()
            .any(|ending| variety.ends_with(ending))
            && by_name(variety).is_empty();
        found.extend(by_name(language).iter().filter(|_| is_variety));
    }
    found
}

/// The names of well-known languages that the text may be a mistyping of.
pub fn near_names(text: &str) -> Vec<&'static str> {
    static NAMES: LazyLock<Vec<&str>> = LazyLock::new(|| {
        languages::all()
            .iter()
            .filter(|language| language.in_part_2())
            .map(Language::name)
            .collect()
    });
    nearest(
        text,
        NAMES
            .iter()
            .copied()
            .filter(|name| name.len().abs_diff(text.len()) <= 3),
    )
}

/// The language that a tag such as `en-US`, an address at id.loc.gov or Lexvo, or `eng-English`
/// names.
fn by_label(text: &str) -> Option<&'static Language> {
    if text.starts_with("http") && text.contains("/iso639")
        || text.contains("id.loc.gov/vocabulary/languages/")
    {
        return by_code(
            text.trim_end_matches(".html")
                .trim_end_matches('/')
                .rsplit('/')
                .next()?,
        );
    }
    let (first, second) = text.split_once(['-', '_', '=', '(', '[', ':'])?;
    let (first, second) = (first.trim(), second.trim_end_matches([')', ']']).trim());
    let second = if text.contains(['(', '[']) == text.ends_with([')', ']']) {
        second
    } else {
        ""
    };
    let named = |code, name| by_code(code).filter(|language| by_name(name).contains(language));
    named(first, second)
        .or_else(|| named(second, first))
        .or_else(|| by_code(first).filter(|_| is_subtags(second)))
}

/// Whether the text is a script or a region, or both, as in a BCP 47 tag.
fn is_subtags(text: &str) -> bool {
    text.split('-').all(|tag| match tag.as_bytes() {
        [a, b] => a.is_ascii_alphabetic() && b.is_ascii_alphabetic(),
        [_, _, _] => tag.bytes().all(|byte| byte.is_ascii_digit()),
        [first, rest @ ..] if rest.len() == 3 => {
            first.is_ascii_uppercase() && rest.iter().all(u8::is_ascii_lowercase)
        }
        _ => false,
    })
}

/// The likeliest language that any spelling stands for.
pub fn identify(text: &str) -> Option<&'static Language> {
    by_code(text)
        .or_else(|| by_name(text).first().copied())
        .or_else(|| by_label(text))
}

/// Whether the text is a tag such as `fr`, `cro` or `en_US`, as XML and DSpace mark the language of
/// a value.
pub fn is_tag(text: &str) -> bool {
    let code = text.split(['-', '_']).next().unwrap_or(text);
    let is_subtag = |part: &str| {
        (1..=8).contains(&part.len()) && part.bytes().all(|byte| byte.is_ascii_alphanumeric())
    };
    text.split(['-', '_']).all(is_subtag)
        && !code.contains(char::is_uppercase)
        && by_code(code).is_some()
}

/// The language that a header gives its values: `dc.title[en_US]` or `title@fr`.
pub fn of_header(header: &str) -> Option<&str> {
    let header = header.trim();
    let Some((_, tag)) = header
        .strip_suffix(']')
        .and_then(|rest| rest.rsplit_once('['))
    else {
        return header
            .rsplit_once('@')
            .map(|(_, tag)| tag)
            .filter(|tag| is_tag(tag));
    };
    if CAPITAL_TAGS.has(tag) {
        return by_code(&tag.to_lowercase()).map(|language| language.two_letter);
    }
    // Some small language has nearly any three letters as its code, as in `Title[old]` or
    // `Subject[aat]`.
    let is_other_word = || english::is_word(tag) || name::roles::by_code(tag).is_some();
    let is_well_known =
        || tag.contains(['-', '_']) || by_code(tag).is_some_and(|language| language.in_part_2());
    (is_tag(tag) && !NO_TAGS.has(tag) && (is_well_known() || !is_other_word())).then_some(tag)
}

/// The tag for a language that is given as a tag, a code or a name.
pub fn as_tag(text: &str) -> Option<&str> {
    let shortest = |language: &'static Language| {
        if language.two_letter.is_empty() {
            language.code
        } else {
            language.two_letter
        }
    };
    if is_tag(text) {
        Some(text)
    } else {
        parse(text).map(shortest)
    }
}

/// The header without the language that it gives.
pub fn without_tag(header: &str) -> &str {
    let Some(tag) = of_header(header) else {
        return header;
    };
    let name = header.trim_end().trim_end_matches(']');
    name[..name.len() - tag.len()].trim_end_matches(['[', '@'])
}
