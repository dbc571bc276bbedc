//! Names and subject strings, cut into MARC's subfields.

use super::marc::DataField;
use crate::value::{
    heading::{self, Subdivision},
    name::{self, Addition, Bearer},
};

pub(super) fn subject(field: &mut DataField, text: &str) {
    let parts = heading::parts(text);
    if field.indicators[1] == '0' && heading::is_place(parts[0]) {
        field.tag = "651".to_owned();
    }
    field.subfields = vec![('a', parts[0].to_owned())];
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
    let name = name::parse(text);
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
        if let Some((_, before)) = subfields.last_mut().filter(|(_, before)| !before.ends_with('-')) {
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
    DataField { tag: format!("{}{kind}", if is_main { '1' } else { '7' }), indicators: [order, ' '], subfields }
}
