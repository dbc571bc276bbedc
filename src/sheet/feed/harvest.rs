//! One or more documents become one sheet. This finds their records and envelopes, and puts the
//! rows in order.

use std::io::Read;

use quick_xml::events::BytesStart;

use super::{
    Feed,
    copies::{Copies, Sending, Standing},
    envelope::{Envelope, is_other_verb},
    gaps,
    paging::{self, Page},
    readers::Readers,
    schema,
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
    text::wording::excerpt,
};

/// What is known of the document that is being read.
#[derive(Default)]
struct Document {
    root: String,
    /// A static repository lists the same records in each of its formats.
    first_format: Option<String>,
    is_in_other_format: bool,
    /// Whether it has a part in a format that is not read.
    has_unread_format: bool,
    /// The depth of an element within which nothing is a record.
    passing_over: Option<usize>,
    /// How deep the records are, going by the first element that is named like a field.
    likely_depth: Option<usize>,
    /// Set for a second reading, if its records have a name of its maker's choosing.
    record_depth: Option<usize>,
}

#[derive(Default)]
pub struct Harvest {
    readers: Readers,
    copies: Copies,
    files: Vec<String>,
    document: Document,
    /// One for each document, or for each reply if several were pasted into one, and the first row
    /// of each.
    envelopes: Vec<Envelope>,
    first_rows: Vec<usize>,
    /// How many records have been met, deleted ones too.
    records: usize,
    deleted_without_identifier: usize,
}

/// The envelopes' places in the order of their rows: the pages of a harvest stand together, where
/// its first file is.
fn reading_order(count: usize, harvests: &[Vec<Page>]) -> Vec<usize> {
    let mut keys: Vec<(usize, usize)> = (0..count).map(|index| (index, 0)).collect();
    for harvest in harvests {
        let start = harvest
            .iter()
            .map(|page| page.index)
            .min()
            .unwrap_or_default();
        harvest
            .iter()
            .enumerate()
            .for_each(|(place, page)| keys[page.index] = (start, place));
    }
    let mut order = Vec::from_iter(0..count);
    order.sort_by_key(|index| keys[*index]);
    order
}

fn standings(order: &[usize], harvests: &[Vec<Page>]) -> Vec<Standing> {
    let mut standings = vec![Standing::default(); order.len()];
    order
        .iter()
        .enumerate()
        .for_each(|(place, index)| standings[*index].place = place);
    for (number, harvest) in harvests.iter().enumerate() {
        harvest
            .iter()
            .for_each(|page| standings[page.index].harvest = Some(number));
    }
    standings
}

impl Harvest {
    pub(super) fn kinds(&self) -> &[String] {
        &self.readers.kinds
    }

    pub(super) fn row_count(&self) -> usize {
        self.readers.row_count()
    }

    pub(super) fn envelopes(&self) -> &[Envelope] {
        &self.envelopes
    }

    fn open_envelope(&mut self) {
        self.envelopes.push(Envelope {
            file: self.files.last().cloned().unwrap_or_default(),
            ..Envelope::default()
        });
        self.first_rows.push(self.readers.row_count());
    }

    fn envelope(&mut self) -> &mut Envelope {
        self.envelopes
            .last_mut()
            .expect("a document opens an envelope before it is read")
    }

    /// For XML in UTF-8. False if it has nothing of a known name, so that its records may have
    /// another.
    pub fn add_stream(&mut self, name: &str, source: &mut dyn Read) -> Result<bool, ReadError> {
        let before = self.records;
        self.files.push(name.to_owned());
        self.document = Document::default();
        self.open_envelope();
        stream::walk(source, self)?;
        Ok(self.records > before || self.document.has_unread_format || self.envelope().is_reply())
    }

    pub fn add(
        &mut self,
        name: &str,
        bytes: Vec<u8>,
        encoding: Option<&str>,
    ) -> Result<(), ReadError> {
        let text = decoded(bytes, encoding)?;
        if !self.add_stream(name, &mut text.as_bytes())? && self.document.likely_depth.is_some() {
            self.document.record_depth = self.document.likely_depth;
            stream::walk(&mut text.as_bytes(), self)?;
        }
        Ok(())
    }

    fn add_record(&mut self, record: Element<'_>, line: u32) -> Result<(), ReadError> {
        let header = record
            .child("header")
            .filter(|header| !header.is_value() || !header.peek("status").is_empty());
        let of_header = |name| {
            header
                .and_then(|header| header.child(name))
                .map(Element::text)
                .unwrap_or_default()
        };
        let is_deleted =
            header.is_some_and(|header| header.attribute("status").eq_ignore_ascii_case("deleted"));
        let (identifier, first_row) = (of_header("identifier"), self.readers.row_count());
        if !is_deleted {
            let source = Source {
                line,
                file: self.files.len() as u32 - 1,
                ..Source::default()
            };
            self.readers.read(record, header, source)?;
            let kind = self.readers.last_kind;
            self.envelope().kind = self.envelope().kind.or(kind);
        }
        self.records += 1;
        if identifier.is_empty() {
            let number = self.records;
            self.deleted_without_identifier += usize::from(is_deleted);
            self.envelope().count_record(number, header);
        } else {
            let (reply, rows) = (
                self.envelopes.len() - 1,
                first_row..self.readers.row_count(),
            );
            let sending = Sending {
                reply,
                rows,
                fingerprint: record.fingerprint(),
            };
            self.copies
                .add(&identifier, &of_header("datestamp"), sending);
            self.envelope().count_record(&*identifier, header);
        }
        Ok(())
    }

