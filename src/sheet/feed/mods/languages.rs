//! The languages of the item.

use foldhash::HashSet;

use super::filled;
use crate::{
    sheet::feed::{rows::Rows, tree::Element},
    text::{WordList, letters, word_list},
    value::language::identify,
};

static SOURCE_LANGUAGES: WordList = word_list!("mods-columns", "source_languages");

/// The terms of one element are one language, as a code and in words, unless the words plainly name another.
pub fn read(language: Element<'_>, rows: &mut Rows) {
    if SOURCE_LANGUAGES.has(&letters(&language.peek("objectPart"))) {
        return;
    }
    let bare = Some(language).filter(|language| language.is_left() && language.children().next().is_none());
    let (codes, names): (Vec<_>, Vec<_>) =
        filled(language, "languageTerm").chain(bare).partition(|term| term.peek("type") == "code");
    let meant_by = |term: &Element<'_>| identify(&term.text()).map(std::ptr::from_ref);
    let coded: HashSet<_> =
        if names.is_empty() { HashSet::default() } else { codes.iter().filter_map(meant_by).collect() };
    let is_new = |name: &&Element<'_>| match meant_by(name) {
        _ if codes.is_empty() => true,
        Some(meant) => !coded.contains(&meant),
        None => names.len() > codes.len(),
    };
    for term in codes.iter().chain(names.iter().filter(is_new)) {
        rows.put_once("dc:language", &term.text());
    }
    codes.iter().chain(&names).for_each(|term| term.dismiss());
}
