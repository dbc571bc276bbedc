//! The decisions in words: the answers that can be changed, and the list of all.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use super::questions::{RightsChoice, rights_choices};
use crate::{
    check::Checked,
    edit::{CellText, Draft, Grouped, Instruction, RecordKey, RecordKeys, Scope, Stage},
    profile::FieldId,
    sheet::RowNumber,
    text::wording::{count, excerpt, quote, some_of},
    value::Kind,
};

const MOST_NAMED: usize = 3;

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct GivenAnswer {
    /// Its index in the list of all decisions.
    pub place: usize,
    pub field: FieldId,
    pub text: String,
    pub only: Option<Scope>,
    /// The records that got the answer, such as `12 records dated before 1931`.
    pub whom: String,
    /// If the answer is one of the usual rights statements, all of those statements, so that the
    /// user can choose another.
    pub statements: Vec<RightsChoice>,
}

fn scope_in_words(scope: &Scope) -> String {
    match scope {
        Scope::Saying(text) if text.is_empty() => "that said nothing".to_owned(),
        Scope::Saying(text) => format!("that said {}", quote(&excerpt(text, 50))),
        Scope::DatedBefore(year) => format!("dated before {year}"),
        Scope::DatedFrom(year) => format!("dated {year} or later"),
        Scope::Undated => "with no clear date".to_owned(),
        Scope::OfType(name) if name.is_empty() => "with no Type".to_owned(),
        Scope::OfType(name) => format!("whose Type is {name}"),
        Scope::OfGenre(genre) => format!("whose genre is {genre}"),
        Scope::Naming(genre) => format!("whose text mentions {genre}"),
        Scope::Owned => "with a copyright notice or holder".to_owned(),
    }
}

