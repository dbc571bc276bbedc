//! The sheet's records beside the folder of their files.

use foldhash::HashSet;
use serde::{Deserialize, Serialize};

use crate::{
    check::Checked,
    media::{Fact, File},
    rules::{Topic, unlisted},
    sheet::RowId,
    text::Error,
};

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct MediaCheck {
    pub found: usize,
    /// The headline of each kind of fault in the files, and how often it occurs.
    pub faults: Vec<(String, usize)>,
    pub without_row: Vec<String>,
}

/// A file that the page can show.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Scan {
    pub path: String,
    /// The file's name, size and other facts, in one line.
    pub about: String,
}

/// The files that the record names and the folder has.
pub(super) fn scans(checked: Checked<'_>, row: RowId) -> Vec<Scan> {
    let Some(folder) = &checked.findings.rulebook.context.folder else {
        return Vec::new();
    };
    let scan = |file: &File| {
        let facts = [Fact::Specifications, Fact::Extent]
            .into_iter()
            .filter_map(|fact| file.facts.in_words(fact));
        let master = folder
            .master(file)
            .map(|master| format!("master: {}", folder.path_within(master)));
        let about = std::iter::once(file.name().to_owned())
            .chain(facts)
            .chain(master);
        Scan {
            path: file.path.clone(),
            about: about.collect::<Vec<_>>().join(" · "),
        }
    };
    let record = checked.records.get(row);
    record
        .file_names()
        .filter_map(|(_, name)| folder.only(&record.path_of(name)).map(scan))
        .collect()
}

/// The record's first file, or else the first file of its first page.
pub(super) fn first_scan(checked: Checked<'_>, row: RowId) -> Option<Scan> {
    checked
        .records
        .items
        .with_pages(row)
        .take(2)
        .find_map(|row| scans(checked, row).into_iter().next())
}

pub fn media_check(checked: Checked<'_>) -> Result<MediaCheck, Error> {
    let (records, context) = (checked.records, &checked.findings.rulebook.context);
    if records.columns.of_files.is_empty() {
        return Err(
            "Hubcheck found no column of file names in this sheet. Match one under “Your columns”, \
             or name the column File Name.".into()
        );
    }
    let mut faults: Vec<(String, usize)> = Vec::new();
    for (_, finding) in checked
        .all()
        .filter(|(_, finding)| finding.fault.topic == Topic::Media)
    {
        match faults
            .iter_mut()
            .find(|(headline, _)| headline == finding.fault.headline)
        {
            Some((_, times)) => *times += 1,
            None => faults.push((finding.fault.headline.to_owned(), 1)),
        }
    }
    let without_row: Vec<String> = unlisted(records.sheet, context)
        .into_iter()
        .map(|file| file.path.clone())
        .collect();
    let mut found = HashSet::default();
    for (record, folder) in records
        .sheet
        .rows()
        .filter_map(|row| Some((records.get(row), context.folder.as_ref()?)))
    {
        let files = record
            .file_names()
            .filter_map(|(_, name)| folder.only(&record.path_of(name)));
        found.extend(
            files
                .flat_map(|file| folder.versions(file))
                .map(|version| &version.path),
        );
    }
    Ok(MediaCheck {
        found: found.len(),
        faults,
        without_row,
    })
}
