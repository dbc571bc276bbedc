//! The findings as one printable page that needs nothing else.

use std::{cmp::Reverse, collections::BTreeMap, fmt::Write};

use super::{FileReport, Report, describe_lists};
use crate::{
    check::Tally,
    rules::find_fault,
    text::{markup::escaped, wording::number},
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
td:last-child { overflow-wrap: anywhere }
tr { break-inside: avoid }
.error { color: #a3231b; font-weight: 700 } .warning { color: #7a4e00; font-weight: 700 } .notice { color: #3f5a73 }
</style>
<main>
<h1>Hubcheck report</h1>
"#;

fn write_file(html: &mut String, file: &FileReport) -> std::fmt::Result {
    let verdict = Tally { records: file.records, ready: file.ready, ..Tally::default() }.verdict();
    writeln!(html, "<section>\n<h2>{}</h2>", escaped(&file.name))?;
    if !file.profile.is_empty() {
        writeln!(
            html,
            "<p><strong>{verdict}.</strong> Checked against {}. {}</p>",
            escaped(&file.profile),
            escaped(&file.reading)
        )?;
    }
    if !file.lists.is_empty() {
        writeln!(html, "<p>Lists: {}.</p>", escaped(&describe_lists(&file.lists)))?;
    }
    if file.findings.is_empty() {
        return writeln!(html, "<p>Nothing to mend.</p>\n</section>");
    }
    let mut counts: BTreeMap<_, usize> = BTreeMap::new();
    for finding in &file.findings {
        *counts
            .entry((finding.severity, finding.field.as_deref().unwrap_or_default(), finding.rule.as_str()))
            .or_default() += 1 + finding.more;
    }
    let mut counts: Vec<_> = counts.into_iter().collect();
    counts.sort_by_key(|((severity, ..), times)| (*severity, Reverse(*times)));
    writeln!(html, "<table>\n<caption>In short</caption>\n<thead><tr><th>Kind<th>Times<th>Field<th>Problem</thead>")?;
    for ((severity, field, rule), times) in counts {
        let (kind, headline) = (severity.name(), find_fault(rule).map_or(rule, |fault| fault.headline));
        writeln!(
            html,
            "<tr><td class=\"{kind}\">{kind}<td>{}<td>{}<td>{}",
            number(times),
            escaped(field),
            escaped(headline)
        )?;
    }
    writeln!(
        html,
        "</table>\n<table>\n<caption>Row by row</caption>\n<thead><tr><th>Where<th>Kind<th>What to do</thead>"
    )?;
    for finding in &file.findings {
        let place = match (&finding.column, finding.row) {
            (Some(column), Some(row)) => format!("{}{row}", escaped(column)),
            (Some(column), None) => format!("Column&nbsp;{}", escaped(column)),
            (None, Some(row)) => format!("Row&nbsp;{row}"),
            (None, None) => "File".to_owned(),
        };
        let kind = finding.severity.name();
        writeln!(html, "<tr><td>{place}<td class=\"{kind}\">{kind}<td>{}", escaped(&finding.message))?;
    }
    writeln!(html, "</table>\n</section>")
}

pub fn to_html(report: &Report) -> String {
    let mut html = HEAD.to_owned();
    // Writing to a string cannot fail.
    let _ = report.files.iter().try_for_each(|file| write_file(&mut html, file));
    html + "</main>\n</html>\n"
}
