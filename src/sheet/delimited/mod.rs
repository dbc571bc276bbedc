//! Reads and writes delimited text such as CSV and TSV, and works out its encoding, separator and
//! quoting.

mod encoding;
mod legacy;
mod quoting;
mod rows;
mod scanner;
mod separator;
mod writer;

pub(super) use encoding::{Decoded, decode, plain_utf_8};
pub(super) use legacy::encoding_label;
pub(super) use quoting::tabs_are_quoted;
pub(super) use rows::read;
pub use scanner::pasted_cells;
pub(super) use scanner::{Dialect, can_separate, separator_line, unix_lines};
pub(super) use separator::likeliest_separator;
pub use writer::CsvWriter;
