//! Decides which elements of one XML document are records, as their opening tags stream past.
//!
//! Most records are known by their name, such as `<record>` or `<mods>`. A home-made export may
//! call them anything, as in `<photos><photo><title>…`. There the first element that is named like
//! a field shows how deep the records lie, and a second reading takes every element at that depth.

use quick_xml::events::BytesStart;

use super::{
    envelope::{Envelope, is_other_verb},
    schema,
};
use crate::sheet::{layout::names_a_field, workbook::xml::attribute};

/// What an opening tag means to the reader.
#[derive(Default)]
pub struct Opening {
    /// Whether the element is to be read whole, as a record or as a part of the envelope.
    pub is_wanted: bool,
    pub landmark: Option<Landmark>,
}

/// An element that says something about the records within it.
pub enum Landmark {
    /// The `<OAI-PMH>` element that a reply starts with.
    Reply,
    /// The element that names the kind of reply, such as `<ListRecords>` or `<Identify>`.
    Verb(String),
    /// The top element of a format that Hubcheck does not read, with that format's name.
    UnreadFormat(&'static str),
}

/// What has been learnt so far about the document that is being read. The root has depth 0.
#[derive(Default)]
pub struct Document {
    /// The name of the root element.
    pub root: String,
    /// Whether some part of the document is in a format that is not read.
    pub has_unread_format: bool,
    /// The `metadataPrefix` of the first list of records.
    first_format: Option<String>,
    /// Whether the current list has another `metadataPrefix`. A static repository lists the same
    /// records once in each of its formats, and only the first list is read.
    pub is_in_other_format: bool,
    /// The depth of an open element whose contents are being skipped.
    skipped_depth: Option<usize>,
    /// The depth at which the records seem to lie, if they turn out to have no known name.
    guessed_depth: Option<usize>,
    is_second_reading: bool,
}

impl Document {
    /// Whether there is a guess at the records' depth, which a second reading could try.
    pub fn has_guessed_depth(&self) -> bool {
        self.guessed_depth.is_some()
    }

    /// From now on, every element at the guessed depth is a record, whatever its name.
    pub fn start_second_reading(&mut self) {
        self.is_second_reading = true;
    }

    /// Whether a wanted element of this name belongs to the envelope, and so is not a record.
    pub fn is_part_of_envelope(&self, name: &str) -> bool {
        !self.is_second_reading && Envelope::has_part(name)
    }

    /// Looks at the next opening tag that is not inside a wanted element.
    pub fn open(&mut self, tag: &BytesStart<'_>, depth: usize) -> Opening {
        if self.is_second_reading {
            return Opening {
                is_wanted: self.guessed_depth == Some(depth),
                landmark: None,
            };
        }
        if self.skipped_depth.is_some_and(|skipped| depth > skipped) {
            return Opening::default();
        }
        self.skipped_depth = None;

        let name = tag.local_name();
        let name: &str = name.as_ref();
        let is_root = depth == 0;
        if is_root {
            name.clone_into(&mut self.root);
        }
        let is_omeka_item = name == "item" && attribute(tag, "itemId").is_some();
        let is_wanted =
            schema::is_record_name(name) || is_omeka_item || !is_root && Envelope::has_part(name);
        let landmark = if is_wanted && !is_root {
            None
        } else {
            self.look_at_outer_element(name, tag, depth)
        };
        Opening {
            is_wanted,
            landmark,
        }
    }

    /// Learns what it can from the root, or from an element around the records or beside them.
    fn look_at_outer_element(
        &mut self,
        name: &str,
        tag: &BytesStart<'_>,
        depth: usize,
    ) -> Option<Landmark> {
        // Once a field has been seen, an element with the name of a format is only another field.
        if depth <= 1
            && self.guessed_depth.is_none()
            && let Some(format) = schema::unread_format(name)
        {
            return Some(self.skip_format(format, depth));
        }
        // Some formats have a root with a common name, and are recognised by one of its children.
        if depth == 1
            && let Some(format) = schema::unread_shape(&self.root, name)
        {
            return Some(self.skip_format(format, 0));
        }
        match name {
            "OAI-PMH" => Some(Landmark::Reply),
            "ListRecords" | "GetRecord" => {
                let format = attribute(tag, "metadataPrefix").unwrap_or_default();
                let first_format = self.first_format.get_or_insert_with(|| format.clone());
                self.is_in_other_format = *first_format != format;
                Some(Landmark::Verb(name.to_owned()))
            }
            _ if is_other_verb(name) => {
                self.skipped_depth = Some(depth);
                Some(Landmark::Verb(name.to_owned()))
            }
            _ => {
                self.guess_depth(name, depth);
                None
            }
        }
    }

    /// Skips the rest of the open element at this depth.
    fn skip_format(&mut self, format: &'static str, depth: usize) -> Landmark {
        self.has_unread_format = true;
        self.skipped_depth = Some(depth);
        Landmark::UnreadFormat(format)
    }

    /// If the element looks like a field, takes its parent for a record.
    fn guess_depth(&mut self, name: &str, depth: usize) {
        // DSpace's XOAI format calls every field `element`, and its root is the record.
        let is_xoai_field = name == "element" && depth == 1;
        if is_xoai_field
            || (1..=2).contains(&depth) && self.guessed_depth.is_none() && names_a_field(name)
        {
            self.guessed_depth = Some(depth - 1);
        }
    }
}
