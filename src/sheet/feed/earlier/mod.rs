//! XML as it was read for saved work of versions 1 and 2. Its steps name rows and columns by their
//! place, so such work opens whole only on just these rows and columns. Nothing here may change,
//! and no other file is read this way.

mod marc;
mod mods;

use quick_xml::events::BytesStart;

use super::{
    Feed, IDENTIFIER_COLUMN, SET_COLUMN,
    flat::Flat,
    omeka, repository,
    rows::Rows,
    stream::{self, Visitor},
    tree::Element,
};
use crate::{
    sheet::{
        ReadError,
        grid::{Grid, Source},
        layout::names_a_field,
        workbook::xml::attribute,
    },
    text::{WordList, word_list},
};

static RECORDS: WordList = word_list!("earlier-feeds", "records");
static FLAT_RECORDS: WordList = word_list!("earlier-feeds", "flat_records");

pub const DOUBT: &str = "You began this work in an older Hubcheck, which read XML less exactly. \
    The file is still read the old way, so that your changes stay in place. To read it the new \
    way, download your recipe, open the XML file afresh, and apply the recipe.";

#[derive(Default)]
struct Document {
    has_request: bool,
    is_supplement: bool,
    first_format: Option<String>,
    is_in_other_format: bool,
    likely_depth: Option<usize>,
    record_depth: Option<usize>,
}

#[derive(Default)]
pub struct Harvest {
    rows: Rows,
    flat: Flat,
    deleted: usize,
    files: Vec<String>,
    document: Document,
    unended: Option<Source>,
}

#[derive(Clone, Copy, PartialEq)]
enum Schema {
    Flat,
    Mods,
    Marc,
    Xoai,
    Listed,
    Omeka,
}

fn schema_of(element: Element<'_>) -> Option<Schema> {
    match element.name() {
        "mods" => Some(Schema::Mods),
        "dim" | "dublin_core" => Some(Schema::Listed),
        "item" if !element.attribute("itemId").is_empty() => Some(Schema::Omeka),
        _ if element.is_value() => None,
        "record"
            if element
                .child("datafield")
                .or(element.child("leader"))
                .is_some() =>
        {
            Some(Schema::Marc)
        }
        "metadata" if element.child("element").is_some() => Some(Schema::Xoai),
        name => FLAT_RECORDS.has(name).then_some(Schema::Flat),
    }
}

fn find_records<'a>(element: Element<'a>, found: &mut Vec<(Element<'a>, Schema)>) {
    match schema_of(element) {
        Some(schema) => found.push((element, schema)),
        None => element
            .children()
            .filter(|child| child.name() != "about")
            .for_each(|child| find_records(child, found)),
    }
}

impl Harvest {
    fn records(&self) -> usize {
        self.rows.len() + usize::from(self.unended.is_some()) + self.deleted
    }

    pub fn add(&mut self, name: &str, text: &str) -> Result<(), ReadError> {
        let before = self.records();
        (self.document, self.rows.is_plain) = (Document::default(), true);
        self.files.push(name.to_owned());
        stream::walk(&mut text.as_bytes(), self)?;
        if self.records() == before && !self.document.is_supplement && !self.document.has_request {
            self.document.record_depth = self.document.likely_depth;
            stream::walk(&mut text.as_bytes(), self)?;
        }
        Ok(())
    }

    fn end_item(&mut self) -> Result<(), ReadError> {
        self.unended
            .take()
            .map_or(Ok(()), |source| self.rows.end_row(source))
    }

