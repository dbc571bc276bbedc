//! The records as a MODS collection.

use super::{Format, Section, Writer};
use crate::{
    crosswalk::{
        Xml,
        mods::{NAMESPACES, Paths, carries_addresses},
    },
    export::{Export, Source, marks::Carried},
    text::Error,
};

pub const WRITER: Writer = Writer {
    format: Format::new(
        Section::Records,
        "mods",
        "MODS",
        "Version 3.8, as many hubs send to DPLA.",
        "mods.xml",
    ),
    write,
};

fn write(source: &Source<'_>) -> Result<Export, Error> {
    let (mut records, mut xml) = (source.records()?.peekable(), Xml::document());
    records
        .peek()
        .ok_or("There is no record to export, and a MODS collection needs one.")?;
    let paths = Paths::of(source.checked.records.profile);
    xml.element("modsCollection", &NAMESPACES, |xml| {
        records.for_each(|record| paths.write(xml, &record.values, &record.pages, &[]))
    });
    let carried = Carried {
        field: &|field| field.mods_path().is_some(),
        address: &carries_addresses,
        language: true,
    };
    Ok(Export {
        remarks: source.omissions_with_pages(carried),
        ..xml.finish().into()
    })
}
