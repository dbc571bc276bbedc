//! How much is read. The messages in `error.rs` and docs/files.md give the same figures.

/// The largest file that is read, in bytes.
pub const MAX_FILE_BYTES: u64 = 256 << 20;
/// The most that a workbook or ZIP may unpack to, in bytes.
pub const MAX_UNPACKED_BYTES: u64 = 1 << 30;
/// The most records. Empty rows and those down to the header do not count.
pub const MAX_ROWS: usize = 1_000_000;
/// The most columns.
pub const MAX_COLUMNS: usize = 2_000;
/// The most cells, each row counted up to its last filled one. It bounds memory where the other
/// limits multiply.
pub const MAX_CELLS: usize = 50_000_000;
/// How many filled rows from the top are searched for the header.
pub const ROWS_SEARCHED: usize = 40;
