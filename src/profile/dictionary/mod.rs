//! A profile from a data dictionary or a DCTAP.

mod constraint;
mod demands;
mod entry;
mod kinds;
mod mapping;
mod reading;
mod roles;
mod schemes;
mod table;

use std::collections::{BTreeMap, BTreeSet};

use entry::{Entry, FieldRead};
pub use roles::Role;
use serde::{Deserialize, Serialize};
pub use table::Dictionary;

use super::{Catalogue, Field, Level, Obligation, OneOf, Profile, Profiles, VERSION, id_for};
use crate::{
    sheet::{MAX_COLUMNS, Sheet},
    text::{
        Error, WordList, fold, is_blank, letters, word_list,
        wording::{quote, series},
        words,
    },
    value::{Kind, file_name::base_name},
};

static SECTIONS: WordList = word_list!("dictionaries", "sections");
static DATE_RULES: WordList = word_list!("dictionaries", "date_rules");
static LANGUAGE_RULES: WordList = word_list!("dictionaries", "language_rules");

const NO_NAMES: &str = "This does not look like a data dictionary: it has no column of field names, such as \"Field Name\" or \"propertyID\".";

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Imported {
    pub profile: Profile,
    /// What could not be understood, and what was done about it.
    pub doubts: Vec<String>,
}

/// In a crosswalk, which names no fields of its own, each other column is a catalogue's headers.
fn catalogue(dictionary: &Dictionary, index: usize, names: &[Option<String>]) -> Option<Catalogue> {
    let mut headers: BTreeMap<String, Vec<String>> = BTreeMap::new();
    for ((_, cells), name) in dictionary.rows.iter().zip(names) {
        let is_header = |cell: &&String| {
            !["", "na"].contains(&letters(cell).as_str())
                && cell.len() <= 30
                && !cell.contains(['"', '?'])
        };
        if let Some((header, name)) = cells.get(index).filter(is_header).zip(name.clone()) {
            headers
                .entry(header.trim().to_owned())
                .or_default()
                .push(name);
        }
    }
    (headers.len() >= 3).then(|| Catalogue {
        name: dictionary.headings[index].trim().to_owned(),
        headers,
    })
}

/// Each entry's shape. In a DCTAP, an entry that names none has that of the entry before.
fn shapes<'a>(entries: &[Entry<'a>]) -> Vec<&'a str> {
    let carry_on = |shape: &mut &'a str, entry: &Entry<'a>| {
        *shape = entry.raw(Role::Shape).next().unwrap_or(shape);
        Some(*shape)
    };
    entries.iter().scan("", carry_on).collect()
}

