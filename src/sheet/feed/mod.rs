//! Turns XML records into rows. A document is read as a stream, and only one record at a time is
//! held as a tree. Start at `harvest.rs`.

mod added_columns;
mod collections;
mod copies;
mod document;
pub(super) mod earlier;
mod envelope;
mod file_order;
mod flat;
mod gaps;
mod harvest;
mod left;
mod lines;
mod marc;
mod mets;
mod mods;
mod names;
mod omeka;
mod paging;
mod rdf;
mod readers;
mod replies;
mod repository;
mod rows;
mod schema;
mod stamps;
mod stream;
mod summary;
mod tree;

use added_columns::DONOR_COLUMN;
pub use added_columns::{IDENTIFIER_COLUMN, SET_COLUMN, STAMP_COLUMN};
pub use collections::{Collection, bundle, collections, is_xml_name};
pub(super) use file_order::natural_order;
pub(super) use harvest::{FirstReading, Harvest};
pub use mods::LABELLED;
pub use summary::Feed;
