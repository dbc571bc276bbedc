//! Languages, as the code or the name that the guideline wants.

use super::{Cell, Notes, terms, values::rejoined};
use crate::{
    profile::LanguageForm,
    spelling::{nearest, squeeze},
    vocabulary::languages::{self, Language},
};

rules! {
    LANGUAGE = "language", Error, "A language in another form",
        "A search can offer a language as a filter only if every record writes it the same way.",
        "English becomes eng.";
}

/// How the form writes a language, if it can.
pub(crate) fn written(language: &Language, form: LanguageForm) -> Option<&'static str> {
    match form {
        LanguageForm::Part3 => language.in_part_3.then_some(language.code),
        LanguageForm::Part2 => language.in_part_2().then_some(language.bibliographic),
        LanguageForm::AnyCode => Some(language.code),
        LanguageForm::Name => Some(language.name()),
    }
}

fn is_right(text: &str, form: LanguageForm) -> bool {
    let by_code = languages::by_code(text).filter(|_| text.bytes().all(|byte| byte.is_ascii_lowercase()));
    match form {
        LanguageForm::Name => {
            !languages::by_name(text).is_empty()
                && by_code
                    .is_none_or(|language| language.two_letter.is_empty() || language.name().eq_ignore_ascii_case(text))
        }
        _ if languages::is_local_code(text) => true,
        LanguageForm::Part3 => by_code.is_some_and(|language| language.in_part_3 && language.code == text),
        LanguageForm::Part2 => by_code.is_some_and(|language| language.in_part_2() && text.len() == 3),
        LanguageForm::AnyCode => {
            let is_tag = text.split_once(['-', '_']).is_some_and(|(_, rest)| languages::is_subtags(rest));
            by_code.is_some() || (is_tag || text.starts_with("http")) && languages::by_label(text).is_some()
        }
    }
}

/// The right spellings of all the languages that the text can mean.
fn candidates(cell: &Cell<'_>, text: &str) -> Vec<&'static str> {
    let text = terms::local_spelling(cell.field, text).unwrap_or(text).trim_end_matches('.');
    let mut all: Vec<&Language> = languages::by_code(text).into_iter().collect();
    // Lower-case letters that are a code are meant as one, though some small language may have them as its name.
    if all.is_empty() || text.starts_with(char::is_uppercase) && !text.chars().all(char::is_uppercase) {
        all.extend(languages::by_name(text));
    }
    all.extend(languages::by_label(text).filter(|_| all.is_empty()));
    all.dedup();
    all.into_iter().filter_map(|language| written(language, cell.field.language_form)).collect()
}

#[inline(never)]
pub(super) fn check(cell: &Cell<'_>, value: &str, out: &mut Notes<'_>) {
    let (text, form) = (squeeze(value), cell.field.language_form);
    if is_right(&text, form) {
        return;
    }
    let (found, lower) = (candidates(cell, &text), text.to_ascii_lowercase());
    if found.len() == 1 && form != LanguageForm::Name && is_right(&lower, form) {
        return terms::flag_case(cell, value, &lower, out);
    }
    let one = |piece: &str| match candidates(cell, piece)[..] {
        _ if is_right(piece, form) => Some(piece.to_owned()),
        [only] => Some(only.to_owned()),
        _ => None,
    };
    // Words with only spaces between them could be one name of several words, unless each is a code.
    let all_codes = text.split(' ').all(|word| word.len() == 3 && is_right(word, form));
    let joints: &[&str] = if all_codes { &[" "] } else { &[",", "/", " and ", "&", "+"] };
    let sure = match found[..] {
        [only] => Some(only.to_owned()),
        [] if cell.field.repeatable => rejoined(&text, joints, one),
        _ => None,
    };
    let near = || {
        let known = languages::all().iter().filter(|language| language.in_part_2());
        let names =
            if found.is_empty() && sure.is_none() { nearest(&text, known.map(Language::name)) } else { Vec::new() };
        found.iter().copied().chain(names.into_iter().flat_map(|name| candidates(cell, name)))
    };
    let wanted = match form {
        LanguageForm::Part3 => "an ISO 639-3 language code",
        LanguageForm::Part2 => "an ISO 639-2 language code",
        LanguageForm::AnyCode => "an ISO 639 language code",
        LanguageForm::Name => "the name of a language",
    };
    out.flag(&LANGUAGE, cell, value)
        .offer(true, sure.as_deref())
        .suggest(near)
        .say_or(|| format!("{} is not {wanted}.", cell.with(value)), || format!("Type one{}.", cell.such_as()));
}
