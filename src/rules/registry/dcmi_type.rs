//! Whether a type is one of DCMI's twelve.

use super::terms::flag_spelling;
use crate::{
    columns::Cell,
    profile::Severity,
    rules::{Check, Context, Fault, Flags, Rule, Topic, phrases::named},
    text::{nearest, squeeze},
    value::{Kind, dcmi_type, rejoined},
    vocabulary::dcmi::TYPES,
};

static TYPE: Fault = Fault {
    name: "type",
    topic: Topic::Formats,
    severity: Severity::Error,
    headline: "Not a DCMI type",
    why: "Type takes one of twelve fixed words, such as Image or Text. The Digital Public Library \
          of America (DPLA) sorts items by these and drops any other. A narrower word, such as \
          Photograph, belongs in a genre field.",
    example: "Photograph becomes Image.",
};

pub struct DcmiType;

impl Rule for DcmiType {
    fn faults(&self) -> Vec<&'static Fault> {
        vec![&TYPE]
    }

    fn checks(&self, context: &Context) -> Vec<Check> {
        Check::each_value(context, |field| field.kind == Kind::Type, judge)
    }
}

fn judge(cell: &Cell<'_>, value: &str, flags: &mut Flags<'_>) {
    let text = squeeze(value);
    if let Some(name) = dcmi_type::parse(&text) {
        if name != text {
            flag_spelling(cell, value, name, flags);
        }
        return;
    }
    let local = cell.field.instead_of(&text).map(str::to_owned);
    let several = rejoined(&text, Kind::Type.joints(&text), |piece| {
        dcmi_type::parse(piece).map(str::to_owned)
    });
    flags
        .raise(&TYPE, cell, value)
        .propose(local.or(several.filter(|_| cell.field.repeatable)))
        .suggest_near(|| nearest(&text, TYPES).into_iter().map(|name| (name, name)))
        .suggest(|| dcmi_type::meant_by_phrase(&text))
        .offer_ideas(|| dcmi_type::meant_by(&text))
        .say_or(
            || {
                format!(
                    "{} is not one of the twelve DCMI types.",
                    named(cell, value)
                )
            },
            || {
                "Use one of them, such as Image, Text, Sound, MovingImage or PhysicalObject."
                    .to_owned()
            },
        );
}
