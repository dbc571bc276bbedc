//! A file's bytes become a header and rows of text. This layer knows nothing of guidelines.

mod archive;
mod aside;
mod delimited;
mod error;
mod feed;
mod formats;
pub mod formula_guard;
mod grid;
mod layout;
mod position;
mod read;
mod reading;
mod sniff;
mod table;
mod workbook;

pub use archive::{Zip, files_in_zip, unpack};
pub use delimited::{CsvWriter, pasted_cells};
pub use error::{MAX_COLUMNS, MAX_FILE_BYTES, ReadError};
pub use feed::{
    Collection, Feed, IDENTIFIER_COLUMN, LABELLED, Origin, SET_COLUMN, STAMP_COLUMN, bundle,
    collections, is_xml_name,
};
pub use formats::{format_names, is_sheet_name};
pub use grid::CellKind;
pub(crate) use grid::Span;
pub use position::{ColumnId, RowId, RowNumber};
pub use read::{decode_text, read, read_if_utf_8, read_if_xml};
pub use reading::{ReadOptions, Reading, SetAside};
pub use table::{Row, Sheet};
