//! DSpace's Simple Archive Format: a folder for each item.

use std::collections::BTreeSet;

use super::{Format, Section, Writer};
use crate::{
    crosswalk::{Value, Xml, dublin_core::term},
    export::{Described, Export, Source, marks::Carried},
    profile::{DcTerm, Field},
    sheet::Zip,
    text::{Error, WordList, word_list, wording::series},
    value::{
        Kind,
        file_name::{base_name, count_listed, is_pointer, is_stock_name},
    },
};

static DC: WordList = word_list!("dspace", "dc");
static DCTERMS: WordList = word_list!("dspace", "dcterms");

/// How sure DSpace is to be of an authority: a person has confirmed it.
const ACCEPTED: (&str, &str) = ("confidence", "600");

pub const WRITER: Writer = Writer {
    format: Format::new(
        Section::Records,
        "dspace",
        "DSpace archive",
        "Simple Archive Format, zipped.",
        "dspace.zip",
    ),
    write,
};

/// A field of DSpace's default registry. An import fails on any other.
#[derive(Clone, Copy)]
struct Registered {
    schema: &'static str,
    /// `title` or `date.issued`.
    name: &'static str,
}

impl Registered {
    fn find(schema: &'static str, name: &str) -> Option<Self> {
        let names = if schema == "dc" { &DC } else { &DCTERMS };
        Some(Self {
            schema,
            name: names
                .iter()
                .find(|known| known.eq_ignore_ascii_case(name))?,
        })
    }

    /// The field that says just what the term does.
    fn exactly(term: DcTerm<'_>) -> Option<Self> {
        let in_dc = match (term.element, term.dspace_qualifier()) {
            (Some(element), Some(qualifier)) => Self::find("dc", &format!("{element}.{qualifier}")),
            (Some(element), None) => {
                Self::find("dc", element).or_else(|| Self::find("dcterms", element))
            }
            (None, _) => None,
        };
        in_dc.or_else(|| Self::find("dcterms", term.refinement?))
    }

    fn has_place_for(term: DcTerm<'_>) -> bool {
        Self::exactly(term)
            .or_else(|| Self::broadly(term))
            .is_some()
    }

    /// The field of the term's element, for a qualifier that DSpace lacks.
    fn broadly(term: DcTerm<'_>) -> Option<Self> {
        Self::exactly(DcTerm {
            refinement: None,
            qualifier: None,
            ..term
        })
    }
}

fn metadata(schema: &str, values: &[(&Value<'_>, Registered)]) -> Vec<u8> {
    let mut xml = Xml::document();
    xml.element("dublin_core", &[("schema", schema)], |xml| {
        for (value, field) in values {
            let (element, qualifier) = field.name.split_once('.').unwrap_or((field.name, "none"));
            let mut attributes = vec![("element", element)];
            // No field of the dcterms schema has a qualifier.
            attributes.extend((schema == "dc").then_some(("qualifier", qualifier)));
            attributes.extend(value.language.map(|language| ("language", language)));
            attributes.extend(
                value
                    .address
                    .into_iter()
                    .flat_map(|address| [("authority", address), ACCEPTED]),
            );
            xml.leaf("dcvalue", &attributes, &value.prefixed());
        }
    });
    xml.finish()
}

/// A file's line in `contents`. Its folders go, unless other files or the file's only mark would go
/// with them.
fn as_listed(path: &str) -> &str {
    Some(base_name(path))
        .filter(|name| count_listed(path) <= 1 && !is_stock_name(name))
        .unwrap_or(path)
}

fn write(source: &Source<'_>) -> Result<Export, Error> {
    let (sheet, mut zip, mut broadened) = (
        source.checked.records.sheet,
        Zip::default(),
        BTreeSet::new(),
    );
    for Described { row, values, .. } in source.records()? {
        let (folder, mut mapped) = (format!("item_{:06}", sheet.number(row).0), Vec::new());
        for (value, term) in values
            .iter()
            .filter_map(|value| Some((value, term(value.field).ok()?)))
        {
            let exact = Registered::exactly(term);
            broadened.extend(exact.is_none().then(|| term.to_string()));
            mapped.extend(
                exact
                    .or_else(|| Registered::broadly(term))
                    .map(|field| (value, field)),
            );
        }
        // Each other schema has a file of its own.
        let (elements, terms): (Vec<_>, Vec<_>) = mapped
            .into_iter()
            .partition(|(_, field)| field.schema == "dc");
        zip.add(
            &format!("{folder}/dublin_core.xml"),
            &metadata("dc", &elements),
        )?;
        if !terms.is_empty() {
            zip.add(
                &format!("{folder}/metadata_dcterms.xml"),
                &metadata("dcterms", &terms),
            )?;
        }
        let files = values
            .iter()
            .filter(|value| value.field.kind == Kind::FileName && !is_pointer(&value.text));
        let contents: String = files
            .map(|file| format!("{}\n", as_listed(&file.text)))
            .collect();
        zip.add(&format!("{folder}/contents"), contents.as_bytes())?;
    }
    let remark = (!broadened.is_empty()).then(|| {
        let names = series(&Vec::from_iter(broadened), "or");
        format!("DSpace's default registry has no {names}, so those values are written without their qualifier.")
    });
    let has_place = |field: &Field| {
        field.kind == Kind::FileName || term(field).is_ok_and(Registered::has_place_for)
    };
    let omissions = source.omissions(Carried {
        field: &has_place,
        address: &|_| true,
        language: true,
    });
    Ok(Export {
        remarks: remark.into_iter().chain(omissions).collect(),
        ..zip.finish()?.into()
    })
}
