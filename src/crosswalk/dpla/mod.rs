//! How a record would fare in DPLA's ingest: by the hub's own mapping, or else by what most hubs'
//! mappings do.

mod line;
mod mapping;

use foldhash::HashSet;
pub use line::Line;
use serde::{Deserialize, Serialize};

use super::{Value, mods};
use crate::{
    profile::{
        Profile,
        dpla::{Mapping, Property, Records},
    },
    text::{CompactSort, markup::plain_text, wording::quote},
    value::{Kind, rights},
    vocabulary::rights::Statement,
};

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Outcome {
    /// Empty if the record is accepted.
    pub rejections: Vec<String>,
    /// What DPLA warns of the lack of.
    pub missing: Vec<String>,
    pub lines: Vec<Line>,
    /// The filled public fields that DPLA does not read.
    pub unread: Vec<String>,
    /// Whose mapping this is, in a sentence.
    pub basis: String,
}

/// DPLA warns of a record that lacks one of these.
const WANTED: [Property; 9] = [
    Property::Date,
    Property::Description,
    Property::Creator,
    Property::Publisher,
    Property::Subject,
    Property::Place,
    Property::Type,
    Property::Format,
    Property::Language,
];

fn says_something(text: &str) -> bool {
    text.contains(char::is_alphanumeric)
}

/// A line for each address, and one for the words beside them.
fn rights_lines(text: &str) -> Vec<Line> {
    let addresses = rights::addresses(text);
    let of_address = |address: &rights::Address<'_>| match address
        .statement
        .filter(|_| address.survives_harvest())
    {
        Some(statement) => Line::statement(&Statement::name(statement)),
        None if address.survives_harvest() => Line::statement(address.written),
        None => Line::statement(address.written).dropped("DPLA does not know this address."),
    };
    let words = rights::without_addresses(text, &addresses, |_| String::new());
    let of_words = says_something(&words).then(|| Line::new(Property::Rights, &words));
    addresses.iter().map(of_address).chain(of_words).collect()
}

fn rejections(shown: &[&Line]) -> Vec<String> {
    let has = |property: Property| shown.iter().any(|line| line.label == property.label());
    let statements: Vec<String> = shown
        .iter()
        .filter(|line| line.is_statement())
        .map(|line| quote(&line.text))
        .collect();
    let of_rights = match &statements[..] {
        [] if !has(Property::Rights) => {
            Some("It has neither rights text nor a valid rights address.".to_owned())
        }
        [a, b, ..] if a == b => Some(format!("It has the address of {a} twice.")),
        [a, b, ..] => Some(format!("It has two rights statements, {a} and {b}.")),
        _ => None,
    };
    (!has(Property::Title))
        .then(|| "It has no title.".to_owned())
        .into_iter()
        .chain(of_rights)
        .collect()
}

fn basis(profile: &Profile) -> String {
    match &profile.dpla {
        Some(mapping) => {
            format!(
                "This follows the hub’s own mapping at DPLA: {}, as of {}.",
                mapping.source, mapping.date
            )
        }
        None => {
            "This follows DPLA’s usual rules, which a hub’s own mapping can override.".to_owned()
        }
    }
}

/// A role that MODS has apart from its name is not shown.
fn as_read(profile: &Profile, value: &Value<'_>) -> String {
    let (text, is_name) = (
        value.prefixed(),
        value.field.kind == Kind::Name && profile.dpla_reads() == Some(Records::Mods),
    );
    plain_text(if is_name {
        mods::split_roles(profile, value.field, &text).0
    } else {
        &text
    })
}

/// Adds what the mapping takes from the pages for the item's own, and the item does not say
/// already.
fn add_from_pages(
    profile: &Profile,
    mapping: &Mapping,
    pages: &[Vec<Value<'_>>],
    lines: &mut Vec<Line>,
) {
    let mut said: HashSet<(Property, String)> = lines
        .iter()
        .map(|line| (line.property, line.text.clone()))
        .collect();
    for value in pages.iter().flatten() {
        let property = profile.at_dpla(value.field).map(|it| {
            if it == Property::Title {
                Property::Relation
            } else {
                it
            }
        });
        let Some(property) = property.filter(|property| mapping.from_pages.contains(property))
        else {
            continue;
        };
        let line = Line::enriched(property, &as_read(profile, value));
        if said.insert((property, line.text.clone())) {
            lines.push(if line.is_loss {
                line
            } else {
                line.noting("From one of its pages.".to_owned())
            });
        }
    }
}

pub fn outcome(profile: &Profile, values: &[Value<'_>], pages: &[Vec<Value<'_>>]) -> Outcome {
    let (mut lines, mut unread) = (Vec::new(), Vec::new());
    for value in values.iter().filter(|value| value.field.public) {
        let text = as_read(profile, value);
        match profile.at_dpla(value.field) {
            None => unread.push(value.field.name.clone()),
            Some(Property::Rights) => lines.extend(rights_lines(&text)),
            Some(property) if says_something(&text) => lines.push(Line::enriched(property, &text)),
            Some(_) => {}
        }
    }
    unread.dedup();
    // Two columns can say the same, as when an item was created and issued on one day.
    lines.dedup_by(|a, b| {
        a.property != Property::Rights && (a.property, &a.text) == (b.property, &b.text)
    });
    if let Some(mapping) = &profile.dpla {
        add_from_pages(profile, mapping, pages, &mut lines);
        lines = mapping::applied(mapping, lines);
    }
    lines.compact_sort_by_key(|line| line.property);
    let shown: Vec<&Line> = lines.iter().filter(|line| !line.is_dropped).collect();
    // A partner can do nothing about what the hub's mapping never reads.
    let can_be_given = |property: &Property| {
        profile.dpla.is_none()
            || profile
                .fields
                .iter()
                .any(|field| profile.at_dpla(field) == Some(*property))
    };
    let is_lacking = |property: &Property| shown.iter().all(|line| line.property != *property);
    let missing = WANTED
        .into_iter()
        .filter(can_be_given)
        .filter(is_lacking)
        .map(|it| it.label().to_lowercase())
        .collect();
    Outcome {
        rejections: rejections(&shown),
        missing,
        lines,
        unread,
        basis: basis(profile),
    }
}
