//! Characters that nobody sees.

use super::{Cell, Notes};
use crate::{
    spelling::{is_zero_width, trim},
    wording::{excerpt, quote},
};

rules! {
    SPACES = "spaces", Notice, "Stray spaces",
        "A space at either end, a doubled one or a no-break one makes equal values look different to a computer.",
        "Main Street with a space after it.";
    CONTROL = "control-character", Error, "An invisible control character",
        "XML cannot hold control characters, so one of them stops the hub from harvesting the record.",
        "A character left by pasting from a PDF.";
}

fn is_forbidden(c: char) -> bool {
    c.is_control() && !matches!(c, '\t' | '\n' | '\r') || matches!(c, '\u{FFFE}' | '\u{FFFF}')
}

/// The text as XML can hold it. Characters that parted words or lines become spaces.
pub(crate) fn without_controls(text: &str) -> String {
    let kept = |c: char| {
        if !is_forbidden(c) {
            Some(c)
        } else {
            matches!(c, '\u{B}' | '\u{C}' | '\u{1C}'..='\u{1F}' | '\u{85}').then_some(' ')
        }
    };
    text.chars().filter_map(kept).collect()
}

/// Line breaks stay. So do the spaces of other scripts and the zero-width space that parts their words.
fn tidied(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    for c in trim(text).chars() {
        let c = if matches!(c, '\u{A0}' | '\u{202F}' | '\u{2007}' | '\t') { ' ' } else { c };
        let is_needless = is_zero_width(c) && out.chars().next_back().is_none_or(|before| before < '\u{250}');
        if !(is_needless || c == ' ' && out.ends_with(' ')) {
            out.push(c);
        }
    }
    out
}

/// A quick look that clears most accented text: every control character and odd space starts with one of these bytes.
fn is_surely_clean(text: &str) -> bool {
    let is_odd = |byte: u8| (byte < b' ') | (byte == 0x7F) | (byte == 0xC2) | (byte == 0xE2) | (byte == 0xEF);
    let bytes = text.as_bytes();
    !bytes.iter().fold(false, |found, byte| found | is_odd(*byte))
        && !bytes.windows(2).fold(false, |found, pair| found | (pair[0] == b' ') & (pair[1] == b' '))
        && trim(text).len() == text.len()
}

#[inline(never)]
pub(super) fn check(cell: &Cell<'_>, out: &mut Notes<'_>) {
    let (text, name) = (cell.text, &cell.field.name);
    if is_surely_clean(text) {
        return;
    }
    if let Some((at, found)) = text.char_indices().find(|(_, c)| is_forbidden(*c)) {
        // U+0080 to U+009F are what is left of quotes and dashes after a wrong conversion, so deleting loses something.
        let lost = |c: char| ('\u{80}'..='\u{9F}').contains(&c);
        let restore = |c: char| if lost(c) { super::garbled::windows_1252(c as u8) } else { c };
        let mended = without_controls(&text.chars().map(restore).collect::<String>());
        out.flag(&CONTROL, cell, text).offer(!text.contains(lost), Some(mended)).say(|| {
            let before = &text[text.floor_char_boundary(at.saturating_sub(24))..at];
            let place = if before.is_empty() { "at its start".to_owned() } else { format!("after {}", quote(before)) };
            format!("{name} has an invisible control character (U+{:04X}) {place}. Remove it.", found as u32)
        });
        return;
    }
    let tidy = tidied(text);
    if tidy != text {
        let fault = match () {
            () if tidy.is_empty() => "holds only spaces",
            () if trim(text) != text => "has a space at its start or end",
            () if text.contains("  ") => "has doubled spaces",
            () => "has a no-break space, a tab or an invisible space",
        };
        out.flag(&SPACES, cell, text)
            .safe(|| tidy)
            .say(|| format!("{name} \"{}\" {fault}. Remove the extra ones.", excerpt(text, 50)));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_quick_look_clears_nothing_that_the_rules_would_flag() {
        let texts = ('\0'..='\u{FFFF}').flat_map(|c| [format!("a{c} b"), format!("{c}a"), format!("a{c}")]);
        for text in texts.filter(|text| is_surely_clean(text)) {
            assert!(tidied(&text) == text && !text.contains(is_forbidden), "{text:?}");
        }
        assert!(is_surely_clean("Café de la Montaña"));
    }
}
