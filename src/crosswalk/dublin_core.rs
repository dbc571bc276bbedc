//! A record as Dublin Core.

use foldhash::HashSet;

use super::{Value, Xml};
use crate::{
    profile::{DcTerm, Field, Profile, dpla::Records},
    vocabulary::dcmi,
};

pub const SCHEMA_INSTANCE: (&str, &str) =
    ("xmlns:xsi", "http://www.w3.org/2001/XMLSchema-instance");
pub const OAI_DC: &str = "http://www.openarchives.org/OAI/2.0/oai_dc/";
pub const OAI_DC_SCHEMA: &str = "http://www.openarchives.org/OAI/2.0/oai_dc.xsd";
const QDC: &str = "http://worldcat.org/xmlschemas/qdc-1.0/";
const QDC_SCHEMA: &str = "http://worldcat.org/xmlschemas/qdc/1.0/qdc-1.0.xsd";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flavour {
    Simple,
    Qualified,
}

/// The field's term, or why its values are left out.
pub fn term(field: &Field) -> Result<DcTerm<'_>, &'static str> {
    let term = field.term().ok_or("Not mapped to Dublin Core")?;
    if field.public {
        Ok(term)
    } else {
        Err("Hidden from the public")
    }
}

/// The XML element's name, or why there is none.
pub fn element(field: &Field, flavour: Flavour) -> Result<String, &'static str> {
    if let Some(own) = field
        .qdc
        .as_ref()
        .filter(|_| flavour == Flavour::Qualified && field.public)
    {
        return Ok(own.clone());
    }
    match (term(field)?, flavour) {
        (
            DcTerm {
                refinement: Some(refinement),
                ..
            },
            Flavour::Qualified,
        ) => Ok(format!("dcterms:{refinement}")),
        (
            DcTerm {
                element: Some(element),
                ..
            },
            _,
        ) => Ok(format!("dc:{element}")),
        _ => Err("Only qualified Dublin Core has this term"),
    }
}

/// Whether the addresses of the field's values are written. Each has an element of its own after
/// its value's, which simple Dublin Core could not tell from a term, and which DPLA would show as
/// one.
pub fn carries_addresses(profile: &Profile, field: &Field, flavour: Flavour) -> bool {
    let is_read_by_dpla = profile
        .dpla_reads()
        .is_some_and(|form| form != Records::Mods);
    let takes_authority = |name: String| name.rsplit(':').next().is_some_and(dcmi::takes_authority);
    flavour == Flavour::Qualified
        && !is_read_by_dpla
        && element(field, flavour).is_ok_and(takes_authority)
}

/// Each value that has an element, with that. Two fields that say the same thing say it once.
fn statements<'v, 'a>(values: &'v [Value<'a>], flavour: Flavour) -> Vec<(String, &'v Value<'a>)> {
    let mut said = HashSet::default();
    let statements = values
        .iter()
        .filter_map(|value| Some((element(value.field, flavour).ok()?, value)));
    statements
        .filter(|(name, value)| {
            said.insert((
                name.clone(),
                value.prefixed(),
                value.language,
                value.address,
            ))
        })
        .collect()
}

/// The root's name, its namespace and its schema.
fn root(profile: &Profile, flavour: Flavour) -> (&'static str, &'static str, &'static str) {
    match flavour == Flavour::Simple || profile.dpla_reads() == Some(Records::QdcInOaiDc) {
        true => ("oai_dc:dc", OAI_DC, OAI_DC_SCHEMA),
        false => ("oai_qdc:qualifieddc", QDC, QDC_SCHEMA),
    }
}

pub fn write(xml: &mut Xml, profile: &Profile, values: &[Value<'_>], flavour: Flavour) {
    let (statements, (name, namespace, schema)) =
        (statements(values, flavour), root(profile, flavour));
    let is_used = |prefix: &str| match prefix {
        "dc" => true,
        "dcterms" => flavour == Flavour::Qualified,
        _ => statements
            .iter()
            .any(|(name, _)| name.split(':').next() == Some(prefix)),
    };
    let own = (name.split(':').next().unwrap_or(name), namespace);
    let prefixes = [own].into_iter().chain(
        dcmi::PREFIXES
            .into_iter()
            .filter(|(prefix, _)| is_used(prefix)),
    );
    let declared: Vec<(String, &str)> = prefixes
        .map(|(prefix, namespace)| (format!("xmlns:{prefix}"), namespace))
        .collect();
    let mut attributes: Vec<(&str, &str)> = declared
        .iter()
        .map(|(name, namespace)| (name.as_str(), *namespace))
        .collect();
    let location = format!("{namespace} {schema}");
    attributes.extend([SCHEMA_INSTANCE, ("xsi:schemaLocation", &location)]);
    xml.element(name, &attributes, |xml| {
        for (element, value) in &statements {
            let language = value.xml_language();
            xml.leaf(
                element,
                language.as_deref().map(|tag| ("xml:lang", tag)).as_slice(),
                &value.prefixed(),
            );
            if let Some(address) = value
                .address
                .filter(|_| carries_addresses(profile, value.field, flavour))
            {
                xml.leaf(element, &[("xsi:type", "dcterms:URI")], address);
            }
        }
    });
}