/// Why an entry is no field of the sheet, if it is none.
fn why_left_out(entry: &Entry<'_>, field: &Field, earlier: &[Field]) -> Option<&'static str> {
    let is_alone = entry.cells.iter().filter(|cell| !is_blank(cell)).count() == 1;
    if letters(&field.name).is_empty() {
        Some("the entry has no name")
    } else if is_alone
        && words(&fold(&field.name))
            .last()
            .is_some_and(|word| SECTIONS.has(word))
    {
        Some("it is a heading")
    } else if entry.text(Role::Mapping) == "rdf:type" {
        Some("it is an RDF class, not a column")
    } else {
        let is_repeated = earlier
            .iter()
            .any(|other| letters(&other.name) == letters(&field.name));
        is_repeated.then_some("an earlier entry has the same name")
    }
}

/// A name that two fields share would match a column to the wrong one.
fn drop_shared_aliases(fields: &mut [Field]) {
    let all: Vec<String> = fields
        .iter()
        .flat_map(|field| field.aliases.iter().chain([&field.name]))
        .map(|name| letters(name))
        .collect();
    let is_own = |alias: &String| all.iter().filter(|name| **name == letters(alias)).count() == 1;
    fields
        .iter_mut()
        .for_each(|field| field.aliases.retain(is_own));
}

/// A form that Hubcheck has assumed sends no record back. A rule holds for all fields, so one
/// stated form keeps it.
fn soften_rules(profile: &mut Profile, with_stated_form: &[Kind]) {
    for (kind, rules) in [(Kind::Date, &DATE_RULES), (Kind::Language, &LANGUAGE_RULES)] {
        if profile.fields.iter().any(|field| field.kind == kind)
            && !with_stated_form.contains(&kind)
        {
            profile
                .rules
                .extend(rules.iter().map(|rule| (rule.to_owned(), Level::Warning)));
        }
    }
}

impl Dictionary {
    /// Finds the table in a file, and makes a first guess at what each column says.
    pub fn read(file_name: &str, bytes: Vec<u8>) -> Result<Self, Error> {
        Ok(Self {
            file_name: file_name.to_owned(),
            ..reading::read(bytes)?
        })
    }

    /// A profile with no fields yet, named by the dictionary or else for its file.
    fn named_profile(&self, label: String) -> Profile {
        let stem = base_name(&self.file_name)
            .split('.')
            .next()
            .unwrap_or_default();
        let name = [label, stem.replace(['_', '-'], " ")]
            .into_iter()
            .find(|name| !is_blank(name));
        let name = name.unwrap_or_else(|| "Imported guideline".to_owned());
        Profile {
            version: VERSION,
            id: id_for(stem),
            name,
            ..Profile::default()
        }
    }

    /// A field for each entry that describes one, and each entry's field name if it has become one.
    /// Of several shapes, the one with the most entries is the record.
    fn fields(&self) -> (Imported, Vec<Option<String>>) {
        let entries: Vec<Entry<'_>> = self.entries().collect();
        let shapes = shapes(&entries);
        let size = |shape: &&str| shapes.iter().filter(|other| *other == shape).count();
        let main = shapes
            .iter()
            .copied()
            .rev()
            .max_by_key(size)
            .unwrap_or_default();
        let label = entries
            .iter()
            .zip(&shapes)
            .find(|(_, shape)| **shape == main);
        let mut profile = self.named_profile(
            label
                .map(|(entry, _)| entry.text(Role::ShapeLabel))
                .unwrap_or_default(),
        );
        let (mut names, mut doubts, mut groups) =
            (Vec::new(), Vec::new(), BTreeMap::<&str, Vec<String>>::new());
        let mut with_stated_form = Vec::new();
        for (entry, shape) in entries.iter().zip(&shapes) {
            if *shape != main {
                names.push(None);
                continue;
            }
            let FieldRead {
                field,
                doubts: field_doubts,
                is_form_assumed,
            } = entry.field();
            let place = format!(
                "{} {}, {}",
                if self.is_turned { "Column" } else { "Row" },
                entry.row,
                quote(&field.name)
            );
            if let Some(cause) = why_left_out(entry, &field, &profile.fields) {
                doubts.push(format!("{place}: left out, as {cause}."));
                names.push(None);
                continue;
            }
            doubts.extend(
                field_doubts
                    .iter()
                    .map(|doubt| format!("{place}: {doubt}.")),
            );
            entry
                .raw(Role::OneOf)
                .for_each(|group| groups.entry(group).or_default().push(field.name.clone()));
            with_stated_form.extend((!is_form_assumed).then_some(field.kind));
            names.push(Some(field.name.clone()));
            profile.fields.push(field);
        }
        let others: BTreeSet<&str> = shapes
            .iter()
            .copied()
            .filter(|shape| *shape != main)
            .collect();
        let left_out = |shape| {
            format!(
                "The fields of the shape {shape} are left out, because a sheet describes only one \
                 kind of thing."
            )
        };
        doubts.extend(others.into_iter().map(left_out));
        drop_shared_aliases(&mut profile.fields);
        soften_rules(&mut profile, &with_stated_form);
        profile.one_of = groups
            .into_values()
            .map(|fields| OneOf {
                fields,
                obligation: Obligation::Required,
            })
            .collect();
        (Imported { profile, doubts }, names)
    }

    fn doubts_about_the_whole(&self) -> Vec<String> {
        let mut doubts = Vec::new();
        if ![Role::Obligation, Role::Mandatory, Role::Cardinality]
            .iter()
            .any(|role| self.has(*role))
        {
            doubts.push(
                "The dictionary does not say which fields are required, so all are optional."
                    .to_owned(),
            );
        }
        let named: String = self.entries().map(|entry| entry.scheme() + " ").collect();
        let lacking: Vec<&str> = schemes::lacking_in(&named).collect();
        if !lacking.is_empty() {
            doubts.push(format!(
                "Hubcheck does not have {}, so values cannot be looked up there.",
                series(&lacking, "or")
            ));
        }
        doubts
    }

    /// The profile that the columns come to in their present roles.
    pub fn import(&self) -> Result<Imported, Error> {
        if !self.has_names() {
            return Err(NO_NAMES.into());
        }
        let whole = self.with_whole_rows();
        let (
            Imported {
                mut profile,
                mut doubts,
            },
            names,
        ) = whole.fields();
        if profile.fields.is_empty() {
            return Err("The dictionary describes no fields.".into());
        }
        let mut unused = Vec::new();
        for (index, (heading, role)) in self.headings.iter().zip(&self.roles).enumerate() {
            if role.is_some() || is_blank(heading) || self.values(index).is_empty() {
                continue;
            }
            match catalogue(&whole, index, &names).filter(|_| !self.has(Role::Name)) {
                Some(catalogue) => profile.catalogues.push(catalogue),
                None => unused.push(quote(heading.trim())),
            }
        }
        doubts.extend(
            (!unused.is_empty())
                .then(|| format!("Hubcheck did not use {}.", series(&unused, "or"))),
        );
        doubts.extend(whole.doubts_about_the_whole());
        // Reading it back tests it as any profile is tested.
        let rules = DATE_RULES.iter().chain(LANGUAGE_RULES.iter()).collect();
        Ok(Imported {
            profile: Profiles::new(rules).parse(&profile.to_toml())?,
            doubts,
        })
    }
}

/// With each column in the role that Hubcheck takes it for.
pub fn import(file_name: &str, bytes: Vec<u8>) -> Result<Imported, Error> {
    Dictionary::read(file_name, bytes)?.import()
}

/// Whether a sheet's rows are fields, not items: a column runs Title, Creator, Date and so on, or
/// is headed Repeatable.
pub fn describes_fields(sheet: &Sheet) -> bool {
    const FEWEST_TERMS: usize = 4;
    let rows = sheet.rows().count();
    let lists_terms = |column| {
        let terms: BTreeSet<String> = sheet
            .rows()
            .filter_map(|row| mapping::by_name(sheet.text(row, column)))
            .collect();
        terms.len() >= FEWEST_TERMS.max(rows / 8)
    };
    let is_of_dictionary = |heading: &String| {
        matches!(
            Role::of_heading(heading),
            Some(Role::Cardinality | Role::Constraint | Role::Shape)
        ) || letters(heading).ends_with("repeatable")
    };
    rows <= MAX_COLUMNS
        && (sheet.header().iter().any(is_of_dictionary) || sheet.columns().any(lists_terms))
}
