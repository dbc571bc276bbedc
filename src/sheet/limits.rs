//! The limits on the size of a file. The messages in `error.rs` and docs/files.md give the same
//! figures.

/// The largest file that is read, in bytes.
pub const MAX_FILE_BYTES: u64 = 256 << 20;
/// The most that a workbook or ZIP may unpack to, in bytes.
pub const MAX_UNPACKED_BYTES: u64 = 1 << 30;
/// The most records that are read. Empty rows, the header and the rows above it do not count.
pub const MAX_ROWS: usize = 1_000_000;
/// The most columns that are read.
pub const MAX_COLUMNS: usize = 2_000;
/// The most cells that are read, counting each row up to its last filled one. Without this limit,
/// the most rows times the most columns would not fit in memory.
pub const MAX_CELLS: usize = 50_000_000;
/// How many filled rows from the top are searched for the header.
pub const ROWS_SEARCHED: usize = 40;
