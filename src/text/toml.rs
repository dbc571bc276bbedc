//! TOML text to typed values, with errors that give the line.

use serde::de::DeserializeOwned;

use super::{Error, nearest};

/// Why a file of TOML cannot be used.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}{cause}", .line.map(|line| format!("Line {line}: ")).unwrap_or_default())]
pub struct TomlError {
    /// Counted from 1, where one line is at fault.
    pub line: Option<usize>,
    /// What is wrong, in words.
    pub cause: String,
}

#[doc(hidden)]
impl From<TomlError> for Error {
    fn from(error: TomlError) -> Self {
        error.to_string().into()
    }
}

pub fn parse<T: DeserializeOwned>(text: &str) -> Result<T, TomlError> {
    ::toml::from_str(text).map_err(|error| TomlError {
        line: error.span().map(|span| line_at(text, span.start)),
        cause: in_plain_words(error.message()),
    })
}

fn line_at(text: &str, offset: usize) -> usize {
    1 + text
        .bytes()
        .take(offset)
        .filter(|byte| *byte == b'\n')
        .count()
}

/// serde says "field" for a key, which a guideline's author would take for one of the guideline's
/// fields.
fn in_plain_words(message: &str) -> String {
    let cause = message
        .trim()
        .replace('\n', ", ")
        .replace("unknown field", "unknown key")
        .replace("missing field", "missing key")
        .replace("unknown variant", "unknown value")
        .replace('`', "\"");
    let mut quoted = cause.split('"').skip(1).step_by(2);
    let Some(wrong) = quoted.next().filter(|_| cause.starts_with("unknown key")) else {
        return cause;
    };
    // A list of forty keys helps less than the one that was meant.
    match nearest(wrong, quoted).first() {
        Some(meant) => format!("unknown key \"{wrong}\". Did you mean \"{meant}\"?"),
        None => format!("unknown key \"{wrong}\"."),
    }
}
