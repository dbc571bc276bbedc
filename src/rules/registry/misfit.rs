//! Values that cannot be their field's kind of thing.

use crate::{
    columns::{Cell, Misfit, Sample},
    profile::{Field, FieldId, RightsUri, Severity},
    rules::{Check, Context, Fault, Flags, Rule, Topic, phrases::named},
    sheet::Sheet,
    text::wording::quote,
    value::{Kind, shape::Shape, thing::Thing},
};

pub static MISFIT: Fault = Fault {
    name: "misfit",
    topic: Topic::OtherValues,
    severity: Severity::Warning,
    headline: "Not this field's kind of thing",
    why: "The value is of another kind than the field takes. Either it was typed in the wrong \
          column, or its column is matched to the wrong field.",
    example: "13 x 18 cm. as a place, or 1921 as a Creator.",
};

pub struct Misfits;

impl Rule for Misfits {
    fn faults(&self) -> Vec<&'static Fault> {
        vec![&MISFIT]
    }

    fn checks(&self, context: &Context) -> Vec<Check> {
        let check = |(id, field): (FieldId, &Field)| {
            let thing = context
                .columns
                .thing(id)
                .filter(|thing| !has_own_rule(field, *thing))?;
            Some(Check::Value(
                id,
                Box::new(move |cell, value, flags| judge(cell, value, thing, flags)),
            ))
        };
        context
            .fields()
            .filter_map(check)
            .chain([Check::File(judge_columns)])
            .collect()
    }
}

/// A field with a form or a list of its own has a rule that says more about each value. Nearly
/// anything can be a subject, so only their whole column is judged.
fn has_own_rule(field: &Field, thing: Thing) -> bool {
    let has_list = !field.terms.is_empty() || !field.lists.is_empty();
    let needs_address = matches!(field.rights_uri, RightsUri::Required | RightsUri::Alone);
    thing == Thing::Words
        || field.kind == Kind::Date
        || field.pattern.is_some()
        || needs_address
        || has_list && thing == Thing::Genre
}

/// Plain Dublin Core encourages an authority's address for a place or a term.
fn is_allowed(shape: Shape, thing: Thing, context: &Context) -> bool {
    shape == Shape::Reference
        && context.profile.fallback
        && matches!(thing, Thing::Place | Thing::Genre)
}

fn judge(cell: &Cell<'_>, value: &str, thing: Thing, flags: &mut Flags<'_>) {
    let context = flags.context;
    let Some(shape) = thing
        .misfit(value)
        .filter(|shape| !is_allowed(*shape, thing, context))
    else {
        return;
    };
    if context
        .whole
        .misfits
        .iter()
        .any(|misfit| misfit.column == cell.column)
    {
        return;
    }
    let advice = match shape {
        Shape::Reference => "Type the words that it stands for.",
        _ => "Correct it, or move it to where it belongs.",
    };
    flags.raise(&MISFIT, cell, value).say(|| {
        format!(
            "{} is {}, not {}. {advice}",
            named(cell, value),
            shape.words(),
            thing.words()
        )
    });
}

fn judge_columns(sheet: &Sheet, flags: &mut Flags<'_>) {
    let context = flags.context;
    for &Misfit {
        column,
        thing,
        shape,
    } in &context.whole.misfits
    {
        let Some(id) = context
            .columns
            .field(column)
            .filter(|_| !is_allowed(shape, thing, context))
        else {
            continue;
        };
        let values = Sample::rows_of(sheet)
            .flat_map(|row| context.records(sheet).get(row).cell(column, id).values());
        let example = values
            .into_iter()
            .find(|value| thing.misfit(value) == Some(shape))
            .unwrap_or_default();
        let advice = match shape {
            Shape::Reference => {
                "Visitors would see the addresses. Type the words that they stand for."
            }
            _ => "Match the column to another field, or leave it out.",
        };
        flags.raise_at(&MISFIT, Some(column), Some(id), "").say(|| {
            let (field, example) = (&context.profile.field(id).name, quote(example));
            format!(
                "Column {column} is read as {field}, but most of its values are not {}: {example} is {}. {advice}",
                thing.words(),
                shape.words()
            )
        });
    }
}
