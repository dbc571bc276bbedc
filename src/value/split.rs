//! A cell's separate values.

use std::ops::Range;

use super::Kind;
use crate::text::{is_blank, markup::ends_in_entity, scan, trim};

/// The values of a cell, trimmed, each a slice of it. Prose is one value.
///
/// A pipe is not the separator that guidelines want, but what stands around one is still two
/// values.
pub fn values(text: &str, kind: Kind) -> Values<'_> {
    Values { rest: text, kind }
}

/// False if nothing in the text could part two values.
#[inline]
pub fn may_be_several(text: &str) -> bool {
    scan::find(text.as_bytes(), SEPARATORS).is_some()
}

#[derive(Clone)]
pub struct Values<'a> {
    rest: &'a str,
    kind: Kind,
}

const SEPARATORS: [u8; 4] = *b";|\n\r";
/// What Hyrax's exports put between values.
const TILDE_SEPARATOR: &str = "|~|";
/// No parameter's name is longer.
const LONGEST_NAME: usize = 40;

impl Values<'_> {
    /// The place of the next separator.
    fn separator(&self) -> Option<Range<usize>> {
        let (text, mut from, mut address) = (self.rest, 0, Address::default());
        loop {
            let at = from + scan::find(&text.as_bytes()[from..], SEPARATORS)?;
            let (mark, before, after) = (text.as_bytes()[at], &text[..at], &text[at + 1..]);
            if text[at..].starts_with(TILDE_SEPARATOR) {
                return Some(at..at + TILDE_SEPARATOR.len());
            }
            // A space after the mark settles it for nearly every cell.
            let is_in_address = !after.starts_with([' ', '|'])
                && address.goes_on(self.kind, &text[from..at], mark, after);
            let is_in_value = mark == b';'
                && (ends_in_entity(before)
                    || self.kind == Kind::MediaType && starts_with_parameter(after));
            if !is_in_address && !is_in_value {
                return Some(at..at + 1);
            }
            from = at + 1;
        }
    }
}

/// What is known of a web address that the text so far ends in.
#[derive(Default)]
struct Address {
    has_begun: bool,
    has_query: bool,
}

impl Address {
    /// Whether a mark after this next stretch of the text is a part of the address.
    fn goes_on(&mut self, kind: Kind, stretch: &str, mark: u8, after: &str) -> bool {
        let word = stretch.rsplit(' ').next().unwrap_or(stretch);
        if word.len() < stretch.len() {
            *self = Self::default();
        }
        self.has_begun |= word.contains(':') && word.contains("://");
        self.has_query |= self.has_begun && word.contains(['?', '#']);
        if !self.has_begun
            || after.is_empty()
            || ["http", "ftp:", "www."]
                .iter()
                .any(|start| after.starts_with(start))
        {
            return false;
        }
        match mark {
            b'|' => self.has_query || kind == Kind::Url,
            b';' => self.has_query || starts_with_parameter(after),
            _ => false,
        }
    }
}

fn starts_with_parameter(text: &str) -> bool {
    let mut bytes = text.trim_start().bytes().take(LONGEST_NAME);
    bytes.find(|byte| !byte.is_ascii_alphanumeric() && !b"-_".contains(byte)) == Some(b'=')
}

impl<'a> Iterator for Values<'a> {
    type Item = &'a str;

    fn next(&mut self) -> Option<&'a str> {
        while !self.rest.is_empty() {
            let separator = if self.kind.is_prose() {
                None
            } else {
                self.separator()
            };
            let (piece, rest) = separator.map_or((self.rest, ""), |at| {
                (&self.rest[..at.start], &self.rest[at.end..])
            });
            self.rest = rest;
            let value = trim(piece.trim_ascii_start());
            if !is_blank(value) {
                return Some(value);
            }
        }
        None
    }
}

/// Whether the text has no value: nothing but spaces, separators and characters that nobody sees.
#[inline]
pub fn holds_nothing(text: &str) -> bool {
    let starts_well = text
        .as_bytes()
        .first()
        .is_some_and(u8::is_ascii_alphanumeric);
    !starts_well
        && text
            .split(|c: char| c == ';' || c == '|' || c.is_control())
            .all(is_blank)
}

/// The value cut at commas and the like, if every piece is something that `recognise` knows, joined
/// the right way.
pub fn rejoined(
    value: &str,
    joints: &[&str],
    recognise: impl Fn(&str) -> Option<String>,
) -> Option<String> {
    let marked = joints
        .iter()
        .fold(value.to_owned(), |text, joint| text.replace(joint, ";"));
    let pieces: Vec<String> = values(&marked, Kind::Text)
        .map(recognise)
        .collect::<Option<_>>()?;
    (marked != value && !pieces.is_empty()).then(|| pieces.join("; "))
}
