//! Findings as programs and people read them.

mod compare;
mod file;
mod html;
mod json;
mod lists;
mod note;
mod outlook;
mod summary;
mod table;
mod verdict;

pub use compare::{Comparison, Entry, Problems};
pub use file::{file_report, unplaced, unreadable};
pub use html::to_html;
pub use json::{Column, Edit, FileReport, Finding, Fix, ListUse, Report};
pub use lists::{describe_lists, lists_used};
pub use note::{note_for_partner, note_with_link};
pub use outlook::Outlook;
pub use summary::{example, summary};
pub use table::to_csv;
pub use verdict::Verdict;
