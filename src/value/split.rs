//! A cell's separate values.

use super::Kind;
use crate::text::{is_blank, markup::ends_in_entity, scan, trim};

/// The values of a cell, trimmed, each a slice of it. Prose is one value.
///
/// A pipe is not the separator that guidelines want, but what stands around one is still two values.
pub fn values(text: &str, kind: Kind) -> Values<'_> {
    Values { rest: text, kind }
}

#[derive(Clone)]
pub struct Values<'a> {
    rest: &'a str,
    kind: Kind,
}

impl Values<'_> {
    fn separator(&self) -> Option<usize> {
        let (text, mut from) = (self.rest, 0);
        loop {
            let at = from + scan::find(&text.as_bytes()[from..], [b';', b'|', b'\n', b'\r'])?;
            if text.as_bytes()[at] != b';'
                || !ends_in_entity(&text[..at]) && !continues(self.kind, &text[..at], &text[at + 1..])
            {
                return Some(at);
            }
            from = at + 1;
        }
    }
}

impl<'a> Iterator for Values<'a> {
    type Item = &'a str;

    fn next(&mut self) -> Option<&'a str> {
        while !self.rest.is_empty() {
            let end = if self.kind.is_prose() { None } else { self.separator() };
            let (piece, rest) = end.map_or((self.rest, ""), |end| (&self.rest[..end], &self.rest[end + 1..]));
            self.rest = rest;
            let value = trim(piece.trim_ascii_start());
            if !is_blank(value) {
                return Some(value);
            }
        }
        None
    }
}

/// Whether a semicolon is a part of a web address, or starts a media type's parameter.
fn continues(kind: Kind, before: &str, after: &str) -> bool {
    matches!(kind, Kind::Url | Kind::MediaType)
        && before.contains('/')
        && after
            .split_once('=')
            .is_some_and(|(name, _)| name.trim_start().bytes().all(|byte| byte.is_ascii_alphanumeric()))
}

/// The value cut at commas and the like, if every piece is something that `recognise` knows, joined the right way.
pub fn rejoined(value: &str, joints: &[&str], recognise: impl Fn(&str) -> Option<String>) -> Option<String> {
    let marked = joints.iter().fold(value.to_owned(), |text, joint| text.replace(joint, ";"));
    let pieces: Vec<String> = values(&marked, Kind::Text).map(recognise).collect::<Option<_>>()?;
    (marked != value && !pieces.is_empty()).then(|| pieces.join("; "))
}
