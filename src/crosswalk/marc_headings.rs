//! Names and subject strings, cut into MARC's subfields. A sheet does not say which part is what, so this goes by shape.

use super::marc::DataField;
use crate::rules::{names::is_organization, terms::heading_parts};

const MEETINGS: [&str; 5] = ["Conference", "Symposium", "Convention", "Exposition", "Workshop"];

const FORMS: &str = "Aerial photographs,Aerial views,Anecdotes,Archives,Bibliography,Biography,Caricatures and cartoons,\
    Catalogs,Congresses,Correspondence,Diaries,Dictionaries,Directories,Drama,Drawings,Early works to 1800,Exhibitions,\
    Fiction,Guidebooks,Illustrations,Indexes,Interviews,Juvenile literature,Maps,Newspapers,Periodicals,\
    Personal narratives,Photographs,Pictorial works,Poetry,Portraits,Postcards,Posters,Registers,Sources,Statistics";

const PLACES: &str = "Alabama,Alaska,Arizona,Arkansas,California,Colorado,Connecticut,Delaware,Florida,Georgia,Hawaii,\
    Idaho,Illinois,Indiana,Iowa,Kansas,Kentucky,Louisiana,Maine,Maryland,Massachusetts,Michigan,Minnesota,Mississippi,\
    Missouri,Montana,Nebraska,Nevada,New Hampshire,New Jersey,New Mexico,New York (State),North Carolina,North Dakota,\
    Ohio,Oklahoma,Oregon,Pennsylvania,Rhode Island,South Carolina,South Dakota,Tennessee,Texas,Utah,Vermont,Virginia,\
    Washington (State),West Virginia,Wisconsin,Wyoming,United States,Great Plains,Rocky Mountains,North America,Canada,\
    Alberta,British Columbia,Saskatchewan,Mexico,Great Britain,England,Scotland,Wales,Ireland,France,Germany,Italy,\
    Spain,Norway,Sweden,Russia,China,Japan,India,Australia,Europe,Asia,Africa";

const TOPICS: [&str; 8] =
    ["History", "Biography", "Geography", "Antiquities", "Population", "Climate", "Commerce", "Buildings"];

fn is_in(list: &str, text: &str) -> bool {
    list.split(',').any(|own| own == text.trim_end_matches('.'))
}

/// `Conrad (Mont.)` is a place; `Mines (Military explosives)` is not.
fn is_place(text: &str) -> bool {
    let qualifier = text.strip_suffix(')').and_then(|text| text.rsplit(['(', ',']).next()).map(str::trim);
    is_in(PLACES, text.split(", ").next().unwrap_or(text))
        || qualifier.is_some_and(|place| place.ends_with('.') || is_in(PLACES, place))
}

pub(super) fn subject(field: &mut DataField, text: &str) {
    let parts = heading_parts(text);
    if field.indicators[1] == '0' && is_place(parts[0]) {
        field.tag = "651".to_owned();
    }
    field.subfields = vec![('a', parts[0].to_owned())];
    for (index, part) in parts.iter().enumerate().skip(1) {
        // A town or county comes right after its state, and has capitals where a topic would not.
        let is_name = part.split(' ').all(|word| word.starts_with(char::is_uppercase))
            && !TOPICS.contains(&part.trim_end_matches('.'));
        let code = match () {
            () if is_in(FORMS, part) => 'v',
            () if part.contains(|c: char| c.is_ascii_digit()) => 'y',
            () if is_place(part) || index > 1 && is_name && is_in(PLACES, parts[index - 1]) => 'z',
            () => 'x',
        };
        field.subfields.push((code, (*part).to_owned()));
    }
}

pub(super) fn name(text: &str, is_main: bool) -> DataField {
    let parts: Vec<&str> = text.split(", ").collect();
    let is_dates =
        |part: &str| part.split(|c: char| !c.is_ascii_digit()).any(|digits| digits.len() >= 3) && !part.contains('(');
    let is_meeting = MEETINGS.iter().any(|word| parts[0].split(' ').any(|own| own == *word));
    // Without a comma, only a short name is likely to be a nickname or a name in natural order.
    let is_body = is_meeting || is_organization(text) || parts[0].split(' ').count() > 4;
    let is_role = |index: usize, part: &str| {
        let follows_name = !is_body && index >= 2 && part.contains(' ') && !part.contains(['.', '(']);
        !is_dates(part)
            && (part.starts_with(char::is_lowercase) && (index > 1 || !part.contains(char::is_uppercase))
                || follows_name)
    };
    let mut subfields = vec![('a', parts[0].to_owned())];
    for (index, part) in parts.iter().enumerate().skip(1) {
        match () {
            () if is_role(index, part) => subfields.push((if is_meeting { 'j' } else { 'e' }, (*part).to_owned())),
            () if !is_body && is_dates(part) => subfields.push(('d', (*part).to_owned())),
            () if !is_body && (index > 1 || subfields.len() > 1) => subfields.push(('c', (*part).to_owned())),
            () => subfields[0].1 += &format!(", {part}"),
        }
    }
    let fuller =
        subfields[0].1.split_once(" (").filter(|(short, rest)| !is_body && short.contains(", ") && rest.ends_with(')'));
    if let Some((short, fuller)) = fuller.map(|(short, rest)| (short.to_owned(), format!("({rest}"))) {
        subfields.splice(..1, [('a', short), ('q', fuller)]);
    }
    for index in 1..subfields.len() {
        if subfields[index].0 != 'q' && !subfields[index - 1].1.ends_with('-') {
            subfields[index - 1].1.push(',');
        }
    }
    let (kind, first) = match () {
        () if is_meeting => ("11", '2'),
        () if is_body => ("10", '2'),
        () => ("00", if subfields[0].1.contains(", ") { '1' } else { '0' }),
    };
    DataField { tag: format!("{}{kind}", if is_main { '1' } else { '7' }), indicators: [first, ' '], subfields }
}
