//! The findings as one printable page that needs nothing else.

use std::{cmp::Reverse, collections::BTreeMap, fmt::Write};

use super::{FileReport, Finding, Report, describe_lists};
use crate::{
    check::{Tally, unknown_columns},
    rules::{UNKNOWN_COLUMN, find_fault},
    text::{
        CompactSort,
        markup::escaped,
        wording::{count, number, some_of},
    },
};

const HEAD: &str = r#"<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>Hubcheck report</title>
<style>
body { font: 11pt/1.45 system-ui, sans-serif; color: #1d2628; max-width: 62rem; margin: 2rem auto; padding: 0 1rem }
h1, h2 { font-family: Charter, Georgia, serif; overflow-wrap: anywhere }
section + section { break-before: page }
table { border-collapse: collapse; width: 100%; margin-bottom: 2rem }
caption { text-align: left; font-weight: 700; padding: .4rem 0 }
th, td { text-align: left; vertical-align: top; padding: .3rem .8rem .3rem 0; border-top: 1px solid #ccd }
td:first-child { width: 25%; overflow-wrap: anywhere }
td:last-child { overflow-wrap: anywhere }
tr { break-inside: avoid }
.error { color: #a3231b; font-weight: 700 } .warning { color: #7a4e00; font-weight: 700 } .notice { color: #3f5a73 }
</style>
<main>
<h1>Hubcheck report</h1>
"#;

/// Of each kind of problem, so many distinct ones are listed, and so many rows of each.
const MOST_MESSAGES: usize = 25;
const MOST_STRETCHES: usize = 20;

/// `2–40, 44 and 45`, from rows in order.
fn stretches(rows: &[u32]) -> String {
    let runs: Vec<&[u32]> = rows.chunk_by(|a, b| *b <= a + 1).collect();
    let in_words = |run: &&[u32]| match (run[0], run[run.len() - 1]) {
        (first, last) if first == last => first.to_string(),
        (first, last) => format!("{first}–{last}"),
    };
    let unlisted: usize = runs.iter().skip(MOST_STRETCHES).map(|run| run.len()).sum();
    some_of(
        runs.iter().take(MOST_STRETCHES).map(in_words),
        runs.len().min(MOST_STRETCHES) + unlisted,
    )
}

/// The findings of one rule in one field, or those about the file.
fn write_group(html: &mut String, caption: &str, findings: &[&Finding]) -> std::fmt::Result {
    let (kind, times) = (
        findings[0].severity.name(),
        findings.iter().map(|finding| 1 + finding.more).sum(),
    );
    writeln!(
        html,
        "<table>\n<caption><span class=\"{kind}\">{kind}</span> {} ({})</caption>",
        escaped(caption),
        number(times)
    )?;
    writeln!(html, "<thead><tr><th>Where<th>What to do</thead>")?;
    let mut places: BTreeMap<(&str, Option<&str>), Vec<u32>> = BTreeMap::new();
    for finding in findings {
        places
            .entry((&finding.message, finding.column.as_deref()))
            .or_default()
            .extend(finding.row);
    }
    let mut places = Vec::from_iter(places);
    places.compact_sort_by_key(|(_, rows)| (Reverse(rows.len()), rows.first().copied()));
    for ((message, column), rows) in places.iter().take(MOST_MESSAGES) {
        let place = match (column, &rows[..]) {
            (Some(column), [row]) => format!("{column}{row}"),
            (Some(column), []) => format!("Column {column}"),
            (Some(column), _) => format!("Column {column}, rows {}", stretches(rows)),
            (None, []) => "File".to_owned(),
            (None, _) => format!("Row {}", stretches(rows)),
        };
        let first = findings
            .iter()
            .find(|finding| finding.row == rows.first().copied());
        let lead = if rows.len() > 1 { "First in " } else { "" };
        let origin = first
            .and_then(|first| first.origin.as_ref())
            .map(|origin| format!("<br>{lead}{}", escaped(&origin.to_string())));
        writeln!(
            html,
            "<tr><td>{}{}<td>{}",
            escaped(&place),
            origin.unwrap_or_default(),
            escaped(message)
        )?;
    }
    let mut unlisted: Vec<u32> = places
        .iter()
        .skip(MOST_MESSAGES)
        .flat_map(|(_, rows)| rows)
        .copied()
        .collect();
    unlisted.compact_sort();
    if places.len() > MOST_MESSAGES {
        let more = number(places.len() - MOST_MESSAGES);
        writeln!(
            html,
            "<tr><td>{}<td>{more} more like these. The findings as CSV list each one.",
            stretches(&unlisted)
        )?;
    }
    writeln!(html, "</table>")
}

/// The unknown columns' findings as one.
fn unknown_as_one(file: &FileReport, findings: &[&Finding]) -> Finding {
    let unknown = file.columns.iter().filter(|column| {
        findings
            .iter()
            .any(|finding| finding.column.as_ref() == Some(&column.column))
    });
    let headers: Vec<(String, &str)> = unknown
        .map(|column| (column.column.clone(), column.header.as_str()))
        .collect();
    Finding {
        column: None,
        message: unknown_columns(&headers),
        more: findings.len() - 1,
        ..findings[0].clone()
    }
}

fn write_file(html: &mut String, file: &FileReport) -> std::fmt::Result {
    let ready_items = file.ready_items.unwrap_or(file.ready);
    let verdict = Tally {
        records: file.records,
        pages: file.pages,
        ready_items,
        ..Tally::default()
    }
    .verdict();
    writeln!(html, "<section>\n<h2>{}</h2>", escaped(&file.name))?;
    if !file.profile.is_empty() {
        let checked = file
            .columns
            .iter()
            .filter(|column| column.field.is_some())
            .count();
        let (columns, profile, reading) = (
            count(file.columns.len(), "column"),
            escaped(&file.profile),
            escaped(&file.reading),
        );
        writeln!(
            html,
            "<p><strong>{verdict}.</strong> {checked} of {columns} checked against {profile}. {reading}</p>"
        )?;
    }
    if !file.lists.is_empty() {
        writeln!(
            html,
            "<p>Lists: {}.</p>",
            escaped(&describe_lists(&file.lists))
        )?;
    }
    if file.findings.is_empty() {
        writeln!(html, "<p>Nothing to mend.</p>")?;
    }
    let mut groups: BTreeMap<_, Vec<&Finding>> = BTreeMap::new();
    for finding in &file.findings {
        let field = finding.field.as_deref().filter(|_| finding.row.is_some());
        groups
            .entry((finding.severity, field, finding.rule.as_str()))
            .or_default()
            .push(finding);
    }
    let mut groups = Vec::from_iter(groups);
    groups.compact_sort_by_key(|((severity, field, _), findings)| {
        (*severity, field.is_some(), Reverse(findings.len()))
    });
    for ((_, field, rule), findings) in groups {
        let headline = find_fault(rule).map_or(rule, |fault| fault.headline);
        let caption = field.map_or(headline.to_owned(), |field| format!("{field}: {headline}"));
        match rule == UNKNOWN_COLUMN.name && findings.len() > 1 {
            true => write_group(html, &caption, &[&unknown_as_one(file, &findings)])?,
            false => write_group(html, &caption, &findings)?,
        }
    }
    writeln!(html, "</section>")
}

pub fn to_html(report: &Report) -> String {
    let mut html = HEAD.to_owned();
    // Writing to a string cannot fail.
    let _ = report
        .files
        .iter()
        .try_for_each(|file| write_file(&mut html, file));
    html + "</main>\n</html>\n"
}
