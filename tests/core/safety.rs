//! What makes a fix trustworthy. The oracles here are written apart from the parsers that they
//! test.

use hubcheck::{Finding, Severity, work::edit::Action};
use proptest::{prelude::*, sample::select};

use crate::fixtures::{cells, config, csv, one, open, table};

fn findings_in(profile: &str, field: &str, text: &str) -> Vec<Finding> {
    let findings = open(profile, csv(&table(&[&["Title", field], &["Barn", text]])))
        .report()
        .findings;
    findings
        .into_iter()
        .filter(|finding| finding.column.as_deref() == Some("B") && finding.row.is_some())
        .collect()
}

/// The record's cells besides its title, after all safe fixes.
fn fixed(field: &str, text: &str) -> String {
    let mut file = open(
        "big-sky",
        csv(&table(&[&["Title", field], &["Barn", text]])),
    );
    file.act(Action::FixSafely(None)).unwrap();
    cells(file.sheet())[1][1..].concat()
}

const MONTHS: [&str; 12] = [
    "January",
    "February",
    "March",
    "April",
    "May",
    "June",
    "July",
    "August",
    "September",
    "October",
    "November",
    "December",
];

/// A day in some way that leaves no doubt, and the same day in ISO form.
fn written_days() -> impl Strategy<Value = (String, String)> {
    (1600..2020_u32, 1..=12_usize, 13..=28_u32, 0..7_usize).prop_map(|(year, month, day, way)| {
        let name = MONTHS[month - 1];
        let ways = [
            format!("{name} {day}, {year}"),
            format!("{day} {name} {year}"),
            format!("{day}-{}-{year}", &name[..3]),
            format!("{month}/{day}/{year}"),
            format!("{year}/{month:02}/{day}"),
            format!("{year}{month:02}{day}"),
            format!("{year}-{month:02}-{day}T00:00:00Z"),
        ];
        (ways[way].clone(), format!("{year}-{month:02}-{day}"))
    })
}

proptest! {
    #![proptest_config(config(300))]

    #[test]
    fn a_safe_fix_of_a_date_is_the_same_day((written, iso) in written_days()) {
        prop_assert_eq!(fixed("Date Original", &written), iso);
    }

    #[test]
    fn no_safe_fix_drops_a_stray_character_from_a_date(
        (written, _) in written_days(),
        stray in select("<>≈~?*#©+!%&()[]{}=@^_\"'xqé–…".chars().collect::<Vec<_>>()),
        place: prop::sample::Index,
    ) {
        let mut text = written;
        text.insert(place.index(text.len() + 1), stray);
        prop_assert!(fixed("Date Original", &text).contains(stray), "{text}");
    }

    #[test]
    fn no_safe_fix_changes_the_inside_of_a_file_name(name in "[a-zé]{1,3}[ a-z\u{A0}_,.-]{0,8}[a-z]\\.jpg") {
        prop_assert_eq!(fixed("File Name", &format!(" {name} ")), name);
    }
}

#[test]
fn no_offered_fix_is_an_error_itself() {
    let cases = include_str!("values.tsv").lines().filter_map(|line| {
        let mut columns = line.split('\t');
        let (profile, (field, text)) = (columns.next()?, columns.next()?.split_once('=')?);
        (!text.contains("&&") && !text.contains(['\\', ';'])).then_some((profile, field, text))
    });
    let mut tried = 0;
    for (profile, field, text) in cases {
        let findings = findings_in(profile, field, text);
        let [finding] = &findings[..] else { continue };
        for edit in finding
            .fixes
            .iter()
            .map(|fix| &fix.edits[0])
            .filter(|edit| !edit.value.is_empty())
        {
            let errors = findings_in(profile, field, &edit.value)
                .into_iter()
                .filter(|after| after.severity == Severity::Error);
            assert_eq!(errors.collect::<Vec<_>>(), [], "offered for {text}");
            tried += 1;
        }
    }
    assert!(tried > 100, "{tried}");
}

#[test]
fn a_difference_that_nobody_sees_is_explained() {
    let message = one("big-sky", &[("Subject (TGM)", "H\u{43E}uses")])
        .report()
        .findings
        .remove(0)
        .message;
    assert!(
        message.ends_with(
            "this one has a Cyrillic letter (U+043E) where the other has the Latin letter o."
        ),
        "{message}"
    );
}

#[test]
fn a_cell_of_many_faults_is_reported_in_part_and_mended_whole() {
    let dates: Vec<String> = (1500..2000).map(|year| format!("May {year}")).collect();
    let mut file = open(
        "dublin-core",
        format!("Title,Date\nBarn,{}\n", dates.join("; ")),
    );
    let findings = file.report().findings;
    assert_eq!(
        (findings.len(), findings[19].more, file.tally().safe_fixes),
        (20, 480, 500)
    );
    assert!(
        findings[19]
            .message
            .ends_with("This cell has 480 more findings besides those shown.")
    );
    file.act(Action::FixSafely(None)).unwrap();
    assert!(
        cells(file.sheet())[1][1]
            .split("; ")
            .eq((1500..2000).map(|year| format!("{year}-05")))
    );
}
