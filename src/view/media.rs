//! The sheet's records beside the folder of their files.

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
    /// What it is, in a line.
    pub about: String,
}

/// The files that the record names and the folder has.
pub(super) fn scans(checked: Checked<'_>, row: RowId) -> Vec<Scan> {
    let Some(folder) = &checked.findings.rulebook.context.folder else { return Vec::new() };
    let scan = |file: &File| {
        let facts = [Fact::Specifications, Fact::Extent].into_iter().filter_map(|fact| file.facts.in_words(fact));
        Scan {
            path: file.path.clone(),
            about: std::iter::once(file.name().to_owned()).chain(facts).collect::<Vec<_>>().join(" · "),
        }
    };
    checked
        .records
        .get(row)
        .file_names()
        .filter_map(|(_, name)| folder.named(name).first().copied().map(scan))
        .collect()
}

pub fn media_check(checked: Checked<'_>) -> Result<MediaCheck, Error> {
    let (records, context) = (checked.records, &checked.findings.rulebook.context);
    if records.columns.of_files.is_empty() {
        return Err(
            "No column of this sheet names its files. Match one under “Your columns”, or call it File Name.".into()
        );
    }
    let mut faults: Vec<(String, usize)> = Vec::new();
    for (_, finding) in checked.all().filter(|(_, finding)| finding.fault.topic == Topic::Media) {
        match faults.iter_mut().find(|(headline, _)| headline == finding.fault.headline) {
            Some((_, times)) => *times += 1,
            None => faults.push((finding.fault.headline.to_owned(), 1)),
        }
    }
    let without_row: Vec<String> = unlisted(records.sheet, context).into_iter().map(|file| file.path.clone()).collect();
    let found = records.sheet.rows().map(|row| {
        records
            .get(row)
            .file_names()
            .filter(|(_, name)| context.folder.iter().any(|folder| !folder.named(name).is_empty()))
            .count()
    });
    Ok(MediaCheck { found: found.sum(), faults, without_row })
}