/// The user's answers that at least one record still holds.
pub fn answers(checked: Checked<'_>, draft: &Draft) -> Vec<GivenAnswer> {
    let (profile, mut answers) = (checked.records.profile, Vec::<GivenAnswer>::new());
    for (place, decision) in draft.decisions().standing() {
        let Instruction::Answer { field, text, only } = decision else {
            continue;
        };
        let (Some(field), cells) = (
            profile.find_loosely(field),
            draft.changes_by(|other| other == decision),
        ) else {
            continue;
        };
        if cells.is_empty()
            || answers
                .iter()
                .any(|given| draft.decisions().all()[given.place] == *decision)
        {
            continue;
        }
        let whom = [
            Some(count(cells.len(), "record")),
            only.as_ref().map(scope_in_words),
        ];
        let whom = whom.into_iter().flatten().collect::<Vec<_>>().join(" ");
        let statements = (profile.field(field).kind == Kind::Rights).then(rights_choices);
        let statements = statements
            .filter(|all| all.iter().any(|choice| choice.uri == *text))
            .unwrap_or_default();
        answers.push(GivenAnswer {
            place,
            field,
            text: text.clone(),
            only: only.clone(),
            whom,
            statements,
        });
    }
    answers
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Decided {
    /// Its index in the list of all decisions.
    pub place: usize,
    pub words: String,
    /// Whether it can be taken back by itself. If not, the user changes it in its own step, or with
    /// Undo.
    pub can_take_back: bool,
}

/// Words such as `row 14` or `rows 2 and 9`, with the numbers that the rows have now, after any
/// sort.
fn rows_in_words(records: &[RecordKey], keys: &RecordKeys<'_>) -> String {
    let rows: BTreeSet<RowNumber> = records
        .iter()
        .map(|record| keys.number_now(*record))
        .collect();
    format!(
        "{} {}",
        if rows.len() == 1 { "row" } else { "rows" },
        some_of(rows.iter().take(MOST_NAMED), rows.len())
    )
}

fn about_cells(verb: &str, cells: &[CellText], rows: &str) -> String {
    let columns: BTreeSet<&str> = cells.iter().map(|cell| cell.column.as_str()).collect();
    let text = if let [only] = cells {
        format!(" to {}", quote(&only.text))
    } else {
        String::new()
    };
    let columns = some_of(columns.iter().take(MOST_NAMED), columns.len());
    format!("{verb} {columns} in {rows}{text}")
}

fn in_words(decision: &Instruction, keys: &RecordKeys<'_>) -> String {
    use Instruction as Is;
    let rows = || rows_in_words(&decision.records(), keys);
    match decision {
        Is::Match { column, field } if field.is_empty() => format!("Leave out the column {column}"),
        Is::Match { column, field } => format!("Read the column {column} as {field}"),
        Is::JoinDates { start, end, field } => format!("Make {field} from {start} and {end}"),
        Is::JoinContinuedRows => "Join continued rows to the records above them".to_owned(),
        Is::DeleteFilledDownRows => "Delete the rows that were only filled down".to_owned(),
        Is::SafeFixes { only: None } => "Make all safe fixes".to_owned(),
        Is::SafeFixes { only: Some(of) } => format!("Make safe fixes in {}", of.field),
        Is::LeaveOutWithheld => "Leave out the records that are not public".to_owned(),
        Is::TakeSuggestions { of, .. } => format!("Take the guesses for problems in {}", of.field),
        Is::Derive { field, .. } => format!("Guess {field} where it is empty"),
        Is::Mend {
            of, value, with, ..
        } => format!(
            "In {}, correct {} to {}",
            of.field,
            quote(value),
            quote(with)
        ),
        Is::Accept { of, value } => format!("In {}, keep {} as intended", of.field, quote(value)),
        Is::Answer {
            field,
            text,
            only: None,
        } => format!("Answer {} for {field}", quote(text)),
        Is::Answer {
            field,
            text,
            only: Some(only),
        } => {
            format!(
                "Answer {} for {field}, in the records {}",
                quote(text),
                scope_in_words(only)
            )
        }
        Is::Fill { field, text } if text.is_empty() => format!("Add the column {field}"),
        Is::Fill { field, text } => format!("Fill {field} with {} where it is empty", quote(text)),
        Is::FindAndReplace(search) => format!(
            "Replace {} with {}",
            quote(&search.find),
            quote(&search.with)
        ),
        Is::FillDown { column } => format!("Fill down in {column}"),
        Is::Sort { column, .. } => format!("Sort by {column}"),
        Is::Split { column, at } => format!("Split {column} at {}", quote(at)),
        Is::Join { column, into, .. } => format!("Join {column} to {into}"),
        Is::Move { column, field, .. } => format!("Move values from {column} to {field}"),
        Is::Catalogue { name } if name.is_empty() => {
            "The file was not exported from a catalogue".to_owned()
        }
        Is::Catalogue { name } => format!("The file was exported from {name}"),
        Is::TakeGuesses { of, guesses } => {
            format!("Take {} for {}", count(guesses.len(), "guess"), of.field)
        }
        Is::Refuse {
            of,
            becoming: Some(text),
            ..
        } => format!("Refuse the guess {} for {}", quote(text), of.field),
        Is::Refuse { of, guesses, .. } => {
            format!("Refuse {} for {}", count(guesses.len(), "guess"), of.field)
        }
        Is::RefuseFixes { field, .. } => format!("Refuse safe fixes in {field}"),
        Is::Skip {
            step: Stage::Items, ..
        } => "Keep the remaining rows apart, as items of their own".to_owned(),
        Is::Skip { step, .. } => format!("Skip what was left to do in “{}”", step.title()),
        Is::TakeBack { step } => format!("Take back: {}", in_words(step, keys)),
        Is::Edit { cells } => about_cells("Change", cells, &rows()),
        Is::PutBack { cells } => about_cells("Put back", cells, &rows()),
        Is::AddRows { .. } => format!("Add {}", rows()),
        Is::DeleteRows { .. } => format!("Delete {}", rows()),
        Is::RestoreRows { .. } => format!("Bring back {}", rows()),
        Is::LeaveOut { .. } => format!("Leave out {}", rows()),
        Is::Pages {
            are_pages: true, ..
        } => format!("Treat {} as pages", rows()),
        Is::Pages {
            are_pages: false, ..
        } => format!("Treat {} as items", rows()),
        Is::GroupPages { doubtful: false } => {
            "Make items of the rows that seem to belong together".to_owned()
        }
        Is::GroupPages { doubtful: true } => {
            "Make items of the rows that may belong together".to_owned()
        }
        Is::Group { items } => match items[..] {
            [
                Grouped {
                    item: Some(item),
                    ref pages,
                },
            ] if !pages.is_empty() => {
                let numbers = pages
                    .iter()
                    .take(2 * MOST_NAMED)
                    .map(|page| keys.number_now(*page));
                format!(
                    "Give row {} the pages in rows {}",
                    keys.number_now(item),
                    some_of(numbers, pages.len())
                )
            }
            _ => format!("Make {} of {}", count(items.len(), "item"), rows()),
        },
        Is::Ungroup { .. } => format!("Make an item of each page of {}", rows()),
        Is::AddColumn { name } => format!("Add the column {name}"),
        Is::Unsound { cause, .. } => cause.clone(),
    }
}

/// The decisions that are in force, in words, newest first.
pub fn decided(draft: &Draft) -> Vec<Decided> {
    let (each, keys) = (
        draft.decisions().standing().into_iter().rev(),
        RecordKeys::of(draft),
    );
    each.map(|(place, it)| Decided {
        place,
        words: in_words(it, &keys),
        can_take_back: it.can_be_taken_back(),
    })
    .collect()
}
