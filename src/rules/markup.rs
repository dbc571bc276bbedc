//! HTML that came along with copied text.

use unicode_normalization::char::compose;

use super::{Cell, Notes};
use crate::{spelling::squeeze, wording::quote};

rules! {
    HTML = "html", Warning, "HTML tags or codes",
        "Some sites strip HTML and others show it letter for letter. Plain text looks right everywhere.",
        "<p>Mines &amp; mills</p> becomes Mines & mills.";
}

const BLOCK_TAGS: &str = "p br div li ul ol h1 h2 h3 h4 h5 h6 hr table tr td th tbody blockquote pre html body";
const INLINE_TAGS: &str = "a b i u em strong span font sub sup img cite small script style iframe svg o:p";

const ENTITIES: &str = "amp& lt< gt> quot\" apos' nbsp\u{A0} ndash– mdash— lsquo‘ rsquo’ ldquo“ rdquo” hellip… copy© reg® \
    trade™ deg° laquo« raquo» szligß aeligæ AEligÆ oeligœ oslashø OslashØ pound£ cent¢ euro€ sect§ para¶ middot· bull• \
    times× frac12½ frac14¼ frac34¾ iexcl¡ iquest¿";
const ACCENTS: [(&str, char); 7] = [
    ("acute", '\u{301}'),
    ("grave", '\u{300}'),
    ("circ", '\u{302}'),
    ("tilde", '\u{303}'),
    ("uml", '\u{308}'),
    ("ring", '\u{30A}'),
    ("cedil", '\u{327}'),
];

fn accented(name: &str) -> Option<char> {
    let (letter, accent) = name.split_at_checked(1)?;
    compose(letter.chars().next()?, ACCENTS.iter().find(|(own, _)| *own == accent)?.1)
}

fn entity(name: &str) -> Option<char> {
    if let Some(number) = name.strip_prefix('#') {
        let code = number.strip_prefix(['x', 'X']).map_or_else(|| number.parse(), |hex| u32::from_str_radix(hex, 16));
        return char::from_u32(code.ok()?);
    }
    let listed = ENTITIES.split_ascii_whitespace().find_map(|entry| entry.strip_prefix(name)?.parse::<char>().ok());
    listed.or_else(|| accented(name))
}

/// Whether a semicolon after this text would close an entity.
pub(super) fn ends_in_entity(text: &str) -> bool {
    let has_ampersand = crate::bytes::find(&text.as_bytes()[text.len().saturating_sub(9)..], [b'&']).is_some();
    has_ampersand && text.rsplit('&').next().filter(|name| !name.starts_with(' ')).and_then(entity).is_some()
}

/// The length of the tag or entity that the text starts with, and what stands for it in plain text.
fn leading_markup(text: &str) -> Option<(usize, Option<char>)> {
    let name_end =
        |text: &str| text.find(|c: char| !c.is_ascii_alphanumeric() && !"#:".contains(c)).unwrap_or(text.len());
    if let Some(rest) = text.strip_prefix('&') {
        let (name, after) = rest.split_at(name_end(rest));
        // Without its semicolon only an accent is sure: `&copy=1` is a part of many addresses.
        return if after.starts_with(';') {
            Some((name.len() + 2, Some(entity(name)?)))
        } else {
            Some((name.len() + 1, Some(accented(name)?)))
        };
    }
    let rest = text.strip_prefix('<')?;
    let inside = &rest[..rest.find(['>', '<']).filter(|end| rest[*end..].starts_with('>'))?];
    let (name, attributes) = inside.trim_start_matches('/').split_at(name_end(inside.trim_start_matches('/')));
    let is_in = |tags: &str| tags.split(' ').any(|tag| tag.eq_ignore_ascii_case(name));
    let is_tag = attributes.trim_matches([' ', '/']).is_empty()
        || attributes.starts_with(char::is_whitespace) && attributes.contains('=');
    (is_tag && (is_in(BLOCK_TAGS) || is_in(INLINE_TAGS))).then(|| (inside.len() + 2, is_in(BLOCK_TAGS).then_some(' ')))
}

fn first_markup(text: &str) -> Option<(usize, usize, Option<char>)> {
    crate::bytes::places(text, [b'<', b'&'])
        .find_map(|at| leading_markup(&text[at..]).map(|(length, plain)| (at, at + length, plain)))
}

/// The text without its tags, and with the characters that its entities stand for.
pub(crate) fn plain_text(text: &str) -> String {
    let (mut out, mut rest) = (String::new(), text);
    while let Some((start, end, plain)) = first_markup(rest) {
        out.push_str(&rest[..start]);
        out.extend(plain);
        rest = &rest[end..];
    }
    (out + rest).lines().map(squeeze).collect::<Vec<_>>().join("\n")
}

#[inline(never)]
pub(super) fn check(cell: &Cell<'_>, out: &mut Notes<'_>) {
    if let Some((start, end, _)) = first_markup(cell.text) {
        let message =
            || format!("{} holds HTML, such as {}. Use plain text.", cell.field.name, quote(&cell.text[start..end]));
        out.flag(&HTML, cell, cell.text).suggest(|| [plain_text(cell.text)]).say(message);
    }
}
