//! A resubmission against the earlier file.

use hubcheck::work::report::{Comparison, Entry, Problems};

use crate::fixtures::open;

fn compared(earlier: &str, later: &str) -> Comparison {
    open("dublin-core", later).compare_with(&open("dublin-core", earlier))
}

fn keys(entries: &[Entry]) -> Vec<&str> {
    entries.iter().map(|entry| &*entry.key).collect()
}

fn rules(groups: &[Problems]) -> Vec<(&str, &[u32])> {
    groups
        .iter()
        .map(|group| (&*group.rule, &group.rows[..]))
        .collect()
}

#[test]
fn records_are_matched_by_their_unique_field_in_any_order() {
    let comparison = compared(
        "Identifier,Title,Date\na,Barn,May 1900\nb,Mill,June 1900\nc,,1900\nd,Dam,1900\n",
        "dc:date,dc:title,dc:identifier\n1900,Dam,d\nJune 1900,Old mill,b\n1900-05,Barn,a\n1900,,e\n",
    );
    assert_eq!(
        [&comparison.added, &comparison.removed, &comparison.changed].map(|entries| keys(entries)),
        [vec!["e"], vec!["c"], vec!["b", "a"]]
    );
    let change = &comparison.changed[0].changes[0];
    assert_eq!(
        (
            &*change.field,
            &*change.before,
            &*change.after,
            comparison.unchanged
        ),
        ("Title", "Mill", "Old mill", 1)
    );
    assert_eq!(rules(&comparison.mended), [("date-format", &[4][..])]);
    assert_eq!(rules(&comparison.remaining), [("date-format", &[3][..])]);
    assert_eq!(rules(&comparison.new), [("required", &[5][..])]);
    assert!(
        comparison
            .note
            .contains("1 problem mended, 1 remaining, 1 new")
            && comparison.note.contains("No longer in the file: \"c\"")
    );
    assert!(
        String::from_utf8(comparison.to_csv())
            .unwrap()
            .contains("Changed,3,b,Old mill,Title,Mill,Old mill")
    );
}

#[test]
fn a_key_that_was_mended_is_no_new_record_but_one_that_was_replaced_is() {
    let comparison = compared(
        "File Name,Title\nbarn,Barn\nm.jpg,Mill\nk.jpg,Kiln\n",
        "File Name,Title\nbarn.jpg,Barn\nn.jpg,Mill\nk.jpg,Kiln\n",
    );
    assert_eq!(
        [&comparison.added, &comparison.removed, &comparison.changed].map(|entries| keys(entries)),
        [["n.jpg"], ["m.jpg"], ["barn.jpg"]]
    );
    assert_eq!(rules(&comparison.mended), [("file-name", &[2][..])]);
}

#[test]
fn with_no_identifier_equal_titles_are_told_apart_by_their_content() {
    let comparison = compared(
        "Title,Date\nBarn,1900\nBarn,1901\n",
        "Title,Date\nBarn,1902\nBarn,1900\n",
    );
    assert_eq!(
        (
            comparison.matched_by.as_deref(),
            comparison.unchanged,
            &*comparison.changed[0].changes[0].before
        ),
        (Some("Title"), 1, "1901")
    );
}
