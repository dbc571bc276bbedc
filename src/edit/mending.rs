//! From fixes to new cell texts.

use crate::{
    check::check_record,
    profile::FieldId,
    rules::{Context, Detail, Mark, Record, Remedy, RowCheck, Severity, Words},
    sheet::ColumnId,
    spelling::{is_blank, trim},
};

/// A cell's whole new text. It has no column yet if the sheet lacks the field.
pub(crate) struct NewCell {
    pub column: Option<ColumnId>,
    pub field: Option<FieldId>,
    pub text: String,
}

/// What a remedy makes of the cells that it touches.
pub(crate) fn mended(context: &Context, record: Record<'_>, mark: &Mark, remedy: &Remedy) -> Vec<NewCell> {
    let text = mark.column.map_or("", |column| record.text(column));
    let (before, part, after) = (&text[..mark.part().start], &text[mark.part()], &text[mark.part().end..]);
    let is_separator = |c: char| c.is_whitespace() || c == ';' || c == '|';
    let is_removed = remedy.move_to.is_some() || remedy.text.is_empty();
    let own = match () {
        // A value that goes takes its separator along.
        () if is_removed && !part.starts_with(is_separator) && after.trim_matches(is_separator).is_empty() => {
            before.trim_end_matches(is_separator).to_owned()
        }
        () if is_removed && !part.starts_with(is_separator) => {
            [before, after.trim_start_matches(is_separator)].concat()
        }
        () if is_removed => [before, after].concat(),
        () => [before, &remedy.text, after].concat(),
    };
    let mut cells = vec![NewCell { column: mark.column, field: mark.field, text: own }];
    if let Some(field) = remedy.move_to {
        let column = context.columns.holding(field).first().copied();
        let held = column.map(|column| trim(record.text(column)).trim_end_matches(';')).filter(|held| !is_blank(held));
        let text = held.map_or(remedy.text.clone(), |held| format!("{held}; {}", remedy.text));
        cells.push(NewCell { column, field: Some(field), text });
    }
    cells
}

pub(super) type Changes = Vec<(ColumnId, String)>;

pub(super) fn with_cells(changes: &Changes, cells: Vec<NewCell>) -> Option<Changes> {
    let mut changes = changes.clone();
    for cell in cells {
        let column = cell.column?;
        changes.retain(|(own, _)| *own != column);
        changes.push((column, cell.text));
    }
    Some(changes)
}

/// No cell needs this many fixes; the limit only stops two rules from undoing each other for ever.
const MOST_FIXES: usize = 2000;

/// Applies a row's safe fixes one by one until none is left. One fix can uncover the next, or an error that was hidden
/// behind it; a fix that would add an error is left for a person.
pub(super) fn fix_safely(
    context: &Context,
    checks: &[RowCheck],
    record: Record<'_>,
    wanted: &dyn Fn(&Mark) -> bool,
) -> Changes {
    let check = |changes: &Changes| check_record(context, checks, Record { changes, ..record }, Detail::SafeFixes);
    let errors = |found: &[(Mark, Words)], like: &Mark| {
        found
            .iter()
            .filter(|(mark, _)| mark.severity == Severity::Error && mark.rule == like.rule && mark.field == like.field)
            .count()
    };
    let (mut changes, mut found) = (Changes::new(), check(&Changes::new()));
    for _ in 0..MOST_FIXES {
        let next = found.iter().filter(|(mark, _)| wanted(mark)).find_map(|(mark, words)| {
            let (remedy, current) =
                (words.remedies.iter().find(|remedy| remedy.safe)?, Record { changes: &changes, ..record });
            let tried = with_cells(&changes, mended(context, current, mark, remedy))?;
            let after = tried.iter().any(|(column, text)| current.text(*column) != text).then(|| check(&tried))?;
            after.iter().all(|(mark, _)| errors(&after, mark) <= errors(&found, mark)).then_some((tried, after))
        });
        let Some(next) = next else { break };
        (changes, found) = next;
    }
    changes
}
