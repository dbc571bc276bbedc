//! A record as MODS. Each value has an element of its own, labelled with its field, so that it can
//! be read back.

use super::{Value, Xml, dublin_core::SCHEMA_INSTANCE};
use crate::{
    profile::{Field, Profile, dpla::Records},
    sheet::LABELLED,
    text::{
        WordList, word_list,
        xml_path::{self, Step},
    },
    value::{Kind, language, name::roles, rights, url},
};

static ADDRESS_HOLDERS: WordList = word_list!("mods", "address_holders");
static AUTHORITIES: WordList = word_list!("mods", "authorities");

pub const NAMESPACES: [(&str, &str); 4] = [
    ("xmlns", "http://www.loc.gov/mods/v3"),
    ("xmlns:xlink", "http://www.w3.org/1999/xlink"),
    SCHEMA_INSTANCE,
    (
        "xsi:schemaLocation",
        "http://www.loc.gov/mods/v3 http://www.loc.gov/standards/mods/v3/mods-3-8.xsd",
    ),
];

/// Where DPLA looks for rights in words.
const LOCAL_RIGHTS: &str = "local rights statements";

/// Each field's path, taken apart once.
pub struct Paths<'a> {
    profile: &'a Profile,
    steps: Vec<Option<Vec<Step<'a>>>>,
}

/// Which step of a path takes `valueURI`: the innermost that may.
fn address_holder(steps: &[Step<'_>]) -> Option<usize> {
    steps
        .iter()
        .rposition(|step| ADDRESS_HOLDERS.has(step.name))
}

/// Whether the field's element has a place for the address of a value.
pub fn carries_addresses(field: &Field) -> bool {
    field
        .mods_path()
        .and_then(xml_path::parse)
        .is_some_and(|steps| address_holder(&steps).is_some())
}

fn add_attribute<'a>(step: &mut Step<'a>, name: &'a str, value: &'a str) {
    if step.attributes.iter().all(|(given, _)| *given != name) {
        step.attributes.push((name, value));
    }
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
            outer
                .children
                .iter()
                .for_each(|(path, text)| write_fixed(xml, path, text));
        }),
    }
}

/// DPLA tells creators from contributors by all the text in a name's roles, so there a further role
/// can have none.
fn needs_silent_roles(profile: &Profile, field: &Field) -> bool {
    profile.dpla_reads() == Some(Records::Mods) && profile.at_dpla(field).is_some()
}

/// A name, and the roles after it that are written apart.
pub(super) fn split_roles<'t>(
    profile: &Profile,
    field: &Field,
    text: &'t str,
) -> (&'t str, Vec<&'t str>) {
    let (name, roles) = roles::split_off(text);
    let can_be_apart = !needs_silent_roles(profile, field)
        || roles.iter().all(|role| roles::address(role).is_some());
    if can_be_apart {
        (name, roles)
    } else {
        (text, Vec::new())
    }
}

