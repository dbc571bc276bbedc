//! A profile as a DC Tabular Application Profile. What DCTAP cannot say goes in extra columns,
//! which `import` reads.

use super::{Field, Obligation, OtherTerms, Profile};
use crate::{sheet::CsvWriter, text::letters, value::Kind, vocabulary::dcmi};

fn constraint(field: &Field) -> (String, &'static str) {
    match (&field.constant, &field.pattern) {
        (Some(constant), _) => (constant.clone(), ""),
        (_, Some(pattern)) => (format!("^(?:{pattern})$"), "pattern"),
        _ if field.kind == Kind::Type => (dcmi::TYPES.join("|"), "picklist"),
        _ if !field.terms.is_empty() && field.other_terms != OtherTerms::Allowed => {
            (field.terms.join("|"), "picklist")
        }
        _ => (String::new(), ""),
    }
}

pub fn to_dctap(profile: &Profile) -> Vec<u8> {
    let mut table = CsvWriter::new(false);
    let standard = [
        "shapeID",
        "shapeLabel",
        "propertyID",
        "propertyLabel",
        "mandatory",
        "repeatable",
        "valueNodeType",
        "valueConstraint",
        "valueConstraintType",
        "note",
    ];
    table.row(standard.into_iter().chain([
        "obligation",
        "oneOf",
        "public",
        "searchable",
        "example",
    ]));
    for field in &profile.fields {
        let term = field
            .term()
            .and_then(|term| term.refinement.or(term.element));
        let property = term.map_or_else(
            || format!("local:{}", letters(&field.name)),
            |term| format!("dcterms:{term}"),
        );
        let truth = |holds: bool| if holds { "true" } else { "false" };
        let (constraint, kind) = constraint(field);
        let group = profile.one_of.iter().position(|group| {
            group.obligation == Obligation::Required && group.fields.contains(&field.name)
        });
        table.row([
            profile.id.as_str(),
            &profile.name,
            &property,
            &field.name,
            truth(field.obligation == Obligation::Required),
            truth(field.repeatable),
            if field.kind == Kind::Url {
                "IRI"
            } else {
                "literal"
            },
            &constraint,
            kind,
            &field.help,
            field.obligation.words(),
            &group
                .map(|index| (index + 1).to_string())
                .unwrap_or_default(),
            truth(field.public),
            truth(field.searchable),
            field.examples.first().map_or("", String::as_str),
        ]);
    }
    table.finish()
}
