//! A record as MARC 21. The profile says where each field goes; what MARC itself demands is here.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use super::{Value, Xml, marc_headings};
use crate::{
    profile::MarcField,
    text::{CompactSort, squeeze},
    value::{
        Kind,
        date::{Day, Interpretation, understand},
        dcmi_type, language,
    },
    vocabulary::Lists,
};

/// The fields that gather the parts of one imprint, one list of languages or one reproduction note.
const GATHERING: [&str; 4] = ["041", "260", "264", "533"];

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct DataField {
    pub tag: String,
    pub indicators: [char; 2],
    pub subfields: Vec<(char, String)>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Record {
    pub leader: String,
    /// Field 008.
    pub fixed: String,
    pub fields: Vec<DataField>,
}

/// The leader's type of record, and positions 18 to 34 of the 008 for it. The form of every item is
/// "online".
fn material(values: &[Value<'_>]) -> (char, &'static str) {
    match values
        .iter()
        .filter(|value| value.field.kind == Kind::Type)
        .find_map(|value| dcmi_type::parse(&value.text))
    {
        Some("Image" | "StillImage") => ('k', "nnn |     |o   in"),
        Some("MovingImage") => ('g', "--- |     |o   vu"),
        Some("PhysicalObject") => ('r', "nnn |     |o   rn"),
        Some("Sound") => ('i', "nnnn|o|||||||| n "),
        Some("Dataset" | "Software" | "InteractiveResource" | "Service") => {
            ('m', "    |o  u |      ")
        }
        Some("Collection") => ('p', "     o           "),
        _ => ('a', "|||||o|||||||| ||"),
    }
}

/// Positions 6 to 14 of the 008.
fn dates(values: &[Value<'_>], today: Day) -> String {
    let imprint = values.iter().filter(|value| {
        mapping(value).is_some_and(|marc| matches!(marc.tag, "260" | "264") && marc.code == 'c')
    });
    let coded = imprint.filter_map(|value| {
        let (when, sure) = match understand(&value.text, today.year, false) {
            Interpretation::Sure(when) => (when, true),
            Interpretation::Estimate(when) => (when?, false),
            _ => return None,
        };
        let (start, end) = (when.start, when.end);
        Some(match (start.month, start.day) {
            _ if start.year != end.year => format!(
                "{}{:04}{:04}",
                if sure { 'm' } else { 'q' },
                start.year,
                end.year
            ),
            (month, 0) if month > 0 && start == end => format!("e{:04}{month:02}  ", start.year),
            (month, day) if month > 0 && start == end => {
                format!("e{:04}{month:02}{day:02}", start.year)
            }
            _ => format!("s{:04}    ", start.year),
        })
    });
    coded
        .into_iter()
        .next()
        .unwrap_or_else(|| "nuuuuuuuu".to_owned())
}

fn mapping<'a>(value: &Value<'a>) -> Option<MarcField<'a>> {
    MarcField::parse(value.field.marc.as_deref().filter(|_| value.field.public)?).ok()
}

fn title(field: &mut DataField, text: &str, is_english: bool) {
    let opening = text.chars().take_while(|c| !c.is_alphanumeric()).count();
    let rest = text
        .trim_start_matches(|c: char| !c.is_alphanumeric())
        .to_lowercase();
    let article = ["the ", "an ", "a "]
        .iter()
        .find(|article| is_english && rest.starts_with(**article));
    field.indicators[1] = article
        .and_then(|article| char::from_digit((opening + article.len()) as u32, 10))
        .unwrap_or('0');
    let ended = if text.ends_with(['.', '?', '!']) {
        text.to_owned()
    } else {
        format!("{text}.")
    };
    field.subfields = match ended.split_once(": ") {
        Some((main, rest)) => vec![
            ('a', format!("{} :", main.trim_end())),
            ('b', rest.to_owned()),
        ],
        None => vec![('a', ended)],
    };
}

/// MARC's own codes are ISO 639-2/B. Any other language names its source, and words with no code
/// are a language note.
fn code_language(field: &mut DataField, text: &str) {
    let Some(language) = language::identify(text) else {
        (field.tag, field.indicators) = ("546".to_owned(), [' ', ' ']);
        return;
    };
    field.subfields = vec![(
        'a',
        if language.in_part_2() {
            language.bibliographic
        } else {
            language.code
        }
        .to_owned(),
    )];
    if !language.in_part_2() {
        field.indicators[1] = '7';
        field.subfields.push(('2', "iso639-3".to_owned()));
    }
}

/// The value as a field, given the tags before it. `None` if the profile gives it no place.
fn data_field(
    value: &Value<'_>,
    earlier: &BTreeSet<String>,
    is_english: bool,
    lists: &Lists,
) -> Option<DataField> {
    let (marc, text) = (
        mapping(value)?,
        value.with_text(&squeeze(&value.text)).prefixed(),
    );
    let mut field = DataField {
        tag: marc.tag.to_owned(),
        indicators: marc.indicators,
        subfields: vec![(marc.code, text.clone())],
    };
    let has = |start: &str| earlier.iter().any(|tag| tag.starts_with(start));
    match marc.tag {
        "245" if has("245") => (field.tag, field.indicators) = ("246".to_owned(), ['3', ' ']),
        "245" => title(&mut field, &text, is_english),
        "041" => code_language(&mut field, &text),
        "100" | "700" => field = marc_headings::name(&text, marc.tag == "100" && !has("1")),
        "650" | "651" => marc_headings::subject(&mut field, &text, lists),
        _ => {}
    }
    field.subfields.extend(
        marc.fixed
            .iter()
            .map(|(code, text)| (*code, (*text).to_owned())),
    );
    Some(field)
}

impl DataField {
    fn gathers(&self, other: &Self) -> bool {
        // Languages from different lists cannot share a field.
        self.tag == other.tag
            && GATHERING.contains(&&*self.tag)
            && (self.tag != "041" || self.indicators == other.indicators)
    }

    fn take_in(&mut self, other: Self) {
        self.subfields.extend(other.subfields);
        self.indicators = self.indicators.max(other.indicators);
    }

    fn write(&self, xml: &mut Xml) {
        let [first, second] = self.indicators.map(String::from);
        xml.element(
            "datafield",
            &[("tag", &self.tag), ("ind1", &first), ("ind2", &second)],
            |xml| {
                self.subfields.iter().for_each(|(code, text)| {
                    xml.leaf("subfield", &[("code", &code.to_string())], text)
                });
            },
        );
    }
}

fn data_fields(values: &[Value<'_>], is_english: bool, lists: &Lists) -> Vec<DataField> {
    let (mut fields, mut gathering, mut tags) =
        (Vec::new(), Vec::<DataField>::new(), BTreeSet::new());
    for value in values {
        let Some(field) = data_field(value, &tags, is_english, lists) else {
            continue;
        };
        tags.insert(field.tag.clone());
        match gathering.iter_mut().find(|earlier| earlier.gathers(&field)) {
            Some(earlier) => earlier.take_in(field),
            None if GATHERING.contains(&&*field.tag) => gathering.push(field),
            None => fields.push(field),
        }
    }
    fields.append(&mut gathering);
    let has_main_entry = fields.iter().any(|field| field.tag.starts_with('1'));
    for field in &mut fields {
        if field.tag == "245" {
            field.indicators[0] = if has_main_entry { '1' } else { '0' };
        } else if GATHERING.contains(&&*field.tag) {
            let mut seen = BTreeSet::new();
            field
                .subfields
                .retain(|subfield| seen.insert(subfield.clone()));
            field
                .subfields
                .compact_sort_by_key(|(code, _)| (code.is_ascii_digit(), *code));
        }
    }
    fields.compact_sort_by(|a, b| a.tag.cmp(&b.tag));
    fields.dedup();
    fields
}

pub fn record(values: &[Value<'_>], today: Day, lists: &Lists) -> Record {
    let mut languages = values
        .iter()
        .filter(|value| value.field.kind == Kind::Language);
    let language = languages.find_map(|value| language::identify(&value.text));
    let code = language
        .filter(|language| language.in_part_2())
        .map_or("und", |language| language.bibliographic);
    let (kind, details) = material(values);
    let entered = format!("{:02}{:02}{:02}", today.year % 100, today.month, today.day);
    Record {
        leader: format!(
            "00000n{kind}{} a22000003  4500",
            if kind == 'p' { 'c' } else { 'm' }
        ),
        fixed: format!("{entered}{}xx {details}{code} d", dates(values, today)),
        fields: data_fields(
            values,
            language.is_none_or(|language| language.code == "eng"),
            lists,
        ),
    }
}

impl Record {
    pub(crate) fn write(&self, xml: &mut Xml) {
        xml.element("record", &[], |xml| {
            xml.leaf("leader", &[], &self.leader);
            xml.leaf("controlfield", &[("tag", "008")], &self.fixed);
            self.fields.iter().for_each(|field| field.write(xml));
        });
    }
}
