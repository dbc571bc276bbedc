//! The vocabularies, encodings and lists of values that a dictionary names.

use crate::{
    text::{CompactSort, WordList, fold, word_list, words},
    vocabulary::catalog,
};

static THESAURI: WordList = word_list!("dictionaries", "thesauri");
static OTHER_VOCABULARIES: WordList = word_list!("dictionaries", "other_vocabularies");
static SCHEMES: WordList = word_list!("dictionaries", "schemes");
static HEDGES: WordList = word_list!("dictionaries", "hedges");
static LISTS: WordList = word_list!("dictionaries", "lists");
pub(super) static FREE_TEXT: WordList = word_list!("dictionaries", "free_text");
pub(super) static DATE_SCHEMES: WordList = word_list!("dictionaries", "date_schemes");
pub(super) static MEDIA_TYPE_SCHEMES: WordList = word_list!("dictionaries", "media_type_schemes");

/// Bytes. Anything longer is a remark.
const LONGEST_TERM: usize = 80;

/// The ids of the thesauri that a folded text names, in the order in which it names them.
pub(super) fn thesauri_in(folded: &str) -> Vec<String> {
    let mention = |list: &catalog::Published| {
        let by_id = words(folded).find(|word| THESAURI.value_of(word).unwrap_or(word) == list.id);
        folded.find(by_id.or(list.known_as.as_deref())?)
    };
    let mut mentioned: Vec<_> = catalog::thesauri()
        .filter_map(|list| Some((mention(list)?, &list.id)))
        .collect();
    mentioned.compact_sort();
    mentioned.into_iter().map(|(_, id)| id.clone()).collect()
}

/// The vocabularies that a text names and that Hubcheck does not have.
pub(super) fn lacking_in(text: &str) -> impl Iterator<Item = &'static str> {
    OTHER_VOCABULARIES
        .iter()
        .filter(move |name| words(text).any(|word| word.eq_ignore_ascii_case(name)))
}

pub(super) fn names_any(text: &str) -> bool {
    let folded = fold(text);
    [&SCHEMES, &DATE_SCHEMES, &MEDIA_TYPE_SCHEMES]
        .iter()
        .any(|phrases| phrases.occurs_in(&folded))
        || !thesauri_in(&folded).is_empty()
        || lacking_in(text).next().is_some()
}

/// Whether a folded text leaves room for values from elsewhere.
pub(super) fn is_open(folded: &str) -> bool {
    HEDGES.occurs_in(folded) || FREE_TEXT.occurs_in(folded) || lacking_in(folded).next().is_some()
}

/// Splits at the first of these separators that the text has.
pub(super) fn terms(text: &str, separators: &[char]) -> Vec<String> {
    let separator = separators
        .iter()
        .copied()
        .find(|separator| text.contains(*separator))
        .unwrap_or('\n');
    let terms = text
        .split(separator)
        .map(|term| term.trim().trim_matches(['"', '“', '”']));
    terms
        .filter(|term| !term.is_empty())
        .map(str::to_owned)
        .collect()
}

/// The terms of `One of: map; letter; diary`. Without such a label, the words may as well be the
/// names of vocabularies.
pub(super) fn listed_terms(scheme: &str) -> Vec<String> {
    let (label, list) = scheme.split_once(": ").unwrap_or_default();
    let terms = terms(list.trim_end_matches('.'), &['|', ';', ',']);
    let is_list = words(&fold(label)).any(|word| LISTS.has(word)) && !names_any(list);
    if is_list && terms.len() > 1 && terms.iter().all(|term| term.len() <= LONGEST_TERM) {
        terms
    } else {
        Vec::new()
    }
}
