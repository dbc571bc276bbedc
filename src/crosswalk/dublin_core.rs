//! A record as Dublin Core.

use super::Value;
use crate::{
    export::xml::Xml,
    profile::{DcTerm, Field},
};

const SCHEMA_INSTANCE: (&str, &str) = ("xmlns:xsi", "http://www.w3.org/2001/XMLSchema-instance");
const ELEMENTS: (&str, &str) = ("xmlns:dc", "http://purl.org/dc/elements/1.1/");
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
    let term = DcTerm::parse(&field.dc).ok().flatten().ok_or("Not mapped to Dublin Core")?;
    if field.public { Ok(term) } else { Err("Hidden from the public") }
}

/// The XML element's name, or why there is none.
pub fn element(field: &Field, flavour: Flavour) -> Result<String, &'static str> {
    match (term(field)?, flavour) {
        (DcTerm { refinement: Some(refinement), .. }, Flavour::Qualified) => Ok(format!("dcterms:{refinement}")),
        (DcTerm { element: Some(element), .. }, _) => Ok(format!("dc:{element}")),
        _ => Err("Only qualified Dublin Core has this term"),
    }
}

/// The value after the field's prefix, which it gets just once.
pub fn prefixed(field: &Field, text: &str) -> String {
    let Some(prefix) = field.prefix.as_deref().map(|prefix| prefix.trim_end_matches([':', ' '])) else {
        return text.to_owned();
    };
    let own = text.split_once(':').filter(|(start, _)| crate::spelling::same_but_for_case(start.trim_end(), prefix));
    format!("{prefix}: {}", own.map_or(text, |(_, rest)| rest.trim_start()))
}

/// Each element and its text. Two fields that say the same thing say it once.
pub fn statements(values: &[Value<'_>], flavour: Flavour) -> Vec<(String, String)> {
    let mut all = Vec::new();
    for statement in values
        .iter()
        .filter_map(|value| Some((element(value.field, flavour).ok()?, prefixed(value.field, &value.text))))
    {
        if !all.contains(&statement) {
            all.push(statement);
        }
    }
    all
}

pub(crate) fn write(xml: &mut Xml, values: &[Value<'_>], flavour: Flavour) {
    let location = |namespace, schema| format!("{namespace} {schema}");
    match flavour {
        Flavour::Simple => xml.open(
            "oai_dc:dc",
            &[
                ("xmlns:oai_dc", OAI_DC),
                ELEMENTS,
                SCHEMA_INSTANCE,
                ("xsi:schemaLocation", &location(OAI_DC, OAI_DC_SCHEMA)),
            ],
        ),
        Flavour::Qualified => {
            let terms = ("xmlns:dcterms", "http://purl.org/dc/terms/");
            xml.open(
                "oai_qdc:qualifieddc",
                &[
                    ("xmlns:oai_qdc", QDC),
                    ELEMENTS,
                    terms,
                    SCHEMA_INSTANCE,
                    ("xsi:schemaLocation", &location(QDC, QDC_SCHEMA)),
                ],
            );
        }
    }
    statements(values, flavour).iter().for_each(|(element, text)| xml.leaf(element, &[], text));
    xml.close();
}
