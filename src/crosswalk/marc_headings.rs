//! Names and subject strings, cut into MARC's subfields.

use super::marc::DataField;
use crate::{
    text::{WordList, word_list},
    value::{
        heading::{self, Subdivision},
        name::{self, Addition, Bearer, Name},
    },
    vocabulary::{Lists, catalog::LCSH},
};

static TOPICAL_FAMILIES: WordList = word_list!("headings", "topical_families");

/// The field for a heading that is the name of a person, a family, a body or a meeting.
fn named_subject(main: &str, lists: &Lists) -> Option<DataField> {
    if main.ends_with(" family")
        && main.split(' ').count() <= 3
        && main.starts_with(char::is_uppercase)
        && !TOPICAL_FAMILIES.has(main)
    {
        return Some(DataField {
            tag: "600".to_owned(),
            indicators: ['3', ' '],
            subfields: vec![('a', main.to_owned())],
        });
    }
    // A government's body stands under the name of its place: `United States. Army`.
    let under_place = main
        .split_once(". ")
        .filter(|(place, _)| heading::is_place(place) && !place.contains(['(', ',']));
    let bearer = if under_place.is_some() {
        Bearer::Organization
    } else {
        name::bearer_of_heading(main)?
    };
    // The subject headings hold topics and places, and only those few names that have subdivisions
    // of their own.
    let is_surely_name = under_place.is_some()
        || bearer == Bearer::Person && name::life_dates(main).next().is_some();
    if !is_surely_name
        && lists
            .get(LCSH)
            .is_some_and(|headings| headings.find(main).is_some())
    {
        return None;
    }
    let mut field = name_field(name::parse_as(main, bearer), '6');
    if let Some((place, body)) = under_place {
        (field.indicators[0], field.subfields) = ('1', vec![('a', format!("{place}."))]);
        field.subfields.extend(
            body.split_inclusive(". ")
                .map(|unit| ('b', unit.trim_end().to_owned())),
        );
    }
    Some(field)
}

/// `field` has the profile's tag and indicators. The second says whose list the heading is from.
pub(super) fn subject(field: &mut DataField, text: &str, lists: &Lists) {
    let (parts, source) = (heading::parts(text), field.indicators[1]);
    let named = (field.tag == "650" && matches!(source, '0' | '4'))
        .then(|| named_subject(parts[0], lists))
        .flatten();
    match named {
        Some(named) => {
            *field = DataField {
                indicators: [named.indicators[0], source],
                ..named
            }
        }
        // A keyword's dashes are no subdivisions.
        None if source == '4' => return,
        None => {
            if source == '0' && heading::is_place(parts[0]) {
                field.tag = "651".to_owned();
            }
            field.subfields = vec![('a', parts[0].to_owned())];
        }
    }
    let mut previous = None;
    for &part in &parts[1..] {
        let code = match heading::subdivision(part, previous.replace(part)) {
            Subdivision::Form => 'v',
            Subdivision::Topic => 'x',
            Subdivision::Period => 'y',
            Subdivision::Place => 'z',
        };
        field.subfields.push((code, part.to_owned()));
    }
}

pub(super) fn name(text: &str, is_main: bool) -> DataField {
    name_field(name::parse(text), if is_main { '1' } else { '7' })
}

/// `block` is the first digit of the tag.
fn name_field(name: Name<'_>, block: char) -> DataField {
    let (kind, order) = match name.bearer {
        Bearer::Meeting => ("11", '2'),
        Bearer::Organization => ("10", '2'),
        Bearer::Person if name.name.contains(", ") => ("00", '1'),
        Bearer::Person => ("00", '0'),
    };
    let mut subfields = vec![('a', name.name)];
    subfields.extend(name.fuller_form.map(|fuller| ('q', fuller)));
    for (addition, text) in name.additions {
        // An open range of years takes no comma after it.
        if let Some((_, before)) = subfields
            .last_mut()
            .filter(|(_, before)| !before.ends_with('-'))
        {
            before.push(',');
        }
        let code = match addition {
            Addition::Dates => 'd',
            Addition::Title => 'c',
            Addition::Role if name.bearer == Bearer::Meeting => 'j',
            Addition::Role => 'e',
        };
        subfields.push((code, text.to_owned()));
    }
    DataField {
        tag: format!("{block}{kind}"),
        indicators: [order, ' '],
        subfields,
    }
}
