//! Why a file cannot be read, in words for the person who dropped it.

use super::format_names;
use crate::text::{Error, ErrorKind, wording::excerpt};

/// A file that holds no readable table.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum ReadError {
    #[error("The file is empty. Check that it was saved, then try again.")]
    Empty,
    #[error("This is {0}, not a spreadsheet. Choose the {formats} file that lists your records.", formats = format_names("or"))]
    NotASpreadsheet(&'static str),
    #[error(
        "This is {0}, which Hubcheck cannot read. Open it in your spreadsheet program and save it as XLSX or CSV."
    )]
    Unsupported(&'static str),
    #[error(
        "The workbook is protected by a password. Open it in your spreadsheet program and save a copy without the password."
    )]
    Password,
    #[error(
        "The workbook is damaged or incomplete ({0}). Download or copy it again, or open it in your spreadsheet program and save a new copy."
    )]
    Damaged(String),
    #[error("The XML is broken on line {line}: {cause}. Export it again, or mend that line.")]
    BrokenXml { line: u32, cause: String },
    #[error("The XML has no records: {0}.")]
    NoRecords(String),
    #[error(
        "This is a repository's reply to {0}, which describes no items. Ask the repository again \
         with verb=ListRecords, and check the pages that it sends."
    )]
    OtherReply(String),
    #[error(
        "The XML is in {0}, which Hubcheck does not read. Export or harvest it as Dublin Core, MODS or MARCXML."
    )]
    UnreadFormat(String),
    #[error("In {0}: {1}")]
    InMember(String, Box<ReadError>),
    #[error(
        "The file is larger than 256 MB, the most that Hubcheck reads. Split it into smaller files."
    )]
    TooLarge,
    #[error(
        "The file unpacks to more than 1 GB, the most that Hubcheck reads. Split it into smaller files."
    )]
    UnpacksTooLarge,
    #[error(
        "The sheet has more than 1,000,000 rows, the most that Hubcheck reads. Split it into smaller files."
    )]
    TooManyRows,
    #[error(
        "Row {0} has more than 2,000 columns, the most that Hubcheck reads. Delete the columns that you do not need."
    )]
    TooManyColumns(u32),
    #[error(
        "The sheet has more than 50,000,000 cells, the most that Hubcheck reads. Split it into smaller files."
    )]
    TooManyCells,
    #[error("The workbook has no sheet named \"{wanted}\". Its sheets are {present}.")]
    NoSuchSheet { wanted: String, present: String },
    #[error(
        "Row {0} is empty, so it cannot be the header row. Choose the row that holds the column names."
    )]
    NoSuchHeaderRow(u32),
    #[error(
        "\"{0}\" is not an encoding that Hubcheck knows. Try utf-8, utf-16le, windows-1252 or macintosh."
    )]
    NoSuchEncoding(String),
    #[error(
        "The text is not {encoding}: line {line} holds bytes that are not valid in that encoding. \
         Choose another encoding."
    )]
    WrongEncoding { encoding: &'static str, line: usize },
    #[error("\"{0}\" cannot separate columns. Use a comma, a tab, a semicolon or a pipe.")]
    NoSuchSeparator(char),
}

impl ReadError {
    pub(crate) fn damaged(cause: impl std::fmt::Display) -> Self {
        Self::Damaged(excerpt(&cause.to_string(), 120))
    }

    fn kind(&self) -> ErrorKind {
        match self {
            Self::InMember(_, cause) => cause.kind(),
            Self::NotASpreadsheet(_)
            | Self::Unsupported(_)
            | Self::OtherReply(_)
            | Self::UnreadFormat(_) => ErrorKind::UnsupportedFormat,
            Self::TooLarge
            | Self::UnpacksTooLarge
            | Self::TooManyRows
            | Self::TooManyColumns(_)
            | Self::TooManyCells => ErrorKind::FileTooLarge,
            _ => ErrorKind::UnreadableFile,
        }
    }
}

#[doc(hidden)]
impl From<ReadError> for Error {
    fn from(error: ReadError) -> Self {
        Self::new(error.kind(), error.to_string())
    }
}
