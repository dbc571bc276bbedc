//! The apostrophe that keeps a spreadsheet program from running a CSV cell as a formula.

use std::borrow::Cow;

/// Whether a spreadsheet would run the text. Plain numbers and lone dashes are harmless.
pub fn looks_like_formula(text: &str) -> bool {
    let text = text.trim_start();
    let Some(rest) = text.strip_prefix(['=', '+', '-', '@']) else {
        return false;
    };
    let number = rest
        .bytes()
        .all(|byte| byte.is_ascii_digit() || byte == b'.');
    text.starts_with('=') && !rest.is_empty() || !(number || rest.bytes().all(|byte| byte == b'-'))
}

/// The cell as CSV should hold it. A cell that merely looks guarded is guarded too, so that it
/// reads back whole.
pub fn guard(text: &str) -> Cow<'_, str> {
    if looks_like_formula(text.trim_start_matches('\'')) {
        format!("'{text}").into()
    } else {
        text.into()
    }
}

/// Whether the text's first character is a guard.
pub(super) fn is_guarded(text: &str) -> bool {
    text.starts_with('\'') && looks_like_formula(text.trim_start_matches('\''))
}
