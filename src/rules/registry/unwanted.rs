//! Values in fields that nobody should fill.

use crate::{
    columns::Cell,
    profile::{Obligation, Severity},
    rules::{Check, Context, Fault, Flags, Rule, Topic},
    text::trim,
};

static RETIRED: Fault = Fault {
    name: "retired-field",
    topic: Topic::EmptyFields,
    severity: Severity::Notice,
    headline: "The field is no longer used",
    why: "The guideline keeps this field only for older records.",
    example: "400 dpi under Resolution, where the guideline has dropped that field.",
};

static LEAVE_EMPTY: Fault = Fault {
    name: "leave-empty",
    topic: Topic::EmptyFields,
    severity: Severity::Warning,
    headline: "The system fills this field",
    why: "What is typed here is overwritten when the item is uploaded.",
    example: "\"Dear Sir\" typed under Transcription.",
};

pub struct Unwanted;

impl Rule for Unwanted {
    fn faults(&self) -> Vec<&'static Fault> {
        vec![&RETIRED, &LEAVE_EMPTY]
    }

    fn checks(&self, context: &Context) -> Vec<Check> {
        let mut checks = Check::each_cell(
            context,
            |field| field.obligation == Obligation::Retired,
            flag_retired,
        );
        if !context.columns.is_contentdm {
            checks.extend(Check::each_cell(
                context,
                |field| field.leave_empty,
                flag_system,
            ));
        }
        checks
    }
}

fn flag_retired(cell: &Cell<'_>, flags: &mut Flags<'_>) {
    flags
        .raise(&RETIRED, cell, trim(cell.text))
        .suggest(|| [""])
        .say(|| {
            format!(
                "{} is no longer used. You can leave it empty.",
                cell.field.name
            )
        });
}

fn flag_system(cell: &Cell<'_>, flags: &mut Flags<'_>) {
    flags
        .raise(&LEAVE_EMPTY, cell, trim(cell.text))
        .suggest(|| [""])
        .say(|| {
            format!(
                "{} is filled by the system when the item is uploaded. Leave it empty.",
                cell.field.name
            )
        });
}
