//! A dictionary's Dublin Core terms, MODS paths and MARC fields, in the spelling of a profile.

use crate::{
    profile::{DcTerm, MarcField, mods},
    text::{WordList, fold, letters, word_list, words, xml_path},
    vocabulary::dcmi,
};

static DC_PREFIXES: WordList = word_list!("dictionaries", "dc_prefixes");
static RELATOR_PREFIXES: WordList = word_list!("dictionaries", "relator_prefixes");
static CREATORS: WordList = word_list!("dictionaries", "creators");
static PROPERTIES: WordList = word_list!("dictionaries", "properties");
static USUAL_NAMES: WordList = word_list!("dictionaries", "usual_names");
static MODS_ELEMENTS: WordList = word_list!("dictionaries", "mods_elements");
static MODS_QUALIFIERS: WordList = word_list!("dictionaries", "mods_qualifiers");

pub(super) const UNMAPPED: &str = "none";

fn pairs(list: &WordList) -> impl Iterator<Item = (&str, &str)> {
    list.iter().filter_map(|line| line.split_once('='))
}

/// What a cell says first, without a label before it or the remarks and alternatives after it.
fn first_statement(text: &str) -> &str {
    // Copying from a page can run a paragraph into the next, which shows where that opens with an
    // abbreviation.
    let is_seam = |bytes: &[u8]| matches!(bytes, [b'a'..=b'z', b'A'..=b'Z', b'A'..=b'Z']);
    let seam = text
        .as_bytes()
        .windows(3)
        .position(is_seam)
        .map(|before| before + 1);
    let end = [
        text.find([';', ',']),
        text.find(". "),
        text.find(" or "),
        seam,
    ]
    .into_iter()
    .flatten()
    .min();
    let statement = &text[..end.unwrap_or(text.len())];
    let labelled = statement
        .split_once(": ")
        .filter(|(label, _)| label.contains(' '));
    labelled
        .map_or(statement, |(_, rest)| rest)
        .trim()
        .trim_end_matches('.')
}

/// What follows `dcterms:` or the like in a text in lower case.
fn after_prefix(lower: &str) -> Option<&str> {
    let mut prefixes = dcmi::NAMESPACES.into_iter().chain(DC_PREFIXES.iter());
    prefixes
        .find_map(|prefix| lower.split_once(prefix))
        .map(|(_, name)| name.trim())
}

/// Such as `edm:isShownAt`, however the cell spells it, and its Dublin Core term.
pub(super) fn other_property(text: &str) -> Option<(&'static str, &'static str)> {
    let shorten = |text: String, (prefix, address): (&str, &str)| {
        text.replace(address, &format!("{prefix}:"))
    };
    let written = letters(
        &dcmi::PREFIXES
            .into_iter()
            .fold(first_statement(text).to_owned(), shorten),
    );
    pairs(&PROPERTIES).find(|(property, _)| written.ends_with(&letters(property)))
}

/// Whether the cell is just a term with its prefix or address.
pub(super) fn is_prefixed(text: &str) -> bool {
    let first = text.split(' ').next().unwrap_or_default();
    other_property(first).is_some()
        || after_prefix(&first.to_ascii_lowercase()).is_some() && dublin_core(text).is_some()
}

fn term_named(name: &str) -> Option<String> {
    let (element, qualifier) = name.split_once(['-', '.', '_', ' ']).unwrap_or((name, ""));
    let element = element
        .strip_suffix('s')
        .filter(|singular| dcmi::ELEMENTS.contains(singular))
        .unwrap_or(element);
    let dotted = format!("{element}.{}", letters(qualifier));
    [dotted.trim_end_matches('.'), &letters(name)]
        .into_iter()
        .find_map(|text| {
            let term = DcTerm::parse(text).ok()??;
            let is_qualifier = |refinement: &&str| {
                term.qualifier
                    .is_some_and(|written| written.eq_ignore_ascii_case(refinement))
            };
            Some(
                DcTerm {
                    qualifier: term.refinement.filter(is_qualifier).or(term.qualifier),
                    ..term
                }
                .to_string(),
            )
        })
}

