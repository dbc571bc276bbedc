//! A record as MARC 21. The profile says where each field goes; what MARC itself demands is here.

use serde::{Deserialize, Serialize};

use super::{Value, dublin_core::prefixed, marc_headings};
use crate::{
    Day,
    dates::{Meaning, understand},
    export::xml::Xml,
    order::Order,
    profile::{Kind, MarcField},
    spelling::squeeze,
    vocabulary::{dcmi, languages},
};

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

/// The leader's type of record, and positions 18 to 34 of the 008 for it. The form of every item is "online".
fn material(values: &[Value<'_>]) -> (char, &'static str) {
    match values.iter().filter(|value| value.field.kind == Kind::Type).find_map(|value| dcmi::find_type(&value.text)) {
        Some("Image" | "StillImage") => ('k', "nnn |     |o   in"),
        Some("MovingImage") => ('g', "--- |     |o   vu"),
        Some("PhysicalObject") => ('r', "nnn |     |o   rn"),
        Some("Sound") => ('i', "nnnn|o|||||||| n "),
        Some("Dataset" | "Software" | "InteractiveResource" | "Service") => ('m', "    |o  u |      "),
        Some("Collection") => ('p', "     o           "),
        _ => ('a', "|||||o|||||||| ||"),
    }
}

/// Positions 6 to 14 of the 008.
fn dates(values: &[Value<'_>], today: Day) -> String {
    let imprint = values
        .iter()
        .filter(|value| mapping(value).is_some_and(|marc| matches!(marc.tag, "260" | "264") && marc.code == 'c'));
    let coded = imprint.filter_map(|value| {
        let (when, sure) = match understand(&value.text, today.year, false) {
            Meaning::Sure(when) => (when, true),
            Meaning::Estimate(when) => (when?, false),
            _ => return None,
        };
        let (start, end) = (when.start, when.end);
        Some(match (start.month, start.day) {
            _ if start.year != end.year => format!("{}{:04}{:04}", if sure { 'm' } else { 'q' }, start.year, end.year),
            (month, 0) if month > 0 && start == end => format!("e{:04}{month:02}  ", start.year),
            (month, day) if month > 0 && start == end => format!("e{:04}{month:02}{day:02}", start.year),
            _ => format!("s{:04}    ", start.year),
        })
    });
    coded.into_iter().next().unwrap_or_else(|| "nuuuuuuuu".to_owned())
}

fn mapping<'a>(value: &Value<'a>) -> Option<MarcField<'a>> {
    MarcField::parse(value.field.marc.as_deref().filter(|_| value.field.public)?).ok()
}

fn title(field: &mut DataField, text: &str, is_english: bool) {
    let opening = text.chars().take_while(|c| !c.is_alphanumeric()).count();
    let rest = text.trim_start_matches(|c: char| !c.is_alphanumeric()).to_lowercase();
    let article = ["the ", "an ", "a "].iter().find(|article| is_english && rest.starts_with(**article));
    field.indicators[1] =
        article.and_then(|article| char::from_digit((opening + article.len()) as u32, 10)).unwrap_or('0');
    let ended = if text.ends_with(['.', '?', '!']) { text.to_owned() } else { format!("{text}.") };
    field.subfields = match ended.split_once(": ") {
        Some((main, rest)) => vec![('a', format!("{} :", main.trim_end())), ('b', rest.to_owned())],
        None => vec![('a', ended)],
    };
}

/// MARC's own codes are ISO 639-2/B. Any other language names its source.
fn language(field: &mut DataField, text: &str) -> Option<()> {
    let language = languages::identify(text)?;
    field.subfields = vec![('a', if language.in_part_2() { language.bibliographic } else { language.code }.to_owned())];
    if !language.in_part_2() {
        field.indicators[1] = '7';
        field.subfields.push(('2', "iso639-3".to_owned()));
    }
    Some(())
}

pub fn record(values: &[Value<'_>], today: Day) -> Record {
    let first_language = values
        .iter()
        .filter(|value| value.field.kind == Kind::Language)
        .find_map(|value| languages::identify(&value.text));
    let code = first_language.filter(|language| language.in_part_2()).map(|language| language.bibliographic);
    let mut fields: Vec<DataField> = Vec::new();
    for (value, marc) in values.iter().filter_map(|value| Some((value, mapping(value)?))) {
        let text = prefixed(value.field, &squeeze(&value.text));
        let mut field = DataField {
            tag: marc.tag.to_owned(),
            indicators: marc.indicators,
            subfields: vec![(marc.code, text.clone())],
        };
        let has = |start: &str| fields.iter().any(|field| field.tag.starts_with(start));
        match marc.tag {
            "245" if has("245") => (field.tag, field.indicators) = ("246".to_owned(), ['3', ' ']),
            "245" => title(&mut field, &text, first_language.is_none_or(|language| language.code == "eng")),
            "041" if language(&mut field, &text).is_none() => continue,
            "100" | "700" => field = marc_headings::name(&text, marc.tag == "100" && !has("1")),
            "650" | "651" if marc.indicators[1] != '4' => marc_headings::subject(&mut field, &text),
            _ => {}
        }
        field.subfields.extend(marc.fixed.iter().map(|(code, text)| (*code, (*text).to_owned())));
        // One imprint, one list of languages and one reproduction note gather their parts.
        let gathers = |other: &&mut DataField| match other.tag.as_str() {
            "041" => other.tag == field.tag && other.indicators == field.indicators,
            tag => tag == field.tag && matches!(tag, "260" | "264" | "533"),
        };
        let Some(other) = fields.iter_mut().find(gathers) else {
            fields.push(field);
            continue;
        };
        field.subfields.retain(|subfield| !other.subfields.contains(subfield));
        other.subfields.extend(field.subfields);
        other.indicators = other.indicators.max(field.indicators);
    }
    let has_main_entry = fields.iter().any(|field| field.tag.starts_with('1'));
    for field in &mut fields {
        match field.tag.as_str() {
            "245" => field.indicators[0] = if has_main_entry { '1' } else { '0' },
            "041" | "260" | "264" | "533" => field.subfields.order_by_key(|(code, _)| (code.is_ascii_digit(), *code)),
            _ => {}
        }
    }
    fields.order_by(|a, b| a.tag.cmp(&b.tag));
    fields.dedup();
    let (kind, details) = material(values);
    let entered = format!("{:02}{:02}{:02}", today.year % 100, today.month, today.day);
    Record {
        leader: format!("00000n{kind}{} a22000003  4500", if kind == 'p' { 'c' } else { 'm' }),
        fixed: format!("{entered}{}xx {details}{} d", dates(values, today), code.unwrap_or("und")),
        fields,
    }
}

impl Record {
    pub(crate) fn write(&self, xml: &mut Xml) {
        xml.open("record", &[]);
        xml.leaf("leader", &[], &self.leader);
        xml.leaf("controlfield", &[("tag", "008")], &self.fixed);
        for field in &self.fields {
            let [first, second] = field.indicators.map(String::from);
            xml.open("datafield", &[("tag", &field.tag), ("ind1", &first), ("ind2", &second)]);
            field.subfields.iter().for_each(|(code, text)| xml.leaf("subfield", &[("code", &code.to_string())], text));
            xml.close();
        }
        xml.close();
    }
}
