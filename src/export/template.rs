//! A blank workbook for a profile.

use super::workbook::{Choices, Note, Tab, Workbook};
use crate::{
    profile::{Field, Obligation, OtherTerms, Profile, Severity},
    value::Kind,
    vocabulary::{dcmi, rights},
};

const LISTS_TAB: &str = "Lists";

fn short_list(field: &Field) -> Vec<String> {
    match field.kind {
        Kind::Type => dcmi::TYPES.map(str::to_owned).into(),
        Kind::Rights => rights::current()
            .map(|statement| format!("{} {}", statement.name(), statement.uri()))
            .collect(),
        _ => field.terms.iter().chain(&field.constant).cloned().collect(),
    }
}

/// Required fields have an asterisk, which matching ignores. Fields that nobody should fill are
/// left out.
pub fn template(profile: &Profile) -> Workbook {
    let fields: Vec<&Field> = profile
        .fields
        .iter()
        .filter(|field| !matches!(field.obligation, Obligation::System | Obligation::Retired))
        .collect();
    let lists: Vec<Vec<String>> = fields.iter().map(|field| short_list(field)).collect();
    let is_required = |field: &Field| field.obligation == Obligation::Required;
    let names = fields
        .iter()
        .map(|field| {
            format!(
                "{}{}",
                field.name,
                if is_required(field) { " *" } else { "" }
            )
        })
        .collect();
    let mut records = Tab {
        name: "Records".to_owned(),
        rows: vec![(0, names)],
        ..Tab::default()
    };
    for ((column, field), list) in (0..).zip(&fields).zip(&lists) {
        let is_wanted = field.obligation != Obligation::Optional
            || field.required_when.is_some()
            || profile.group_of(field).is_some();
        let tint = is_wanted.then_some(if is_required(field) {
            Severity::Error
        } else {
            Severity::Warning
        });
        let several = if field.repeatable && !field.kind.is_prose() {
            " Put a semicolon between values."
        } else {
            ""
        };
        let example = field
            .examples
            .first()
            .map(|example| format!("Example: {example}"))
            .unwrap_or_default();
        let text = format!(
            "{}.{several}\n{}\n{example}",
            profile.obligation_in_words(field),
            field.help
        );
        records.notes.push(Note {
            row: 0,
            column,
            tint,
            text,
        });
        let closed = !field.repeatable
            && (field.kind == Kind::Type || field.other_terms == OtherTerms::Error);
        records.choices.extend((!list.is_empty()).then(|| Choices {
            column,
            tab: LISTS_TAB.to_owned(),
            count: list.len(),
            closed,
        }));
    }
    let longest = lists.iter().map(Vec::len).max().unwrap_or_default();
    let heading = (
        0,
        fields
            .iter()
            .zip(&lists)
            .map(|(field, list)| {
                if list.is_empty() {
                    String::new()
                } else {
                    format!("Choices for {}", field.name)
                }
            })
            .collect(),
    );
    let rows = (0..longest).map(|index| {
        (
            index as u32 + 1,
            lists
                .iter()
                .map(|list| list.get(index).cloned().unwrap_or_default())
                .collect(),
        )
    });
    let lists = Tab {
        name: LISTS_TAB.to_owned(),
        hidden: true,
        rows: std::iter::once(heading).chain(rows).collect(),
        ..Tab::default()
    };
    Workbook {
        tabs: vec![records, lists],
    }
}