    fn read_record(
        &mut self,
        record: Element<'_>,
        schema: Schema,
        header: Option<Element<'_>>,
        source: Source,
    ) -> Result<(), ReadError> {
        self.document.is_supplement =
            record.name() == "dublin_core" && !["", "dc"].contains(&&*record.attribute("schema"));
        if !self.document.is_supplement {
            self.end_item()?;
        }
        let (rows, structure) = (
            &mut self.rows,
            record.child("structure").filter(|_| schema == Schema::Flat),
        );
        for page in structure
            .iter()
            .flat_map(|structure| structure.all())
            .filter(|part| part.name() == "page")
        {
            self.flat.read_page(page, rows);
            rows.end_row(Source {
                is_page: Some(true),
                ..source
            })?;
        }
        for identifier in header
            .iter()
            .flat_map(|header| header.take_all("identifier"))
        {
            rows.joins_values |= identifier.contains("contentdm") || identifier.contains(":cdm");
            rows.put(IDENTIFIER_COLUMN, &identifier);
        }
        header
            .iter()
            .flat_map(|header| header.take_all("setSpec"))
            .for_each(|set| rows.put(SET_COLUMN, &set));
        match schema {
            Schema::Flat => self.flat.read(record, rows),
            Schema::Mods => mods::read(record, rows),
            Schema::Marc => marc::read(record, rows),
            Schema::Xoai => repository::read_xoai(record, rows),
            Schema::Listed => repository::read_listed(record, rows),
            Schema::Omeka => omeka::read(record, rows),
        }
        let marks_pages = self.flat.is_contentdm
            && record
                .child("cdmid")
                .and(record.child("viewerURL"))
                .is_some();
        self.unended.get_or_insert(Source {
            is_page: marks_pages.then_some(false),
            ..source
        });
        if record.name() == "dublin_core" {
            Ok(())
        } else {
            self.end_item()
        }
    }

    pub fn finish(mut self) -> Result<(Grid, Feed), ReadError> {
        self.end_item()?;
        let all = Vec::from_iter(0..self.rows.len());
        let kinds = vec!["records as this work first had them".to_owned()];
        let feed = Feed {
            kinds,
            files: self.files.len(),
            deleted: self.deleted,
            ..Feed::default()
        };
        let mut grid = self.rows.into_grid(&all)?;
        grid.files = if feed.files > 1 {
            self.files
        } else {
            Vec::new()
        };
        Ok((grid, feed))
    }
}

impl Visitor for Harvest {
    fn wants(&mut self, tag: &BytesStart<'_>, depth: usize) -> bool {
        let (document, name) = (&mut self.document, tag.local_name());
        let name: &str = name.as_ref();
        if let Some(record_depth) = document.record_depth {
            return depth == record_depth;
        }
        match name {
            "request" | "resumptionToken" | "error" if depth > 0 => return true,
            "item" if attribute(tag, "itemId").is_some() => return true,
            _ if RECORDS.has(name) => return true,
            "ListRecords" => {
                let format = attribute(tag, "metadataPrefix").unwrap_or_default();
                document.is_in_other_format =
                    *document.first_format.get_or_insert(format.clone()) != format;
            }
            "element" if depth == 1 => document.likely_depth = Some(0),
            _ if (1..=2).contains(&depth)
                && document.likely_depth.is_none()
                && names_a_field(name) =>
            {
                document.likely_depth = Some(depth - 1)
            }
            _ => {}
        }
        false
    }

    fn take(&mut self, element: Element<'_>, line: u32) -> Result<(), ReadError> {
        let header = element
            .child("header")
            .filter(|header| !header.is_value() || !header.attribute("status").is_empty());
        match element.name() {
            "request" => self.document.has_request = true,
            "resumptionToken" | "error" => {}
            _ if self.document.is_in_other_format => {}
            _ if header.is_some_and(|header| header.attribute("status") == "deleted") => {
                self.deleted += 1
            }
            _ if element.is_value()
                && schema_of(element).is_none()
                && element.name() != "record" => {}
            _ => {
                let mut found = Vec::new();
                find_records(element, &mut found);
                if found.is_empty() {
                    let metadata = header.and(element.child("metadata"));
                    let wrapped = metadata
                        .and_then(|metadata| metadata.children().next())
                        .filter(|first| !first.is_value());
                    found.push((wrapped.or(metadata).unwrap_or(element), Schema::Flat));
                }
                let source = Source {
                    line,
                    file: self.files.len() as u32 - 1,
                    ..Source::default()
                };
                found.into_iter().try_for_each(|(record, schema)| {
                    self.read_record(record, schema, header, source)
                })?;
            }
        }
        Ok(())
    }
}
