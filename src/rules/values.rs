//! A cell's separate values.

use super::markup::ends_in_entity;
use crate::{
    profile::Kind,
    spelling::{is_blank, trim},
};

/// The values of a cell, trimmed, each a slice of it. Prose is one value.
///
/// A pipe is not the separator that guidelines want, but what stands around one is still two values.
pub fn values(text: &str, kind: Kind) -> impl Iterator<Item = &str> + Clone {
    let mut rest = Some(text);
    let pieces = std::iter::from_fn(move || {
        let text = rest?;
        let separates = |at: usize| match text.as_bytes()[at] {
            b'\n' | b'\r' | b'|' => true,
            b';' => !ends_in_entity(&text[..at]) && !continues(kind, &text[..at], &text[at + 1..]),
            _ => false,
        };
        let end = if kind.is_prose() { None } else { (0..text.len()).find(|at| separates(*at)) };
        rest = end.map(|end| &text[end + 1..]);
        Some(&text[..end.unwrap_or(text.len())])
    });
    pieces.filter(|piece| !is_blank(piece)).map(trim)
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
pub(super) fn rejoined(value: &str, joints: &[&str], recognise: impl Fn(&str) -> Option<String>) -> Option<String> {
    let marked = joints.iter().fold(value.to_owned(), |text, joint| text.replace(joint, ";"));
    let pieces: Vec<String> = values(&marked, Kind::Text).map(recognise).collect::<Option<_>>()?;
    (marked != value && !pieces.is_empty()).then(|| pieces.join("; "))
}
