//! What two rows should not share.

use std::{hash::BuildHasher, sync::Arc};

use foldhash::{HashMap, HashMapExt, fast::FixedState};

use super::{Context, Detail, Mark, Notes, Rule, characters::without_controls, values::values, variants};
use crate::{
    columns::pages::Pages,
    profile::{FieldId, Kind, OtherTerms},
    sheet::{ColumnId, Row, RowId, Sheet},
    spelling::{is_blank, is_plain, squeeze, trim},
    wording::{count, some_of},
};

rules! {
    UNIQUE = "unique", Error, "Used in more than one row",
        "An identifier or a file name must lead to one record. Upper and lower case count as the same.",
        "scan_001.jpg in row 2 and Scan_001.JPG in row 9.";
    ACROSS_FILES = "unique-across-files", Warning, "Used in more than one file",
        "When files are checked together, an identifier or a file name in two of them may be one item sent twice.",
        "scan_001.jpg in both of a partner's sheets.";
    DUPLICATE_ROW = "duplicate-row", Warning, "The same record twice",
        "The item would be in the collection twice.",
        "A row that was pasted two times.";
    REPEATED_TITLE = "repeated-title", Notice, "The same title as another record",
        "Visitors cannot tell equal titles apart in a list of results.",
        "Twelve records called Street scene.";
}

/// A finding that came from comparing rows, with what its message needs.
#[derive(Clone, Debug)]
pub(crate) struct Link {
    pub row: RowId,
    pub mark: Mark,
    pub to: Target,
}

#[derive(Clone, Debug)]
pub(crate) enum Target {
    /// All the rows that share something, this one among them.
    Rows(Arc<[RowId]>),
    /// The commonest spelling, and how often it occurs.
    Spelling(Arc<str>, usize),
}

/// One way of comparing rows. An edit repeats only those that read the edited column.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Comparison {
    Rows,
    Unique(ColumnId, FieldId),
    Titles(ColumnId, FieldId),
    Spellings(ColumnId, FieldId),
}

pub(crate) fn comparisons(context: &Context) -> Vec<Comparison> {
    let mut all = vec![Comparison::Rows];
    for (id, field) in context.profile.each_field() {
        let is_listed = !field.lists.is_empty() || !field.terms.is_empty() && field.other_terms != OtherTerms::Allowed;
        for &column in context.columns.holding(id) {
            if field.unique {
                all.push(Comparison::Unique(column, id));
            } else if context.profile.mapped_to("title") == Some(id) && column == context.columns.holding(id)[0] {
                all.extend(context.severity(&REPEATED_TITLE).map(|_| Comparison::Titles(column, id)));
            } else if matches!(field.kind, Kind::Text | Kind::Name) && !is_listed && field.constant.is_none() {
                all.extend(context.severity(&variants::VARIANT).map(|_| Comparison::Spellings(column, id)));
            }
        }
    }
    all
}

/// Writes what two cells must share to count as the same. No safe fix changes it, so none makes a duplicate.
pub(crate) fn identity_into(text: &str, kind: Kind, out: &mut String) {
    out.clear();
    if is_plain(text) && (kind.is_prose() || memchr::memchr2(b';', b'|', text.as_bytes()).is_none()) {
        out.push_str(text.trim_ascii());
        return out.make_ascii_lowercase();
    }
    let text = without_controls(text).to_lowercase();
    let mut all: Vec<_> = values(&text, kind).map(squeeze).collect();
    all.sort_unstable();
    all.dedup();
    out.push_str(&all.join(";"));
}

/// A cheap summary of a row. Equal rows agree in it; rows that agree are then compared in full.
pub(crate) fn fingerprint(row: Row<'_>) -> u64 {
    row.cells().fold(0, |sum, (column, text)| {
        let bytes = trim(text).as_bytes();
        let tail = match bytes.last_chunk::<16>() {
            Some(tail) => u128::from_le_bytes(*tail),
            None => bytes.iter().fold(0, |tail, byte| tail << 8 | u128::from(*byte)),
        };
        let mixed = (tail as u64 ^ ((tail >> 64) as u64).rotate_left(29)).wrapping_add(bytes.len() as u64);
        if bytes.is_empty() {
            sum
        } else {
            (sum ^ mixed ^ u64::from(column.0)).wrapping_mul(0x9E37_79B9_7F4A_7C15).rotate_left(23)
        }
    })
}

/// The sets of rows with the same key, among those with the same hash.
fn same<K: std::hash::Hash + Eq>(mut hashed: Vec<(u64, RowId)>, key: impl Fn(RowId) -> K) -> Vec<Arc<[RowId]>> {
    hashed.sort_unstable();
    let mut sets = Vec::new();
    for candidates in hashed.chunk_by(|a, b| a.0 == b.0).filter(|chunk| chunk.len() > 1) {
        let mut by_key: HashMap<K, Vec<RowId>> = HashMap::new();
        candidates.iter().for_each(|(_, row)| by_key.entry(key(*row)).or_default().push(*row));
        sets.extend(by_key.into_values().filter(|rows| rows.len() > 1).map(Arc::from));
    }
    sets
}

