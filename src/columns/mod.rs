//! Decides which column holds which field, and reads a sheet's rows by field. This layer does not
//! judge whether a value is right.

mod choices;
mod column_match;
mod contentdm;
mod decorations;
mod gates;
mod ground;
mod habits;
mod header_words;
mod headers;
mod items;
mod known_headers;
mod leftovers;
mod lists;
mod looks;
mod matching;
mod meanings;
mod one_column;
mod pairs;
mod phrase;
mod privacy;
mod propose;
mod record;
mod routing;
mod sample;
mod sheet_columns;
mod suggest;
mod usual_words;
mod whole;
mod whole_sheet;

pub use choices::Choices;
pub use column_match::{How, Match};
pub use ground::Ground;
pub use habits::{DateOrder, Habits, short_span};
pub use items::{
    AbsentPages, Basis, Clues, FOLDER_COLUMN, GROUP_COLUMN, Items, Link, MASTER_COLUMN, Offer,
    OwnColumns, PAGE_COLUMN, Structure, date_column, files_by_page, offers, offers_by,
    shared_title_column,
};
pub use leftovers::{Leftover, find_leftovers};
pub use lists::{ListNeed, lists_called_for, spelt_fields, topic_list};
pub use pairs::{Mark, Pair};
pub use phrase::sure_meanings;
pub use record::{Cell, Record, Records};
pub use sample::Sample;
pub use sheet_columns::{Columns, FILE_COLUMN};
pub use suggest::suggest_profile;
pub use usual_words::UsualWords;
pub use whole::{Misfit, WholeColumns};
