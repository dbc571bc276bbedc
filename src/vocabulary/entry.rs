//! A term as a source gives it.

use crate::text::{composed, fold, squeeze};

/// A term, and the preferred one if it is a variant. The order of the fields is the order of the
/// stored list.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Entry {
    key: String,
    pub term: String,
    pub preferred: String,
    pub code: String,
}

impl Entry {
    pub fn new(term: &str, code: &str, preferred: &str) -> Self {
        let tidy = |text: &str| {
            if text.is_ascii() {
                squeeze(text).into_owned()
            } else {
                composed(&squeeze(text))
            }
        };
        let (term, preferred) = (tidy(term), tidy(preferred));
        let preferred = if preferred == term {
            String::new()
        } else {
            preferred
        };
        Self {
            key: fold(&term),
            term,
            preferred,
            code: tidy(code),
        }
    }
}
