//! The findings as one printable page that needs nothing else.

use std::{collections::BTreeMap, fmt::Write};

use super::{FileReport, ListUse, Report};
use crate::{check::Tally, export::xml::escaped, order::Order, rules, wording::number};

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

fn write_file(out: &mut String, file: &FileReport) -> std::fmt::Result {
    let verdict = Tally { records: file.records, ready: file.ready, ..Tally::default() }.verdict();
    writeln!(out, "<section>\n<h2>{}</h2>", escaped(&file.name))?;
    if !file.profile.is_empty() {
        writeln!(
            out,
            "<p><strong>{verdict}.</strong> Checked against {}. {}</p>",
            escaped(&file.profile),
            escaped(&file.reading)
        )?;
    }
    if !file.lists.is_empty() {
        writeln!(out, "<p>Lists: {}.</p>", escaped(&ListUse::describe(&file.lists)))?;
    }
    if file.findings.is_empty() {
        return writeln!(out, "<p>Nothing to mend.</p>\n</section>");
    }
    let mut counts: BTreeMap<_, usize> = BTreeMap::new();
    for finding in &file.findings {
        *counts
            .entry((finding.severity, finding.field.as_deref().unwrap_or_default(), finding.rule.as_str()))
            .or_default() += 1;
    }
    let mut counts: Vec<_> = counts.into_iter().collect();
    counts.order_by_key(|((severity, ..), times)| (*severity, usize::MAX - times));
    writeln!(out, "<table>\n<caption>In short</caption>\n<thead><tr><th>Kind<th>Times<th>Field<th>Problem</thead>")?;
    for ((severity, field, rule), times) in counts {
        let (kind, headline) = (severity.name(), rules::find(rule).map_or(rule, |rule| rule.headline));
        writeln!(
            out,
            "<tr><td class=\"{kind}\">{kind}<td>{}<td>{}<td>{}",
            number(times),
            escaped(field),
            escaped(headline)
        )?;
    }
    writeln!(
        out,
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
        writeln!(out, "<tr><td>{place}<td class=\"{kind}\">{kind}<td>{}", escaped(&finding.message))?;
    }
    writeln!(out, "</table>\n</section>")
}

pub fn to_html(report: &Report) -> String {
    let mut out = HEAD.to_owned();
    // Writing to a string cannot fail.
    let _ = report.files.iter().try_for_each(|file| write_file(&mut out, file));
    out + "</main>\n</html>\n"
}
