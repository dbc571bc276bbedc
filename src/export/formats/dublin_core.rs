//! The records as Dublin Core XML, within one `records` element.

use super::{Format, Section, Writer};
use crate::{
    crosswalk::{
        Xml,
        dublin_core::{self, Flavour},
    },
    export::{Export, Source},
    text::Error,
};

pub const SIMPLE: Writer = Writer {
    format: Format::new(Section::Records, "oai_dc", "Simple Dublin Core", "oai_dc XML.", "oai_dc.xml"),
    write: |source| write(source, Flavour::Simple),
};

pub const QUALIFIED: Writer = Writer {
    format: Format::new(Section::Records, "qdc", "Qualified Dublin Core", "XML with refinements.", "qdc.xml"),
    write: |source| write(source, Flavour::Qualified),
};

fn write(source: &Source<'_>, flavour: Flavour) -> Result<Export, Error> {
    let (records, mut xml) = (source.records()?, Xml::document());
    xml.element("records", &[], |xml| records.for_each(|record| dublin_core::write(xml, &record.values, flavour)));
    Ok(Export {
        remarks: source.omissions(|field| dublin_core::element(field, flavour).is_ok()),
        ..xml.finish().into()
    })
}
