//! Columns that are no field, or the same field again.

use crate::{
    columns::{How, Match},
    profile::{FieldId, Severity},
    rules::{Check, Context, Fault, Flags, Rule, Topic, phrases::any_of},
    sheet::{ColumnId, Sheet},
    text::{is_blank, letters, wording::quote},
};

static MISTYPED: Fault = Fault {
    name: "mistyped-column",
    topic: Topic::File,
    severity: Severity::Warning,
    headline: "A column's name looks mistyped",
    why: "The column is not checked until its name is corrected or it is matched.",
    example: "Descripton for Description.",
};

pub static UNKNOWN_COLUMN: Fault = Fault {
    name: "unknown-column",
    topic: Topic::File,
    severity: Severity::Notice,
    headline: "A column is not in the guideline",
    why: "The column is kept as it is, but it is not checked and does not reach Dublin Core.",
    example: "A column called Shelf Notes.",
};

static REPEATED: Fault = Fault {
    name: "repeated-column",
    topic: Topic::File,
    severity: Severity::Notice,
    headline: "Two columns have the same name",
    why: "They are read as one field, with a value from each.",
    example: "Two columns called date.",
};

pub struct Headers;

impl Rule for Headers {
    fn faults(&self) -> Vec<&'static Fault> {
        vec![&MISTYPED, &UNKNOWN_COLUMN, &REPEATED]
    }

    fn checks(&self, _: &Context) -> Vec<Check> {
        vec![Check::File(judge)]
    }
}

fn judge(sheet: &Sheet, flags: &mut Flags<'_>) {
    for column in sheet.columns() {
        match flags.context.columns.of(column) {
            Match { field: None, .. } if flags.context.items.is_linking(column) => {}
            unmatched @ Match {
                how: How::Unmatched,
                ..
            } => flag_unmatched(sheet, column, unmatched, flags),
            Match {
                how: How::Private, ..
            } if sheet.has_text(column) => {
                flags
                    .raise_at(&UNKNOWN_COLUMN, Some(column), None, "")
                    .say(|| {
                        format!(
                            "Column {column}, {}, looks private. It is kept, but not published.",
                            quote(sheet.name(column))
                        )
                    });
            }
            Match {
                field: Some(field), ..
            } => judge_repeat(sheet, column, *field, flags),
            _ => {}
        }
    }
}

fn flag_unmatched(sheet: &Sheet, column: ColumnId, found: &Match, flags: &mut Flags<'_>) {
    let (name, others) = (
        quote(sheet.name(column)),
        any_of(&flags.context.profile, &found.others),
    );
    let (fault, message) = if found.typo {
        (
            &MISTYPED,
            format!("Column {column}, {name}, is not checked. Did you mean {others}?"),
        )
    } else if !is_blank(sheet.name(column)) {
        let hint = if others.is_empty() {
            String::new()
        } else {
            format!(" If it is {others}, match it to that.")
        };
        (
            &UNKNOWN_COLUMN,
            format!(
                "Column {column}, {name}, is not in the guideline. It is kept, but not checked.{hint}"
            ),
        )
    } else if !sheet.is_past_header(column) && sheet.has_text(column) {
        (
            &UNKNOWN_COLUMN,
            format!("Column {column} has no name. What it holds is kept, but not checked."),
        )
    } else {
        return;
    };
    flags
        .raise_at(fault, Some(column), None, "")
        .suggest_fields(&found.others)
        .say(|| message);
}

fn judge_repeat(sheet: &Sheet, column: ColumnId, id: FieldId, flags: &mut Flags<'_>) {
    let (context, name) = (flags.context, letters(sheet.name(column)));
    let mut earlier = context
        .columns
        .holding(id)
        .iter()
        .take_while(|other| **other < column);
    let Some(&first) = earlier.find(|other| letters(sheet.name(**other)) == name) else {
        return;
    };
    flags.raise_at(&REPEATED, Some(column), Some(id), "").say(|| {
        let field = context.profile.field(id);
        let outcome = if field.repeatable { "with a value from each" } else { "so a row may fill only one of them" };
        format!(
            "Columns {first} and {column} are both called {}. They are read as one field, {}, {outcome}.",
            quote(sheet.name(first).trim()),
            field.name
        )
    });
}
