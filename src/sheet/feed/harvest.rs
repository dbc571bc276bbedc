//! The records of one or more documents, and what their envelopes say.

use std::io::Read;

use quick_xml::events::BytesStart;

use super::{
    Feed, IDENTIFIER_COLUMN, SET_COLUMN,
    flat::Flat,
    left::Left,
    marc, mods, omeka, repository,
    rows::Rows,
    stream::{self, Visitor},
    tree::Element,
};
use crate::{
    sheet::{
        ReadError,
        grid::{Grid, Source},
        layout::names_a_field,
        workbook::xml::{attribute, decoded},
    },
    text::{WordList, word_list, wording::excerpt},
};

static RECORDS: WordList = word_list!("feeds", "records");
static FLAT_RECORDS: WordList = word_list!("feeds", "flat_records");

/// What a document says around its records.
#[derive(Clone, Default)]
pub struct Envelope {
    pub root: String,
    /// The address that an OAI-PMH request went to.
    pub repository: Option<String>,
    /// Its set and format.
    pub request: String,
    /// The token that this page was asked for with, and the one for the next.
    pub resumes: Option<String>,
    pub token: Option<String>,
    pub is_list: bool,
    /// Whether it adds another schema's values to the DSpace item before it.
    pub is_supplement: bool,
    refusal: Option<String>,
    first_format: Option<String>,
    is_in_other_format: bool,
    /// How deep the records are, going by the first element that is named like a field.
    likely_depth: Option<usize>,
}

#[derive(Default)]
pub struct Harvest {
    rows: Rows,
    flat: Flat,
    feed: Feed,
    left: Left,
    files: Vec<String>,
    /// Of the documents before this one.
    earlier: Vec<Envelope>,
    pub(super) envelope: Envelope,
    /// Set for a document whose records have a name of its maker's choosing.
    record_depth: Option<usize>,
    /// A DSpace item, which the next document may add to.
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
        "record" if element.child("datafield").or(element.child("leader")).is_some() => Some(Schema::Marc),
        "metadata" if element.child("element").is_some() => Some(Schema::Xoai),
        name => FLAT_RECORDS.has(name).then_some(Schema::Flat),
    }
}

/// The outermost records within a wrapper.
fn find_records<'a>(element: Element<'a>, found: &mut Vec<(Element<'a>, Schema)>) {
    match schema_of(element) {
        Some(schema) => found.push((element, schema)),
        None => element.children().filter(|child| child.name() != "about").for_each(|child| find_records(child, found)),
    }
}

impl Harvest {
    pub fn records(&self) -> usize {
        self.rows.len() + usize::from(self.unended.is_some()) + self.feed.deleted
    }

    pub fn kinds(&self) -> &[String] {
        &self.feed.kinds
    }

    /// For XML in UTF-8 whose records have one of the known names. False if it has none.
    pub fn add_stream(&mut self, name: &str, source: &mut dyn Read) -> Result<bool, ReadError> {
        let before = self.records();
        self.files.push(name.to_owned());
        self.earlier.push(std::mem::take(&mut self.envelope));
        stream::walk(source, self)?;
        Ok(self.records() > before || self.envelope.is_supplement)
    }

    pub fn add(&mut self, name: &str, bytes: Vec<u8>, encoding: Option<&str>) -> Result<(), ReadError> {
        let text = decoded(bytes, encoding)?;
        if !self.add_stream(name, &mut text.as_bytes())? && self.envelope.repository.is_none() {
            self.record_depth = self.envelope.likely_depth;
            stream::walk(&mut text.as_bytes(), self)?;
            self.record_depth = None;
        }
        Ok(())
    }

    fn source(&self, line: u32) -> Source {
        Source { line, file: self.files.len() as u32 - 1, ..Source::default() }
    }

    fn end_item(&mut self) -> Result<(), ReadError> {
        self.unended.take().map_or(Ok(()), |source| self.rows.end_row(source))
    }

