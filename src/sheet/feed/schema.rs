//! Finds the element that holds a record's description, and the schema that decides which reader
//! gets it.

use super::{mets, tree::Element};
use crate::text::{WordList, word_list, wording::excerpt};

static RECORDS: WordList = word_list!("feeds", "records");
static FLAT_RECORDS: WordList = word_list!("feeds", "flat_records");
static UNREAD_FORMATS: WordList = word_list!("feeds", "unread_formats");
static UNREAD_SHAPES: WordList = word_list!("feeds", "unread_shapes");

#[derive(Clone, Copy, PartialEq)]
pub enum Schema {
    Flat,
    /// A format that is not known by name, but most of whose children are values.
    MostlyFlat,
    Mods,
    Marc,
    Xoai,
    Listed,
    Omeka,
    Rdf,
}

/// A description and its schema, or else the name of a format that none of the readers would read
/// correctly.
pub type Found<'a> = Result<(Element<'a>, Schema), String>;

/// Whether an element of this name is a record, or wraps one, wherever it stands.
pub fn is_record_name(name: &str) -> bool {
    RECORDS.has(name)
}

/// The name of the unread format whose top element has this name, if there is one.
pub fn unread_format(name: &str) -> Option<&'static str> {
    UNREAD_FORMATS.value_of(name)
}

/// The name of an unread format whose top element has a common name, and so is recognised by one of
/// its children.
pub fn unread_shape(name: &str, child: &str) -> Option<&'static str> {
    UNREAD_SHAPES.iter().find_map(|shape| {
        shape
            .strip_prefix(name)?
            .strip_prefix('/')?
            .strip_prefix(child)?
            .strip_prefix('=')
    })
}

fn unread_format_of(element: Element<'_>) -> Option<&'static str> {
    let mut names = element
        .children()
        .flat_map(|child| [child.name(), child.name_as_written()]);
    let by_shape = || names.find_map(|child| unread_shape(element.name(), child));
    unread_format(element.name())
        .or(unread_format(element.name_as_written()))
        .or_else(by_shape)
}

/// Whether the element has Dublin Core children. If so, any text of its own is only a stray
/// character between them.
fn has_dublin_core(element: Element<'_>) -> bool {
    element.children().any(|child| {
        ["dc:", "dcterms:"]
            .iter()
            .any(|prefix| child.name_as_written().starts_with(prefix))
    })
}

fn schema_of(element: Element<'_>) -> Option<Schema> {
    match element.name() {
        "mods" => Some(Schema::Mods),
        "dim" | "dublin_core" => Some(Schema::Listed),
        "item" if !element.attribute("itemId").is_empty() => Some(Schema::Omeka),
        _ if element.is_value() && !has_dublin_core(element) => None,
        "record"
            if element
                .child("datafield")
                .or(element.child("leader"))
                .is_some() =>
        {
            Some(Schema::Marc)
        }
        "metadata" if element.child("element").is_some() => Some(Schema::Xoai),
        "RDF" if element.child("mods").or(element.child("record")).is_none() => Some(Schema::Rdf),
        "Aggregation" | "ProvidedCHO" | "SourceResource" => Some(Schema::Rdf),
        name => FLAT_RECORDS.has(name).then_some(Schema::Flat),
    }
}

/// Whether a wanted element is more than a stray value.
pub fn may_be_record(element: Element<'_>) -> bool {
    !element.is_value() || element.name() == "record" || schema_of(element).is_some()
}

/// Collects the outermost descriptions at or within the element. A METS or DIDL document gives only
/// one.
fn find_all<'a>(element: Element<'a>, found: &mut Vec<Found<'a>>) {
    match schema_of(element) {
        Some(Schema::Rdf) => found.push(
            unread_format_of(element)
                .map_or(Ok((element, Schema::Rdf)), |format| Err(format.into())),
        ),
        Some(schema) => found.push(Ok((element, schema))),
        None if element.is_value() => {}
        None if element.name() == "mets" => found.push(of_mets(element)),
        None if element.name() == "DIDL" => {
            found.push(first_within(element).unwrap_or(Err("DIDL without a description".into())));
        }
        None => match unread_format_of(element) {
            Some(format) => found.push(Err(format.to_owned())),
            None => find_within(element, found),
        },
    }
}

