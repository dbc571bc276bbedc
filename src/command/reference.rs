//! The text of `docs/rules.md`.

use hubcheck::work::rules::{Fault, faults};

const INTRODUCTION: &str = "# Rules

An **error** means that the hub would send the record back, a **warning** that a person should look, and a
**notice** is a tidy-up. A [profile](profiles.md) can change a rule's severity or switch it off.

`hubcheck rules` prints this page from the texts that the site shows.
";

fn escaped(text: &str) -> String {
    ['\\', '|', '<', '*', '&']
        .iter()
        .fold(text.to_owned(), |text, c| {
            text.replace(*c, &format!("\\{c}"))
        })
}

fn table_row(
    Fault {
        name,
        severity,
        headline,
        why,
        example,
        ..
    }: &Fault,
) -> String {
    format!(
        "| `{name}` | {} | **{headline}.** {} | {} |\n",
        severity.name(),
        escaped(why),
        escaped(example)
    )
}

pub fn rules() -> String {
    let mut page = INTRODUCTION.to_owned();
    for of_topic in faults().chunk_by(|a, b| a.topic == b.topic) {
        let title = of_topic[0].topic.title();
        page += &format!(
            "\n## {title}\n\n| Rule | Severity | What and why | Example |\n|---|---|---|---|\n"
        );
        page.extend(of_topic.iter().map(|fault| table_row(fault)));
    }
    page
}
