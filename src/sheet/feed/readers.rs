//! Hands each description to its reader, and keeps the rows that come of them.

use super::{
    IDENTIFIER_COLUMN, SET_COLUMN,
    flat::Flat,
    left::Left,
    marc, mods, omeka, rdf, repository,
    rows::Rows,
    schema::{self, Found, Schema},
    tree::Element,
};
use crate::sheet::{ReadError, grid::Source};

#[derive(Default)]
pub struct Readers {
    pub rows: Rows,
    pub left: Left,
    /// The kinds of record that have been read, in words. `last_kind` is that of the latest record.
    pub kinds: Vec<String>,
    pub last_kind: Option<&'static str>,
    /// The first format that was met and is not read.
    pub unread_format: Option<String>,
    /// Whether any record is in a system's own export.
    pub has_export: bool,
    flat: Flat,
    /// A DSpace item, which the next document may add to.
    unended: Option<Source>,
}

impl Readers {
    /// The number of rows, including a DSpace item that is not ended yet.
    pub fn row_count(&self) -> usize {
        self.rows.len() + usize::from(self.unended.is_some())
    }

    pub fn end_item(&mut self) -> Result<(), ReadError> {
        self.unended
            .take()
            .map_or(Ok(()), |source| self.rows.end_row(source))
    }

    pub fn pass_over(&mut self, format: &str) {
        self.left.count(&format!("records in {format}"));
        self.unread_format.get_or_insert_with(|| format.to_owned());
    }

    fn note_kind(&mut self, kind: &'static str) {
        self.last_kind = Some(kind);
        if self.kinds.iter().all(|known| known != kind) {
            self.kinds.push(kind.to_owned());
        }
    }

    fn read_header(&mut self, header: Option<Element<'_>>) {
        let Some(header) = header else { return };
        for identifier in header.take_all("identifier") {
            self.rows.joins_values |=
                identifier.contains("contentdm") || identifier.contains(":cdm");
            self.rows.put(IDENTIFIER_COLUMN, &identifier);
        }
        header
            .take_all("setSpec")
            .for_each(|set| self.rows.put(SET_COLUMN, &set));
        header.named("datestamp").for_each(Element::dismiss);
    }

