//! A guideline as data. These types are the TOML format; their comments become its JSON Schema.

mod dctap;
mod dictionary;
pub mod dpla;
mod editing;
mod field;
mod library;
mod link;
mod mapping;
mod mods;
mod pattern;
mod severity;
mod validate;

use std::collections::BTreeMap;

pub use dctap::to_dctap;
pub use dictionary::{Dictionary, Imported, Role, describes_fields, import};
pub use editing::id_for;
pub use field::{Condition, Field, Obligation, OtherTerms, RightsUri};
pub use library::Profiles;
pub use link::{LINK_KEY, from_link, is_from_link, name_without_origin, to_link};
pub use mapping::{DcTerm, FeedValues, MarcField, Selection};
pub use pattern::compile_pattern;
use serde::{Deserialize, Serialize};
pub use severity::{Level, Severity};

use crate::text::{letters, wording::series};

/// The version of the profile format that this program writes.
pub const VERSION: u32 = 1;

/// A field's place in its profile.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct FieldId(pub u16);

impl FieldId {
    pub fn index(self) -> usize {
        usize::from(self.0)
    }
}

fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

/// A hub's or a collection's metadata guideline.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "command", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub struct Profile {
    /// The version of this format: 1.
    pub version: u32,
    /// A short name of lower-case letters, digits and hyphens, for addresses and the command.
    pub id: String,
    /// The name that people see.
    pub name: String,
    /// A sentence on whom the guideline is for.
    #[serde(default, skip_serializing_if = "is_default")]
    pub description: String,
    /// The document and edition that it follows.
    #[serde(default, skip_serializing_if = "is_default")]
    pub source: String,
    /// The heading that it stands under in a menu, such as `Hubs`.
    #[serde(default, skip_serializing_if = "is_default")]
    pub group: String,
    /// Whether its field names are too common to tell it by, so that it is never suggested from a
    /// file's headers.
    #[serde(default, skip_serializing_if = "is_default")]
    pub only_by_choice: bool,
    /// The id of a profile to start from. A field of the same name changes only the keys that it
    /// gives.
    #[serde(default, skip_serializing_if = "is_default")]
    pub extends: Option<String>,
    /// Whether to suggest this profile when no other fits the headers.
    #[serde(default, skip_serializing_if = "is_default")]
    pub fallback: bool,
    /// The id of a profile with the same fields, whose mapping is previewed beside this one's.
    #[serde(default, skip_serializing_if = "is_default")]
    pub compare_with: Option<String>,
    /// The fewest pixels per inch that a scan may have.
    #[serde(default, skip_serializing_if = "is_default")]
    pub least_resolution: Option<u32>,
    /// Rules to make stricter, milder or silent, by name.
    #[serde(default, skip_serializing_if = "is_default")]
    pub rules: BTreeMap<String, Level>,
    /// The hub's mapping at DPLA. Without it, the preview goes by each field's Dublin Core term.
    #[serde(default, skip_serializing_if = "is_default")]
    pub dpla: Option<dpla::Mapping>,
    /// Groups of fields of which at least one must be filled.
    #[serde(default, skip_serializing_if = "is_default")]
    pub one_of: Vec<OneOf>,
    /// Words that a person should look at wherever they occur.
    #[serde(default, skip_serializing_if = "is_default")]
    pub review: Vec<Review>,
    /// The fields, in the guideline's order.
    #[serde(default, rename = "field")]
    pub fields: Vec<Field>,
    /// Catalogue programs whose exports can be matched to the fields.
    #[serde(default, rename = "catalogue", skip_serializing_if = "is_default")]
    pub catalogues: Vec<Catalogue>,
}

/// Words that a person should look at, and why.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "command", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub struct Review {
    /// Whole words or phrases, in any case.
    pub words: Vec<String>,
    /// What the hub wants to say about them.
    pub note: String,
}

/// Fields of which at least one must be filled.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "command", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub struct OneOf {
    /// The fields' names.
    pub fields: Vec<String>,
    /// How much it matters that one is filled.
    #[serde(default = "required")]
    pub obligation: Obligation,
}

fn required() -> Obligation {
    Obligation::Required
}

/// The headers that a catalogue program exports.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "command", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub struct Catalogue {
    /// The name that people choose it by.
    pub name: String,
    /// For each header, the fields that it can be, likeliest first.
    pub headers: BTreeMap<String, Vec<String>>,
}

impl Profile {
    pub fn field(&self, id: FieldId) -> &Field {
        &self.fields[id.index()]
    }

    pub fn each_field(&self) -> impl Iterator<Item = (FieldId, &Field)> {
        (0..).map(FieldId).zip(&self.fields)
    }

    pub fn find(&self, name: &str) -> Option<FieldId> {
        self.each_field()
            .find(|(_, field)| field.name == name)
            .map(|(id, _)| id)
    }

    /// The same, whatever the name's case, spacing and punctuation.
    pub fn find_loosely(&self, name: &str) -> Option<FieldId> {
        self.each_field()
            .find(|(_, field)| letters(&field.name) == letters(name))
            .map(|(id, _)| id)
    }

    /// The first field that maps to this Dublin Core element itself, not to a refinement of it.
    pub fn mapped_to(&self, element: &str) -> Option<FieldId> {
        self.each_field()
            .find(|(_, field)| field.dc.eq_ignore_ascii_case(element))
            .map(|(id, _)| id)
    }

    pub fn has_marc(&self) -> bool {
        self.fields.iter().any(|field| field.marc.is_some())
    }

    /// The names of the fields that can stand in for this one, itself among them.
    pub fn group_of(&self, field: &Field) -> Option<&OneOf> {
        self.one_of
            .iter()
            .find(|group| group.fields.contains(&field.name))
    }

    /// The field itself, or all of the group that it is in.
    pub fn alternatives_of(&self, id: FieldId) -> Vec<FieldId> {
        let group = self
            .group_of(self.field(id))
            .filter(|_| self.field(id).obligation != Obligation::Required);
        group.map_or(vec![id], |group| {
            group
                .fields
                .iter()
                .filter_map(|name| self.find(name))
                .collect()
        })
    }

    /// What the guideline asks of a field, in words.
    pub fn obligation_in_words(&self, field: &Field) -> String {
        match (&field.required_when, self.group_of(field)) {
            (Some(condition), _) => format!("Required when {condition}"),
            (_, Some(group)) if field.obligation == Obligation::Optional => {
                format!(
                    "{}: one of {}",
                    group.obligation.words(),
                    series(&group.fields, "or")
                )
            }
            _ => field.obligation.words().to_owned(),
        }
    }

    /// The profile as a file that stands by itself.
    pub fn to_toml(&self) -> String {
        toml::to_string(&Self {
            extends: None,
            ..self.clone()
        })
        .unwrap_or_default()
    }
}
