//! What exporting, pasting and retyping leave in a cell.

use crate::{
    columns::Cell,
    profile::{Field, Severity},
    rules::{Check, Context, Fault, Flags, Rule, Strength, Topic, phrases::named},
    text::{scan, trim, wording::quote, words},
    value::{
        Kind,
        debris::{self, Debris as Found, Sort},
    },
};

static DEBRIS: Fault = Fault {
    name: "debris",
    topic: Topic::Characters,
    severity: Severity::Notice,
    headline: "Doubled quotes or underscores",
    why: "An export has left these in the text, and visitors would see them.",
    example: "The dog \"\"Tony\"\" becomes The dog \"Tony\", and Great_Falls becomes Great Falls.",
};

static DOUBLED_WORD: Fault = Fault {
    name: "doubled-word",
    topic: Topic::Spellings,
    severity: Severity::Notice,
    headline: "A word twice in a row",
    why: "The word was likely typed twice by mistake.",
    example: "A view of the the depot.",
};

static PUNCTUATION: Fault = Fault {
    name: "punctuation",
    topic: Topic::Spellings,
    severity: Severity::Notice,
    headline: "A slip in commas, parentheses or capitals",
    why: "A comma has a space after it and none before, a parenthesis is closed, and a word has one capital.",
    example: "Two men ,a horse becomes Two men, a horse.",
};

static LABEL: Fault = Fault {
    name: "label-in-value",
    topic: Topic::OtherValues,
    severity: Severity::Notice,
    headline: "The field's label in its value",
    why: "The hub shows the label itself, so visitors would read it twice.",
    example: "Dimensions: 29 cm. becomes 29 cm.",
};

/// No field's name is longer.
const LONGEST_LABEL: usize = 40;

pub struct Debris;

impl Rule for Debris {
    fn faults(&self) -> Vec<&'static Fault> {
        vec![&DEBRIS, &DOUBLED_WORD, &PUNCTUATION, &LABEL]
    }

    fn only_suggests(&self) -> bool {
        true
    }

    fn checks(&self, context: &Context) -> Vec<Check> {
        // A transcription is as its item has it, and what is not public is often a code.
        let copied = context.columns.meaning("transcription");
        let is_read = |field: &Field| {
            let is_copied = copied
                .iter()
                .any(|id| context.profile.field(*id).name == field.name);
            field.public && !is_copied && field.same_as.is_none() && !field.unique
        };
        let has_words =
            |field: &Field| field.kind.is_prose() || matches!(field.kind, Kind::Text | Kind::Name);
        let mut checks =
            Check::each_cell(context, |field| is_read(field) && has_words(field), judge);
        // A label before a name is a role, and a guideline can ask for a prefix.
        let takes_no_label =
            |field: &Field| has_words(field) && field.kind != Kind::Name && field.prefix.is_none();
        checks.extend(Check::each_cell(
            context,
            |field| is_read(field) && takes_no_label(field),
            judge_label,
        ));
        checks
    }
}

fn judge(cell: &Cell<'_>, flags: &mut Flags<'_>) {
    for Found { sort, part, clean } in debris::find(trim(cell.text)) {
        let (fault, problem) = match sort {
            Sort::DoubledQuotes => (
                &DEBRIS,
                "has doubled quotation marks or apostrophes. Remove one of each pair",
            ),
            Sort::Underscores => (&DEBRIS, "has underscores between its words. Use spaces"),
            // The rules for names and lists of keywords speak of their commas.
            Sort::Comma if !cell.field.kind.is_prose() => continue,
            Sort::Comma => (
                &PUNCTUATION,
                "needs a space after its comma, and none before",
            ),
            Sort::OpenParenthesis => (
                &PUNCTUATION,
                "opens a parenthesis that is never closed. Close it",
            ),
            Sort::SecondCapital => (
                &PUNCTUATION,
                "starts with two capitals. Make the second a small letter",
            ),
            Sort::DoubledWord => (&DOUBLED_WORD, "has a word twice. Remove one"),
        };
        let strength = if sort == Sort::OpenParenthesis {
            Strength::Idea
        } else {
            Strength::Suggestion
        };
        flags
            .raise(fault, cell, part)
            .offer(strength, || [clean])
            .say(|| format!("{} {problem}.", named(cell, part)));
    }
}

/// Whether the words are the field's name, its column's, an alias or its Dublin Core element, or
/// the end of a name.
fn is_label_of(field: &Field, header: &str, label: &str) -> bool {
    let in_words = |text: &str| {
        words(text)
            .map(|word| word.trim_end_matches('s').to_lowercase())
            .collect::<Vec<_>>()
    };
    let label = in_words(
        label
            .strip_prefix("dc.")
            .or(label.strip_prefix("dc:"))
            .unwrap_or(label),
    );
    let bare = field.name.split(" (").next().unwrap_or_default();
    let names = [&field.name, bare, header]
        .into_iter()
        .chain(field.aliases.iter().map(String::as_str));
    !label.is_empty()
        && (names.map(in_words).any(|name| name.ends_with(&label)) || in_words(&field.dc) == label)
}

fn judge_label(cell: &Cell<'_>, flags: &mut Flags<'_>) {
    let text = trim(cell.text);
    let Some((label, _)) = scan::split_once(&text[..text.floor_char_boundary(LONGEST_LABEL)], ": ")
    else {
        return;
    };
    let rest = trim(&text[label.len() + 1..]);
    let header = flags
        .context
        .header
        .get(cell.column.index())
        .map_or("", String::as_str);
    // Among other labels, it tells which part is which.
    if !rest.is_empty() && is_label_of(cell.field, header, label) && !rest.contains(": ") {
        flags.raise(&LABEL, cell, text).suggest(|| [rest]).say(|| {
            format!(
                "{} starts with its own label. Remove {}.",
                named(cell, text),
                quote(&format!("{label}:"))
            )
        });
    }
}
