//! DSpace's Simple Archive Format: a folder for each item.

use super::{Zip, xml::Xml};
use crate::{
    Error,
    check::Submission,
    crosswalk::dublin_core::{prefixed, term},
    profile::Kind,
    sheet::RowId,
};

pub(super) fn archive(submission: &Submission, rows: &[RowId]) -> Result<Vec<u8>, Error> {
    let mut zip = Zip::default();
    for &row in rows {
        let (folder, values) = (format!("item_{:06}", submission.sheet().number(row).0), submission.values(row));
        // Terms that narrow none of the fifteen elements belong to another schema, which has a file of its own.
        for (schema, file) in [("dc", "dublin_core.xml"), ("dcterms", "metadata_dcterms.xml")] {
            let mapped = values.iter().filter_map(|value| Some((value, term(value.field).ok()?)));
            let mut own = mapped.filter(|(_, term)| term.element.is_some() == (schema == "dc")).peekable();
            if schema != "dc" && own.peek().is_none() {
                continue;
            }
            let mut xml = Xml::document();
            xml.open("dublin_core", &[("schema", schema)]);
            for (value, term) in own {
                // DSpace's registry has its qualifiers in lower case.
                let qualifier = term.element.and(term.qualifier).unwrap_or("none").to_lowercase();
                let element = term.element.or(term.refinement).unwrap_or_default();
                xml.leaf(
                    "dcvalue",
                    &[("element", element), ("qualifier", &qualifier)],
                    &prefixed(value.field, &value.text),
                );
            }
            zip.add(&format!("{folder}/{file}"), xml.finish().as_bytes())?;
        }
        let files = values.iter().filter(|value| value.field.kind == Kind::FileName);
        let contents: String =
            files.map(|file| format!("{}\n", file.text.rsplit(['/', '\\']).next().unwrap_or_default())).collect();
        zip.add(&format!("{folder}/contents"), contents.as_bytes())?;
    }
    zip.finish()
}
