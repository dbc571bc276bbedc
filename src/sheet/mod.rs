//! Turns a file's bytes into a header and rows of text. This layer knows nothing of guidelines.

mod archive;
mod aside;
mod delimited;
mod error;
mod feed;
mod file_format;
mod formats;
pub mod formula_guard;
mod grid;
mod instructions;
mod layout;
mod limits;
mod position;
mod read;
mod reading;
mod sniff;
mod table;
mod workbook;
mod zip_writer;

pub use archive::{files_in_zip, unpack};
pub use delimited::{CsvWriter, pasted_cells};
pub use error::ReadError;
pub use feed::{
    Collection, Feed, IDENTIFIER_COLUMN, LABELLED, SET_COLUMN, STAMP_COLUMN, bundle, collections,
    is_xml_name,
};
pub use file_format::{format_names, is_sheet_name};
pub use grid::CellKind;
pub(crate) use grid::Span;
pub use limits::{MAX_COLUMNS, MAX_FILE_BYTES};
pub use position::{ColumnId, Origin, RowId, RowNumber};
pub use read::{decode_text, read, read_if_utf_8, read_if_xml};
pub use reading::{ReadOptions, Reading, SetAside};
pub use table::{Row, Sheet};
pub use zip_writer::Zip;
