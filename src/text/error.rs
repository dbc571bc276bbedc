//! The one error that callers see, and its kinds.

#![warn(missing_docs)]

use serde::Serialize;

/// Why something could not be done.
///
/// Its `Display` text is for the user, and may be reworded in any release. A program matches on
/// [`Error::kind`] instead.
///
/// ```
/// use hubcheck::{Checker, ErrorKind};
///
/// let checker = Checker::new("2026-01-31".parse().unwrap());
/// let error = checker.check("photos.csv", b"Title\nMain Street\n".to_vec(), Some("no-such-hub"));
///
/// assert_eq!(error.unwrap_err().kind(), ErrorKind::UnknownProfile);
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    kind: ErrorKind,
    message: String,
}

/// What sort of failure an [`Error`] is.
///
/// A later release may add kinds, so a `match` needs a `_` arm. A kind is serialized as the
/// JavaScript API names it, such as `"unknown-profile"`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum ErrorKind {
    /// No built-in or added profile has the id that was asked for.
    UnknownProfile,
    /// The text is not TOML, or does not describe a valid profile.
    InvalidProfile,
    /// The bytes are not a term list in any form that Hubcheck reads, or hold no terms.
    InvalidList,
    /// The file is of a type that Hubcheck does not read, such as a PDF.
    UnsupportedFormat,
    /// The file is of a type that Hubcheck reads, but is empty, damaged or protected by a password.
    UnreadableFile,
    /// The file is over one of the limits on bytes, rows, columns and cells.
    FileTooLarge,
    /// A failure that has no kind of its own. A later release may give it one.
    Other,
}

impl Error {
    pub(crate) fn new(kind: ErrorKind, message: String) -> Self {
        Self { kind, message }
    }

    /// What sort of failure this is.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }
}

#[doc(hidden)]
impl From<String> for Error {
    fn from(message: String) -> Self {
        Self::new(ErrorKind::Other, message)
    }
}

#[doc(hidden)]
impl From<&str> for Error {
    fn from(message: &str) -> Self {
        message.to_owned().into()
    }
}
