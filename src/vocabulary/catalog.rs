//! What is known about the published lists before any is loaded.

use std::{collections::BTreeMap, sync::LazyLock};

use serde::{Deserialize, Serialize};

/// The list that spells out the roles after names.
pub const RELATORS: &str = "marc_relators";
/// The list whose terms are plain enough to be found in a title.
pub const TGM: &str = "tgm";
/// The list that tells a topic from a name.
pub const LCSH: &str = "lcsh";

pub const PLACES: &str = "places";
pub const PEOPLE: &str = "people";
pub const SPELLING: &str = "spelling";
/// The lists that no guideline names. They only add to what a field's kind lets be checked.
pub const BACKGROUND: [&str; 3] = [PLACES, PEOPLE, SPELLING];

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Published {
    pub id: String,
    pub name: String,
    pub short_name: String,
    /// For a thesaurus: the folded words by which a data dictionary names it.
    pub known_as: Option<String>,
    pub publisher: String,
    pub licence: String,
    /// The edition of a table that is part of the program.
    pub built_in: Option<String>,
    pub(super) subdivided: bool,
    pub(super) optional_qualifiers: bool,
    pub(super) editions: BTreeMap<String, String>,
}

pub fn all() -> &'static [Published] {
    #[derive(Deserialize)]
    struct Catalog {
        list: Vec<Published>,
    }
    static CATALOG: LazyLock<Catalog> = LazyLock::new(|| {
        crate::text::toml::parse(include_str!("../../schemas/lists/catalog.toml"))
            .expect("the catalog is tested")
    });
    &CATALOG.list
}

/// The lists of subjects and genres.
pub fn thesauri() -> impl Iterator<Item = &'static Published> {
    all().iter().filter(|list| list.known_as.is_some())
}

pub fn find(id: &str) -> Option<&'static Published> {
    all().iter().find(|list| list.id == id)
}

/// What messages call a list.
pub fn short_name(id: &str) -> &str {
    find(id).map_or(id, |list| &list.short_name)
}
