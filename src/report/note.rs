//! What to mend, as a letter from the hub to the partner.

use super::summary::{example, rows_in_words};
use crate::{
    check::{Checked, Group, Tally},
    profile::Severity,
    text::wording::number,
};

/// A note that lists more than this is not read.
const MOST_POINTS: usize = 10;

fn standing(tally: &Tally) -> String {
    let records = tally.extent();
    match tally.ready_items {
        _ if tally.records == 0 => "We found no records in it.".to_owned(),
        1 if tally.records == 1 => "Its record is ready.".to_owned(),
        1 if tally.items() == 1 => "Its item is ready, with all its pages.".to_owned(),
        ready if ready == tally.items() => format!("All {records} are ready."),
        0 => format!("Its {records} will be ready once the points below are mended."),
        1 => format!("Of its {records}, 1 is ready."),
        ready => format!("Of its {records}, {} are ready.", number(ready)),
    }
}

/// The paragraphs about the findings of one severity: none if there are none.
fn points(
    checked: Checked<'_>,
    groups: &[Group<'_>],
    severity: Severity,
    heading: &str,
) -> Vec<String> {
    let of_file: Vec<_> = checked
        .of_file_in_short()
        .into_iter()
        .filter(|finding| finding.severity == severity)
        .collect();
    let groups: Vec<_> = groups
        .iter()
        .filter(|group| group.severity() == severity)
        .collect();
    let total = of_file.len() + groups.len();
    if total == 0 {
        return Vec::new();
    }
    let describe = |group: &Group<'_>| {
        let (headline, rows) = (
            group.headline(checked.records),
            rows_in_words(checked, group, 8),
        );
        format!("{headline} ({rows}).\n   Row {}", example(checked, group))
    };
    let points = of_file
        .into_iter()
        .map(|finding| finding.words().message.clone())
        .chain(groups.into_iter().map(describe));
    let numbered: Vec<String> = (1..=MOST_POINTS)
        .zip(points)
        .map(|(place, point)| format!("{place}. {point}"))
        .collect();
    let more = (total > MOST_POINTS)
        .then(|| format!("The full report has {} more.", number(total - MOST_POINTS)));
    [heading.to_owned(), numbered.join("\n")]
        .into_iter()
        .chain(more)
        .collect()
}

/// Notices are left out. `is_changed` says that the file is no longer as the partner sent it.
pub fn note_for_partner(name: &str, checked: Checked<'_>, is_changed: bool) -> String {
    const CHANGED: &str = "We have made some changes to our copy of the file, and this note is about that copy. Please work from it, and ask us for it if you do not have it.";
    letter(
        name,
        checked,
        &Vec::from_iter(is_changed.then(|| CHANGED.to_owned())),
    )
}

/// The link comes last, since one that carries a guideline fills many lines.
pub fn note_with_link(note: &str, link: &str) -> String {
    format!(
        "{note}\nYou can check and mend your files yourself at this address, which has our guideline chosen:\n{link}\n"
    )
}

/// `news` are paragraphs to come before the points.
pub(super) fn letter(name: &str, checked: Checked<'_>, news: &[String]) -> String {
    let (tally, groups, guideline) = (
        &checked.findings.tally,
        Group::all_in(checked),
        &checked.records.profile.name,
    );
    let mut paragraphs = vec![
        "Hello,".to_owned(),
        format!(
            "Thank you for sending {name}. We checked it against the guideline \"{guideline}\". {}",
            standing(tally)
        ),
    ];
    paragraphs.extend_from_slice(news);
    paragraphs.extend(points(
        checked,
        &groups,
        Severity::Error,
        "Could you please mend the following?",
    ));
    paragraphs.extend(points(
        checked,
        &groups,
        Severity::Warning,
        "These are worth a look, but will not hold anything up:",
    ));
    if tally.safe_fixes > 0 && tally.has_errors() {
        paragraphs.push(
            "If you open the file in Hubcheck, its step \"Tidy up\" will do some of this for you."
                .into(),
        );
    }
    paragraphs.push(
        "Please ask if anything is unclear. Thank you for your work on this collection.\n"
            .to_owned(),
    );
    paragraphs.join("\n\n")
}
