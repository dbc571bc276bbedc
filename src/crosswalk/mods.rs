//! A record as MODS. Each value has an element of its own, labelled with its field, so that it can be read back.

use super::{Value, Xml, dublin_core::SCHEMA_INSTANCE};
use crate::{
    profile::Profile,
    sheet::LABELLED,
    text::{
        WordList, word_list,
        xml_path::{self, Step},
    },
    value::{Kind, language, rights, url::is_url},
};

static AUTHORITIES: WordList = word_list!("mods", "authorities");

pub const NAMESPACES: [(&str, &str); 4] = [
    ("xmlns", "http://www.loc.gov/mods/v3"),
    ("xmlns:xlink", "http://www.w3.org/1999/xlink"),
    SCHEMA_INSTANCE,
    ("xsi:schemaLocation", "http://www.loc.gov/mods/v3 http://www.loc.gov/standards/mods/v3/mods-3-8.xsd"),
];

/// Where DPLA looks for rights in words.
const LOCAL_RIGHTS: &str = "local rights statements";

/// Each field's path, taken apart once.
pub struct Paths<'a>(Vec<Option<Vec<Step<'a>>>>);

fn add_attribute<'a>(step: &mut Step<'a>, name: &'a str, value: &'a str) {
    if step.attributes.iter().all(|(given, _)| *given != name) {
        step.attributes.push((name, value));
    }
}

/// Whether a schema would take it as `anyURI`.
fn is_valid_address(text: &str) -> bool {
    let is_escape =
        |after: &str| after.as_bytes().get(..2).is_some_and(|digits| digits.iter().all(u8::is_ascii_hexdigit));
    let host = text.split('/').nth(2).unwrap_or_default().split(['?', '#']).next().unwrap_or_default();
    is_url(text)
        && !text.contains(['[', ']'])
        && text.matches('#').count() < 2
        && text.split('%').skip(1).all(is_escape)
        && !host.contains('@')
        && host.split_once(':').is_none_or(|(_, port)| port.parse::<u16>().is_ok())
}

fn write_fixed(xml: &mut Xml, path: &str, text: &str) {
    match path.split_once('/') {
        Some((outer, rest)) => xml.element(outer, &[], |xml| write_fixed(xml, rest, text)),
        None => xml.leaf(path, &[], text),
    }
}

fn write_steps(xml: &mut Xml, steps: &[Step<'_>], text: &str) {
    match steps {
        [] => {}
        [last] => xml.leaf(last.name, &last.attributes, text),
        [outer, rest @ ..] => xml.element(outer.name, &outer.attributes, |xml| {
            write_steps(xml, rest, text);
            outer.children.iter().for_each(|(path, text)| write_fixed(xml, path, text));
        }),
    }
}

/// DPLA takes the statement from a link, and words from another element.
fn write_rights(xml: &mut Xml, step: &Step<'_>, text: &str) {
    let addresses = rights::addresses(text);
    let linked: Vec<(String, &str)> =
        addresses.iter().filter_map(|address| Some((address.proper()?, address.written))).collect();
    if linked.len() != 1 || linked[0].1 != text {
        let mut attributes = step.attributes.clone();
        attributes.iter_mut().filter(|(name, _)| *name == "type").for_each(|(_, kind)| *kind = LOCAL_RIGHTS);
        xml.leaf(step.name, &attributes, text);
    }
    for (address, written) in &linked {
        xml.leaf(step.name, &[&step.attributes[..], &[("xlink:href", address)]].concat(), written);
    }
}

impl<'a> Paths<'a> {
    pub fn of(profile: &'a Profile) -> Self {
        let steps = profile.fields.iter().map(|field| {
            let mut steps = xml_path::parse(field.mods_path()?)?;
            let takes_authority = ["subject", "genre"].contains(&steps[0].name) && field.terms.is_empty();
            if let (true, [list]) = (takes_authority, &field.lists[..]) {
                AUTHORITIES
                    .value_of(list)
                    .into_iter()
                    .for_each(|authority| add_attribute(&mut steps[0], "authority", authority));
            }
            steps[0].attributes.retain(|(name, _)| *name != "displayLabel");
            steps[0].attributes.push(("displayLabel", &field.name));
            Some(steps)
        });
        Self(steps.collect())
    }

    fn write_value(&self, xml: &mut Xml, value: &Value<'_>) {
        let Some(steps @ [.., last]) = self.0[value.id.index()].as_deref() else { return };
        let text = value.prefixed();
        match last.name {
            "accessCondition" if value.field.kind == Kind::Rights && steps.len() == 1 => write_rights(xml, last, &text),
            "url" if !is_valid_address(&text) => xml.leaf("identifier", &[("displayLabel", &value.field.name)], &text),
            "languageTerm" => {
                let (mut steps, coded) = (
                    steps.to_vec(),
                    language::parse(&text).filter(|_| text.len() == 3 && !text.contains(char::is_uppercase)),
                );
                if let Some(term) = steps.last_mut() {
                    add_attribute(term, "type", if coded.is_some() { "code" } else { "text" });
                    coded.iter().for_each(|coded| {
                        add_attribute(
                            term,
                            "authority",
                            if coded.bibliographic == text { "iso639-2b" } else { "iso639-3" },
                        )
                    });
                }
                write_steps(xml, &steps, &text);
            }
            _ => write_steps(xml, steps, &text),
        }
    }

    /// `attributes` are those of the `mods` element, besides its version. Each page is a constituent of the item.
    pub fn write(&self, xml: &mut Xml, values: &[Value<'_>], pages: &[Vec<Value<'_>>], attributes: &[(&str, &str)]) {
        xml.element("mods", &[attributes, &[("version", "3.8")]].concat(), |xml| {
            values.iter().for_each(|value| self.write_value(xml, value));
            for page in pages.iter().filter(|page| page.iter().any(|value| self.0[value.id.index()].is_some())) {
                xml.element("relatedItem", &[("type", "constituent")], |xml| {
                    page.iter().for_each(|value| self.write_value(xml, value));
                });
            }
            write_fixed(xml, "recordInfo/recordOrigin", LABELLED);
        });
    }
}
