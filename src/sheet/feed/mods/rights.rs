//! `accessCondition`. The address of a statement is a value of its own, wherever it is written.

use foldhash::HashSet;

use super::marks::{Marked, take_authority};
use crate::{
    sheet::feed::{rows::Rows, tree::Element},
    text::{WordList, fold, letters, range_in, word_list, words},
    value::{
        rights::{self, Address},
        url::is_url,
    },
    vocabulary::rights::Statement,
};

static CONDITION_TYPES: WordList = word_list!("mods-columns", "condition_types");
static LICENCE_WORDS: WordList = word_list!("mods-columns", "licence_words");

const RIGHTS: &str = "dc:rights";
const SEPARATORS: [char; 7] = [';', '|', '-', '–', '—', '(', '<'];

fn column_of(condition: Element<'_>) -> &'static str {
    let attribute = if condition.peek("type").is_empty() {
        "displayLabel"
    } else {
        "type"
    };
    let kind = letters(&condition.peek(attribute));
    if let Some(column) = CONDITION_TYPES.value_of(&kind) {
        condition.attribute(attribute);
        return column;
    }
    if kind.contains("access") && !kind.contains("use") {
        "dcterms:accessRights"
    } else {
        RIGHTS
    }
}

/// Whether the words say no more than the statement's address does.
fn only_name(text: &str, statement: Statement) -> bool {
    let Some(named) = rights::named_in(text).filter(|named| named.statement == statement) else {
        return false;
    };
    if statement.is_standard() {
        return named.is_whole;
    }
    // A few words beside the name of a licence can be an exception to it.
    let own = fold(&format!("{} {}", statement.name(), statement.uri()));
    words(&fold(text)).all(|word| LICENCE_WORDS.has(word) || words(&own).any(|known| known == word))
}

/// The words before or after an address. `None` if the address is a part of their sentence.
fn words_beside<'t>(text: &'t str, address: &Address<'_>) -> Option<&'t str> {
    let range = range_in(text, address.written);
    let (before, after) = (
        text[..range.start].trim_end(),
        text[range.end..].trim_start(),
    );
    let is_apart = |c: char| SEPARATORS.contains(&c) || c.is_whitespace() || ":,".contains(c);
    if before.is_empty() && !after.starts_with(char::is_lowercase) {
        return Some(after.trim_start_matches(|c: char| c == '.' || c != '(' && is_apart(c)));
    }
    let words = before.trim_end_matches(is_apart);
    let is_name = address
        .statement
        .is_some_and(|statement| only_name(words, statement));
    let is_last = after.chars().all(|c| ").>;".contains(c));
    (is_last && (is_name || before.ends_with(SEPARATORS) || before.ends_with(['.', '!'])))
        .then_some(words)
}

/// The text without the addresses of statements, because DPLA rejects a record that has an address
/// twice. Within a sentence, the statement's name takes the address's place.
fn without_statements(text: &str, addresses: &[Address<'_>]) -> String {
    if let [only] = addresses
        && let Some(words) = words_beside(text, only)
    {
        return words.to_owned();
    }
    let has_words = rights::without_addresses(text, addresses, |_| String::new())
        .contains(char::is_alphanumeric);
    let name = |address: &Address<'_>| {
        address
            .statement
            .map(|known| format!("[{}]", known.name()))
            .unwrap_or_default()
    };
    if has_words || addresses.is_empty() {
        rights::without_addresses(text, addresses, name)
    } else {
        String::new()
    }
}

pub fn read(condition: Element<'_>, rows: &mut Rows) {
    let column = column_of(condition);
    let mut links = Vec::new();
    for element in condition.all().filter(|element| !element.is_taken()) {
        let is_link = |link: &str| {
            element.is(condition) && is_url(link)
                || !link.is_empty() && !rights::addresses(link).is_empty()
        };
        links.extend(
            ["href", "valueURI"]
                .into_iter()
                .filter_map(|name| element.attribute_if(name, is_link)),
        );
    }
    let text = if condition.is_left() {
        condition.take()
    } else {
        "".into()
    };
    let (linked, mut written) = (
        links.iter().flat_map(|link| rights::addresses(link)),
        rights::addresses(&text),
    );
    // An address that is not that of a statement stays in the text, for the rules to find.
    written.retain(|address| address.statement.is_some() || address.written == text);
    let (mut statements, mut said) = (Vec::new(), HashSet::default());
    for address in linked.chain(written.iter().copied()) {
        take_authority(condition);
        statements.extend(
            address
                .statement
                .filter(|statement| !statements.contains(statement)),
        );
        if said.insert(
            address
                .statement
                .map_or_else(|| address.written.to_owned(), Statement::uri),
        ) {
            rows.put_once(RIGHTS, address.written);
        }
    }
    let words = without_statements(&text, &written);
    if !words.is_empty()
        && !statements
            .iter()
            .any(|statement| only_name(&words, *statement))
    {
        Marked {
            text: words.into(),
            language: condition.language(),
            ..Marked::default()
        }
        .put_once(column, rows);
    } else {
        // The language of words that are gone is no loss.
        condition.attribute("lang");
    }
    for link in links
        .iter()
        .filter(|link| !text.contains(&***link) && rights::addresses(link).is_empty())
    {
        rows.put_once(column, link);
    }
}
