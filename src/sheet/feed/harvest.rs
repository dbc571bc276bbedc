//! Reads one or more XML documents into one sheet.
//!
//! [`Harvest::add`] streams through a document. `document.rs` picks out its records, `readers.rs`
//! turns each into a row, and what an OAI-PMH reply says around its records goes into an
//! [`Envelope`].
//!
//! [`Harvest::finish`] then looks at all the documents together. Suppose that `b.xml` ends in the
//! resumption token with which `a.xml` was requested, and that both hold record 17. Then the rows
//! of `b.xml` come first (`paging.rs`), only the newest copy of record 17 is kept (`copies.rs`),
//! and the user is told if `a.xml` ends in a token too, since a page is then missing (`gaps.rs`).

use std::{borrow::Cow, io::Read, ops::Range};

use quick_xml::events::BytesStart;

use super::{
    Feed,
    copies::{Copies, Sending},
    document::{Document, Landmark},
    envelope::Envelope,
    gaps,
    paging::{self, Page},
    readers::Readers,
    replies::{Replies, standings},
    schema,
    stream::{self, Visitor},
    tree::Element,
};
use crate::{
    sheet::{
        ReadError,
        grid::{Grid, Source},
        workbook::xml::decoded,
    },
    text::wording::excerpt,
};

/// The documents that have been read so far, and their rows.
#[derive(Default)]
pub struct Harvest {
    /// The name of each document's file. The last is the one that is being read.
    files: Vec<String>,
    document: Document,
    replies: Replies,
    readers: Readers,
    copies: Copies,
    /// How many records have been met, including deleted ones.
    record_count: usize,
    /// How many deleted records had no identifier. `copies` counts all the others.
    deleted_without_identifier: usize,
}

/// What came of reading a document once.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum FirstReading {
    /// It had records, or was an OAI-PMH reply, or was in a format that is known but not read.
    Recognised,
    /// It had none of those. A second reading may still find records by their depth.
    Unrecognised,
}

impl Harvest {
    /// Reads a document that is held in memory, a second time if its records have no known name.
    pub fn add(
        &mut self,
        name: &str,
        bytes: Vec<u8>,
        encoding: Option<&str>,
    ) -> Result<(), ReadError> {
        let text = decoded(bytes, encoding)?;
        let first_reading = self.add_stream(name, &mut text.as_bytes())?;
        if first_reading == FirstReading::Unrecognised && self.document.has_guessed_depth() {
            self.document.start_second_reading();
            stream::walk(&mut text.as_bytes(), self)?;
        }
        Ok(())
    }

    /// Reads a document in UTF-8 once, without holding it in memory.
    pub fn add_stream(
        &mut self,
        name: &str,
        source: &mut dyn Read,
    ) -> Result<FirstReading, ReadError> {
        let records_before = self.record_count;
        self.files.push(name.to_owned());
        self.document = Document::default();
        self.start_reply();
        stream::walk(source, self)?;

        let has_records = self.record_count > records_before;
        if has_records || self.document.has_unread_format || self.replies.current().is_reply() {
            Ok(FirstReading::Recognised)
        } else {
            Ok(FirstReading::Unrecognised)
        }
    }

    /// Puts the rows in order, drops those that were replaced or deleted, and describes the feed.
    pub fn finish(mut self) -> Result<(Grid, Feed), ReadError> {
        self.readers.end_item()?;
        let envelopes = self.replies.envelopes();
        let harvests = paging::harvests(envelopes);
        let order = self.replies.in_sheet_order(&harvests);
        let copies = self.copies.settle(envelopes, &standings(&order, &harvests));
        let rows = self.rows_to_keep(&order, copies.dropped_rows);
        let deleted = copies.deleted + self.deleted_without_identifier;
        if rows.is_empty() || self.readers.kinds.is_empty() {
            return Err(self.why_empty(deleted));
        }

        let gap = first_gap(&harvests, envelopes);
        // The sentence about a gap gives the repository's count already.
        let counted = if gap.is_none() {
            first_higher_count(&harvests, envelopes)
        } else {
            None
        };
        let feed = Feed {
            kinds: self.readers.kinds,
            files: self.files.len(),
            deleted,
            not_carried: self.readers.left.finish(),
            gap,
            earlier_copies: copies.earlier_copies,
            shared_identifiers: copies.shared_identifiers,
            other_replies: self.replies.other_verbs(),
            is_published: !self.readers.has_export,
            counted,
        };
        let mut grid = self.readers.rows.into_grid(&rows)?;
        if self.files.len() > 1 {
            grid.files = self.files;
        }
        Ok((grid, feed))
    }

    /// The kinds of record that have been read, in words, such as `MODS`.
    pub(super) fn kinds(&self) -> &[String] {
        &self.readers.kinds
    }

    pub(super) fn row_count(&self) -> usize {
        self.readers.row_count()
    }

    pub(super) fn envelopes(&self) -> &[Envelope] {
        self.replies.envelopes()
    }

    fn start_reply(&mut self) {
        let file = self.files.last().cloned().unwrap_or_default();
        self.replies.start(file, self.readers.row_count());
    }

