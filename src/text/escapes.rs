//! Characters that a program has written as codes.

use std::borrow::Cow;

/// Four hexadecimal digits at the start of the text.
fn code_unit(text: &str) -> Option<u16> {
    text.get(..4)
        .filter(|digits| digits.bytes().all(|byte| byte.is_ascii_hexdigit()))
        .and_then(|digits| u16::from_str_radix(digits, 16).ok())
}

/// Replaces each escape that `read` finds at an `opening`. It gives a unit of UTF-16, and the
/// length of its code.
fn resolved<'a>(
    text: &'a str,
    opening: &str,
    read: impl Fn(&str) -> Option<(u16, usize)>,
) -> Cow<'a, str> {
    if !text.contains(opening) {
        return Cow::Borrowed(text);
    }
    let (mut units, mut rest) = (Vec::with_capacity(text.len()), text);
    while let Some(at) = rest.find(opening) {
        let (unit, length) = read(&rest[at..]).unwrap_or((rest.as_bytes()[at].into(), 1));
        units.extend(rest[..at].encode_utf16().chain([unit]));
        rest = &rest[at + length..];
    }
    units.extend(rest.encode_utf16());
    Cow::Owned(String::from_utf16_lossy(&units))
}

/// Every `_x000D_`, as ECMA-376 defines them.
pub fn in_xlsx(text: &str) -> Cow<'_, str> {
    resolved(text, "_x", |code| {
        Some((
            code_unit(&code[2..]).filter(|_| code[6..].starts_with('_'))?,
            7,
        ))
    })
}

/// The same, where they have leaked into plain text. Only those that Excel needs count:
/// `scan_x1200_a` is a name.
pub fn of_workbook(text: &str) -> Cow<'_, str> {
    let is_needed = |unit: &u16| (1..=0x20).contains(unit) || *unit == 0x5F;
    resolved(text, "_x00", |code| {
        Some((
            code_unit(&code[2..]).filter(|unit| is_needed(unit) && code[6..].starts_with('_'))?,
            7,
        ))
    })
}

/// `\n`, `\"` and `\u00e9`. Before a small letter, a backslash is more likely a slash typed the
/// wrong way.
pub fn of_program(text: &str) -> String {
    let read = |code: &str| match code.as_bytes() {
        [_, b'u', ..] => Some((code_unit(&code[2..])?, 6)),
        [_, quote @ (b'"' | b'\''), ..] => Some(((*quote).into(), 2)),
        [_, _, next, ..] if next.is_ascii_lowercase() => None,
        [_, b'n', ..] => Some((0x0A, 2)),
        [_, b'r', ..] => Some((0x0D, 2)),
        [_, b't', ..] => Some((0x20, 2)),
        _ => None,
    };
    resolved(text, "\\", read).into_owned()
}