/// The roles that follow the name in its cell come before the one that its field gives it.
fn write_name(xml: &mut Xml, [name, part]: [&Step<'_>; 2], profile: &Profile, value: &Value<'_>) {
    let text = value.prefixed();
    let (text, own_roles) = split_roles(profile, value.field, &text);
    xml.element(name.name, &name.attributes, |xml| {
        xml.leaf(part.name, &part.attributes, text);
        for role in own_roles {
            xml.element("role", &[], |xml| {
                match roles::address(role).filter(|_| needs_silent_roles(profile, value.field)) {
                    Some(address) => xml.leaf("roleTerm", &[("valueURI", &address)], ""),
                    None => xml.leaf("roleTerm", &[("type", "text")], role),
                }
            });
        }
        name.children
            .iter()
            .for_each(|(path, text)| write_fixed(xml, path, text));
    });
}

/// Says whether the language is given as a code, and of which list.
fn describe_language(term: &mut Step<'_>, text: &str) {
    let coded =
        language::parse(text).filter(|_| text.len() == 3 && !text.contains(char::is_uppercase));
    add_attribute(term, "type", if coded.is_some() { "code" } else { "text" });
    if let Some(coded) = coded {
        add_attribute(
            term,
            "authority",
            if coded.bibliographic == text {
                "iso639-2b"
            } else {
                "iso639-3"
            },
        );
    }
}

/// DPLA takes the statement from a link, and words from another element.
fn write_rights(xml: &mut Xml, step: &Step<'_>, text: &str) {
    let addresses = rights::addresses(text);
    let linked: Vec<(String, &str)> = addresses
        .iter()
        .filter_map(|address| Some((address.proper()?, address.written)))
        .collect();
    if linked.len() != 1 || linked[0].1 != text {
        let mut attributes = step.attributes.clone();
        attributes
            .iter_mut()
            .filter(|(name, _)| *name == "type")
            .for_each(|(_, kind)| *kind = LOCAL_RIGHTS);
        xml.leaf(step.name, &attributes, text);
    }
    for (address, written) in &linked {
        xml.leaf(
            step.name,
            &[&step.attributes[..], &[("xlink:href", address)]].concat(),
            written,
        );
    }
}

impl<'a> Paths<'a> {
    pub fn of(profile: &'a Profile) -> Self {
        let steps = profile.fields.iter().map(|field| {
            let mut steps = xml_path::parse(field.mods_path()?)?;
            let takes_authority =
                ["subject", "genre"].contains(&steps[0].name) && field.terms.is_empty();
            if let (true, [list]) = (takes_authority, &field.lists[..]) {
                AUTHORITIES
                    .value_of(list)
                    .into_iter()
                    .for_each(|authority| add_attribute(&mut steps[0], "authority", authority));
            }
            steps[0]
                .attributes
                .retain(|(name, _)| *name != "displayLabel");
            steps[0].attributes.push(("displayLabel", &field.name));
            Some(steps)
        });
        Self {
            profile,
            steps: steps.collect(),
        }
    }

    fn write_value(&self, xml: &mut Xml, value: &Value<'_>) {
        let Some(mut steps) = self.steps[value.id.index()].clone() else {
            return;
        };
        let (text, language) = (value.prefixed(), value.xml_language());
        // A related item has no language of its own, but what it holds has.
        let outermost = steps.iter_mut().find(|step| step.name != "relatedItem");
        outermost
            .zip(language.as_deref())
            .into_iter()
            .for_each(|(step, tag)| add_attribute(step, "xml:lang", tag));
        if let Some((holder, address)) = address_holder(&steps).zip(value.address) {
            add_attribute(&mut steps[holder], "valueURI", address);
        }
        match &mut steps[..] {
            [only] if only.name == "accessCondition" && value.field.kind == Kind::Rights => {
                write_rights(xml, only, &text)
            }
            [.., last] if last.name == "url" && !url::is_well_formed(&text) => {
                xml.leaf("identifier", &[("displayLabel", &value.field.name)], &text)
            }
            [name, part] if part.name == "namePart" => {
                write_name(xml, [name, part], self.profile, value)
            }
            [.., last] if last.name == "languageTerm" => {
                describe_language(last, &text);
                write_steps(xml, &steps, &text);
            }
            _ => write_steps(xml, &steps, &text),
        }
    }

    /// `attributes` are those of the `mods` element, besides its version. Each page is a
    /// constituent of the item.
    pub fn write(
        &self,
        xml: &mut Xml,
        values: &[Value<'_>],
        pages: &[Vec<Value<'_>>],
        attributes: &[(&str, &str)],
    ) {
        xml.element(
            "mods",
            &[attributes, &[("version", "3.8")]].concat(),
            |xml| {
                values.iter().for_each(|value| self.write_value(xml, value));
                for page in pages.iter().filter(|page| {
                    page.iter()
                        .any(|value| self.steps[value.id.index()].is_some())
                }) {
                    xml.element("relatedItem", &[("type", "constituent")], |xml| {
                        page.iter().for_each(|value| self.write_value(xml, value));
                    });
                }
                write_fixed(xml, "recordInfo/recordOrigin", LABELLED);
            },
        );
    }
}
