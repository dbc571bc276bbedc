//! A record as Dublin Core, MODS and MARC, and as DPLA takes it. This layer knows nothing of
//! findings.

pub mod dpla;
pub mod dublin_core;
pub mod marc;
mod marc_headings;
pub mod mods;
mod values;
mod xml;

pub use values::{Value, addresses_in, output_text, values_of, values_of_item};
pub use xml::Xml;
