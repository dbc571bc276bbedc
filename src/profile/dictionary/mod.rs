//! A profile from a data dictionary or a DCTAP.

mod infer;
mod table;

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use table::{Role, Table};

use super::{Catalogue, Field, Kind, Obligation, OneOf, OtherTerms, Profile, Profiles, VERSION};
use crate::{
    Error, rules,
    spelling::{fold, is_blank, letters, squeeze, words},
    vocabulary::dcmi,
    wording::{quote, series},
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
            if terms.iter().map(String::as_str).eq(dcmi::types()) {
                field.kind = Kind::Type;
            } else {
                (field.terms, field.other_terms) = (terms, OtherTerms::Error);
            }
        }
        "pattern" => {
            let pattern = constraint.strip_prefix('/').and_then(|rest| rest.strip_suffix('/')).unwrap_or(constraint);
            rules::compile_pattern(pattern)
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

/// `file_name` gives the profile its first name.
pub fn import(file_name: &str, bytes: Vec<u8>) -> Result<Imported, Error> {
    let table = table::read(bytes)?;
    let stem = file_name.rsplit(['/', '\\']).next().and_then(|name| name.split('.').next()).unwrap_or_default();
    let id = words(&fold(stem)).filter(|word| word.is_ascii()).collect::<Vec<_>>().join("-");
    let label =
        table.entries.first().map(|(_, cells)| table.text(cells, Role::ShapeLabel)).filter(|label| !label.is_empty());
    let mut profile =
        Profile { version: VERSION, id: if id.is_empty() { "imported".to_owned() } else { id }, ..Profile::default() };
    profile.name = label.unwrap_or_else(|| {
        if is_blank(stem) { "Imported guideline".to_owned() } else { stem.replace(['_', '-'], " ") }
    });

    let (mut doubts, mut names, mut groups) = (Vec::new(), Vec::new(), BTreeMap::<String, Vec<String>>::new());
    let (mut first_shape, mut shape) = (None, String::new());
    for (row, cells) in &table.entries {
        shape = table.raw(cells, Role::Shape).next().map_or(shape, str::to_owned);
        let mut own = Vec::new();
        let field = field(&table, cells, &mut own);
        let left_out = match () {
            () if letters(&field.name).is_empty() => Some("the entry has no name".to_owned()),
            () if *first_shape.get_or_insert(shape.clone()) != shape => {
                Some(format!("it describes {shape}, and a sheet holds one kind of thing"))
            }
            () if table.text(cells, Role::Mapping) == "rdf:type" => Some("it is an RDF class, not a column".to_owned()),
            () if profile.fields.iter().any(|other| letters(&other.name) == letters(&field.name)) => {
                Some("an earlier entry has the same name".to_owned())
            }
            () => None,
        };
        names.push(left_out.is_none().then(|| field.name.clone()));
        let own = left_out.as_ref().map_or(own, |why| vec![format!("left out, as {why}")]);
        doubts.extend(own.iter().map(|doubt| format!("Row {row}, {}: {doubt}.", quote(&field.name))));
        if left_out.is_none() {
            table
                .raw(cells, Role::OneOf)
                .for_each(|group| groups.entry(group.to_owned()).or_default().push(field.name.clone()));
            profile.fields.push(field);
        }
    }
    if profile.fields.is_empty() {
        return Err("The dictionary describes no fields.".into());
    }
    profile.one_of = groups.into_values().map(|fields| OneOf { fields, obligation: Obligation::Required }).collect();
    for (index, heading) in
        table.headings.iter().enumerate().filter(|(index, heading)| table.roles[*index].is_none() && !is_blank(heading))
    {
        match catalogue(&table, index, &names).filter(|_| !table.has(Role::Name)) {
            Some(catalogue) => profile.catalogues.push(catalogue),
            None => doubts.push(format!("The column {} is not understood, and is left out.", quote(heading))),
        }
    }
    if ![Role::Obligation, Role::Mandatory, Role::Cardinality].iter().any(|role| table.has(*role)) {
        doubts.push("The dictionary does not say which fields are required, so all are optional.".to_owned());
    }
    Ok(Imported { profile: Profiles::default().parse(&profile.to_toml())?, doubts })
}
