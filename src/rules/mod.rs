//! What can be wrong with a sheet, and how to mend it.
//!
//! A rule says what it reads and judges that alone. When it runs, how often, and what is remembered
//! is not its affair.

mod context;
pub mod derive;
mod fault;
mod finding;
mod flags;
mod meaning;
mod phrases;
mod registry;
mod rule;

pub use context::{Accepted, Context};
pub use fault::{Fault, Topic};
pub use finding::{Finding, Remedy, Strength, Words};
pub use flags::{Detail, Flags};
pub use meaning::is_kept;
pub use registry::{
    ACROSS_FILES, BELONG_TOGETHER, CONTINUED_ROW, FILL_DOWN, INCOMPLETE_HARVEST, MISFIT,
    MISSING_COLUMN, MISSING_LIST, MISSPELT_WORD, ONE_OF, RULES, UNKNOWN_COLUMN, UNREADABLE,
    WITHHELD, faults, find_fault, identifies, identity, list_can_raise_error, lists_needed,
    required_fields, unlisted,
};
pub use rule::{
    CellJudge, Check, FileJudge, LinkJudge, RecordJudge, Repeat, RowFault, RowsJudge, Rule,
    Sameness, Survey, ValueJudge,
};
