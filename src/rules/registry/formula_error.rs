//! What a broken formula leaves in its cell.

use crate::{
    columns::Cell,
    profile::Severity,
    rules::{Check, Context, Fault, Flags, Rule, Topic, phrases::named},
    text::{scan, trim},
};

static FORMULA_ERROR: Fault = Fault {
    name: "formula-error",
    topic: Topic::Accidents,
    severity: Severity::Error,
    headline: "A spreadsheet error",
    why: "A formula broke and left its error in place of the value.",
    example: "#REF!, #N/A or #NAME? in a cell.",
};

const ERRORS: [&str; 9] = [
    "#REF!", "#N/A", "#NAME?", "#VALUE!", "#DIV/0!", "#NUM!", "#NULL!", "#SPILL!", "#CALC!",
];

pub struct FormulaError;

impl Rule for FormulaError {
    fn faults(&self) -> Vec<&'static Fault> {
        vec![&FORMULA_ERROR]
    }

    fn finds_non_values(&self) -> bool {
        true
    }

    fn checks(&self, context: &Context) -> Vec<Check> {
        Check::characters(context, judge)
    }
}

fn error_starting(text: &str) -> Option<&str> {
    let (error, after) = text.split_at(ERRORS.iter().find(|error| text.starts_with(*error))?.len());
    (!after.starts_with(char::is_alphanumeric)).then_some(error)
}

fn judge(cell: &Cell<'_>, flags: &mut Flags<'_>) {
    let Some(error) =
        scan::places(cell.text, [b'#']).find_map(|at| error_starting(&cell.text[at..]))
    else {
        return;
    };
    flags.raise(&FORMULA_ERROR, cell, error).say(|| {
        format!(
            "{} is the error of a broken formula. Type the real value.",
            named(cell, error)
        )
    });
    flags.is_no_value = error == trim(cell.text);
}
