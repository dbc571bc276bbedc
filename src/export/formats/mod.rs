//! The downloads. To add one, write its file and give it a line in [`WRITERS`]: the page and the
//! command then offer it.

mod changes;
mod contentdm;
mod csv;
mod dspace;
mod dublin_core;
mod findings;
mod marcxml;
mod mods;
mod oai_static;
mod recipe;
mod workbooks;

pub use oai_static::Repository;

use super::{Export, Source};
use crate::{
    profile::Profile,
    sheet::is_xml_name,
    text::Error,
    value::file_name::{base_name, stem},
};

/// In the order in which they are offered. The first is the one that is recommended.
const WRITERS: &[Writer] = &[
    workbooks::PLAIN,
    csv::WRITER,
    contentdm::WRITER,
    workbooks::MARKED,
    findings::HTML,
    findings::CSV,
    findings::JSON,
    changes::WRITER,
    recipe::WRITER,
    dublin_core::SIMPLE,
    dublin_core::QUALIFIED,
    mods::WRITER,
    marcxml::WRITER,
    dspace::WRITER,
    oai_static::WRITER,
];

struct Writer {
    format: Format,
    write: fn(&Source<'_>) -> Result<Export, Error>,
}

/// Where the page offers a download.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Section {
    Sheet,
    Findings,
    Recipe,
    Records,
    /// Those that need a [`Repository`].
    Repository,
}

/// What people are told about a download.
#[derive(Clone, Copy, Debug)]
pub struct Format {
    /// What `--to` takes. It never changes.
    pub id: &'static str,
    pub name: &'static str,
    pub description: &'static str,
    pub section: Section,
    /// How the downloaded file's name ends.
    pub ending: &'static str,
    /// The findings are not, as `hubcheck check` gives those.
    pub is_for_command: bool,
    pub suits: fn(&Profile) -> bool,
}

impl Format {
    const fn new(
        section: Section,
        id: &'static str,
        name: &'static str,
        description: &'static str,
        ending: &'static str,
    ) -> Self {
        Self {
            id,
            name,
            description,
            section,
            ending,
            is_for_command: true,
            suits: |_| true,
        }
    }

    pub fn holds_records(&self) -> bool {
        !matches!(self.section, Section::Findings | Section::Recipe)
    }

    /// The one to hand in, in the guideline's columns. Any hub can open it, and nothing in it is
    /// taken for a number.
    pub fn recommended() -> &'static Self {
        &FORMATS[0]
    }

    pub fn find(id: &str) -> Option<&'static Self> {
        FORMATS.iter().find(|format| format.id == id)
    }
}

/// A name for something made from the file with this name.
pub fn file_name(source: &str, ending: &str) -> String {
    // A collection is named for its first file and the number of the others.
    let source = source
        .rsplit_once(" and ")
        .filter(|(first, _)| is_xml_name(first) && !is_xml_name(source))
        .map_or(source, |(first, _)| first);
    format!(
        "{}-{ending}",
        stem(base_name(source)).trim_end_matches("-corrected")
    )
}

/// The same table without its writers, so that offering the downloads does not bring those into the
/// page.
pub static FORMATS: [Format; WRITERS.len()] = {
    let (mut formats, mut index) = ([WRITERS[0].format; WRITERS.len()], 0);
    while index < formats.len() {
        formats[index] = WRITERS[index].format;
        index += 1;
    }
    formats
};

/// `format` is the id of one of the [`FORMATS`].
pub fn export(format: &str, source: &Source<'_>) -> Result<Export, Error> {
    let writer = WRITERS.iter().find(|writer| writer.format.id == format);
    (writer
        .ok_or_else(|| format!("There is no format \"{format}\"."))?
        .write)(source)
}
