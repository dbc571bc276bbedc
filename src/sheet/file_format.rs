//! What each input format is called, and which extensions its files have.
//!
//! This is kept apart from the readers in `formats`, so that a message or the start screen can name
//! the formats without loading the code that reads them.

use crate::{text::wording::series, value::file_name};

/// What people are told about a format.
#[derive(Clone, Copy, Debug)]
pub struct FileFormat {
    /// The name that `hubcheck read` gives the format. It never changes.
    pub id: &'static str,
    /// Its names in a list of the formats that are read. There are none if people know such files
    /// by another format's name, as with a web page that is saved as `.xls`.
    pub names: &'static [&'static str],
    /// The words that complete the sentence "Read as …".
    pub words: &'static str,
    /// The extensions by which such files are found in a folder. The content alone decides how a
    /// file is read.
    pub extensions: &'static [&'static str],
}

pub static FILE_FORMATS: [FileFormat; 7] = [TEXT, XLSX, XLS, ODS, HTML, EXCEL_XML, XML];

pub const TEXT: FileFormat = FileFormat {
    id: "text",
    names: &["CSV", "TSV"],
    words: "text",
    extensions: &["csv", "tsv", "tab", "txt"],
};

pub const XLSX: FileFormat = FileFormat {
    id: "xlsx",
    names: &["XLSX"],
    words: "an Excel workbook",
    extensions: &["xlsx", "xlsm"],
};

pub const XLS: FileFormat = FileFormat {
    id: "xls",
    names: &["XLS"],
    words: "an older Excel workbook (XLS)",
    extensions: &["xls"],
};

pub const ODS: FileFormat = FileFormat {
    id: "ods",
    names: &["ODS"],
    words: "an OpenDocument workbook",
    extensions: &["ods", "fods"],
};

pub const HTML: FileFormat = FileFormat {
    id: "html",
    names: &[],
    words: "a table in a web page (HTML)",
    extensions: &[],
};

pub const EXCEL_XML: FileFormat = FileFormat {
    id: "excel-xml",
    names: &[],
    words: "an Excel workbook saved as XML",
    extensions: &[],
};

pub const XML: FileFormat = FileFormat {
    id: "xml",
    names: &["XML"],
    words: "XML",
    extensions: &["xml"],
};

/// Lists the formats for the user, as in `CSV, TSV, XLSX, XLS, ODS or XML`.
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