    /// Reads a record's values with the reader for its schema, and returns the kind of record in
    /// words.
    fn read_values(&mut self, record: Element<'_>, schema: Schema) -> &'static str {
        if schema == Schema::MostlyFlat {
            record
                .children()
                .filter(|part| schema::is_nested(*part))
                .for_each(|part| self.left.set_aside(part));
        }
        let rows = &mut self.rows;
        match schema {
            Schema::Flat | Schema::MostlyFlat | Schema::Rdf => self.flat.read(record, rows),
            Schema::Mods => mods::read(record, rows),
            Schema::Marc => marc::read(record, rows, |tag| self.left.count(tag)),
            Schema::Xoai => repository::read_xoai(record, rows),
            Schema::Listed => repository::read_listed(record, rows),
            Schema::Omeka => omeka::read(record, rows),
        }
        match schema {
            Schema::Mods => "MODS",
            Schema::Marc => "MARC",
            Schema::Xoai | Schema::Listed => "DSpace items",
            Schema::Omeka => "Omeka items",
            _ if self.flat.is_contentdm => "a CONTENTdm export",
            _ if record.name() == "dc-record" => "a PastPerfect export",
            _ if self.flat.is_dublin_core => "Dublin Core",
            _ => "plain records",
        }
    }

    fn read_record(
        &mut self,
        record: Element<'_>,
        schema: Schema,
        header: Option<Element<'_>>,
        source: Source,
    ) -> Result<(), ReadError> {
        let is_of_archive = record.name() == "dublin_core" && header.is_none();
        let adds_to_item = is_of_archive && !["", "dc"].contains(&&*record.attribute("schema"));
        if !adds_to_item {
            self.end_item()?;
        }
        let structure = record.child("structure").filter(|_| schema == Schema::Flat);
        // Pages come before their parent, as in CONTENTdm's other exports.
        for page in structure
            .iter()
            .flat_map(|structure| structure.all())
            .filter(|part| part.name() == "page")
        {
            self.flat.read_page(page, &mut self.rows);
            self.rows.end_row(Source {
                is_page: Some(true),
                ..source
            })?;
        }
        self.read_header(header);
        let kind = self.read_values(record, schema);
        self.note_kind(kind);
        self.has_export |= header.is_none() && !["MODS", "Dublin Core"].contains(&kind);
        if matches!(schema, Schema::Flat | Schema::MostlyFlat) {
            // The name of a flat record's kind depends on its elements, which differ between the
            // pages of one harvest. So all flat records count as one kind when pages are compared.
            self.last_kind = (!record.is_value()).then_some("plain records");
        }
        self.left.count_within(record);
        // CONTENTdm's standard export marks all its pages, so a record without that mark is not a
        // page.
        let marks_pages = self.flat.is_contentdm
            && record
                .child("cdmid")
                .and(record.child("viewerURL"))
                .is_some();
        self.unended.get_or_insert(Source {
            is_page: marks_pages.then_some(false),
            ..source
        });
        if is_of_archive {
            Ok(())
        } else {
            self.end_item()
        }
    }

    /// Reads an RDF graph. Outside an OAI record, it may describe many items.
    fn read_graph(
        &mut self,
        graph: Element<'_>,
        header: Option<Element<'_>>,
        mut source: Source,
    ) -> Result<(), ReadError> {
        let (items, labels) = (
            rdf::items(graph, header.is_some()),
            rdf::Labels::within(graph),
        );
        if items.is_empty() {
            return self.read_unknown("RDF that is neither EDM nor Dublin Core", header, source);
        }
        self.end_item()?;
        let mut before = graph;
        for item in &items {
            if header.is_none() {
                source.line += item.descriptions[0].lines_after(before);
                before = item.descriptions[0];
            }
            self.read_header(header);
            rdf::read(item, &labels, &mut self.rows);
            self.note_kind(if item.is_edm { "EDM" } else { "RDF" });
            self.rows.end_row(source)?;
        }
        self.left.count_within(graph);
        Ok(())
    }

    /// Notes a record in a format that is not read. An OAI record still gets a row, so that the
    /// user sees it among the others.
    fn read_unknown(
        &mut self,
        format: &str,
        header: Option<Element<'_>>,
        source: Source,
    ) -> Result<(), ReadError> {
        self.pass_over(format);
        self.last_kind = Some("unread records");
        if header.is_none() {
            return Ok(());
        }
        self.end_item()?;
        self.read_header(header);
        self.rows.end_row(source)
    }

    fn read_found(
        &mut self,
        found: &Found<'_>,
        header: Option<Element<'_>>,
        source: Source,
    ) -> Result<(), ReadError> {
        match found {
            Ok((graph, Schema::Rdf)) => self.read_graph(*graph, header, source),
            Ok((record, schema)) => self.read_record(*record, *schema, header, source),
            Err(format) => self.read_unknown(format, header, source),
        }
    }

    /// Reads an element into rows. With an OAI header it is one record. Without one, it may wrap
    /// any number of records.
    pub fn read(
        &mut self,
        element: Element<'_>,
        header: Option<Element<'_>>,
        source: Source,
    ) -> Result<(), ReadError> {
        let found = if header.is_some() {
            vec![schema::of_oai_record(element)]
        } else {
            schema::of_bare_element(element)
        };
        found
            .iter()
            .try_for_each(|found| self.read_found(found, header, source))?;
        let records: Vec<Element<'_>> = found
            .into_iter()
            .flatten()
            .map(|(record, _)| record)
            .collect();
        if !records.is_empty() {
            self.left.count_around(element, &mut &records[..]);
        }
        Ok(())
    }
}
