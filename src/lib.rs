//! Checks library and museum metadata spreadsheets against a hub's guideline.
//!
//! ```
//! let checker = hubcheck::Checker::new("2026-01-31".parse().unwrap());
//! let sheet = b"Title,Date\nMain Street,\"July 4, 1896\"\n".to_vec();
//! let report = checker.check("photos.csv", sheet, Some("dublin-core")).unwrap();
//!
//! assert_eq!(report.findings[0].rule, "date-format");
//! assert_eq!(report.findings[0].fixes[0].edits[0].value, "1896-07-04");
//! ```
//!
//! The library touches no file, network or clock. What is documented here keeps working in later
//! releases. The hidden module serves the page and the command, and may change at any time.

#![forbid(unsafe_code)]

// The layers, lowest first. Each uses only those before it: docs/development.md says what each may
// know.
mod text;

mod vocabulary;

mod value;

mod media;

mod sheet;

mod profile;

mod columns;

mod rules;

mod check;

mod edit;

mod crosswalk;

mod report;

mod export;

mod view;

#[doc(hidden)]
pub mod work;

pub use profile::Severity;
pub use report::{Column, Edit, FileReport, Finding, Fix, ListUse, Report};
pub use sheet::Origin;
pub use text::{Error, ErrorKind};
pub use value::date::Day;
#[doc(inline)]
pub use work::Checker;
