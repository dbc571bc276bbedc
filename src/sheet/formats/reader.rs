//! What the reader of one input format provides.

use crate::sheet::{
    ReadError, ReadOptions, Reading, file_format::FileFormat, grid::Grid, sniff::Content,
};

type Read = fn(Vec<u8>, &ReadOptions) -> Result<(Grid, Reading), ReadError>;

pub struct Reader {
    pub format: FileFormat,
    /// Says whether a file is in this format, by its content alone.
    pub recognises: fn(&Content<'_>) -> bool,
    pub read: Read,
}
