//! The terms of a thesaurus that a title names.

use super::first_value;
use crate::{
    columns::{Record, topic_list},
    profile::FieldId,
    rules::Context,
    text::{WordList, plural, word_list},
    vocabulary::TermList,
    vocabulary::name_words::is_given_name,
};

static IDLE: WordList = word_list!("values", "idle_topics");

const MOST_WORDS_IN_TERM: usize = 4;
const MOST_WORDS_READ: usize = 40;
const MOST_TERMS: usize = 3;

fn is_capitalised(word: &str) -> bool {
    word.starts_with(char::is_uppercase)
}

/// Whether a word is likely a part of a name, as in `Frank Mills` or `Glacier Park`.
fn is_in_name(words: &[&str], at: usize) -> bool {
    let long_words = || words.iter().filter(|word| word.len() > 3);
    let is_title_case = long_words().count() > 2 && long_words().all(|word| is_capitalised(word));
    let (before, after) = (at.checked_sub(1).map(|before| words[before]), words.get(at + 1));
    let follows_forename =
        before.is_some_and(|before| is_given_name(before) || before.len() <= 3 && before.ends_with('.'));
    let is_marked =
        if at == 0 { after.is_some_and(|after| is_capitalised(after) && !words[0].ends_with(',')) } else { true };
    is_capitalised(words[at]) && (follows_forename || is_given_name(words[at]) || is_marked && !is_title_case)
}

/// One word can have many senses, so it must be the term itself or its singular. A phrase can be a variant too.
fn term_for<'a>(phrase: &[&str], list: &'a TermList) -> Option<&'a str> {
    let text = phrase.join(" ").trim_matches(|c: char| !c.is_alphanumeric()).to_lowercase();
    if text.len() < 3 || IDLE.iter().any(|idle| idle == text || plural(idle) == text) || text.contains(char::is_numeric)
    {
        return None;
    }
    let found = [text.replace(" and ", " & "), plural(&text)].into_iter().find_map(|text| list.find(&text))?;
    let is_plain = found.is_preferred() || phrase.len() > 1 && found.use_instead().count() == 1;
    // An accent that the term lacks makes it a word of another language: première, pâté.
    found.preferred().next().filter(|term| is_plain && (text.is_ascii() || !term.is_ascii()))
}

/// Joined as a cell's values. The longest phrases come first.
pub(super) fn in_title(record: &Record<'_>, id: FieldId, context: &Context) -> Option<String> {
    let list = context.lists.get(topic_list(record.profile).filter(|(field, _)| *field == id)?.1)?;
    let words: Vec<&str> = first_value(record, "title")?.split_whitespace().take(MOST_WORDS_READ).collect();
    let (mut terms, mut is_used) = (Vec::new(), vec![false; words.len()]);
    for length in (1..=MOST_WORDS_IN_TERM).rev() {
        for (at, phrase) in words.windows(length).enumerate() {
            let is_free = !is_used[at..at + length].contains(&true) && (length > 1 || !is_in_name(&words, at));
            if let Some(term) = is_free.then(|| term_for(phrase, list)).flatten() {
                is_used[at..at + length].fill(true);
                terms.extend((!terms.contains(&term)).then_some(term));
            }
        }
    }
    terms.truncate(MOST_TERMS);
    (!terms.is_empty()).then(|| terms.join("; "))
}