    /// Gives its kind in words.
    fn read_values(&mut self, record: Element<'_>, schema: Schema) -> &'static str {
        let rows = &mut self.rows;
        match schema {
            Schema::Flat => self.flat.read(record, rows),
            Schema::Mods => mods::read(record, rows),
            Schema::Marc => marc::read(record, rows, |tag| self.left.count(tag)),
            Schema::Xoai => repository::read_xoai(record, rows),
            Schema::Listed => repository::read_listed(record, rows),
            Schema::Omeka => omeka::read(record, rows),
        }
        match schema {
            Schema::Flat if self.flat.is_contentdm => "a CONTENTdm export",
            Schema::Flat if record.name() == "dc-record" => "a PastPerfect export",
            Schema::Flat if self.flat.is_dublin_core => "Dublin Core",
            Schema::Flat => "plain records",
            Schema::Mods => "MODS",
            Schema::Marc => "MARC",
            Schema::Xoai | Schema::Listed => "DSpace items",
            Schema::Omeka => "Omeka items",
        }
    }

    fn read_record(
        &mut self,
        record: Element<'_>,
        schema: Schema,
        header: Option<Element<'_>>,
        line: u32,
    ) -> Result<(), ReadError> {
        let adds_to_item = record.name() == "dublin_core" && !["", "dc"].contains(&&*record.attribute("schema"));
        self.envelope.is_supplement = adds_to_item;
        if !adds_to_item {
            self.end_item()?;
        }
        let structure = record.child("structure").filter(|_| schema == Schema::Flat);
        // Pages come before their parent, as in CONTENTdm's other exports.
        for page in structure.iter().flat_map(|structure| structure.all()).filter(|part| part.name() == "page") {
            self.flat.read_page(page, &mut self.rows);
            self.rows.end_row(Source { is_page: Some(true), ..self.source(line) })?;
        }
        for identifier in header.iter().flat_map(|header| header.take_all("identifier")) {
            self.rows.joins_values |= identifier.contains("contentdm") || identifier.contains(":cdm");
            self.rows.put(IDENTIFIER_COLUMN, &identifier);
        }
        header.iter().flat_map(|header| header.take_all("setSpec")).for_each(|set| self.rows.put(SET_COLUMN, &set));
        let kind = self.read_values(record, schema);
        if self.feed.kinds.iter().all(|known| known != kind) {
            self.feed.kinds.push(kind.to_owned());
        }
        header.into_iter().for_each(Element::dismiss);
        self.left.count_within(record);
        // The standard export marks all its pages, so there a record is none.
        let marks_pages = self.flat.is_contentdm && record.child("cdmid").and(record.child("viewerURL")).is_some();
        let source = Source { is_page: marks_pages.then_some(false), ..self.source(line) };
        self.unended.get_or_insert(source);
        if record.name() == "dublin_core" { Ok(()) } else { self.end_item() }
    }

    fn gap(&self) -> Option<String> {
        let pages = || self.earlier.iter().chain([&self.envelope]);
        let is_answered = |token: &String| pages().any(|page| page.resumes.as_ref() == Some(token));
        // Not every repository repeats the token in its reply. Then only a last page shows that the harvest is whole.
        let is_linked = pages().any(|page| page.resumes.is_some());
        let has_last_page = pages().any(|page| page.is_list && page.token.is_none());
        let is_given = |token: &String| pages().any(|page| page.token.as_ref() == Some(token));
        if pages()
            .filter_map(|page| page.token.as_ref())
            .any(|token| !is_answered(token) && (is_linked || !has_last_page))
        {
            Some(
                "The harvest is not complete: a page ends in a resumption token, and the page after it is not here."
                    .into(),
            )
        } else {
            let lacks_start = pages().filter_map(|page| page.resumes.as_ref()).any(|token| !is_given(token));
            lacks_start
                .then(|| "The harvest is not complete: a page goes on from an earlier one that is not here.".into())
        }
    }

    pub fn finish(mut self) -> Result<(Grid, Feed), ReadError> {
        self.end_item()?;
        if self.rows.len() == 0 {
            return Err(ReadError::NoRecords(match (self.envelope.refusal, self.feed.deleted) {
                (Some(refusal), _) => format!("the repository answered \"{}\"", excerpt(&refusal, 160)),
                (None, 0) => format!("<{}> holds none of a kind that Hubcheck reads", excerpt(&self.envelope.root, 60)),
                (None, _) => "all are marked as deleted".to_owned(),
            }));
        }
        let (gap, all) = (self.gap(), Vec::from_iter(0..self.rows.len()));
        let feed = Feed { files: self.files.len(), not_carried: self.left.finish(), gap, ..self.feed };
        let mut grid = self.rows.into_grid(&all)?;
        grid.files = if feed.files > 1 { self.files } else { Vec::new() };
        Ok((grid, feed))
    }
}

impl Visitor for Harvest {
    fn wants(&mut self, tag: &BytesStart<'_>, depth: usize) -> bool {
        let (envelope, name) = (&mut self.envelope, tag.local_name());
        let name: &str = name.as_ref();
        if let Some(record_depth) = self.record_depth {
            return depth == record_depth;
        }
        match name {
            "request" | "resumptionToken" | "error" if depth > 0 => return true,
            "item" if attribute(tag, "itemId").is_some() => return true,
            _ if RECORDS.has(name) => return true,
            "ListRecords" => {
                // A static repository lists the same records in each of its formats.
                let format = attribute(tag, "metadataPrefix").unwrap_or_default();
                envelope.is_in_other_format = *envelope.first_format.get_or_insert(format.clone()) != format;
                envelope.is_list = true;
            }
            "element" if depth == 1 => envelope.likely_depth = Some(0),
            _ if depth == 0 => name.clone_into(&mut envelope.root),
            _ if depth <= 2 && envelope.likely_depth.is_none() && names_a_field(name) => {
                envelope.likely_depth = Some(depth - 1)
            }
            _ => {}
        }
        false
    }

    fn take(&mut self, element: Element<'_>, line: u32) -> Result<(), ReadError> {
        let (envelope, filled) =
            (&mut self.envelope, |text: std::borrow::Cow<'_, str>| (!text.is_empty()).then(|| text.into_owned()));
        let header =
            element.child("header").filter(|header| !header.is_value() || !header.attribute("status").is_empty());
        match element.name() {
            "request" => {
                envelope.repository = Some(element.text().split('?').next().unwrap_or_default().to_owned());
                envelope.request = ["set", "metadataPrefix"].map(|name| element.attribute(name)).join(" ");
                envelope.resumes = filled(element.attribute("resumptionToken"));
            }
            "resumptionToken" => envelope.token = filled(element.text()),
            "error" => envelope.refusal = filled(element.text()).or(filled(element.attribute("code"))),
            _ if envelope.is_in_other_format => self.left.count("the records in another format"),
            _ if header.is_some_and(|header| header.attribute("status") == "deleted") => self.feed.deleted += 1,
            _ if element.is_value() && schema_of(element).is_none() && element.name() != "record" => {}
            _ => {
                let mut found = Vec::new();
                find_records(element, &mut found);
                if found.is_empty() {
                    let metadata = header.and(element.child("metadata"));
                    let wrapped =
                        metadata.and_then(|metadata| metadata.children().next()).filter(|first| !first.is_value());
                    found.push((wrapped.or(metadata).unwrap_or(element), Schema::Flat));
                }
                found.into_iter().try_for_each(|(record, schema)| self.read_record(record, schema, header, line))?;
            }
        }
        Ok(())
    }
}
