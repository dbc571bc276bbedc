//! What the page shows, as plain data. The page asks for what is in view, so a large file costs it
//! nothing.

mod changes;
mod charts;
mod collection;
mod columns;
mod completions;
mod decided;
mod file_problem;
mod grid;
mod guesses;
mod guide;
mod handing_in;
mod ideas;
mod items;
mod map;
mod media;
mod needs;
mod outlook;
mod overview;

mod preview;
mod problems;
mod questions;
mod record;
mod remark;
mod rows;
mod tidying;
mod trial;
mod way;
mod withheld;

pub use changes::Earlier;
pub use charts::{Chart, Count};
pub use collection::{Collection, FieldUse, collection, field_values};
pub use columns::{ColumnMatch, Placing, column_matches};
pub use completions::{Completion, complete};
pub use decided::{Decided, GivenAnswer, answers, decided};
pub use file_problem::FileProblem;
pub use grid::{Grid, GridCell, GridEdit, GridRow, Hidden, Place, text_widths};
pub use guesses::{
    GroupId, GuessHeading, GuessItem, GuessLine, GuessPage, GuessTotals, Guesses, LineId, Tick,
    Ticks,
};
pub use guide::{RuleEntry, rule_changes, rule_entries};
pub use handing_in::{HandingIn, handing_in};
pub use ideas::Idea;
pub use items::{ItemView, OfferView, PageView, item_lines, offer_views};
pub use map::{Spot, spots};
pub use media::{MediaCheck, Scan, media_check};
pub use outlook::outlook;
pub use overview::{LeftOut, Overview, left_out, overview};
pub use preview::{Preview, preview};
pub use problems::{Problem, ProblemValue, problems};
pub use questions::{Question, RightsChoice, RightsGroup, questions};
pub use record::{CellView, DcLine, DcView, MappingPair, RecordView, record};
pub use remark::{Offer, Reason, Remark};
pub use rows::{Filter, PagesInShort, RowView, RowsPage, Show, page_rows, rows};
pub use tidying::{SafeGroup, safe_groups};
pub use trial::{Trial, TrialProblem, trial};
pub use way::{StepStatus, Way, way};
pub use withheld::{WithheldRecord, withheld};
