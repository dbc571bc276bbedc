//! The records as MARC 21 XML.

use super::{Format, Section, Writer};
use crate::{
    crosswalk::{Xml, marc},
    export::{Described, Export, Source, marks::Carried},
    profile::Profile,
    text::Error,
};

pub const WRITER: Writer = Writer {
    format: Format {
        suits: Profile::has_marc,
        ..Format::new(
            Section::Records,
            "marcxml",
            "MARCXML",
            "For a library catalogue.",
            "marc.xml",
        )
    },
    write,
};

fn write(source: &Source<'_>) -> Result<Export, Error> {
    let (profile, records, mut xml) = (
        source.checked.records.profile,
        source.records()?,
        Xml::document(),
    );
    if !profile.has_marc() {
        return Err(format!("The profile {} has no MARC mapping.", profile.id).into());
    }
    xml.element(
        "collection",
        &[("xmlns", "http://www.loc.gov/MARC21/slim")],
        |xml| {
            records.for_each(|Described { values, .. }| {
                marc::record(
                    &values,
                    source.today,
                    &source.checked.findings.rulebook.context.lists,
                )
                .write(xml)
            });
        },
    );
    Ok(Export {
        remarks: source.omissions(Carried::texts_of(&|field| {
            field.public && field.marc.is_some()
        })),
        ..xml.finish().into()
    })
}
