//! A comparison in words.

use super::{Comparison, Entry, Problems};
use crate::{
    sheet::CsvWriter,
    text::wording::{count, excerpt, number, quote, some_of},
};

const MOST_LISTED: usize = 20;

impl Entry {
    /// `Row 4, barn.jpg: Red barn`.
    pub fn describe(&self) -> String {
        let key = if self.key.is_empty() || self.key == self.title {
            String::new()
        } else {
            format!(", {}", self.key)
        };
        format!(
            "Row {}{key}: {}",
            self.row,
            if self.title.is_empty() {
                "no title"
            } else {
                &self.title
            }
        )
    }
}

impl Problems {
    pub fn total(groups: &[Self]) -> usize {
        groups
            .iter()
            .map(|problems| problems.rows.len().max(1))
            .sum()
    }

    pub fn describe(&self) -> String {
        let mut rows = self.rows.clone();
        rows.dedup();
        match rows[..] {
            [] => self.headline.clone(),
            [row] => format!("{} (row {row})", self.headline),
            _ => format!(
                "{} (rows {})",
                self.headline,
                some_of(rows.iter().take(5), rows.len())
            ),
        }
    }
}

fn section(heading: &str, lines: impl ExactSizeIterator<Item = String>) -> String {
    let more = lines.len().saturating_sub(MOST_LISTED);
    let rest = (more > 0).then(|| format!("and {} more", number(more)));
    let listed: String = lines
        .take(MOST_LISTED)
        .chain(rest)
        .map(|line| format!("  {line}\n"))
        .collect();
    if listed.is_empty() {
        listed
    } else {
        format!("\n{heading}\n{listed}")
    }
}

impl Comparison {
    pub fn records_in_words(&self) -> String {
        let [removed, changed, same] =
            [self.removed.len(), self.changed.len(), self.unchanged].map(number);
        format!(
            "{} added, {removed} removed, {changed} changed, {same} the same",
            count(self.added.len(), "record")
        )
    }

    pub fn problems_in_words(&self) -> String {
        let [mended, remaining, new] =
            [&self.mended, &self.remaining, &self.new].map(|groups| Problems::total(groups));
        format!(
            "{} mended, {} remaining, {} new",
            count(mended, "problem"),
            number(remaining),
            number(new)
        )
    }

    pub fn method(&self) -> String {
        let key = self
            .matched_by
            .as_deref()
            .unwrap_or("their whole content, as the files share no identifier or title");
        format!("Records are matched by {key}. Problems are errors and warnings.")
    }

    pub(super) fn for_partner(&self) -> Vec<String> {
        let mut paragraphs = vec![format!(
            "Since {}: {}; {}.",
            self.earlier,
            self.records_in_words(),
            self.problems_in_words()
        )];
        if !self.removed.is_empty() {
            let names = self.removed.iter().take(5).map(|entry| {
                quote(if entry.key.is_empty() {
                    &entry.title
                } else {
                    &entry.key
                })
            });
            paragraphs.push(format!(
                "No longer in the file: {}. Was that meant?",
                some_of(names, self.removed.len())
            ));
        }
        paragraphs
    }

    /// Every record that differs, and every problem.
    pub fn to_csv(&self) -> Vec<u8> {
        let mut table = CsvWriter::new(true);
        table.row([
            "What",
            "Row",
            "Key",
            "Title",
            "Field or problem",
            "Before",
            "After",
        ]);
        for (what, entries) in [
            ("Added", &self.added),
            ("Removed", &self.removed),
            ("Changed", &self.changed),
        ] {
            for Entry {
                row,
                key,
                title,
                changes,
            } in entries
            {
                let changes = changes
                    .iter()
                    .map(|change| [&*change.field, &change.before, &change.after]);
                for [field, before, after] in changes.chain((what != "Changed").then_some([""; 3]))
                {
                    table.row([what, &row.to_string(), key, title, field, before, after]);
                }
            }
        }
        for (what, groups) in [
            ("Mended", &self.mended),
            ("Remaining", &self.remaining),
            ("New", &self.new),
        ] {
            for Problems {
                headline,
                rows,
                severity,
                ..
            } in groups
            {
                for row in rows
                    .iter()
                    .map(u32::to_string)
                    .chain(rows.is_empty().then(String::new))
                {
                    table.row([
                        &format!("{what} {}", severity.name()),
                        &*row,
                        "",
                        "",
                        headline,
                        "",
                        "",
                    ]);
                }
            }
        }
        table.finish()
    }

    /// For a terminal.
    pub fn summary(&self) -> String {
        let changed = self.changed.iter().map(|entry| {
            let changes = entry.changes.iter().map(|change| {
                format!(
                    "\n    {}: {} is now {}",
                    excerpt(&change.field, 60),
                    quote(&change.before),
                    quote(&change.after)
                )
            });
            entry.describe() + &changes.collect::<String>()
        });
        let problems = |heading, groups: &[Problems]| {
            section(
                heading,
                groups.iter().map(|problems| {
                    format!("{}: {}", problems.severity.name(), problems.describe())
                }),
            )
        };
        [
            format!(
                "{} since {}: {}.\n  {}. {}\n",
                self.later,
                self.earlier,
                self.records_in_words(),
                self.problems_in_words(),
                self.method()
            ),
            section("Added", self.added.iter().map(Entry::describe)),
            section(
                "Removed (rows of the earlier file)",
                self.removed.iter().map(Entry::describe),
            ),
            section("Changed", changed),
            problems("Mended", &self.mended),
            problems("Remaining", &self.remaining),
            problems("New", &self.new),
        ]
        .concat()
    }
}
