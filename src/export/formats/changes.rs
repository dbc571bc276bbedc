//! Each change that is in force, before and after.

use super::{Format, Section, Writer};
use crate::{
    edit::{Change, Made},
    export::{Export, Source},
    sheet::{ColumnId, CsvWriter},
    text::Error,
};

pub const WRITER: Writer = Writer {
    format: Format::new(
        Section::Findings,
        "changes",
        "List of changes",
        "Each cell before and after.",
        "changes.csv",
    ),
    write,
};

fn write(source: &Source<'_>) -> Result<Export, Error> {
    let mut table = CsvWriter::new(true);
    table.row(["Step", "Row", "Column", "Column name", "Before", "After"]);
    for Made {
        label,
        change,
        before,
    } in source.draft.changes_made()
    {
        let place = |column: &ColumnId| {
            [
                column.to_string(),
                source.draft.sheet().name(*column).to_owned(),
            ]
        };
        let (row, [column, name], after) = match change {
            Change::Set { row, column, text } => (Some(row), place(column), text.clone()),
            Change::DeleteRow { row } => {
                (Some(row), Default::default(), "(row deleted)".to_owned())
            }
            Change::RestoreRow { row } => {
                (Some(row), Default::default(), "(row put back)".to_owned())
            }
            Change::LeaveOut { row } => (
                Some(row),
                Default::default(),
                "(left out as not public)".to_owned(),
            ),
            Change::Release { row } => (
                Some(row),
                Default::default(),
                "(said to be public)".to_owned(),
            ),
            Change::AddRow => (None, Default::default(), "(row added)".to_owned()),
            Change::Sort { .. } => (
                None,
                Default::default(),
                "(rows sorted: later lines have the new numbers)".to_owned(),
            ),
            Change::AddColumn { name } => (
                None,
                [String::new(), name.clone()],
                "(column added)".to_owned(),
            ),
            Change::Match { column, field } => (
                None,
                place(column),
                format!("(read as {})", field.as_deref().unwrap_or("no field")),
            ),
            Change::Catalogue { name } => (
                None,
                Default::default(),
                format!("(catalogue: {})", name.as_deref().unwrap_or("none")),
            ),
            Change::Page { row, is_page } => (
                Some(row),
                Default::default(),
                if *is_page { "(a page)" } else { "(an item)" }.to_owned(),
            ),
            Change::Accept(accepted) => (
                None,
                [String::new(), accepted.field.clone()],
                format!("(accepted as intended: {})", accepted.value),
            ),
            Change::Reject(accepted) => (
                None,
                [String::new(), accepted.field.clone()],
                format!("(not intended after all: {})", accepted.value),
            ),
            Change::Decide(_) => continue,
        };
        table.row([
            label,
            &row.map(ToString::to_string).unwrap_or_default(),
            &column,
            &name,
            before,
            &after,
        ]);
    }
    Ok(table.finish().into())
}