/// The one description of a METS document's item. A known schema is preferred to an unknown one.
fn of_mets(document: Element<'_>) -> Found<'_> {
    let descriptions = mets::metadata_of_item(document).map(|wrapped| {
        if wrapped.is_bare_mods {
            Ok((wrapped.data, Schema::Mods))
        } else {
            first_within(wrapped.data).unwrap_or_else(|| by_shape(wrapped.data))
        }
    });
    let best = descriptions.min_by_key(|found| match found {
        Ok((_, Schema::MostlyFlat)) => 1,
        Ok(_) => 0,
        Err(_) => 2,
    });
    match best {
        Some(found) => found.map_err(|format| format!("METS that describes its item in {format}")),
        None => Err("METS without a description of its item".to_owned()),
    }
}

fn find_within<'a>(element: Element<'a>, found: &mut Vec<Found<'a>>) {
    element
        .children()
        .filter(|child| !["about", "header"].contains(&child.name()))
        .for_each(|child| find_all(child, found));
}

/// The first description within the element that can be read, or else the first that cannot.
fn first_within(element: Element<'_>) -> Option<Found<'_>> {
    let mut found = Vec::new();
    find_within(element, &mut found);
    let place = found.iter().position(Result::is_ok).unwrap_or_default();
    found.into_iter().nth(place)
}

/// Finds the record in a wrapper that holds no description of a known name. It is read only if at
/// least half of its children are plain values, because nested ones would not make meaningful
/// columns.
fn by_shape(wrapper: Element<'_>) -> Found<'_> {
    fn only_part(element: Element<'_>) -> Option<Element<'_>> {
        let mut children = element.children();
        children
            .next()
            .filter(|first| !first.is_value() && children.next().is_none())
    }
    let record = std::iter::successors(Some(wrapper), |element| only_part(*element))
        .last()
        .unwrap_or(wrapper);
    // `<field name="title">` says in an attribute what it is.
    let is_unfit = |child: &Element<'_>| is_nested(*child) || !child.peek("name").is_empty();
    if record.children().filter(is_unfit).count() * 2 <= record.children().count() {
        return Ok((record, Schema::MostlyFlat));
    }
    let top = wrapper.children().next().unwrap_or(wrapper);
    Err(format!(
        "the format <{}>",
        excerpt(top.name_as_written(), 60)
    ))
}

/// Whether it has parts that mean something only within it, as the `name` of a `degree` does. A
/// list of values, such as `subjects` with each `subject`, has none.
pub fn is_nested(element: Element<'_>) -> bool {
    let is_listed =
        |child: Element<'_>| child.is_value() && element.name().starts_with(child.name());
    !element.is_value() && !element.children().all(is_listed)
}

/// The one description of a record that has an OAI header, whatever else is nested in it.
pub fn of_oai_record(record: Element<'_>) -> Found<'_> {
    let Some(metadata) = record.child("metadata") else {
        return first_within(record).unwrap_or(Ok((record, Schema::Flat)));
    };
    let own = schema_of(metadata).map(|schema| Ok((metadata, schema)));
    own.or_else(|| first_within(metadata))
        .unwrap_or_else(|| by_shape(metadata))
}

/// The records in an element that has no OAI header. If it wraps none, it is a record itself.
pub fn of_bare_element(element: Element<'_>) -> Vec<Found<'_>> {
    let mut found = Vec::new();
    find_all(element, &mut found);
    // A plain record is still read, even if one of its parts has the name of some format.
    let has_own_values =
        || element.name() != "mets" && element.children().any(|child| child.is_left());
    if found.is_empty()
        || found.iter().all(Result::is_err)
            && unread_format_of(element).is_none()
            && has_own_values()
    {
        return vec![Ok((element, Schema::Flat))];
    }
    found
}