    fn note_landmark(&mut self, landmark: Landmark) {
        match landmark {
            // Another reply starts in the same file if several were pasted together.
            Landmark::Reply if self.replies.current().is_reply() => self.start_reply(),
            Landmark::Reply => {}
            Landmark::Verb(verb) => self.replies.current().verb = verb,
            Landmark::UnreadFormat(format) => self.readers.pass_over(format),
        }
    }

    /// Reads a record into rows unless it is deleted, and notes that the current reply sent it.
    fn add_record(&mut self, record: Element<'_>, line: u32) -> Result<(), ReadError> {
        let header = oai_header(record);
        let is_deleted = header.is_some_and(is_marked_deleted);
        let identifier = text_in(header, "identifier");
        let first_row = self.readers.row_count();
        if !is_deleted {
            self.read_rows(record, header, line)?;
        }
        self.record_count += 1;

        if identifier.is_empty() {
            // Nothing can show it to be a copy of another record, so its number stands for it.
            self.deleted_without_identifier += usize::from(is_deleted);
            self.replies
                .current()
                .count_record(self.record_count, header);
            return Ok(());
        }
        let sending = Sending {
            reply: self.replies.current_index(),
            rows: first_row..self.readers.row_count(),
            fingerprint: record.fingerprint(),
        };
        self.copies
            .add(&identifier, &text_in(header, "datestamp"), sending);
        self.replies.current().count_record(&*identifier, header);
        Ok(())
    }

    fn read_rows(
        &mut self,
        record: Element<'_>,
        header: Option<Element<'_>>,
        line: u32,
    ) -> Result<(), ReadError> {
        let source = Source {
            line,
            file: self.files.len() as u32 - 1,
            ..Source::default()
        };
        self.readers.read(record, header, source)?;
        let envelope = self.replies.current();
        envelope.kind = envelope.kind.or(self.readers.last_kind);
        Ok(())
    }

    /// The indexes of the rows that go into the sheet, reply by reply in the given order.
    fn rows_to_keep(&self, order: &[usize], dropped: Vec<Range<usize>>) -> Vec<usize> {
        let row_count = self.readers.row_count();
        let mut is_kept = vec![true; row_count];
        for rows in dropped {
            is_kept[rows].fill(false);
        }
        order
            .iter()
            .flat_map(|reply| self.replies.rows_of(*reply, row_count))
            .filter(|row| is_kept[*row])
            .collect()
    }

    /// The most helpful reason that can be given for a feed with no records.
    fn why_empty(&self, deleted: usize) -> ReadError {
        let envelopes = self.replies.envelopes();
        if let Some(format) = &self.readers.unread_format
            && self.readers.kinds.is_empty()
        {
            return ReadError::UnreadFormat(format.clone());
        }
        if deleted > 0 {
            return ReadError::NoRecords("all are marked as deleted".to_owned());
        }
        if let Some(refusal) = envelopes
            .iter()
            .find_map(|envelope| envelope.refusal.as_ref())
        {
            return ReadError::NoRecords(format!("the repository answered {refusal}"));
        }
        if let Some(verb) = self.replies.other_verbs().pop() {
            return ReadError::OtherReply(verb);
        }
        if envelopes.iter().any(Envelope::is_page) {
            return ReadError::NoRecords("the repository's list is empty".to_owned());
        }
        let root = excerpt(&self.document.root, 60);
        ReadError::NoRecords(format!(
            "<{root}> holds nothing that Hubcheck can read as a record"
        ))
    }
}

impl Visitor for Harvest {
    fn wants(&mut self, tag: &BytesStart<'_>, depth: usize) -> bool {
        let opening = self.document.open(tag, depth);
        if let Some(landmark) = opening.landmark {
            self.note_landmark(landmark);
        }
        opening.is_wanted
    }

    fn take(&mut self, element: Element<'_>, line: u32) -> Result<(), ReadError> {
        if self.document.is_part_of_envelope(element.name()) {
            self.replies.current().read_part(element);
        } else if self.document.is_in_other_format {
            self.readers.left.count("the records in another format");
        } else if schema::may_be_record(element) {
            self.add_record(element, line)?;
        }
        Ok(())
    }
}

/// The record's OAI header. A `<header>` that holds only text is an ordinary field, unless it has a
/// status.
fn oai_header(record: Element<'_>) -> Option<Element<'_>> {
    let header = record.child("header")?;
    let is_oai = !header.is_value() || !header.peek("status").is_empty();
    is_oai.then_some(header)
}

fn is_marked_deleted(header: Element<'_>) -> bool {
    header.attribute("status").eq_ignore_ascii_case("deleted")
}

/// The text of the header's child of this name, or an empty text if there is none.
fn text_in<'a>(header: Option<Element<'a>>, name: &'static str) -> Cow<'a, str> {
    let child = header.and_then(|header| header.child(name));
    child.map(Element::text).unwrap_or_default()
}

/// A sentence on what is missing from the first harvest that lacks a page.
fn first_gap(harvests: &[Vec<Page>], envelopes: &[Envelope]) -> Option<String> {
    harvests
        .iter()
        .find_map(|pages| gaps::gap(pages, envelopes))
}

/// The repository's own count of records, for the first harvest that holds fewer.
fn first_higher_count(harvests: &[Vec<Page>], envelopes: &[Envelope]) -> Option<usize> {
    harvests
        .iter()
        .find_map(|pages| gaps::higher_count(pages, envelopes))
}
