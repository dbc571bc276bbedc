//! A piece of saved work in words that tell it from another on the same file.

use hubcheck::work::text::wording::count;
use hubcheck_www::messages::SavedWork;

use crate::platform::browser::date_in_words;

/// `Jun 3, 2026, 4:10 PM · 12 changes, the last: Edit B4`.
pub fn last_touched(work: &SavedWork) -> String {
    let changes = match (&work.last_step, work.steps) {
        (_, 0) => "no changes".to_owned(),
        (None, steps) => count(steps, "change"),
        (Some(label), 1) => format!("1 change: {label}"),
        (Some(label), steps) => format!("{}, the last: {label}", count(steps, "change")),
    };
    format!("{} · {changes}", date_in_words(work.saved))
}
