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
            "The recipe does not repeat {} that you made, such as making a private record public.",
        ),
        (
            of_records,
            "The recipe has {} to single records, including any text that you typed. Such changes \
             apply only to those same records.",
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
