//! DSpace's Simple Archive Format: a folder for each item.

use super::{Format, Section, Writer};
use crate::{
    crosswalk::{Value, Xml, dublin_core::term},
    export::{Export, Source},
    profile::DcTerm,
    sheet::Zip,
    text::Error,
    value::{Kind, file_name::base_name},
};

pub const WRITER: Writer = Writer {
    format: Format::new(Section::Records, "dspace", "DSpace archive", "Simple Archive Format, zipped.", "dspace.zip"),
    write,
};

fn metadata(schema: &str, values: &[(&Value<'_>, DcTerm<'_>)]) -> Vec<u8> {
    let mut xml = Xml::document();
    xml.element("dublin_core", &[("schema", schema)], |xml| {
        for (value, term) in values {
            // DSpace's registry has its qualifiers in lower case.
            let qualifier = term.element.and(term.qualifier).unwrap_or("none").to_lowercase();
            let element = term.element.or(term.refinement).unwrap_or_default();
            xml.leaf("dcvalue", &[("element", element), ("qualifier", &qualifier)], &value.prefixed());
        }
    });
    xml.finish()
}

fn write(source: &Source<'_>) -> Result<Export, Error> {
    let mut zip = Zip::default();
    for (row, values) in source.records()? {
        let folder = format!("item_{:06}", source.checked.records.sheet.number(row).0);
        let mapped = values.iter().filter_map(|value| Some((value, term(value.field).ok()?)));
        // Terms that narrow none of the fifteen elements belong to another schema, which has a file of its own.
        let (elements, other_terms): (Vec<_>, Vec<_>) = mapped.partition(|(_, term)| term.element.is_some());
        zip.add(&format!("{folder}/dublin_core.xml"), &metadata("dc", &elements))?;
        if !other_terms.is_empty() {
            zip.add(&format!("{folder}/metadata_dcterms.xml"), &metadata("dcterms", &other_terms))?;
        }
        let files = values.iter().filter(|value| value.field.kind == Kind::FileName);
        let contents: String = files.map(|file| format!("{}\n", base_name(&file.text))).collect();
        zip.add(&format!("{folder}/contents"), contents.as_bytes())?;
    }
    Ok(zip.finish()?.into())
}
