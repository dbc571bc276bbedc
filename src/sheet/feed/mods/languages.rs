//! The languages of the item.

use std::borrow::Cow;

use foldhash::HashSet;

use super::children::untaken;
use crate::{
    sheet::feed::{rows::Rows, tree::Element},
    text::{WordList, letters, word_list},
    value::language::identify,
};

static SOURCE_LANGUAGES: WordList = word_list!("mods-columns", "source_languages");

/// `http://id.loc.gov/vocabulary/iso639-2/fre` ends in a code.
fn code_in_address(term: Element<'_>) -> Option<Cow<'_, str>> {
    let address = term.peek("valueURI");
    let (list, code) = address.rsplit_once('/')?;
    let is_of_languages = list.contains("iso639") || list.ends_with("/languages");
    (is_of_languages && identify(code).is_some()).then(|| code.to_owned().into())
}

/// The terms of one element are one language, as a code and in words, unless the words plainly name
/// another.
pub fn read(language: Element<'_>, rows: &mut Rows) {
    if SOURCE_LANGUAGES.has(&letters(&language.peek("objectPart"))) {
        return;
    }
    let bare = Some(language).filter(|language| language.children().next().is_none());
    let (mut codes, mut names) = (Vec::new(), Vec::new());
    for term in untaken(language, "languageTerm").chain(bare) {
        if term.is_left() && term.peek("type") == "code" {
            codes.push(term.text());
        } else {
            codes.extend(code_in_address(term));
            names.extend(term.is_left().then(|| term.text()));
        }
        if term.is_left() || code_in_address(term).is_some() {
            term.dismiss();
        }
    }
    if !codes.is_empty() && !names.is_empty() {
        let coded: HashSet<&str> = codes
            .iter()
            .filter_map(|code| identify(code))
            .map(|meant| meant.code)
            .collect();
        let has_more_names = names.len() > codes.len();
        names.retain(|name| {
            identify(name).map_or(has_more_names, |meant| !coded.contains(meant.code))
        });
    }
    codes
        .iter()
        .chain(&names)
        .for_each(|text| rows.put_once("dc:language", text));
}
