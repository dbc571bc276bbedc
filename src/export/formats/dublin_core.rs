//! The records as Dublin Core XML, within one `records` element.

use super::{Format, Section, Writer};
use crate::{
    crosswalk::{
        Xml,
        dublin_core::{self, Flavour},
    },
    export::{Export, Source, marks::Carried},
    text::Error,
};

pub const SIMPLE: Writer = Writer {
    format: Format::new(
        Section::Records,
        "oai_dc",
        "Simple Dublin Core",
        "oai_dc XML.",
        "oai_dc.xml",
    ),
    write: |source| write(source, Flavour::Simple),
};

pub const QUALIFIED: Writer = Writer {
    format: Format::new(
        Section::Records,
        "qdc",
        "Qualified Dublin Core",
        "XML with refinements.",
        "qdc.xml",
    ),
    write: |source| write(source, Flavour::Qualified),
};

pub(super) fn omissions(source: &Source<'_>, flavour: Flavour) -> Vec<String> {
    source.omissions(Carried {
        field: &|field| dublin_core::element(field, flavour).is_ok(),
        address: &|field| {
            dublin_core::carries_addresses(source.checked.records.profile, field, flavour)
        },
        language: true,
    })
}

fn write(source: &Source<'_>, flavour: Flavour) -> Result<Export, Error> {
    let (records, profile, mut xml) = (
        source.records()?,
        source.checked.records.profile,
        Xml::document(),
    );
    xml.element("records", &[], |xml| {
        records.for_each(|record| dublin_core::write(xml, profile, &record.values, flavour))
    });
    Ok(Export {
        remarks: omissions(source, flavour),
        ..xml.finish().into()
    })
}
