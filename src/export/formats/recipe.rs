//! The choices made for this file, to repeat on the next.

use super::{Format, Section, Writer};
use crate::{
    edit::{Change, Recipe, Step},
    export::{Export, Source},
    text::{Error, wording::count},
};

pub const WRITER: Writer = Writer {
    format: Format::new(
        Section::Recipe,
        "recipe",
        "Recipe",
        "Your choices, to repeat on the next file with these columns.",
        "recipe.toml",
    ),
    write,
};

fn write(source: &Source<'_>) -> Result<Export, Error> {
    let recipe = Recipe::of(source.name, source.draft, source.checked.records);
    let is_left_out =
        |step: &&Step| step.instructions.is_empty() && !matches!(step.changes[..], [Change::Catalogue { .. }]);
    let left_out = source.draft.steps().take(source.draft.steps_done()).filter(is_left_out).count();
    let remark = format!(
        "It leaves out {} to single cells or rows, which another file would not have.",
        count(left_out, "change")
    );
    Ok(Export { remarks: Vec::from_iter((left_out > 0).then_some(remark)), ..recipe.to_toml().into_bytes().into() })
}
