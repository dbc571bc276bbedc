//! TOML text to typed values, with errors that give the line.

use serde::de::DeserializeOwned;

/// The 1-based line, where known, and the cause.
pub(crate) type Fault = (Option<usize>, String);

pub(crate) fn parse<T: DeserializeOwned>(text: &str) -> Result<T, Fault> {
    toml::from_str(text).map_err(|error| {
        (error.span().map(|span| line_at(text, span.start)), error.message().trim().replace('\n', ", "))
    })
}

pub(crate) fn line_at(text: &str, offset: usize) -> usize {
    1 + text.bytes().take(offset).filter(|byte| *byte == b'\n').count()
}
