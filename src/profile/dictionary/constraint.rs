//! DCTAP's constraints on a value.

use super::schemes;
use crate::{
    profile::{Field, OtherTerms, compile_pattern},
    text::{
        letters,
        wording::{quote, series},
    },
    value::Kind,
    vocabulary::dcmi,
};

/// `kind` is the constraint's type. The error says what has been left out.
pub(super) fn constrain(field: &mut Field, constraint: &str, kind: &str) -> Result<(), String> {
    match letters(kind).as_str() {
        _ if constraint.is_empty() => {}
        "" => field.constant = Some(constraint.to_owned()),
        "picklist" => {
            let terms = schemes::terms(constraint, &['|', ';', ',', ' ']);
            if terms == dcmi::TYPES {
                field.set_kind(Kind::Type);
            } else {
                field.set_kind(Kind::Text);
                (field.terms, field.other_terms) = (terms, OtherTerms::Error);
            }
        }
        "pattern" => {
            let pattern = constraint
                .strip_prefix('/')
                .and_then(|rest| rest.strip_suffix('/'))
                .unwrap_or(constraint);
            compile_pattern(pattern).map_err(|_| {
                format!(
                    "the pattern {} is not understood, and is left out",
                    quote(constraint)
                )
            })?;
            field.pattern = Some(pattern.to_owned());
        }
        "iristem" | "uristem" => {
            let stems: Vec<&str> = constraint
                .split([' ', ',', '|'])
                .filter(|stem| !stem.is_empty())
                .collect();
            field.pattern = Some(format!(
                "({}).*",
                stems
                    .iter()
                    .map(|stem| regex_lite::escape(stem))
                    .collect::<Vec<_>>()
                    .join("|")
            ));
            field.pattern_words = Some(format!(
                "an address that starts with {}",
                series(&stems, "or")
            ));
        }
        bound @ ("minlength" | "maxlength") if constraint.parse::<u8>().is_ok() => {
            let (range, words) = if bound == "minlength" {
                (format!("{constraint},"), "least")
            } else {
                (format!("0,{constraint}"), "most")
            };
            (field.pattern, field.pattern_words) = (
                Some(format!(".{{{range}}}")),
                Some(format!("at {words} {constraint} characters")),
            );
        }
        _ => {
            return Err(format!(
                "the constraint {} of type {} cannot be checked, and is left out",
                quote(constraint),
                quote(kind)
            ));
        }
    }
    Ok(())
}
