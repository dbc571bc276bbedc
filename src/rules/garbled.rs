//! Letters that a wrong conversion has damaged.

use std::sync::LazyLock;

use super::{Cell, Notes};
use crate::wording::quote;

rules! {
    GARBLED = "garbled-encoding", Warning, "Garbled accents or quotes",
        "The text was once opened in the wrong encoding, which turned each accent or curly quote into two or three odd \
         characters.",
        "RÃ©gion becomes Région.";
    LOST = "lost-character", Warning, "A character was lost",
        "A program met a character that it could not read and left a replacement mark. Only the original can tell what \
         it was.",
        "Caf\u{FFFD} for Café.";
}

/// What the bytes from 0x80 up mean in Windows-1252 and in Mac Roman. Asking encoding_rs would bring the tables of
/// every other encoding into the site's first download.
static UPPER_HALVES: LazyLock<[Vec<char>; 2]> = LazyLock::new(|| {
    let windows = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8D}Ž\u{8F}\u{90}‘’“”•–—˜™š›œ\u{9D}žŸ";
    let mac = "ÄÅÇÉÑÖÜáàâäãåçéèêëíìîïñóòôöõúùûü†°¢£§•¶ß®©™´¨≠ÆØ∞±≤≥¥µ∂∑∏π∫ªºΩæø\
               ¿¡¬√ƒ≈∆«»…\u{A0}ÀÃÕŒœ–—“”‘’÷◊ÿŸ⁄€‹›ﬁﬂ‡·‚„‰ÂÊÁËÈÍÎÏÌÓÔ\u{F8FF}ÒÚÛÙıˆ˜¯˘˙˚¸˝˛ˇ";
    [windows.chars().chain('\u{A0}'..='\u{FF}').collect(), mac.chars().collect()]
});

pub(super) fn windows_1252(byte: u8) -> char {
    UPPER_HALVES[0][usize::from(byte & 0x7F)]
}

/// The character whose UTF-8 bytes these characters are, and how many of them it takes.
fn misread(chars: &[char], table: &[char]) -> Option<(char, usize)> {
    let byte = |c: &char| match c {
        '\0'..='\u{7F}' => None,
        '\u{80}'..='\u{9F}' => Some(*c as u8),
        _ => table.iter().position(|own| own == c).map(|index| index as u8 | 0x80),
    };
    let bytes: Vec<u8> = chars.iter().take(4).map_while(byte).collect();
    let first = bytes.utf8_chunks().next()?.valid().chars().next();
    // The last byte of a closing quote has no character in Windows-1252, and is often dropped.
    first.map(|c| (c, c.len_utf8())).or(chars.starts_with(&['â', '€']).then_some(('”', 2)))
}

/// Good text can pass for UTF-8 by chance (`CAFÉ”`), so a lone character counts only if it is a likely one.
fn is_likely(c: char) -> bool {
    matches!(c, '\u{80}'..='\u{17F}' | '\u{1E00}'..='\u{1EFF}' | '\u{2000}'..='\u{25FF}' | '\u{FB00}'..='\u{FB06}' | '\u{FEFF}' | '\u{FFFD}' | '\u{1F300}'..='\u{1FAFF}')
}

fn repair_once(text: &str, table: &[char]) -> Option<String> {
    let chars: Vec<char> = text.chars().collect();
    let (mut out, mut at, mut in_run) = (String::new(), 0, false);
    while at < chars.len() {
        let found = misread(&chars[at..], table).filter(|(c, length)| {
            let starts_run = || misread(&chars[at + length..], table).is_some();
            // In Mac Roman, everyday punctuation such as « and ’ stands for first bytes.
            let is_telling = table[0] == '€' || matches!(chars[at], '√' | '¬' | '‚');
            is_telling && (in_run || is_likely(*c) || starts_run())
        });
        let (c, length) = found.unwrap_or((chars[at], 1));
        out.push(c);
        (at, in_run) = (at + length, found.is_some());
    }
    (out != text).then_some(out)
}

fn repair(text: &str) -> Option<String> {
    let once = |text: &String| UPPER_HALVES.iter().find_map(|table| repair_once(text, table));
    std::iter::successors(Some(text.to_owned()), once).skip(1).take(3).last()
}

/// True if the cell is garbled.
#[inline(never)]
pub(super) fn check(cell: &Cell<'_>, out: &mut Notes<'_>) -> bool {
    let (text, name) = (cell.text, &cell.field.name);
    if text.is_ascii() {
        return false;
    }
    if let Some(at) = crate::bytes::places(text, [0xEF]).find(|at| text[*at..].starts_with('\u{FFFD}')) {
        let start = text[..at].rfind(' ').map_or(0, |space| space + 1);
        let word = text[start..].split(' ').next().unwrap_or_default();
        out.flag(&LOST, cell, word)
            .say(|| format!("{name} has lost a character in {}. Type it again from the original.", quote(word)));
    }
    // The last byte of one character outside ASCII, and the first of another.
    let has_pair = text.as_bytes().windows(2).fold(false, |found, pair| found | (pair[0] >= 0x80) & (pair[1] >= 0xC0));
    let Some(repaired) = has_pair.then(|| repair(text)).flatten() else { return false };
    out.flag(&GARBLED, cell, text).suggest(|| [repaired.as_str()]).say(|| {
        let (wrong, right) =
            text.split(' ').find_map(|word| Some((word, repair(word)?))).unwrap_or((text, repaired.clone()));
        format!("{name} has garbled characters: {}. It should probably read {}.", quote(wrong), quote(&right))
    });
    true
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_tables_are_those_of_the_encodings() {
        let bytes: Vec<u8> = (0x80..=0xFF).collect();
        let decoded = [encoding_rs::WINDOWS_1252, encoding_rs::MACINTOSH]
            .map(|encoding| encoding.decode_without_bom_handling(&bytes).0.chars().collect::<Vec<_>>());
        assert_eq!(*super::UPPER_HALVES, decoded);
    }
}
