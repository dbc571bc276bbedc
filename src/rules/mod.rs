//! What can be wrong with a sheet. Each file holds a family of rules: their names, their reasons and their checks.

/// Declares a family's rules: `CONSTANT = "name", Severity, "Headline", "Why", "Example";`.
macro_rules! rules {
    ($($id:ident = $name:literal, $severity:ident, $headline:literal, $why:literal, $example:literal;)+) => {
        $(pub(crate) static $id: super::Rule = super::Rule {
            name: $name,
            severity: super::Severity::$severity,
            headline: $headline,
            why: $why,
            example: $example,
        };)+
        pub(super) static RULES: &[&super::Rule] = &[$(&$id),+];
    };
}

mod cell;
mod characters;
mod context;
mod dates;
pub(crate) mod file;
mod formats;
mod garbled;
pub(crate) mod languages;
pub(crate) mod markup;
pub(crate) mod names;
mod notes;
pub(crate) mod presence;
mod relations;
pub(crate) mod repeats;
mod rights;
mod row;
mod separators;
mod shapes;
mod spreadsheet;
pub(crate) mod terms;
pub(crate) mod values;
mod variants;

pub(crate) use cell::check_cell;
pub(crate) use characters::without_controls;
pub use context::Accepted;
pub(crate) use context::{Cell, Context, Record};
pub(crate) use notes::{Detail, Mark, Notes, Remedy, Words};
pub(crate) use row::{RowCheck, row_checks};
use serde::{Deserialize, Serialize};
pub(crate) use shapes::compile_pattern;

/// How much a finding matters. The worst sorts first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Severity {
    /// The hub would send the record back.
    Error,
    /// Probably wrong; a person should look.
    Warning,
    /// A tidy-up.
    Notice,
}

impl Severity {
    /// `error`, `warning` or `notice`.
    pub fn name(self) -> &'static str {
        ["error", "warning", "notice"][self as usize]
    }
}

#[derive(Debug, PartialEq, Eq)]
pub struct Rule {
    /// Never changes: profiles and programs refer to it.
    pub name: &'static str,
    /// Unless the profile says otherwise.
    pub severity: Severity,
    /// What a group of these findings is called.
    pub headline: &'static str,
    pub why: &'static str,
    pub example: &'static str,
}

/// The rules by family.
pub fn families() -> [(&'static str, &'static [&'static Rule]); 17] {
    [
        ("The file and its columns", file::RULES),
        ("Empty fields", presence::RULES),
        ("Several values", separators::RULES),
        ("Dates", dates::RULES),
        ("Languages", languages::RULES),
        ("Types, formats and file names", formats::RULES),
        ("Rights", rights::RULES),
        ("Term lists", terms::RULES),
        ("Names", names::RULES),
        ("Other kinds of value", shapes::RULES),
        ("Between fields", relations::RULES),
        ("Between rows", repeats::RULES),
        ("Spellings", variants::RULES),
        ("Spaces and control characters", characters::RULES),
        ("Encoding", garbled::RULES),
        ("HTML", markup::RULES),
        ("Spreadsheet accidents", spreadsheet::RULES),
    ]
}

pub fn all() -> impl Iterator<Item = &'static Rule> {
    families().into_iter().flat_map(|(_, rules)| rules.iter().copied())
}

pub fn find(name: &str) -> Option<&'static Rule> {
    all().find(|rule| rule.name == name)
}
