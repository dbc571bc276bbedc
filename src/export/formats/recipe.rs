//! The decisions made for this file, to repeat on the next.

use super::{Format, Section, Writer};
use crate::{
    export::{Export, Source},
    text::{Error, wording::count},
};

pub const WRITER: Writer = Writer {
    format: Format::new(
        Section::Recipe,
        "recipe",
        "Recipe",
        "Your decisions, to repeat on the next file with these columns.",
        "recipe.toml",
    ),
    write,
};

fn write(source: &Source<'_>) -> Result<Export, Error> {
    let recipe = (source.recipe)();
    let left_out = source
        .draft
        .steps()
        .take(source.draft.steps_done())
        .filter(|step| !step.has_decision())
        .count();
    let of_records = recipe
        .steps
        .iter()
        .filter(|step| !step.records().is_empty())
        .count();
    let remarks = [
        (
            left_out,
            "It leaves out {}, such as saying that a withheld record is public.",
        ),
        (
            of_records,
            "It has {} to single records, with any text that you typed there. They apply only to the same records.",
        ),
    ];
    let remarks = remarks.into_iter().filter(|(steps, _)| *steps > 0);
    let remarks = remarks
        .map(|(steps, words)| words.replace("{}", &count(steps, "change")))
        .collect();
    Ok(Export {
        remarks,
        ..recipe.to_toml().into_bytes().into()
    })
}
