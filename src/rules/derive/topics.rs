//! The terms of a thesaurus that a title or a description names as whole phrases.

use super::{Source, first_value, ranking::Scored};
use crate::{
    columns::{Record, topic_list},
    profile::FieldId,
    rules::Context,
    text::{WordList, plural, word_list},
    value::{noun::plural_of, topic},
    vocabulary::TermList,
};

static IDLE: WordList = word_list!("topics", "idle_topics");

/// How often a cataloguer gives a term that is named by several words, in the plural, or in the
/// singular.
const OF_PHRASE: f32 = 0.3;
const OF_PLURAL: f32 = 0.25;
const OF_SINGULAR: f32 = 0.2;
/// What a description names is less often the subject.
const IN_DESCRIPTION: f32 = 0.8;

/// One word can have many senses, so it must be the term itself or its singular. A phrase can be a
/// variant too.
fn term_for<'a>(phrase: &str, list: &'a TermList) -> Option<(&'a str, f32)> {
    if phrase.len() < 3
        || IDLE
            .iter()
            .any(|idle| idle == phrase || plural(idle) == phrase)
        || phrase.contains(char::is_numeric)
    {
        return None;
    }
    let is_phrase = phrase.contains(' ');
    let (found, score) = list
        .find(phrase)
        .map(|term| (term, OF_PLURAL))
        .or_else(|| Some((list.find(&plural_of(phrase))?, OF_SINGULAR)))?;
    let is_plain = found.is_preferred() || is_phrase && found.use_instead().count() == 1;
    // An accent that the term lacks makes it a word of another language: première, pâté.
    let term = found
        .preferred()
        .next()
        .filter(|term| is_plain && (phrase.is_ascii() || !term.is_ascii()))?;
    Some((term, if is_phrase { OF_PHRASE } else { score }))
}

/// For whichever of these fields takes the thesaurus's terms.
pub(super) fn named(record: &Record<'_>, fields: &[FieldId], context: &Context) -> Vec<Scored> {
    let for_field = topic_list(record.profile).filter(|(field, _)| fields.contains(field));
    let Some((field, list)) =
        for_field.and_then(|(field, id)| Some((field, context.lists.get(id)?)))
    else {
        return Vec::new();
    };
    let mut found = Vec::new();
    for (source, weight) in [(Source::TITLE, 1.0), (Source::DESCRIPTION, IN_DESCRIPTION)] {
        for readings in first_value(record, source.meaning)
            .map(topic::phrases)
            .unwrap_or_default()
        {
            let term = readings.iter().find_map(|phrase| term_for(phrase, list));
            found
                .extend(term.map(|(term, score)| Scored::new(field, term, source, score * weight)));
        }
    }
    found
}
