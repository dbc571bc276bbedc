//! Parts of the lower layers that only tests, benchmarks and fuzz targets use.
//!
//! The page and the command must not import from here. What they need is listed in the parent
//! module.

pub mod value {
    pub use crate::value::{date, dcmi_type, genre, heading, rights};
}

pub mod media {
    pub use crate::media::{Damage, Fact, Picture};
}

pub mod sheet {
    pub use crate::sheet::{CsvWriter, formula_guard};
}

pub mod columns {
    pub use crate::columns::{Columns, How, suggest_profile};
}

pub mod rules {
    pub use crate::rules::derive::{derive, derive_alone};
}

pub mod crosswalk {
    pub use crate::crosswalk::dpla;
}
