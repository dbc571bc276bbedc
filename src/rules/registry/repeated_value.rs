//! Identifiers, file names and titles that several records share. Between files, the desk finds them.

use crate::{
    columns::Record,
    profile::{FieldId, Severity},
    rules::{Check, Context, Fault, Flags, Repeat, Rule, Sameness, Topic, phrases::named},
    sheet::ColumnId,
    text::{caseless_hash, scan, squeeze, trim, without_controls, wording::some_of},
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
        vec![&UNIQUE, &ACROSS_FILES, &REPEATED_TITLE]
    }

    fn checks(&self, context: &Context) -> Vec<Check> {
        let title = context.title_column().filter(|_| context.severity(&REPEATED_TITLE).is_some());
        let is_compared =
            |(column, id): &(ColumnId, FieldId)| context.profile.field(*id).unique || Some(*column) == title;
        let compared = context.columns.matched().filter(is_compared);
        compared.map(|(column, field)| Check::Repeats(Box::new(SameCell { column, field }))).collect()
    }
}

/// A sign alone identifies nothing: DSpace has `+` as the id of every new item.
pub fn identifies(text: &str) -> bool {
    text.contains(char::is_alphanumeric)
}

/// What two cells must share to count as the same. No safe fix changes it, so none makes a duplicate.
pub fn identity(text: &str, kind: Kind) -> String {
    let text = without_controls(text).to_lowercase();
    let mut values: Vec<_> = values(&text, kind).map(squeeze).collect();
    values.sort_unstable();
    values.dedup();
    values.join(";")
}

struct SameCell {
    column: ColumnId,
    field: FieldId,
}

/// `row 4`, or `rows 4, 9, 12 and 2 more`.
fn other_rows(repeat: Repeat<'_>) -> String {
    let (others, count) = (repeat.rows.iter().filter(|row| **row != repeat.row), repeat.rows.len() - 1);
    format!("{} {}", if count == 1 { "row" } else { "rows" }, some_of(others.take(3), count))
}

impl Sameness for SameCell {
    fn reads(&self, column: ColumnId) -> bool {
        column == self.column
    }

    fn identity(&self, record: &Record<'_>) -> String {
        identity(record.text(self.column), record.profile.field(self.field).kind)
    }

    fn summary(&self, record: &Record<'_>) -> Option<u64> {
        let text = record.text(self.column);
        // Pages share their parent's identifier and each other's titles, but never a file.
        if !identifies(text) || record.is_page && record.profile.field(self.field).kind != Kind::FileName {
            return None;
        }
        let is_its_own_identity = scan::is_plain(text, [b';', b'|']);
        Some(if is_its_own_identity { caseless_hash(trim(text)) } else { caseless_hash(&self.identity(record)) })
    }

    fn judge(&self, record: &Record<'_>, repeat: Repeat<'_>, flags: &mut Flags<'_>) {
        let cell = record.cell(self.column, self.field);
        let shared = || named(&cell, cell.text);
        if cell.field.unique {
            flags
                .raise(&UNIQUE, &cell, cell.text)
                .say(|| format!("{} is also in {}. Give each record its own.", shared(), other_rows(repeat)));
        } else if !repeat.is_first() {
            flags.raise(&REPEATED_TITLE, &cell, cell.text).say(|| {
                format!("{} is also the title of {}. Add what tells them apart.", shared(), other_rows(repeat))
            });
        }
    }
}
