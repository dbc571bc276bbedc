//! Undoing a wrong conversion: text in UTF-8 that was once read as Windows-1252 or Mac Roman.

use std::sync::LazyLock;

/// An encoding of one byte a character.
struct CodePage {
    /// What the bytes from 0x80 up mean. Asking encoding_rs would bring the tables of every other
    /// encoding into the site's first download.
    upper_half: Vec<char>,
    /// The only characters that can start a garbled letter, where everyday punctuation could seem
    /// to.
    telling_starts: Option<&'static str>,
}

static WINDOWS: LazyLock<CodePage> = LazyLock::new(|| CodePage {
    upper_half: "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8D}Ž\u{8F}\u{90}‘’“”•–—˜™š›œ\u{9D}žŸ"
        .chars()
        .chain('\u{A0}'..='\u{FF}')
        .collect(),
    telling_starts: None,
});

static MAC: LazyLock<CodePage> = LazyLock::new(|| CodePage {
    upper_half: "ÄÅÇÉÑÖÜáàâäãåçéèêëíìîïñóòôöõúùûü†°¢£§•¶ß®©™´¨≠ÆØ∞±≤≥¥µ∂∑∏π∫ªºΩæø\
                 ¿¡¬√ƒ≈∆«»…\u{A0}ÀÃÕŒœ–—“”‘’÷◊ÿŸ⁄€‹›ﬁﬂ‡·‚„‰ÂÊÁËÈÍÎÏÌÓÔ\u{F8FF}ÒÚÛÙıˆ˜¯˘˙˚¸˝˛ˇ"
        .chars()
        .collect(),
    telling_starts: Some("√¬‚"),
});

/// A file can go through the wrong conversion again each time that it is saved.
const MOST_CONVERSIONS: usize = 3;

impl CodePage {
    fn byte_of(&self, c: char) -> Option<u8> {
        match c {
            '\0'..='\u{7F}' => None,
            '\u{80}'..='\u{9F}' => Some(c as u8),
            _ => self
                .upper_half
                .iter()
                .position(|known| *known == c)
                .map(|index| index as u8 | 0x80),
        }
    }

    /// The character whose UTF-8 bytes these characters start with, and how many of them it takes.
    fn misread(&self, chars: &[char]) -> Option<(char, usize)> {
        let bytes: Vec<u8> = chars
            .iter()
            .take(4)
            .map_while(|c| self.byte_of(*c))
            .collect();
        match bytes.utf8_chunks().next()?.valid().chars().next() {
            Some(meant) => Some((meant, meant.len_utf8())),
            // The last byte of a closing quote has no character in Windows-1252, and is often
            // dropped.
            None => chars.starts_with(&['â', '€']).then_some(('”', 2)),
        }
    }

    fn repair(&self, text: &str) -> Option<String> {
        let chars: Vec<char> = text.chars().collect();
        let (mut repaired, mut rest, mut follows_repair) = (String::new(), chars.as_slice(), false);
        while let Some(&first) = rest.first() {
            let is_telling = self
                .telling_starts
                .is_none_or(|starts| starts.contains(first));
            let is_believable = |&(meant, length): &(char, usize)| {
                is_telling
                    && (follows_repair
                        || is_likely(meant)
                        || self.misread(&rest[length..]).is_some())
            };
            let found = self.misread(rest).filter(is_believable);
            let (c, length) = found.unwrap_or((first, 1));
            repaired.push(c);
            (rest, follows_repair) = (&rest[length..], found.is_some());
        }
        (repaired != text).then_some(repaired)
    }
}

/// Good text can pass for UTF-8 by chance (`CAFÉ”`), so a lone character counts only if it is a
/// likely one.
fn is_likely(c: char) -> bool {
    let is_latin =
        matches!(c, '\u{80}'..='\u{17F}' | '\u{1E00}'..='\u{1EFF}' | '\u{FB00}'..='\u{FB06}');
    is_latin
        || matches!(c, '\u{2000}'..='\u{25FF}' | '\u{FEFF}' | '\u{FFFD}' | '\u{1F300}'..='\u{1FAFF}')
}

/// Whether two characters outside ASCII stand side by side, as in any garbled letter.
fn has_odd_pair(text: &str) -> bool {
    // With no early way out, this is done on many bytes at once.
    text.as_bytes().windows(2).fold(false, |found, pair| {
        found | (pair[0] >= 0x80) & (pair[1] >= 0xC0)
    })
}

/// The text as it was written, if it is garbled.
pub fn repair(text: &str) -> Option<String> {
    if !has_odd_pair(text) {
        return None;
    }
    let once = |text: &String| WINDOWS.repair(text).or_else(|| MAC.repair(text));
    std::iter::successors(Some(text.to_owned()), once)
        .skip(1)
        .take(MOST_CONVERSIONS)
        .last()
}

/// The quote or dash that a character from U+0080 to U+009F is left of, after Windows-1252 was read
/// as Latin-1.
pub fn lost_in_latin_1(c: char) -> Option<char> {
    ('\u{80}'..='\u{9F}')
        .contains(&c)
        .then(|| WINDOWS.upper_half[c as usize - 0x80])
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_tables_are_those_of_the_encodings() {
        let bytes: Vec<u8> = (0x80..=0xFF).collect();
        let decoded = [encoding_rs::WINDOWS_1252, encoding_rs::MACINTOSH].map(|encoding| {
            encoding
                .decode_without_bom_handling(&bytes)
                .0
                .chars()
                .collect::<Vec<_>>()
        });
        assert_eq!(
            [
                super::WINDOWS.upper_half.clone(),
                super::MAC.upper_half.clone()
            ],
            decoded
        );
    }
}
