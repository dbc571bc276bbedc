//! The item's languages, from the 008 and 041. Those of an original, a summary or a libretto are
//! not the item's.

use super::{field::Field, fixed::Fixed, row::Row};
use crate::{
    text::{WordList, word_list},
    vocabulary::languages,
};

static NO_LANGUAGES: WordList = word_list!("marc-codes", "no_languages");

const COLUMN: &str = "dc:language";

/// Splits language codes that older records run together, as in `engfre`.
fn split_codes(text: &str) -> Vec<String> {
    let letters: Vec<char> = text
        .to_lowercase()
        .chars()
        .filter(|c| ![' ', '.', ',', ';'].contains(c))
        .collect();
    let codes: Vec<String> = letters.chunks(3).map(String::from_iter).collect();
    let is_known = |code: &String| code.len() == 3 && languages::by_code(code).is_some();
    // A language's name in place of its code stays whole, though `French` has six letters.
    let is_name = !languages::by_name(text).is_empty() && letters.len() > 3;
    let are_codes = letters.len() == 3
        || !is_name && codes.iter().all(|code| code.len() == 3) && codes.iter().any(is_known);
    if are_codes {
        codes
    } else {
        vec![text.to_owned()]
    }
}

pub fn read(fields: &[&Field<'_>], fixed: &Fixed, row: &mut Row<'_>) {
    let is_language = |code: &String| !NO_LANGUAGES.has(code);
    row.put(
        COLUMN,
        &fixed.language().filter(is_language).unwrap_or_default(),
    );
    for field in fields.iter().filter(|field| field.tag == "041") {
        let is_of_other_list = field.indicators[1] == '7';
        for subfield in field.coded("ad") {
            let codes = if is_of_other_list {
                vec![subfield.text.clone()]
            } else {
                split_codes(&subfield.text)
            };
            codes
                .iter()
                .filter(|code| is_language(code))
                .for_each(|code| row.put(COLUMN, code));
            if codes.iter().all(is_language) {
                subfield.take();
            }
        }
        field.take("2");
    }
}
