//! A name from its parts, in the form that a catalogue gives it:
//! `Hollis, E. (Edna), Mrs., 1880-1950`.

use foldhash::HashSet;

use super::{
    children::filled,
    marks::{Marked, can_be_kept},
    punctuation::{add, without_last_mark},
};
use crate::{
    sheet::feed::tree::Element,
    text::{WordList, word_list, words},
};

static ATTRIBUTIONS: WordList = word_list!("mods-columns", "attributions");

fn parts<'a>(name: Element<'a>, kind: &'static str) -> impl Iterator<Item = Element<'a>> {
    filled(name, "namePart").filter(move |part| part.peek("type").eq_ignore_ascii_case(kind))
}

fn has_part(name: Element<'_>, kind: &'static str) -> bool {
    parts(name, kind).next().is_some()
}

/// A part in brackets takes no comma before it.
fn add_part(text: &mut String, joint: &str, part: &str) {
    if part.starts_with('(') {
        text.truncate(text.trim_end_matches([',', ' ']).len());
    }
    add(text, if part.starts_with('(') { " " } else { joint }, part);
}

/// Takes the parts of one type, as one text.
fn take_parts(name: Element<'_>, kind: &'static str, joint: &str) -> String {
    let mut text = String::new();
    for part in parts(name, kind) {
        part.attribute("type");
        add_part(&mut text, joint, &part.take());
    }
    text
}

/// Whether the text has every word of the part.
fn says(text: &str, part: &str) -> bool {
    if text.is_empty() || part.is_empty() {
        return part.is_empty();
    }
    let said: HashSet<&str> = words(text).collect();
    words(part).all(|word| said.contains(word))
}

/// Whether the title opens with a numeral, such as the `II` of a monarch, which follows a forename
/// without a comma.
fn opens_with_numeral(title: &str) -> bool {
    title
        .split([',', ' '])
        .next()
        .is_some_and(|word| word.bytes().all(|letter| b"IVX".contains(&letter)))
}

fn add_titles_and_dates(name: Element<'_>, text: &mut String) {
    let (titles, dates) = (
        take_parts(name, "termsOfAddress", ", "),
        take_parts(name, "date", ", "),
    );
    if !says(text, &titles) {
        let joint = if opens_with_numeral(&titles) && !text.contains(',') {
            " "
        } else {
            ", "
        };
        add_part(text, joint, &titles);
    }
    if !says(text, &dates) {
        add_part(text, ", ", &dates);
    }
}

fn of_person(name: Element<'_>) -> String {
    let (family, given) = (
        take_parts(name, "family", " "),
        take_parts(name, "given", " "),
    );
    let mut whole = take_parts(name, "", ", ");
    if !says(&whole, &family) {
        let mut text = family;
        add_part(&mut text, ", ", &given);
        if !says(&text, &whole) {
            add_part(&mut text, if given.is_empty() { ", " } else { " " }, &whole);
        }
        return text;
    }
    if given.starts_with('(') || !says(&whole, &given) {
        // Beside a name that has its forenames, a given name is their fuller form.
        let is_fuller_form = without_last_mark(&whole).contains(',') && !given.starts_with('(');
        let given = if is_fuller_form {
            format!("({})", without_last_mark(&given))
        } else {
            given
        };
        add_part(&mut whole, ", ", &given);
    }
    whole
}

/// Each unit of a body follows the one above it. The number, date and place of a meeting share one
/// pair of brackets.
fn of_body(name: Element<'_>) -> String {
    let (mut text, mut is_in_brackets) = (String::new(), false);
    for part in filled(name, "namePart") {
        let joint = match &*part.attribute("type") {
            _ if is_in_brackets => " : ",
            "" => ". ",
            _ => ", ",
        };
        let part = part.take();
        add_part(&mut text, joint, &part);
        is_in_brackets = part
            .rfind(['(', ')'])
            .map_or(is_in_brackets, |last| part[last..].starts_with('('));
    }
    text
}

fn is_attribution(shown: Element<'_>) -> bool {
    ATTRIBUTIONS.opening_of(&shown.text()).is_some()
}

/// Takes the name's authority address. The one beside a name such as `Workshop of Rubens` is not
/// taken, because it is the master's own.
fn take_addresses<'a>(name: Element<'a>, value: &mut Marked<'a>) {
    if name.named("displayForm").any(is_attribution) {
        return;
    }
    value.take_address(name, "valueURI");
    for identifier in
        filled(name, "nameIdentifier").filter(|identifier| identifier.peek("invalid").is_empty())
    {
        let address = identifier.text();
        if can_be_kept(&address) && (value.address.is_empty() || value.address == address) {
            identifier.dismiss();
            value.address = address;
        }
    }
    value.take_address(name, "href");
}

/// Takes the name and its language. If there is only a date or a term of address, nothing is taken
/// and the result is empty.
pub fn take_text(name: Element<'_>) -> Marked<'_> {
    let is_whole = has_part(name, "") || has_part(name, "family") && has_part(name, "given");
    let shown = filled(name, "displayForm").next();
    let main_part = ["", "family", "given"]
        .into_iter()
        .find_map(|kind| parts(name, kind).next());
    let bare = Some(name).filter(|name| name.is_left() && name.children().next().is_none());
    let Some(source) = shown
        .filter(|shown| !is_whole || is_attribution(*shown))
        .or(main_part)
        .or(bare)
    else {
        return Marked::default();
    };
    let is_body = ["corporate", "conference"].contains(&&*name.attribute("type"));
    let mut text = match source.name() {
        "namePart" if is_body => of_body(name),
        "namePart" => of_person(name),
        _ => source.take().into_owned(),
    };
    add_titles_and_dates(name, &mut text);
    text.truncate(without_last_mark(&text).len());
    for repeat in [shown, main_part].into_iter().flatten() {
        if repeat.is_left() && says(&text, &repeat.text()) {
            repeat.dismiss();
        }
    }
    Marked {
        text: text.into(),
        language: source.language(),
        ..Marked::default()
    }
}

/// Takes the name with its language and its authority address.
pub fn take(name: Element<'_>) -> Marked<'_> {
    let mut value = take_text(name);
    if !value.text.is_empty() {
        take_addresses(name, &mut value);
    }
    value
}
