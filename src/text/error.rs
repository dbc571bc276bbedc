//! The one error that callers see.

#![warn(missing_docs)]

/// Why something could not be done, in words for the user.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Error(String);

#[doc(hidden)]
impl From<String> for Error {
    fn from(cause: String) -> Self {
        Self(cause)
    }
}

#[doc(hidden)]
impl From<&str> for Error {
    fn from(cause: &str) -> Self {
        Self(cause.to_owned())
    }
}
