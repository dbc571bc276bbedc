//! Why a term list could not be read.

use std::io;

use crate::text::{Error, ErrorKind};

#[derive(Debug, thiserror::Error)]
pub enum ListError {
    /// The bytes could not be read or unpacked, or are not UTF-8.
    #[error("The list could not be read as UTF-8 text: {0}.")]
    Unreadable(#[from] io::Error),
    /// A line does not fit the form of those before it.
    #[error("Line {0} of the list is damaged or cut short.")]
    Damaged(usize),
    /// The stored form is newer than this program.
    #[error("The list is stored in version {0} of the format, which needs a newer Hubcheck.")]
    Version(String),
    /// The file is a web page or RDF in another syntax.
    #[error(
        "This is XML, HTML, JSON or Turtle. A list must be N-Triples, TSV, or one term a line."
    )]
    OtherSyntax,
    /// Nothing in the file is a term.
    #[error("The list holds no terms.")]
    Empty,
}

#[doc(hidden)]
impl From<ListError> for Error {
    fn from(error: ListError) -> Self {
        Self::new(ErrorKind::InvalidList, error.to_string())
    }
}
