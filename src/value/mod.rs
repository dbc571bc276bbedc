//! What a cell's text means, and how a meaning is written in a form. This layer knows nothing of
//! sheets or guidelines.

pub mod authority;
mod clause;
pub mod contact;
pub mod date;
pub mod dcmi_type;
pub mod debris;
pub mod file_name;
pub mod genre;
pub mod heading;
mod kind;
pub mod language;
pub mod marks;
pub mod media_type;
pub mod name;
pub mod noun;
pub mod page_mark;
pub mod place;
pub mod placeholder;
pub mod quantity;
pub mod rights;
pub mod shape;
pub mod slip;
pub mod spelling;
mod split;
pub mod thing;
pub mod topic;
pub mod url;
pub mod usual;
pub mod variety;
pub mod withholding;

pub use kind::Kind;
pub use split::{holds_nothing, may_be_several, rejoined, values};
