//! A profile from a data dictionary or a DCTAP.

mod infer;
mod table;

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use table::{Role, Table};

use super::{Catalogue, Field, Obligation, OneOf, OtherTerms, Profile, Profiles, VERSION, compile_pattern};
use crate::{
    text::{
        Error, fold, is_blank, letters, squeeze,
        wording::{quote, series},
        words,
    },
    value::{Kind, file_name::base_name},
    vocabulary::dcmi,
};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Imported {
    pub profile: Profile,
    /// What could not be understood, and what was done about it.
    pub doubts: Vec<String>,
}

fn constrain(field: &mut Field, constraint: &str, kind: &str) -> Result<(), String> {
    match letters(kind).as_str() {
        _ if constraint.is_empty() => {}
        "" => field.constant = Some(constraint.to_owned()),
        "picklist" => {
            let separator =
                ['|', ';', ',', ' '].into_iter().find(|separator| constraint.contains(*separator)).unwrap_or('|');
            let terms: Vec<String> = constraint
                .split(separator)
                .map(|term| term.trim().to_owned())
                .filter(|term| !term.is_empty())
                .collect();
            if terms == dcmi::TYPES {
                field.kind = Kind::Type;
            } else {
                (field.terms, field.other_terms) = (terms, OtherTerms::Error);
            }
        }
        "pattern" => {
            let pattern = constraint.strip_prefix('/').and_then(|rest| rest.strip_suffix('/')).unwrap_or(constraint);
            compile_pattern(pattern)
                .map_err(|_| format!("the pattern {} is not understood, and is left out", quote(constraint)))?;
            field.pattern = Some(pattern.to_owned());
        }
        "iristem" | "uristem" => {
            let stems: Vec<&str> = constraint.split([' ', ',', '|']).filter(|stem| !stem.is_empty()).collect();
            field.pattern = Some(format!(
                "({}).*",
                stems.iter().map(|stem| regex_lite::escape(stem)).collect::<Vec<_>>().join("|")
            ));
            field.pattern_words = Some(format!("an address that starts with {}", series(&stems, "or")));
        }
        bound @ ("minlength" | "maxlength") if constraint.parse::<u8>().is_ok() => {
            let (range, words) = if bound == "minlength" {
                (format!("{constraint},"), "least")
            } else {
                (format!("0,{constraint}"), "most")
            };
            (field.pattern, field.pattern_words) =
                (Some(format!(".{{{range}}}")), Some(format!("at {words} {constraint} characters")));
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

fn field(table: &Table, cells: &[String], doubts: &mut Vec<String>) -> Field {
    let text = |role| table.text(cells, role);
    let mapped = text(Role::Mapping);
    let mut names = [Role::Name, Role::Label]
        .into_iter()
        .flat_map(|role| table.raw(cells, role))
        .map(|name| squeeze(name.trim_matches(['*', ' '])).into_owned());
    let mut field = Field::named(
        &names.next().unwrap_or_else(|| mapped.rsplit(['/', ':', '#']).next().unwrap_or_default().to_owned()),
    );
    field.aliases = names.filter(|alias| letters(alias) != letters(&field.name) && alias.len() <= 40).collect();
    field.help = text(Role::Help);
    field.examples = Some(text(Role::Example)).into_iter().filter(|example| !example.is_empty()).collect();
    let by_name = || infer::mapping(&field.name).filter(|_| !table.has(Role::Mapping));
    field.dc = by_name().or_else(|| infer::mapping(&mapped)).unwrap_or_else(|| {
        doubts.push(format!("{} is no Dublin Core term, so the field is not mapped", quote(&mapped)));
        "none".to_owned()
    });

    let stated = [Role::Obligation, Role::Mandatory, Role::Cardinality]
        .into_iter()
        .map(text)
        .find(|text| !text.is_empty())
        .unwrap_or_default();
    field.obligation = infer::obligation(&stated).unwrap_or_else(|| {
        doubts.push(format!("the obligation {} is not understood, so the field is optional", quote(&stated)));
        Obligation::Optional
    });
    if stated.ends_with('*') || field.obligation == Obligation::IfApplicable && stated.contains("only") {
        field.obligation = Obligation::Optional;
        doubts.push(format!("{} has a condition that is not understood, so the field is optional", quote(&stated)));
    }
    field.repeatable =
        infer::cardinality(&text(Role::Cardinality)).or(infer::cardinality(&stated)).is_none_or(|(_, repeats)| repeats);
    for (role, flag) in [
        (Role::Repeatable, &mut field.repeatable),
        (Role::Public, &mut field.public),
        (Role::Searchable, &mut field.searchable),
    ] {
        match (infer::yes_or_no(&text(role)), text(role)) {
            (Some(stated), _) => *flag = stated,
            (None, words) if !words.is_empty() => {
                doubts.push(format!("{} is neither yes nor no, and is taken as yes", quote(&words)))
            }
            _ => {}
        }
    }
    infer::details(&mut field, &text(Role::Scheme));
    let constraint = table.raw(cells, Role::Constraint).next().unwrap_or_default();
    doubts.extend(constrain(&mut field, constraint, &text(Role::ConstraintType)).err());
    if letters(&text(Role::NodeType)) == "iri" && constraint.is_empty() && field.kind == Kind::Text {
        field.kind = Kind::Url;
    }
    field
}

/// In a crosswalk, which names no fields of its own, each other column is a catalogue's headers.
fn catalogue(table: &Table, index: usize, names: &[Option<String>]) -> Option<Catalogue> {
    let mut headers: BTreeMap<String, Vec<String>> = BTreeMap::new();
    for ((_, cells), name) in table.entries.iter().zip(names) {
        let is_header = |cell: &&String| {
            !["", "na"].contains(&letters(cell).as_str()) && cell.len() <= 30 && !cell.contains(['"', '?'])
        };
        if let Some((header, name)) = cells.get(index).filter(is_header).zip(name.clone()) {
            headers.entry(header.trim().to_owned()).or_default().push(name);
        }
    }
    (headers.len() >= 3).then(|| Catalogue { name: table.headings[index].trim().to_owned(), headers })
}

/// A profile with no fields yet, named by the dictionary or else for its file.
fn named_profile(file_name: &str, table: &Table) -> Profile {
    let stem = base_name(file_name).split('.').next().unwrap_or_default();
    let id = words(&fold(stem)).filter(|word| word.is_ascii()).collect::<Vec<_>>().join("-");
    let label = table.entries.first().map(|(_, cells)| table.text(cells, Role::ShapeLabel)).unwrap_or_default();
    let name = [label, stem.replace(['_', '-'], " ")].into_iter().find(|name| !is_blank(name));
    Profile {
        version: VERSION,
        id: if id.is_empty() { "imported".to_owned() } else { id },
        name: name.unwrap_or_else(|| "Imported guideline".to_owned()),
        ..Profile::default()
    }
}

/// Adds a field for each entry that describes one, and gives each entry's field name if it has become one.
fn add_fields(profile: &mut Profile, table: &Table, doubts: &mut Vec<String>) -> Vec<Option<String>> {
    let (mut names, mut groups) = (Vec::new(), BTreeMap::<&str, Vec<String>>::new());
    let (mut first_shape, mut shape) = (None, "");
    for (row, cells) in &table.entries {
        shape = table.raw(cells, Role::Shape).next().unwrap_or(shape);
        let mut field_doubts = Vec::new();
        let field = field(table, cells, &mut field_doubts);
        let placed = |doubt: &str| format!("Row {row}, {}: {doubt}.", quote(&field.name));
        let why_not = if letters(&field.name).is_empty() {
            "the entry has no name".to_owned()
        } else if *first_shape.get_or_insert(shape) != shape {
            format!("it describes {shape}, and a sheet holds one kind of thing")
        } else if table.text(cells, Role::Mapping) == "rdf:type" {
            "it is an RDF class, not a column".to_owned()
        } else if profile.fields.iter().any(|other| letters(&other.name) == letters(&field.name)) {
            "an earlier entry has the same name".to_owned()
        } else {
            doubts.extend(field_doubts.iter().map(|doubt| placed(doubt)));
            table.raw(cells, Role::OneOf).for_each(|group| groups.entry(group).or_default().push(field.name.clone()));
            names.push(Some(field.name.clone()));
            profile.fields.push(field);
            continue;
        };
        doubts.push(placed(&format!("left out, as {why_not}")));
        names.push(None);
    }
    profile.one_of = groups.into_values().map(|fields| OneOf { fields, obligation: Obligation::Required }).collect();
    names
}

/// `file_name` gives the profile its first name.
pub fn import(file_name: &str, bytes: Vec<u8>) -> Result<Imported, Error> {
    let table = table::read(bytes)?;
    let (mut profile, mut doubts) = (named_profile(file_name, &table), Vec::new());
    let names = add_fields(&mut profile, &table, &mut doubts);
    if profile.fields.is_empty() {
        return Err("The dictionary describes no fields.".into());
    }
    for (index, heading) in table.headings.iter().enumerate() {
        if table.roles[index].is_some() || is_blank(heading) {
            continue;
        }
        match catalogue(&table, index, &names).filter(|_| !table.has(Role::Name)) {
            Some(catalogue) => profile.catalogues.push(catalogue),
            None => doubts.push(format!("The column {} is not understood, and is left out.", quote(heading))),
        }
    }
    if ![Role::Obligation, Role::Mandatory, Role::Cardinality].iter().any(|role| table.has(*role)) {
        doubts.push("The dictionary does not say which fields are required, so all are optional.".to_owned());
    }
    // Reading it back tests it as any profile is tested. It adjusts no rules.
    Ok(Imported { profile: Profiles::new(Vec::new()).parse(&profile.to_toml())?, doubts })
}
