//! The cases in `values.tsv`: what one record's values raise, and what becomes of them.

use hubcheck::work::edit::Action;

use crate::fixtures::{LIBRARY, cells, one, record};

fn unescaped(text: &str) -> String {
    let mut pieces = text.split("\\u");
    let start = pieces.next().unwrap().to_owned();
    let text = pieces.fold(start, |text, piece| {
        format!(
            "{text}{}{}",
            char::from_u32(u32::from_str_radix(&piece[..4], 16).unwrap()).unwrap(),
            &piece[4..]
        )
    });
    text.replace("\\n", "\n")
}

fn changes(text: &str) -> Vec<(&str, &str)> {
    text.split(" && ")
        .filter(|change| !change.is_empty())
        .map(|change| change.split_once('=').unwrap())
        .collect()
}

fn faults(case: &str) -> Vec<String> {
    let mut columns = case.split('\t').map(unescaped);
    let [profile, before, rules, after, offers] =
        std::array::from_fn(|_| columns.next().unwrap_or_default());
    let (mut file, mut faults) = (one(&profile, &changes(&before)), Vec::new());
    let findings = file.report().findings;

    let found: Vec<&str> = findings
        .iter()
        .map(|finding| finding.rule.as_str())
        .collect();
    if found.join(" ") != rules {
        faults.push(format!(
            "found {:?}",
            findings
                .iter()
                .map(|finding| (&finding.rule, &finding.message))
                .collect::<Vec<_>>()
        ));
    }
    let offered: Vec<&str> = findings
        .iter()
        .take(1)
        .flat_map(|finding| &finding.fixes)
        .map(|fix| fix.edits[0].value.as_str())
        .collect();
    if !offers.is_empty() && offered.join("¦") != offers {
        faults.push(format!("offered {offered:?}"));
    }
    file.act(Action::FixSafely(None)).unwrap();
    let wanted = record(
        &LIBRARY.profiles.get(&profile).unwrap(),
        &[changes(&after), changes(&before)].concat(),
    );
    let wrong = cells(file.sheet())
        .remove(1)
        .into_iter()
        .zip(&wanted[1])
        .filter(|(cell, wanted)| cell != *wanted);
    faults.extend(
        wrong.map(|(cell, wanted)| format!("the safe fixes gave {cell:?}, not {wanted:?}")),
    );
    faults
        .into_iter()
        .map(|fault| format!("{profile} {before}: {fault}"))
        .collect()
}

#[test]
fn each_case_has_its_findings_and_fixes() {
    let cases = include_str!("values.tsv")
        .lines()
        .filter(|line| !line.starts_with('#'));
    let faults: Vec<String> = cases.flat_map(faults).collect();
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}

#[test]
fn a_message_shows_the_value_and_says_what_to_type() {
    let finding = one("big-sky", &[("Date Original", "July 4, 1896")])
        .report()
        .findings
        .remove(0);
    assert_eq!(
        finding.message,
        "Date Original \"July 4, 1896\" is not in a searchable form. Use 1896-07-04."
    );
    assert_eq!(
        (
            finding.row,
            finding.column.as_deref(),
            finding.value.as_deref()
        ),
        (Some(2), Some("I"), Some("July 4, 1896"))
    );
}

#[test]
fn a_title_gives_only_a_date_that_can_be_the_items() {
    let offered = |title| {
        let finding = one("big-sky", &[("Date Original", ""), ("Title", title)])
            .report()
            .findings
            .remove(0);
        finding
            .fixes
            .first()
            .map_or(String::new(), |fix| fix.edits.last().unwrap().value.clone())
    };
    let titles = [
        "Parade, early 1920s",
        "Edna Hollis (1864-1926)",
        "1957 Chevrolet",
        "1900 block of Main",
    ];
    assert_eq!(titles.map(offered), ["early 1920s", "", "", ""]);
}
