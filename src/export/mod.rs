//! Everything that can be taken away: a writer for each format.

mod download;
mod formats;
mod start;
mod table;
mod template;
mod workbook;

pub use download::{Content, Export, Options, Source};
pub use formats::{FORMATS, Format, Repository, Section, export, file_name};
pub use start::start_sheet;
pub use table::columns_left_out;
pub use template::template;
pub use workbook::Workbook;
