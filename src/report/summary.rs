//! The findings summed up for a terminal.

use super::{describe_lists, lists_used};
use crate::{
    check::{Checked, Group},
    profile::Severity,
    text::wording::{excerpt, number, some_of},
};

/// `rows 2, 5, 9 and 40 more`.
pub(super) fn rows_in_words(checked: Checked<'_>, group: &Group<'_>, most: usize) -> String {
    let rows = group.rows();
    let numbers = rows
        .iter()
        .take(most)
        .map(|row| checked.records.sheet.number(*row));
    format!(
        "{} {}",
        if rows.len() == 1 { "row" } else { "rows" },
        some_of(numbers, rows.len())
    )
}

/// `14: Date Original "July 4" is …`, from the group's first finding.
pub fn example(checked: Checked<'_>, group: &Group<'_>) -> String {
    let (row, first) = group.findings[0];
    let origin = checked
        .records
        .sheet
        .origin(row)
        .map(|origin| format!(" ({origin})"))
        .unwrap_or_default();
    format!(
        "{}{origin}: {}",
        checked.records.sheet.number(row),
        checked.in_words(row, first).words().message
    )
}

fn paragraph(checked: Checked<'_>, group: &Group<'_>) -> String {
    let (first, rows) = (group.first(), rows_in_words(checked, group, 5));
    let heading = format!(
        "{}: {}, in {rows} [{}]",
        first.severity.name(),
        group.headline(checked.records),
        first.fault.name
    );
    let column = first
        .column
        .map_or("Row ".to_owned(), |column| column.to_string());
    format!("{heading}\n  {column}{}", example(checked, group))
}

/// The verdict, then each group with its rows and one example.
pub fn summary(name: &str, checked: Checked<'_>) -> String {
    let (records, tally, lists) = (
        checked.records,
        &checked.findings.tally,
        lists_used(checked),
    );
    let mut opening = format!("{}: {}", excerpt(name, 500), tally.full_verdict());
    opening += &format!(
        "\n  Profile {}. {}",
        records.profile.id,
        records.sheet.reading.describe()
    );
    if !lists.is_empty() {
        opening += &format!("\n  Lists: {}.", describe_lists(&lists));
    }
    let proposals: Vec<String> = records
        .columns
        .proposals()
        .map(|(column, field)| {
            format!(
                "{}={}",
                excerpt(records.sheet.name(column).trim(), 60),
                records.profile.field(field).name
            )
        })
        .collect();
    if !proposals.is_empty() {
        opening += &format!("\n  Proposed matches: {}.", proposals.join("; "));
    }
    let (mut paragraphs, groups) = (vec![opening], Group::all_in(checked));
    for severity in Severity::ALL {
        for finding in checked
            .of_file_in_short()
            .iter()
            .filter(|finding| finding.severity == severity)
        {
            paragraphs.push(format!(
                "{}: {} [{}]",
                severity.name(),
                finding.words().message,
                finding.fault.name
            ));
        }
        paragraphs.extend(
            groups
                .iter()
                .filter(|group| group.severity() == severity)
                .map(|group| paragraph(checked, group)),
        );
    }
    paragraphs.push(match tally.safe_fixes {
        0 => format!("{}.\n", tally.counts()),
        safe => format!("{}; {} with a safe fix.\n", tally.counts(), number(safe)),
    });
    paragraphs.join("\n\n")
}