/// The profile's spelling of `Relation-Is Part Of`, `dcterms:spatial` or a term's address.
pub(super) fn dublin_core(text: &str) -> Option<String> {
    let lower = first_statement(text).to_ascii_lowercase();
    if lower.starts_with("local:") {
        return Some(UNMAPPED.to_owned());
    } else if let Some((_, term)) = other_property(text) {
        return Some(term.to_owned());
    } else if let Some((_, relator)) = RELATOR_PREFIXES
        .iter()
        .find_map(|prefix| lower.split_once(prefix))
    {
        return Some(
            if CREATORS.has(relator) {
                "creator"
            } else {
                "contributor"
            }
            .to_owned(),
        );
    }
    let Some(name) = after_prefix(&lower) else {
        return term_named(&lower);
    };
    // After a prefix, a space starts a remark or another term.
    let first = name.split(' ').next().unwrap_or_default();
    let whole = term_named(name).filter(|term| {
        DcTerm::parse(term)
            .ok()
            .flatten()
            .is_some_and(|it| it.refinement.is_some())
    });
    whole
        .or_else(|| term_named(first))
        .or_else(|| USUAL_NAMES.value_of(first).map(str::to_owned))
}

/// The term that a field's name leaves no doubt of. `Date Created` has one, and `Source Code` has
/// none.
pub(super) fn by_name(name: &str) -> Option<String> {
    let is_dcmi = |term: &String| {
        DcTerm::parse(term)
            .ok()
            .flatten()
            .is_some_and(|term| term.qualifier.is_none() || term.refinement.is_some())
    };
    // Drupal starts the names of its fields so.
    let name = name.strip_prefix("field_").unwrap_or(name);
    let usual = USUAL_NAMES.value_of(&letters(name)).map(str::to_owned);
    usual.or_else(|| dublin_core(name).filter(|term| is_dcmi(term) || is_prefixed(name)))
}

/// A cell without prefixes and the root: its first path, and what follows that.
/// `<titleInfo><title>` is a path too.
fn split_path(text: &str) -> (String, String) {
    let text = text
        .replace(['"', '“', '”', '‘', '’'], "'")
        .replace("mods:", "")
        .replace("/text()", "")
        .replace("><", "/")
        .replace("> <", "/");
    let text = text.trim_start_matches(['<', '/']);
    let mut is_in_brackets = false;
    let ends_path = |c: char| {
        is_in_brackets = c == '[' || is_in_brackets && c != ']';
        !is_in_brackets && !c.is_ascii_alphanumeric() && !"/]".contains(c)
    };
    let (path, rest) = text.split_at(text.find(ends_path).unwrap_or(text.len()));
    (
        path.strip_prefix("mods/")
            .unwrap_or(path)
            .trim_end_matches('/')
            .to_owned(),
        rest.to_owned(),
    )
}

/// The cell's path, if it leads to an element that a field can fill. Words after it could add a
/// role or an attribute.
pub(super) fn mods_path(text: &str) -> Option<String> {
    let (path, rest) = split_path(text);
    (letters(&rest).is_empty() && path != UNMAPPED && mods::validate(&path).is_ok()).then_some(path)
}

/// The term that a MODS path comes to, even one that stops short of an element with text.
pub(super) fn term_of_mods(text: &str) -> Option<&'static str> {
    let (path, _) = split_path(text);
    let steps = xml_path::parse(&path)?;
    let (_, term) = pairs(&MODS_ELEMENTS)
        .find(|(element, _)| steps.iter().any(|step| step.name == *element))?;
    let folded = fold(text);
    let narrower =
        words(&folded).find_map(|word| MODS_QUALIFIERS.value_of(&format!("{term} {word}")));
    narrower.or(Some(term))
}

/// A bare `subject` or `genre` could be a field's name, so it does not count.
pub(super) fn looks_like_mods(text: &str) -> bool {
    let is_marked = text.contains("mods:")
        || split_path(text)
            .0
            .contains(|c: char| "/[".contains(c) || c.is_uppercase());
    is_marked && term_of_mods(text).is_some()
}

/// Reads `245 $a` and `650 #0 $a`. Indicators that are not given are blank.
pub(super) fn marc(text: &str) -> Option<String> {
    let (head, subfields) = text.split_once('$')?;
    let (tag, indicators) = head.trim().split_at_checked(3)?;
    let indicators = if indicators.trim().is_empty() {
        "##".to_owned()
    } else {
        indicators.trim().replace('_', "#")
    };
    let field = format!("{tag} {indicators} ${}", subfields.chars().next()?);
    MarcField::parse(&field).is_ok().then_some(field)
}
