//! What a scan or a recording says about itself. Only headers are read, except to show a picture or
//! to confirm a copy.

mod container;
mod copies;
mod embedded;
mod facts;
mod folder;
mod formats;
mod idle;
mod inspect;
mod kind;
mod notes;
mod picture;
mod source;
mod together;
mod versions;
mod xmp;

pub use copies::{confirm_copies, find_copies, likely_copies};
pub use facts::{Damage, Fact, Facts};
pub use folder::{File, Folder, Found, is_media_name, is_scan_name};
pub use inspect::{inspect, is_told_by_content};
pub use kind::agrees;
pub use picture::{Picture, picture};
pub use versions::{own_folders, own_stem, page_key, without_copy_initial};
