//! Everything that can be taken away: a writer for each format.

mod download;
mod formats;
mod marks;
mod omissions;
mod start;
mod table;
mod template;
mod workbook;

use download::{Audience, Described};
pub use download::{Content, Export, Options, Source, private_rows};
pub use formats::{FORMATS, Format, Repository, Section, export, file_name};
pub use omissions::columns_left_out;
pub use start::start_sheet;
pub use template::template;
pub use workbook::Workbook;
