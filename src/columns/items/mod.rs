//! Which rows are the pages of which item.
//!
//! A sheet can say so in Hubcheck's own two columns, in a column of parents, or by the order of its
//! rows. Only the first of these that it has counts. The order of the rows is looked at only once,
//! when the file is read, so neither an edit nor a sort can turn an item into a page.

mod by_name;
mod by_parent;
mod by_place;
mod clues;
mod headers;
mod index;
mod link;
mod named_file;
mod offer;
mod offers;
mod own_columns;
mod structure;

pub use clues::Clues;
pub use index::Items;
pub use link::{AbsentPages, Link};
pub use offer::{Basis, Offer};
pub use offers::{date_column, files_by_page, offers, offers_by, shared_title_column};
pub use own_columns::{FOLDER_COLUMN, GROUP_COLUMN, MASTER_COLUMN, OwnColumns, PAGE_COLUMN};
pub use structure::Structure;
