//! Words that the hub wants a person to look at. None is built in.

use regex_lite::RegexBuilder;

use crate::{
    columns::Cell,
    profile::Severity,
    rules::{Check, Context, Fault, Flags, Rule, Topic},
    text::{CompactSort, wording::quote},
};

static REVIEW: Fault = Fault {
    name: "review-word",
    topic: Topic::Spellings,
    severity: Severity::Warning,
    headline: "A word to review",
    why: "The hub has listed this word as one that a person should look at, and says why.",
    example: "\"old maid\" in a description, if the hub has listed those words.",
};

pub struct Review;

impl Rule for Review {
    fn faults(&self) -> Vec<&'static Fault> {
        vec![&REVIEW]
    }

    fn checks(&self, context: &Context) -> Vec<Check> {
        let mut checks = Vec::new();
        for review in &context.profile.review {
            let mut words: Vec<String> = review
                .words
                .iter()
                .map(|word| word.trim())
                .filter(|word| !word.is_empty())
                .map(regex_lite::escape)
                .collect();
            // A longer word must not lose to its own beginning.
            words.compact_sort_by_key(|word| std::cmp::Reverse(word.len()));
            let Ok(pattern) = RegexBuilder::new(&words.join("|"))
                .case_insensitive(true)
                .build()
            else {
                continue;
            };
            for id in context
                .fields_where(|field| field.public && !field.kind.is_exact() && !words.is_empty())
            {
                let (pattern, note) = (pattern.clone(), review.note.clone());
                let judge = move |cell: &Cell<'_>, flags: &mut Flags<'_>| {
                    pattern
                        .find_iter(cell.text)
                        .for_each(|found| judge(cell, found.range(), &note, flags));
                };
                checks.push(Check::Cell(id, Box::new(judge)));
            }
        }
        checks
    }
}

fn judge(cell: &Cell<'_>, found: std::ops::Range<usize>, note: &str, flags: &mut Flags<'_>) {
    let is_whole = !cell.text[..found.start].ends_with(char::is_alphanumeric)
        && !cell.text[found.end..].starts_with(char::is_alphanumeric);
    if is_whole {
        let word = &cell.text[found];
        flags
            .raise(&REVIEW, cell, word)
            .say(|| format!("{} has {}. {note}", cell.field.name, quote(word)));
    }
}
