//! A value's language and authority address, as MODS gives them.

use std::borrow::Cow;

use crate::{
    sheet::feed::{
        rows::{Marks, Rows},
        tree::Element,
    },
    value::authority::is_address,
};

/// A value on its way to a column.
#[derive(Default)]
pub struct Marked<'a> {
    pub text: Cow<'a, str>,
    pub language: Cow<'a, str>,
    pub address: Cow<'a, str>,
}

/// A cell lists its addresses with separators between them, so one that holds a separator cannot be
/// kept.
pub fn can_be_kept(address: &str) -> bool {
    is_address(address) && !address.contains([';', '|'])
}

impl<'a> Marked<'a> {
    /// Takes the text of an element that is in words.
    pub fn take(element: Element<'a>) -> Self {
        let mut value = Self {
            text: element.take(),
            language: element.language(),
            ..Self::default()
        };
        value.take_address(element, "valueURI");
        value
    }

    /// Takes the address in that attribute, unless the value has another. An address also says
    /// which list it is from.
    pub fn take_address(&mut self, element: Element<'a>, attribute: &str) {
        let fits = |address: &str| {
            can_be_kept(address) && (self.address.is_empty() || self.address == address)
        };
        if let Some(address) = element.attribute_if(attribute, fits) {
            self.address = address;
            take_authority(element);
        }
    }

    pub fn put(&self, header: &str, rows: &mut Rows) {
        rows.put_marked(
            header,
            &self.text,
            Marks {
                language: &self.language,
                address: &self.address,
            },
        );
    }

    /// Adds the value, unless it has no language or address and the row has just had the same text.
    pub fn put_once(&self, header: &str, rows: &mut Rows) {
        if self.language.is_empty() && self.address.is_empty() {
            rows.put_once(header, &self.text);
        } else {
            self.put(header, rows);
        }
    }
}

pub fn take_authority(element: Element<'_>) {
    element.attribute("authority");
    element.attribute("authorityURI");
}
