//! Many files at once, and what they share that they should not.

use std::collections::BTreeMap;

use super::OpenFile;
use crate::{
    columns::Records,
    report::{FileReport, Finding, Report, unplaced},
    rules::{ACROSS_FILES, identifies, identity},
    sheet::RowNumber,
    text::{
        CompactSort, trim,
        wording::{quote, some_of},
    },
    value::Kind,
};

const MOST_PLACES_NAMED: usize = 4;

/// A value that has to be unique, whatever its spelling.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Unique {
    is_file_name: bool,
    identity: String,
}

struct Uses {
    /// The value as it was first written.
    value: String,
    /// The number of each file that has it, and the first row that does.
    places: Vec<(usize, RowNumber)>,
}

/// The unique values of the files seen so far.
#[derive(Default)]
pub struct Desk {
    names: BTreeMap<usize, String>,
    seen: BTreeMap<Unique, Uses>,
}

impl Desk {
    /// Notes the file's unique values. Adding a file under the same number again replaces what it
    /// had.
    pub fn add(&mut self, number: usize, file: &OpenFile) {
        if self.names.insert(number, file.name().to_owned()).is_some() {
            self.seen
                .values_mut()
                .for_each(|uses| uses.places.retain(|(of_file, _)| *of_file != number));
        }
        let records @ Records { sheet, profile, .. } = file.checked().records;
        for (id, field) in profile.each_field().filter(|(_, field)| field.unique) {
            for row in sheet.rows() {
                for cell in records
                    .get(row)
                    .filled(id)
                    .filter(|cell| identifies(cell.text))
                {
                    let unique = Unique {
                        is_file_name: field.kind == Kind::FileName,
                        identity: identity(cell.text, field.kind),
                    };
                    let uses = self.seen.entry(unique).or_insert_with(|| Uses {
                        value: trim(cell.text).to_owned(),
                        places: Vec::new(),
                    });
                    if uses.places.iter().all(|(of_file, _)| *of_file != number) {
                        uses.places.push((number, sheet.number(row)));
                    }
                }
            }
        }
    }

    fn shared(&self) -> impl Iterator<Item = (&Unique, &Uses)> {
        self.seen.iter().filter(|(_, uses)| uses.places.len() > 1)
    }

    fn describe(&self, unique: &Unique, uses: &Uses) -> String {
        let named = uses
            .places
            .iter()
            .take(MOST_PLACES_NAMED)
            .map(|(number, row)| format!("{} (row {row})", self.names[number]));
        let kind = if unique.is_file_name {
            "File name"
        } else {
            "Identifier"
        };
        format!(
            "{kind} {} is in {}.",
            quote(&uses.value),
            some_of(named, uses.places.len())
        )
    }

    /// How many values are in more than one file, and a sentence about each of the first `most`.
    pub fn shared_values(&self, most: usize) -> (usize, Vec<String>) {
        (
            self.shared().count(),
            self.shared()
                .take(most)
                .map(|(unique, uses)| self.describe(unique, uses))
                .collect(),
        )
    }

    /// The files' reports, each with a warning for every value that another file has too.
    pub fn report(&self, mut files: Vec<FileReport>) -> Report {
        for (unique, uses) in self.shared() {
            let finding = Finding {
                value: Some(uses.value.clone()),
                ..unplaced(&ACROSS_FILES, self.describe(unique, uses))
            };
            for (number, row) in &uses.places {
                if let Some(file) = files
                    .iter_mut()
                    .find(|file| file.name == self.names[number])
                {
                    file.findings.push(Finding {
                        row: Some(row.0),
                        ..finding.clone()
                    });
                }
            }
        }
        files
            .iter_mut()
            .for_each(|file| file.findings.compact_sort_by_key(|finding| finding.row));
        Report::new(files)
    }
}
