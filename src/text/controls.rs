//! Control characters, which XML cannot hold.

/// Whether XML cannot hold the character.
pub fn is_forbidden(c: char) -> bool {
    c.is_control() && !matches!(c, '\t' | '\n' | '\r') || matches!(c, '\u{FFFE}' | '\u{FFFF}')
}

/// The text as XML can hold it. Characters that parted words or lines become spaces.
pub fn without_controls(text: &str) -> String {
    let kept = |c: char| match c {
        '\u{B}' | '\u{C}' | '\u{1C}'..='\u{1F}' | '\u{85}' => Some(' '),
        _ if is_forbidden(c) => None,
        _ => Some(c),
    };
    text.chars().filter_map(kept).collect()
}
