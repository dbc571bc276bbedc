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
//! The library touches no file, network or clock. What is documented here keeps working in later releases. The hidden
//! modules serve the page and the command, and may change at any time.

#![warn(missing_docs)]
#![forbid(unsafe_code)]

mod bytes;
mod calendar;
mod checker;
mod texts;
mod toml_text;

#[doc(hidden)]
pub mod check;
#[doc(hidden)]
pub mod columns;
#[doc(hidden)]
pub mod configuration;
#[doc(hidden)]
pub mod crosswalk;
#[doc(hidden)]
pub mod dates;
#[doc(hidden)]
pub mod edit;
#[doc(hidden)]
pub mod export;
#[doc(hidden)]
pub mod order;
#[doc(hidden)]
pub mod profile;
#[doc(hidden)]
pub mod report;
#[doc(hidden)]
pub mod rules;
#[doc(hidden)]
pub mod sheet;
#[doc(hidden)]
pub mod spelling;
#[doc(hidden)]
pub mod triage;
#[doc(hidden)]
pub mod view;
#[doc(hidden)]
pub mod vocabulary;
#[doc(hidden)]
pub mod wording;

pub use calendar::Day;
pub use checker::{Checker, Error};
#[doc(inline)]
pub use report::{Edit, FileReport, Finding, Fix, ListUse, Report};
#[doc(inline)]
pub use rules::Severity;
