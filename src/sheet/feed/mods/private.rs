//! What a record marks as not for the public.

use crate::{
    sheet::feed::tree::Element,
    text::{WordList, letters, word_list},
};

static PRIVATE_MARKS: WordList = word_list!("mods-columns", "private_marks");
static PUBLIC_MARKS: WordList = word_list!("mods-columns", "public_marks");

/// A header and a text.
pub type Value = (String, String);

fn says_private(label: &str) -> bool {
    let label = letters(label);
    PRIVATE_MARKS.occurs_in(&label)
        && PRIVATE_MARKS.occurs_in(
            &PUBLIC_MARKS
                .iter()
                .fold(label, |label, mark| label.replace(mark, " ")),
        )
}

fn is_unshareable(element: Element<'_>) -> bool {
    element.peek("shareable").eq_ignore_ascii_case("no")
}

fn is_private_by_type(element: Element<'_>) -> bool {
    let attributes: &[&str] = match element.name() {
        "note" | "abstract" | "dateOther" => &["type", "displayLabel"],
        "accessCondition" => &["type"],
        "originInfo" => &["eventType", "displayLabel"],
        _ => &[],
    };
    attributes
        .iter()
        .map(|name| element.peek(name))
        .any(|label| !label.is_empty() && says_private(&label))
}

/// Takes all the element's texts, and the addresses that it links to, as one private value.
fn take_whole(element: Element<'_>) -> Value {
    let mut parts = Vec::new();
    for inner in element.all() {
        if inner.is_left() {
            parts.push(inner.take());
        }
        parts.extend(
            ["href", "valueURI"]
                .map(|name| inner.peek(name))
                .into_iter()
                .filter(|link| !link.is_empty()),
        );
    }
    element.dismiss();
    (format!("Private {}", element.name()), parts.join(" "))
}

fn take_within(element: Element<'_>, goes_by_type: bool, values: &mut Vec<Value>) {
    let is_private = |element: Element<'_>| {
        is_unshareable(element) || goes_by_type && is_private_by_type(element)
    };
    // A text is read with all the markup within it, so a private part makes all of it private.
    if is_private(element) || element.is_value() && element.all().skip(1).any(is_private) {
        values.push(take_whole(element));
    } else if !element.is_value() {
        element
            .children()
            .for_each(|child| take_within(child, goes_by_type, values));
    }
}

/// Takes all that is private. In Hubcheck's own records, a label is that of a field which the
/// guideline made public.
pub fn take(record: Element<'_>, is_own: bool) -> Vec<Value> {
    if record
        .attribute_if("shareable", |value| value.eq_ignore_ascii_case("no"))
        .is_some()
    {
        return record.children().map(take_whole).collect();
    }
    let mut values = Vec::new();
    for element in record
        .children()
        .filter(|element| !["extension", "recordInfo"].contains(&element.name()))
    {
        take_within(
            element,
            !is_own || element.peek("displayLabel").is_empty(),
            &mut values,
        );
    }
    values
}
