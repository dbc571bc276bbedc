//! The formats that are read. To add one, write its file and give it a line in [`READERS`].

mod excel_xml;
mod html;
mod ods;
pub(super) mod text;
mod xls;
mod xlsx;
pub(super) mod xml;

use super::{ReadError, ReadOptions, Reading, grid::Grid, sniff::Content};
use crate::{text::wording::series, value::file_name};

/// The first that recognises a file reads it.
pub(super) const READERS: &[Reader] = &[
    text::READER,
    xlsx::READER,
    xls::READER,
    ods::READER,
    html::READER,
    excel_xml::READER,
    xml::READER,
];

type Read = fn(Vec<u8>, &ReadOptions) -> Result<(Grid, Reading), ReadError>;

pub(super) struct Reader {
    pub format: FileFormat,
    pub recognises: fn(&Content<'_>) -> bool,
    pub read: Read,
}

/// What people are told about a format.
#[derive(Clone, Copy, Debug)]
pub struct FileFormat {
    /// As `hubcheck read` gives it. It never changes.
    pub id: &'static str,
    /// For a list of the formats that are read. None, if people know such files by the name of
    /// another.
    pub names: &'static [&'static str],
    /// To finish "Read as …".
    pub words: &'static str,
    /// By which such files are found in a folder. The content alone decides how a file is read.
    pub extensions: &'static [&'static str],
}

/// The same table without its code, so that naming the formats does not bring their readers into
/// the page.
pub static FILE_FORMATS: [FileFormat; READERS.len()] = {
    let (mut formats, mut index) = ([READERS[0].format; READERS.len()], 0);
    while index < formats.len() {
        formats[index] = READERS[index].format;
        index += 1;
    }
    formats
};

/// `CSV, TSV, XLSX, XLS, ODS or XML`.
pub fn format_names(conjunction: &str) -> String {
    series(
        &FILE_FORMATS
            .iter()
            .flat_map(|format| format.names)
            .collect::<Vec<_>>(),
        conjunction,
    )
}

/// Whether a file found in a folder or an archive is one to check. Scans and the system's hidden
/// files are not.
pub fn is_sheet_name(path: &str) -> bool {
    let extension = file_name::extension(path)
        .unwrap_or_default()
        .to_ascii_lowercase();
    !file_name::is_hidden(path)
        && FILE_FORMATS
            .iter()
            .any(|format| format.extensions.contains(&extension.as_str()))
}
