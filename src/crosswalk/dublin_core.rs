//! A record as Dublin Core.

use foldhash::HashSet;

use super::{Value, Xml};
use crate::profile::{DcTerm, Field};

pub const SCHEMA_INSTANCE: (&str, &str) = ("xmlns:xsi", "http://www.w3.org/2001/XMLSchema-instance");
const ELEMENTS: (&str, &str) = ("xmlns:dc", "http://purl.org/dc/elements/1.1/");
const TERMS: (&str, &str) = ("xmlns:dcterms", "http://purl.org/dc/terms/");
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

/// Each element and its text. Two fields that say the same thing say it once.
fn statements(values: &[Value<'_>], flavour: Flavour) -> Vec<(String, String)> {
    let mut said = HashSet::default();
    let statements = values.iter().filter_map(|value| Some((element(value.field, flavour).ok()?, value.prefixed())));
    statements.filter(|statement| said.insert(statement.clone())).collect()
}

pub fn write(xml: &mut Xml, values: &[Value<'_>], flavour: Flavour) {
    let (name, mut attributes, location) = match flavour {
        Flavour::Simple => ("oai_dc:dc", vec![("xmlns:oai_dc", OAI_DC), ELEMENTS], format!("{OAI_DC} {OAI_DC_SCHEMA}")),
        Flavour::Qualified => {
            ("oai_qdc:qualifieddc", vec![("xmlns:oai_qdc", QDC), ELEMENTS, TERMS], format!("{QDC} {QDC_SCHEMA}"))
        }
    };
    attributes.extend([SCHEMA_INSTANCE, ("xsi:schemaLocation", &location)]);
    xml.element(name, &attributes, |xml| {
        statements(values, flavour).iter().for_each(|(element, text)| xml.leaf(element, &[], text));
    });
}