/// Gathers what one comparison needs as the rows go by.
pub(crate) struct Gatherer<'a> {
    comparison: Comparison,
    context: &'a Context,
    hashed: Vec<(u64, RowId)>,
    buffer: String,
    spellings: variants::Counts<'a>,
}

impl<'a> Gatherer<'a> {
    pub fn new(comparison: Comparison, context: &'a Context) -> Self {
        Self { comparison, context, hashed: Vec::new(), buffer: String::new(), spellings: variants::Counts::default() }
    }

    #[inline]
    pub fn add(&mut self, id: RowId, row: Row<'a>, is_page: bool) {
        match self.comparison {
            Comparison::Rows => {}
            Comparison::Spellings(column, _) => self.spellings.add(row.text(column)),
            Comparison::Unique(column, field) | Comparison::Titles(column, field) => {
                // Pages share their parent's identifier and each other's titles, but never a file.
                let kind = self.context.profile.field(field).kind;
                if !is_blank(row.text(column)) && (!is_page || kind == Kind::FileName) {
                    identity_into(row.text(column), kind, &mut self.buffer);
                    self.hashed.push((FixedState::default().hash_one(&self.buffer), id));
                }
            }
        }
    }

    /// In order of row. `fingerprints` has one for every row that was read.
    pub fn finish(self, sheet: &Sheet, pages: &Pages, fingerprints: &[u64]) -> Vec<Link> {
        let (mut notes, mut links) = (Notes::new(self.context, Detail::Marks), Vec::new());
        let mut link = |rule: &'static Rule, rows: &Arc<[RowId]>, skip, place: Option<(ColumnId, FieldId)>| {
            for &row in &rows[skip..] {
                let text = place.map_or("", |(column, _)| sheet.text(row, column));
                notes.flag_at(rule, place.map(|place| place.0), place.map(|place| place.1), text, 0..text.len());
                links.extend(notes.marks.pop().map(|mark| Link { row, mark, to: Target::Rows(rows.clone()) }));
            }
        };
        match self.comparison {
            Comparison::Spellings(column, field) => return self.spellings.finish(self.context, sheet, column, field),
            Comparison::Rows => {
                let rows = sheet.rows().filter(|row| !pages.contains_key(row) && fingerprints[row.index()] != 0);
                let cells = |row| {
                    sheet
                        .row(row)
                        .cells()
                        .map(|(column, text)| (column, trim(text)))
                        .filter(|(_, text)| !text.is_empty())
                        .collect::<Vec<_>>()
                };
                same(rows.map(|row| (fingerprints[row.index()], row)).collect(), cells)
                    .iter()
                    .for_each(|rows| link(&DUPLICATE_ROW, rows, 1, None));
            }
            Comparison::Unique(column, field) | Comparison::Titles(column, field) => {
                let identity = |row| {
                    let mut key = String::new();
                    identity_into(sheet.text(row, column), self.context.profile.field(field).kind, &mut key);
                    key
                };
                let (rule, skip) =
                    if matches!(self.comparison, Comparison::Unique(..)) { (&UNIQUE, 0) } else { (&REPEATED_TITLE, 1) };
                same(self.hashed, identity).iter().for_each(|rows| link(rule, rows, skip, Some((column, field))));
            }
        }
        links.sort_unstable_by_key(|link| link.row);
        links
    }
}

impl Comparison {
    pub fn reads(self, column: ColumnId) -> bool {
        match self {
            Self::Rows => true,
            Self::Unique(own, _) | Self::Titles(own, _) | Self::Spellings(own, _) => own == column,
        }
    }
}

impl Link {
    pub fn words(&self, context: &Context, sheet: &Sheet) -> super::Words {
        let text = self.mark.column.map_or("", |column| &sheet.text(self.row, column)[self.mark.part()]);
        let name = self.mark.field.map_or("", |field| &context.profile.field(field).name);
        let own = format!("{name} {}", crate::wording::quote(text));
        let rows = match &self.to {
            Target::Spelling(commonest, times) => return variants::words(&own, commonest, &count(*times, "time")),
            Target::Rows(rows) => rows,
        };
        let others =
            some_of(rows.iter().filter(|row| **row != self.row).take(3).map(|row| sheet.number(*row)), rows.len() - 1);
        let others = format!("{} {others}", if rows.len() == 2 { "row" } else { "rows" });
        let message = match self.mark.rule {
            rule if *rule == UNIQUE => format!("{own} is also in {others}. Give each record its own."),
            rule if *rule == REPEATED_TITLE => {
                format!("{own} is also the title of {others}. Add what tells them apart.")
            }
            _ => format!("This row is the same as row {}. Delete one of them.", sheet.number(rows[0])),
        };
        super::Words { message, remedies: Vec::new() }
    }
}
