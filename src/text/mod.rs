//! Spelling, likeness and English wording. This layer knows nothing of sheets or guidelines.

mod composing;
mod controls;
mod digits;
mod error;
pub mod escapes;
pub mod garbled;
mod hash;
mod likeness;
mod lookalikes;
pub mod markup;
pub mod scan;
mod sorting;
mod spaces;
mod spelling;
mod texts;
pub mod toml;
pub mod wording;
mod words;
pub mod xml_path;

pub(crate) use composing::composed;
pub use controls::{cut_short, is_forbidden, without_controls, without_idle_controls};
pub use digits::with_ascii_digits;
pub use error::{Error, ErrorKind};
pub use hash::{caseless_hash, hash, stable_hash};
pub use likeness::{nearest, shared_start, slips, slips_allowed};
pub use lookalikes::{in_latin_letters, invisible_difference, typed_plainly};
pub(crate) use sorting::CompactSort;
pub use spaces::{is_blank, range_in, squeeze, tidied, trim, with_stray_spaces_shown};
pub use spelling::{fold, fold_into, letters, plural, same_but_for_case, sort_key, words};
pub use texts::{Distinct, Texts};
pub(crate) use words::{WordList, word_list};
