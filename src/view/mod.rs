//! What the page shows, as plain data. The page asks for what is in view, so a large file costs it nothing.

mod charts;
mod collection;
mod completions;
mod grid;
mod guide;
mod media;
mod overview;
mod problems;
mod record;
mod remark;
mod rows;

pub use charts::{Chart, Count};
pub use collection::{Collection, ColumnUse, collection, field_values};
pub use completions::{Completion, complete};
pub use grid::{GridEdit, GridRow, Place, copy, grid, line_of, next_problem, number_at};
pub use guide::rule_changes;
pub use media::{MediaCheck, compare_media};
pub use overview::{FileProblem, LeftOut, Overview, left_out, overview};
pub use problems::{Problem, ProblemValue, SafeGroup, problems, safe_groups};
pub use record::{CellView, DcLine, DcView, MappingPair, RecordView, record};
pub use remark::{Offer, Reason, Remark};
pub use rows::{Filter, RowView, RowsPage, Show, rows};
