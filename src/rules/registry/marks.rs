//! What another program has left in a cell.

use crate::{
    columns::Cell,
    profile::Severity,
    rules::{Check, Context, Fault, Flags, Rule, Topic, phrases::named},
    text::trim,
    value::marks::{Mark, cleaned},
};

static PROGRAM_MARK: Fault = Fault {
    name: "program-mark",
    topic: Topic::Characters,
    severity: Severity::Warning,
    headline: "Marks left by another program",
    why: "These marks mean something only to the program that the records came from. The hub \
          would show them to visitors.",
    example: "Doe, Jane::rp00012::600 becomes Doe, Jane.",
};

pub struct Marks;

impl Rule for Marks {
    fn faults(&self) -> Vec<&'static Fault> {
        vec![&PROGRAM_MARK]
    }

    fn checks(&self, context: &Context) -> Vec<Check> {
        Check::each_cell(context, |_| true, judge)
    }
}

fn problem(mark: Mark) -> &'static str {
    match mark {
        Mark::WordForNothing => "is a program's word for an empty cell",
        Mark::ListBrackets => "has the brackets and quotes of a program's list",
        Mark::TextFormula => "is written as a formula",
        Mark::Escape => "has a program's code in place of a character",
        Mark::Separator => "has another program's separator between its values",
        Mark::AuthorityKey => "has one of DSpace's internal codes after a value",
        Mark::TypedRelation => "has Islandora's labels before a value",
        Mark::Subfield => "has MARC's subfield codes",
        Mark::Annotation => "has a role or an authority's address as a value of its own",
    }
}

fn judge(cell: &Cell<'_>, flags: &mut Flags<'_>) {
    let text = trim(cell.text);
    let Some((mark, clean)) = cleaned(text, cell.field.kind) else {
        return;
    };
    let flag = flags.raise(&PROGRAM_MARK, cell, text).suggest(|| [&clean]);
    if clean.is_empty() {
        flag.say(|| {
            format!(
                "{} {}. Empty the cell, or type the real value.",
                named(cell, text),
                problem(mark)
            )
        });
    } else {
        flag.say_or(
            || format!("{} {}.", named(cell, text), problem(mark)),
            || "Type the value alone.".to_owned(),
        );
    }
}
