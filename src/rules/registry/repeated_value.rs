//! Identifiers, file names and titles that several records share. Between files, the desk finds
//! them.

use crate::{
    columns::Record,
    profile::{FieldId, Severity},
    rules::{Check, Context, Fault, Flags, Repeat, Rule, Sameness, Topic, phrases::named},
    sheet::{ColumnId, RowNumber},
    text::{CompactSort, caseless_hash, scan, squeeze, trim, without_controls, wording::some_of},
    value::{Kind, values},
};

static UNIQUE: Fault = Fault {
    name: "unique",
    topic: Topic::BetweenRows,
    severity: Severity::Error,
    headline: "Used in more than one row",
    why: "An identifier or a file name must lead to one record. Upper and lower case count as the same.",
    example: "scan_001.jpg in row 2 and Scan_001.JPG in row 9.",
};

pub static ACROSS_FILES: Fault = Fault {
    name: "unique-across-files",
    topic: Topic::BetweenRows,
    severity: Severity::Warning,
    headline: "Used in more than one file",
    why: "When files are checked together, an identifier or a file name in two of them may be one item sent twice.",
    example: "scan_001.jpg in both of a partner's sheets.",
};

static NAMESAKE: Fault = Fault {
    name: "file-namesake",
    topic: Topic::BetweenRows,
    severity: Severity::Warning,
    headline: "Items whose files have one name",
    why: "The files are in different folders now. An upload takes all its files from one folder, \
          where two cannot have the same name.",
    example: "001.jpg in the folders box1 and box2.",
};

static REPEATED_TITLE: Fault = Fault {
    name: "repeated-title",
    topic: Topic::BetweenRows,
    severity: Severity::Notice,
    headline: "The same title as another record",
    why: "Visitors cannot tell equal titles apart in a list of results.",
    example: "Twelve records called Street scene.",
};

pub struct RepeatedValue;

impl Rule for RepeatedValue {
    fn faults(&self) -> Vec<&'static Fault> {
        vec![&UNIQUE, &ACROSS_FILES, &NAMESAKE, &REPEATED_TITLE]
    }

    fn checks(&self, context: &Context) -> Vec<Check> {
        let title = context
            .columns
            .title
            .filter(|_| context.looks_for(&REPEATED_TITLE));
        let is_compared = |(column, id): &(ColumnId, FieldId)| {
            context.profile.field(*id).unique || Some(*column) == title
        };
        let same_cells = |(column, field): (ColumnId, FieldId)| {
            let folder = context
                .columns
                .own
                .folder
                .filter(|_| context.profile.field(field).kind == Kind::FileName);
            let namesakes = folder.map(|folder| SameCell {
                column,
                field,
                folder: Folders::Apart(folder),
            });
            let folder = folder.map_or(Folders::None, Folders::Counted);
            [SameCell {
                column,
                field,
                folder,
            }]
            .into_iter()
            .chain(namesakes)
        };
        let compared = context.columns.matched().filter(is_compared);
        compared
            .flat_map(same_cells)
            .map(|same| Check::Repeats(Box::new(same)))
            .collect()
    }
}

/// A sign alone identifies nothing: DSpace has `+` as the id of every new item.
pub fn identifies(text: &str) -> bool {
    text.contains(char::is_alphanumeric)
}

/// What two cells must share to count as the same. No safe fix changes it, so none makes a
/// duplicate.
pub fn identity(text: &str, kind: Kind) -> String {
    let text = without_controls(text).to_lowercase();
    let mut values: Vec<_> = values(&text, kind).map(squeeze).collect();
    values.compact_sort();
    values.dedup();
    values.join(";")
}

/// What the column of the files' folders has to do with the sameness of their names.
#[derive(Clone, Copy, PartialEq)]
enum Folders {
    None,
    /// Two names are the same only in one folder.
    Counted(ColumnId),
    /// The names of single items are compared whatever their folders. Each item of pages has an
    /// upload of its own.
    Apart(ColumnId),
}

struct SameCell {
    column: ColumnId,
    field: FieldId,
    folder: Folders,
}

/// `row 4`, or `rows 4, 9, 12 and 2 more`.
fn other_rows(repeat: Repeat<'_>) -> String {
    let (others, count) = (
        repeat.rows.iter().filter(|row| **row != repeat.row),
        repeat.rows.len() - 1,
    );
    format!(
        "{} {}",
        if count == 1 { "row" } else { "rows" },
        some_of(others.take(3), count)
    )
}

impl Sameness for SameCell {
    fn reads(&self, column: ColumnId) -> bool {
        column == self.column
            || [Folders::Counted(column), Folders::Apart(column)].contains(&self.folder)
    }

    fn identity(&self, record: &Record<'_>) -> String {
        let folder = if let Folders::Counted(folder) = self.folder {
            trim(record.text(folder))
        } else {
            ""
        };
        let name = identity(
            record.text(self.column),
            record.profile.field(self.field).kind,
        );
        if folder.is_empty() {
            name
        } else {
            format!("{}/{name}", folder.to_lowercase())
        }
    }

    fn summary(&self, record: &Record<'_>) -> Option<u64> {
        let text = record.text(self.column);
        // Pages share their parent's identifier and each other's titles, but never a file.
        let is_file = record.profile.field(self.field).kind == Kind::FileName
            && !matches!(self.folder, Folders::Apart(_));
        if !identifies(text) || record.is_page && !is_file {
            return None;
        }
        let is_its_own_identity =
            self.folder == Folders::None && scan::is_plain(text, [b';', b'|']);
        Some(if is_its_own_identity {
            caseless_hash(trim(text))
        } else {
            caseless_hash(&self.identity(record))
        })
    }

    fn judge(&self, record: &Record<'_>, repeat: Repeat<'_>, flags: &mut Flags<'_>) {
        let cell = record.cell(self.column, self.field);
        let shared = || named(&cell, cell.text);
        if let Folders::Apart(folder) = self.folder {
            let is_elsewhere = |row: &RowNumber| {
                record
                    .sheet
                    .find(*row)
                    .is_some_and(|row| record.sheet.text(row, folder) != record.text(folder))
            };
            if repeat
                .rows
                .iter()
                .take(2)
                .chain(repeat.rows.last())
                .any(is_elsewhere)
            {
                flags.raise(&NAMESAKE, &cell, cell.text).say(|| {
                    format!(
                        "{} is also in {}, from another folder. Rename the files, or upload them \
                         separately.",
                        shared(),
                        other_rows(repeat)
                    )
                });
            }
        } else if cell.field.unique {
            flags.raise(&UNIQUE, &cell, cell.text).say(|| {
                format!(
                    "{} is also in {}. Give each record its own.",
                    shared(),
                    other_rows(repeat)
                )
            });
        } else if !repeat.is_first() {
            flags.raise(&REPEATED_TITLE, &cell, cell.text).say(|| {
                format!(
                    "{} is also the title of {}. Add something that tells them apart, such as a \
                     date or a place.",
                    shared(),
                    other_rows(repeat)
                )
            });
        }
    }
}