    fn pass_over_format(&mut self, format: &str, depth: usize) {
        self.readers.pass_over(format);
        (self.document.has_unread_format, self.document.passing_over) = (true, Some(depth));
    }

    /// Takes note of an element that is around records, or beside them.
    fn look_at(&mut self, name: &str, tag: &BytesStart<'_>, depth: usize) {
        let document = &mut self.document;
        if depth == 0 {
            name.clone_into(&mut document.root);
        }
        // After a field, an element with a format's name is only another field.
        if depth <= 1
            && document.likely_depth.is_none()
            && let Some(format) = schema::unread_format(name)
        {
            return self.pass_over_format(format, depth);
        }
        if depth == 1
            && let Some(format) = schema::unread_shape(&document.root, name)
        {
            return self.pass_over_format(format, 0);
        }
        match name {
            "OAI-PMH" if self.envelopes.last().is_some_and(Envelope::is_reply) => {
                self.open_envelope()
            }
            "ListRecords" | "GetRecord" => {
                let format = attribute(tag, "metadataPrefix").unwrap_or_default();
                document.is_in_other_format =
                    *document.first_format.get_or_insert(format.clone()) != format;
                name.clone_into(&mut self.envelope().verb);
            }
            _ if is_other_verb(name) => {
                document.passing_over = Some(depth);
                name.clone_into(&mut self.envelope().verb);
            }
            "element" if depth == 1 => document.likely_depth = Some(0),
            _ if (1..=2).contains(&depth)
                && document.likely_depth.is_none()
                && names_a_field(name) =>
            {
                document.likely_depth = Some(depth - 1);
            }
            _ => {}
        }
    }

    /// The verbs of the replies that give no records.
    fn other_replies(&self) -> Vec<String> {
        let verbs = self
            .envelopes
            .iter()
            .map(|envelope| &envelope.verb)
            .filter(|verb| is_other_verb(verb));
        verbs
            .cloned()
            .collect::<std::collections::BTreeSet<_>>()
            .into_iter()
            .collect()
    }

    fn why_empty(&self, deleted: usize) -> ReadError {
        let refusal = self
            .envelopes
            .iter()
            .find_map(|envelope| envelope.refusal.as_ref());
        match (
            &self.readers.unread_format,
            refusal,
            self.other_replies().pop(),
        ) {
            (Some(format), ..) if self.readers.kinds.is_empty() => {
                ReadError::UnreadFormat(format.clone())
            }
            _ if deleted > 0 => ReadError::NoRecords("all are marked as deleted".to_owned()),
            (_, Some(refusal), _) => {
                ReadError::NoRecords(format!("the repository answered {refusal}"))
            }
            (.., Some(verb)) => ReadError::OtherReply(verb),
            _ if self.envelopes.iter().any(Envelope::is_page) => {
                ReadError::NoRecords("the repository's list is empty".to_owned())
            }
            _ => ReadError::NoRecords(format!(
                "<{}> holds nothing that Hubcheck can read as a record",
                excerpt(&self.document.root, 60)
            )),
        }
    }

    pub fn finish(mut self) -> Result<(Grid, Feed), ReadError> {
        self.readers.end_item()?;
        self.first_rows.push(self.readers.row_count());
        let harvests = paging::harvests(&self.envelopes);
        let order = reading_order(self.envelopes.len(), &harvests);
        let outcome = self
            .copies
            .settle(&self.envelopes, &standings(&order, &harvests));
        let mut is_kept = vec![true; self.readers.row_count()];
        outcome
            .dropped_rows
            .into_iter()
            .for_each(|rows| is_kept[rows].fill(false));
        let all_rows = order
            .iter()
            .flat_map(|index| self.first_rows[*index]..self.first_rows[index + 1]);
        let rows: Vec<usize> = all_rows.filter(|row| is_kept[*row]).collect();
        let deleted = outcome.deleted + self.deleted_without_identifier;
        if rows.is_empty() || self.readers.kinds.is_empty() {
            return Err(self.why_empty(deleted));
        }
        let gap = harvests
            .iter()
            .find_map(|harvest| gaps::gap(harvest, &self.envelopes));
        let feed = Feed {
            counted: harvests
                .iter()
                .find_map(|harvest| gaps::higher_count(harvest, &self.envelopes))
                .filter(|_| gap.is_none()),
            gap,
            is_published: !self.readers.has_export,
            other_replies: self.other_replies(),
            kinds: self.readers.kinds,
            files: self.files.len(),
            deleted,
            not_carried: self.readers.left.finish(),
            earlier_copies: outcome.earlier_copies,
            shared_identifiers: outcome.shared_identifiers,
        };
        let mut grid = self.readers.rows.into_grid(&rows)?;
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
        if let Some(record_depth) = self.document.record_depth {
            return depth == record_depth;
        }
        if self
            .document
            .passing_over
            .is_some_and(|outer| depth > outer)
        {
            return false;
        }
        self.document.passing_over = None;
        let name = tag.local_name();
        let name: &str = name.as_ref();
        let is_record =
            schema::is_record_name(name) || name == "item" && attribute(tag, "itemId").is_some();
        let is_wanted = is_record || depth > 0 && Envelope::has_part(name);
        if !is_wanted || depth == 0 {
            self.look_at(name, tag, depth);
        }
        is_wanted
    }

    fn take(&mut self, element: Element<'_>, line: u32) -> Result<(), ReadError> {
        if Envelope::has_part(element.name()) && self.document.record_depth.is_none() {
            self.envelope().read_part(element);
        } else if self.document.is_in_other_format {
            self.readers.left.count("the records in another format");
        } else if schema::may_be_record(element) {
            self.add_record(element, line)?;
        }
        Ok(())
    }
}
