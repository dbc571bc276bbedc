//! The digits of other scripts.

use std::borrow::Cow;

/// The zero of Arabic, Persian, the scripts of India and South-East Asia, Tibetan, Mongolian, and
/// the wide digits of East Asia. Each has its other digits after it.
const ZEROS: [u32; 18] = [
    0x660, 0x6F0, 0x966, 0x9E6, 0xA66, 0xAE6, 0xB66, 0xBE6, 0xC66, 0xCE6, 0xD66, 0xE50, 0xED0,
    0xF20, 0x1040, 0x17E0, 0x1810, 0xFF10,
];
const CHINESE: [char; 10] = ['〇', '一', '二', '三', '四', '五', '六', '七', '八', '九'];

fn in_ascii(c: char) -> Option<char> {
    let after_zero = ZEROS
        .iter()
        .filter_map(|zero| u32::from(c).checked_sub(*zero))
        .find(|value| *value < 10);
    let value = after_zero.or_else(|| {
        CHINESE
            .iter()
            .zip(0..)
            .find(|(digit, _)| **digit == c)
            .map(|(_, value)| value)
    })?;
    char::from_digit(value, 10)
}

/// `1938` for `١٩٣٨`.
pub fn with_ascii_digits(text: &str) -> Cow<'_, str> {
    if text.is_ascii() {
        text.into()
    } else {
        text.chars().map(|c| in_ascii(c).unwrap_or(c)).collect()
    }
}
