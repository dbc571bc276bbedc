//! Words that only keep a wanted field from being empty.

use crate::{
    columns::Cell,
    profile::{Field, Obligation, OtherTerms, Profile, RightsUri, Severity},
    rules::{
        Check, Context, Fault, Flags, Rule, Topic,
        phrases::{named, such_as},
    },
    text::trim,
    value::{
        Kind, holds_nothing,
        marks::is_word_for_nothing,
        placeholder::{is_placeholder, is_unknown, says_nobody_knows},
    },
};

pub(super) static PLACEHOLDER: Fault = Fault {
    name: "placeholder",
    topic: Topic::EmptyFields,
    severity: Severity::Warning,
    headline: "A placeholder, not a value",
    why: "A placeholder fills the cell, but visitors would see it as if it were the answer.",
    example: "N/A, TBD or a dash as the Description.",
};

pub struct Placeholder;

impl Rule for Placeholder {
    fn faults(&self) -> Vec<&'static Fault> {
        vec![&PLACEHOLDER]
    }

    fn finds_non_values(&self) -> bool {
        true
    }

    fn checks(&self, context: &Context) -> Vec<Check> {
        Check::each_cell(
            context,
            |field| {
                is_free_text(field)
                    && (field.empty_if_unknown || is_wanted(field, &context.profile))
            },
            judge,
        )
    }
}

/// In a field with a form of its own, that form's rule says more.
fn is_free_text(field: &Field) -> bool {
    match field.kind {
        Kind::Text | Kind::Prose | Kind::Name | Kind::Identifier => true,
        Kind::Rights => field.rights_uri != RightsUri::Required,
        _ => false,
    }
}

fn is_wanted(field: &Field, profile: &Profile) -> bool {
    matches!(
        field.obligation,
        Obligation::Required | Obligation::IfApplicable | Obligation::Recommended
    ) || profile.group_of(field).is_some()
}

fn judge(cell: &Cell<'_>, flags: &mut Flags<'_>) {
    let (field, text) = (cell.field, trim(cell.text));
    if holds_nothing(text) {
        return;
    }
    let must_be_known = field.obligation == Obligation::Required && field.kind != Kind::Name;
    let is_listed = || {
        field
            .terms
            .iter()
            .any(|term| term.eq_ignore_ascii_case(text))
    };
    if field.empty_if_unknown && says_nobody_knows(text) {
        let message = || {
            format!(
                "{} is a placeholder. If nobody knows the value, leave the cell empty.",
                named(cell, text)
            )
        };
        flags
            .raise(&PLACEHOLDER, cell, text)
            .suggest(|| [""])
            .say(message);
        flags.is_no_value = true;
    } else if (is_placeholder(text) || must_be_known && is_unknown(text)) && !is_listed() {
        flags
            .raise(&PLACEHOLDER, cell, text)
            .suggest(|| is_word_for_nothing(text).then_some(""))
            .say(|| {
                format!(
                    "{} is a placeholder. Type the real value{}.",
                    named(cell, text),
                    such_as(field)
                )
            });
        // Where only certain values are allowed, it is an error as well.
        flags.is_no_value = field.constant.is_none() && field.other_terms != OtherTerms::Error;
    }
}
