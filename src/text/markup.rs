//! HTML that came along with copied text, and text that goes into HTML.

use std::ops::Range;

use unicode_normalization::char::compose;

use super::{WordList, scan, squeeze, without_controls, word_list};

static BLOCK_TAGS: WordList = word_list!("html", "block_tags");
static INLINE_TAGS: WordList = word_list!("html", "inline_tags");
static ENTITIES: WordList = word_list!("html", "entities");

const ACCENTS: [(&str, char); 7] = [
    ("acute", '\u{301}'),
    ("grave", '\u{300}'),
    ("circ", '\u{302}'),
    ("tilde", '\u{303}'),
    ("uml", '\u{308}'),
    ("ring", '\u{30A}'),
    ("cedil", '\u{327}'),
];

const LEVEL: &str = "0123456789+-";
const RAISED: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻";
const LOWERED: &str = "₀₁₂₃₄₅₆₇₈₉₊₋";

/// A tag or an entity.
pub struct Markup {
    pub range: Range<usize>,
    /// What stands for it in plain text.
    plain: Option<char>,
}

/// `é` for `eacute`.
fn accented(name: &str) -> Option<char> {
    let (letter, accent) = name.split_at_checked(1)?;
    let (_, mark) = ACCENTS.iter().find(|(name, _)| *name == accent)?;
    compose(letter.chars().next()?, *mark)
}

fn entity(name: &str) -> Option<char> {
    if let Some(number) = name.strip_prefix('#') {
        let code = match number.strip_prefix(['x', 'X']) {
            Some(hex) => u32::from_str_radix(hex, 16),
            None => number.parse(),
        };
        return char::from_u32(code.ok()?);
    }
    let listed = ENTITIES
        .iter()
        .find_map(|entry| entry.strip_prefix(name)?.strip_prefix('=')?.parse().ok());
    listed.or_else(|| accented(name))
}

/// Whether a semicolon after this text would close an entity.
pub fn ends_in_entity(text: &str) -> bool {
    const LONGEST: usize = 9;
    let has_ampersand = scan::find(
        &text.as_bytes()[text.len().saturating_sub(LONGEST)..],
        [b'&'],
    )
    .is_some();
    has_ampersand && text.rsplit('&').next().and_then(entity).is_some()
}

/// A tag's or an entity's name, and what follows it.
fn split_name(text: &str) -> (&str, &str) {
    text.split_at(
        text.find(|c: char| !c.is_ascii_alphanumeric() && !"#:".contains(c))
            .unwrap_or(text.len()),
    )
}

fn entity_at(text: &str, start: usize) -> Option<Markup> {
    let (name, after) = split_name(text[start..].strip_prefix('&')?);
    let is_closed = after.starts_with(';');
    // Without its semicolon only an accent is sure: `&copy=1` is a part of many addresses.
    let plain = if is_closed {
        entity(name)?
    } else {
        accented(name)?
    };
    Some(Markup {
        range: start..start + 1 + name.len() + usize::from(is_closed),
        plain: Some(plain),
    })
}

fn tag_at(text: &str, start: usize) -> Option<Markup> {
    let rest = text[start..].strip_prefix('<')?;
    let inside = &rest[..rest
        .find(['>', '<'])
        .filter(|end| rest[*end..].starts_with('>'))?];
    let (name, attributes) = split_name(inside.trim_start_matches('/'));
    let is_bare = attributes.trim_matches([' ', '/']).is_empty();
    let has_attributes = attributes.starts_with(char::is_whitespace) && attributes.contains('=');
    let is_block = BLOCK_TAGS.has_in_any_case(name);
    let is_tag = (is_bare || has_attributes) && (is_block || INLINE_TAGS.has_in_any_case(name));
    is_tag.then(|| Markup {
        range: start..start + inside.len() + 2,
        plain: is_block.then_some(' '),
    })
}

pub fn first_markup(text: &str) -> Option<Markup> {
    scan::places(text, [b'<', b'&'])
        .find_map(|start| entity_at(text, start).or_else(|| tag_at(text, start)))
}

/// The web address that a tag links to.
fn link_in(tag: &str) -> Option<String> {
    let (_, value) = tag
        .split_once("href=")
        .or_else(|| tag.split_once("HREF="))?;
    let address = value
        .trim_start_matches(['"', '\''])
        .split(['"', '\'', ' ', '>'])
        .next()?;
    address
        .contains("://")
        .then(|| address.replace("&amp;", "&"))
}

/// A digit or a sign as it looks within `sup` or `sub`. Set level, `10<sup>3</sup>` would be
/// another number.
fn shifted(c: char, digits: Option<&str>) -> char {
    let shifted = || digits?.chars().nth(LEVEL.find(c)?);
    shifted().unwrap_or(c)
}

fn without_markup(text: &str, keeps_links: bool) -> String {
    let (mut plain, mut rest, mut link) = (String::new(), text, None::<(usize, String)>);
    let mut shifted_digits = None;
    while let Some(markup) = first_markup(rest) {
        plain.extend(
            rest[..markup.range.start]
                .chars()
                .map(|c| shifted(c, shifted_digits)),
        );
        plain.extend(markup.plain);
        let tag = &rest[markup.range.clone()];
        match &*tag.to_ascii_lowercase() {
            opening if opening.starts_with("<sup") => shifted_digits = Some(RAISED),
            opening if opening.starts_with("<sub") => shifted_digits = Some(LOWERED),
            "</sup>" | "</sub>" => shifted_digits = None,
            _ => {}
        }
        if let Some(address) = link_in(tag).filter(|_| keeps_links) {
            link = Some((plain.len(), address));
        } else if let Some((start, address)) = link.take_if(|_| tag.eq_ignore_ascii_case("</a>")) {
            plain.extend((!plain[start..].contains(&address)).then(|| format!(" {address}")));
        }
        rest = &rest[markup.range.end..];
    }
    plain.push_str(rest);
    plain.extend(link.map(|(_, address)| format!(" {address}")));
    plain.lines().map(squeeze).collect::<Vec<_>>().join("\n")
}

/// The text without its tags, and with the characters that its entities stand for.
pub fn plain_text(text: &str) -> String {
    without_markup(text, false)
}

/// The same, with each link's address after its words.
pub fn plain_text_with_links(text: &str) -> String {
    without_markup(text, true)
}

/// Text for HTML content, or for an attribute in double quotes.
pub fn escaped(text: &str) -> String {
    quick_xml::escape::partial_escape(without_controls(text)).replace('"', "&quot;")
}
