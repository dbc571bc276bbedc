//! Cutting XML into tags and text, whatever is wrong with it.
//!
//! quick-xml cannot do this: after the stray `<` in `a < b's` it reads on to the next apostrophe,
//! and can pass the token.

use std::borrow::Cow;

use quick_xml::escape::unescape;

pub enum Piece<'a> {
    /// A name without its prefix, and the attributes.
    Open(&'a str, &'a str),
    Close(&'a str),
    Text(&'a str),
    Verbatim(&'a str),
    Comment,
}

/// How a CDATA section, a comment and a processing instruction start and end.
const SECTIONS: [(&str, &str); 3] = [("<![CDATA[", "]]>"), ("<!--", "-->"), ("<?", "?>")];

pub struct Pieces<'a> {
    rest: &'a str,
    /// The name of an empty element that has just opened.
    to_close: Option<&'a str>,
    /// For each kind of section, whether the rest is known to lack its end. Looking again would
    /// take quadratic time.
    is_endless: [bool; 3],
}

impl<'a> Pieces<'a> {
    pub fn of(text: &'a str) -> Self {
        Self {
            rest: text,
            to_close: None,
            is_endless: [false; 3],
        }
    }

    fn section(&mut self) -> Option<Piece<'a>> {
        let kind = SECTIONS
            .iter()
            .position(|(start, _)| self.rest.starts_with(start))?;
        let (start, end) = SECTIONS[kind];
        let parts = if self.is_endless[kind] {
            None
        } else {
            self.rest[start.len()..].split_once(end)
        };
        self.is_endless[kind] = parts.is_none();
        let (content, rest) = parts?;
        self.rest = rest;
        Some(if kind == 0 {
            Piece::Verbatim(content)
        } else {
            Piece::Comment
        })
    }

    fn tag(&mut self) -> Option<Piece<'a>> {
        let after = self.rest.strip_prefix('<')?;
        let (tag, rest) = after.split_at(tag_length(after)?);
        let inner = tag.trim_matches('/');
        let (name, attributes) = inner.split_once(char::is_whitespace).unwrap_or((inner, ""));
        let name = name
            .rsplit(':')
            .next()
            .filter(|name| name.starts_with(char::is_alphabetic))?;
        self.rest = &rest[1..];
        if tag.starts_with('/') {
            return Some(Piece::Close(name));
        }
        self.to_close = tag.ends_with('/').then_some(name);
        Some(Piece::Open(name, attributes))
    }

    fn text(&mut self) -> Option<Piece<'a>> {
        let first = self.rest.chars().next()?.len_utf8();
        let length = self.rest[first..]
            .find('<')
            .map_or(self.rest.len(), |length| first + length);
        let (text, rest) = self.rest.split_at(length);
        self.rest = rest;
        Some(Piece::Text(text))
    }
}

impl<'a> Iterator for Pieces<'a> {
    type Item = Piece<'a>;

    fn next(&mut self) -> Option<Piece<'a>> {
        self.to_close
            .take()
            .map(Piece::Close)
            .or_else(|| self.section())
            .or_else(|| self.tag())
            .or_else(|| self.text())
    }
}

/// How far it is to the `>`. No tag holds a `<`, even within quotes.
fn tag_length(text: &str) -> Option<usize> {
    let mut quote = None;
    for (at, byte) in text.bytes().enumerate() {
        match (byte, quote) {
            (b'<', _) => return None,
            (b'>', None) => return Some(at),
            (b'"' | b'\'', None) => quote = Some(byte),
            _ if quote == Some(byte) => quote = None,
            _ => {}
        }
    }
    None
}

/// An `&` that starts no reference stands for itself, as it does in a token that a repository
/// forgot to escape.
pub fn unescaped(text: &str) -> String {
    let mut parts = text.split('&');
    let mut plain = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let written = format!("&{part}");
        plain += &unescape(&written).unwrap_or(Cow::Borrowed(&written));
    }
    plain
}

pub fn attribute<'a>(attributes: &'a str, wanted: &str) -> Option<&'a str> {
    let mut rest = attributes;
    loop {
        let (name, after) = rest.split_once('=')?;
        let mut characters = after.trim_start().chars();
        let quote = characters.next()?;
        let (value, after) = characters.as_str().split_once(quote)?;
        if name.trim() == wanted {
            return Some(value.trim());
        }
        rest = after;
    }
}
