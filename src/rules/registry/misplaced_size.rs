//! The size of the original in the field for the size of its file, or the other way round.

use crate::{
    columns::Cell,
    profile::{FieldId, Severity},
    rules::{Check, Context, Fault, Flags, Rule, Topic, phrases::named},
    value::quantity::{is_size_of_file, is_size_of_original},
};

static MISPLACED: Fault = Fault {
    name: "misplaced-size",
    topic: Topic::OtherValues,
    severity: Severity::Notice,
    headline: "A size in the neighbouring field",
    why: "The guideline has one field for the size of the original, and another for that of the file.",
    example: "8 x 10 in. belongs in Physical Dimensions, and 2,048 KB in Format-Extent.",
};

pub struct MisplacedSize;

impl Rule for MisplacedSize {
    fn faults(&self) -> Vec<&'static Fault> {
        vec![&MISPLACED]
    }

    fn checks(&self, context: &Context) -> Vec<Check> {
        let check = |field: FieldId, belongs_in: FieldId, is_misplaced: fn(&str) -> bool| {
            let judge = move |cell: &Cell<'_>, value: &str, flags: &mut Flags<'_>| {
                if is_misplaced(value) {
                    flag(cell, value, belongs_in, flags);
                }
            };
            Check::Value(field, Box::new(judge))
        };
        match (
            context.columns.meaning("file-size"),
            context.columns.meaning("dimensions"),
        ) {
            (&[of_file], &[of_original]) if of_file != of_original => {
                vec![
                    check(of_file, of_original, is_size_of_original),
                    check(of_original, of_file, is_digital),
                ]
            }
            _ => Vec::new(),
        }
    }
}

/// A tape has a running time too, so only bytes and pixels tell.
fn is_digital(value: &str) -> bool {
    let is_in_bytes = value.ends_with(['B', 'b', 's'])
        && value.split(' ').count() <= 2
        && value.contains(['B', 'b']);
    is_in_bytes && is_size_of_file(value)
        || [" pixels", " px"]
            .iter()
            .filter_map(|unit| value.strip_suffix(unit))
            .any(|numbers| {
                numbers
                    .chars()
                    .all(|c| c.is_ascii_digit() || ", xX×".contains(c))
            })
}

fn flag(cell: &Cell<'_>, value: &str, belongs_in: FieldId, flags: &mut Flags<'_>) {
    let other = &flags.context.profile.field(belongs_in).name;
    flags
        .raise(&MISPLACED, cell, value)
        .suggest_move(|| Some(belongs_in))
        .say(|| format!("{} looks as if it belongs in {other}.", named(cell, value)));
}
