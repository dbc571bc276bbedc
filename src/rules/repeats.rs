//! What two rows should not share.

use std::sync::Arc;

use foldhash::{HashMap, HashMapExt};

use super::{Context, Detail, Mark, Notes, Rule, characters::without_controls, values::values, variants};
use crate::{
    bytes::{self, caseless_hash},
    order::Order,
    profile::{FieldId, Kind, OtherTerms},
    sheet::{ColumnId, Row, RowId, Sheet},
    spelling::{is_blank, squeeze, trim},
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

/// What two cells must share to count as the same. No safe fix changes it, so none makes a duplicate.
pub(crate) fn identity(text: &str, kind: Kind) -> String {
    let text = without_controls(text).to_lowercase();
    let mut all: Vec<String> = values(&text, kind).map(|value| squeeze(value).into_owned()).collect();
    all.order();
    all.dedup();
    all.join(";")
}

fn identity_hash(text: &str, kind: Kind) -> u64 {
    if bytes::is_plain(text, [b';', b'|']) { caseless_hash(trim(text)) } else { caseless_hash(&identity(text, kind)) }
}

/// A cheap summary of a row. Equal rows agree in it; rows that agree are then compared in full.
fn fingerprint(row: Row<'_>) -> u64 {
    let mut sum = 0;
    for (_, text) in row.cells() {
        let text = trim(text).as_bytes();
        if !text.is_empty() {
            sum = bytes::mix(sum ^ text.len() as u64, bytes::last_word(text));
        }
    }
    sum
}

/// The sets of rows with the same key, among those that share a hash. A row whose hash is 0 takes no part.
#[inline(never)]
fn same<K: std::hash::Hash + Eq>(sheet: &Sheet, hashes: &[u64], key: impl Fn(RowId) -> K) -> Vec<Arc<[RowId]>> {
    // Each slot has the first row with some hash, plus one.
    let (mut slots, mut is_shared) = (vec![0_u32; (hashes.len() * 2).next_power_of_two()], vec![false; hashes.len()]);
    let mask = slots.len() - 1;
    for row in sheet.rows().map(RowId::index).filter(|row| hashes[*row] != 0) {
        let mut slot = hashes[row] as usize & mask;
        while slots[slot] != 0 && hashes[slots[slot] as usize - 1] != hashes[row] {
            slot = (slot + 1) & mask;
        }
        match slots[slot] {
            0 => slots[slot] = row as u32 + 1,
            first => (is_shared[first as usize - 1], is_shared[row]) = (true, true),
        }
    }
    let mut by_key: HashMap<K, Vec<RowId>> = HashMap::new();
    (0..)
        .map(RowId)
        .zip(is_shared)
        .filter(|(_, shared)| *shared)
        .for_each(|(row, _)| by_key.entry(key(row)).or_default().push(row));
    by_key.into_values().filter(|rows| rows.len() > 1).map(Arc::from).collect()
}

/// A comparison, what it keeps of each row so that an edit need not read them all, and what it found.
pub(crate) struct Compared {
    pub comparison: Comparison,
    hashes: Vec<u64>,
    /// In order of row.
    pub links: Vec<Link>,
}

/// Gathers what one comparison needs as the rows go by.
pub(crate) struct Gatherer<'a> {
    compared: &'a mut Compared,
    context: &'a Context,
    spellings: variants::Counts<'a>,
}

impl Compared {
    pub fn new(comparison: Comparison, sheet: &Sheet) -> Self {
        let kept = if comparison.needs_all_rows() { 0 } else { sheet.rows_read() };
        Self { comparison, hashes: vec![0; kept], links: Vec::new() }
    }

    pub fn gatherer<'a>(&'a mut self, context: &'a Context) -> Gatherer<'a> {
        Gatherer { compared: self, context, spellings: variants::Counts::default() }
    }
}

impl<'a> Gatherer<'a> {
    #[inline(never)]
    pub fn add_to_each(all: &mut [Self], id: RowId, row: Row<'a>, is_page: bool) {
        for gatherer in all {
            gatherer.add(id, row, is_page);
        }
    }

    #[inline(always)]
    fn add(&mut self, id: RowId, row: Row<'a>, is_page: bool) {
        self.compared.hashes[id.index()] = match self.compared.comparison {
            Comparison::Spellings(column, _) => return self.spellings.add(row, column),
            Comparison::Rows if is_page => 0,
            Comparison::Rows => fingerprint(row),
            Comparison::Unique(column, field) | Comparison::Titles(column, field) => {
                // Pages share their parent's identifier and each other's titles, but never a file.
                let (text, kind) = (row.text(column), self.context.profile.field(field).kind);
                if is_blank(text) || is_page && kind != Kind::FileName { 0 } else { identity_hash(text, kind) }
            }
        };
    }

    pub fn finish(self, sheet: &Sheet) {
        let (mut notes, mut links, hashes) =
            (Notes::new(self.context, Detail::Marks), Vec::new(), &self.compared.hashes);
        let mut link = |rule: &'static Rule, rows: &Arc<[RowId]>, skip, place: Option<(ColumnId, FieldId)>| {
            for &row in &rows[skip..] {
                let text = place.map_or("", |(column, _)| sheet.text(row, column));
                notes.flag_at(rule, place.map(|place| place.0), place.map(|place| place.1), text, 0..text.len());
                links.extend(notes.marks.pop().map(|mark| Link { row, mark, to: Target::Rows(rows.clone()) }));
            }
        };
        match self.compared.comparison {
            Comparison::Spellings(column, field) => {
                self.compared.links = self.spellings.finish(self.context, sheet, column, field);
                return;
            }
            Comparison::Rows => {
                let cells = |row| {
                    sheet
                        .row(row)
                        .cells()
                        .map(|(column, text)| (column, trim(text)))
                        .filter(|(_, text)| !text.is_empty())
                };
                same(sheet, hashes, |row| cells(row).collect::<Vec<_>>())
                    .iter()
                    .for_each(|rows| link(&DUPLICATE_ROW, rows, 1, None));
            }
            Comparison::Unique(column, field) | Comparison::Titles(column, field) => {
                let key = |row| identity(sheet.text(row, column), self.context.profile.field(field).kind);
                let (rule, skip) = if matches!(self.compared.comparison, Comparison::Unique(..)) {
                    (&UNIQUE, 0)
                } else {
                    (&REPEATED_TITLE, 1)
                };
                same(sheet, hashes, key).iter().for_each(|rows| link(rule, rows, skip, Some((column, field))));
            }
        }
        links.order_by_key(|link| link.row);
        self.compared.links = links;
    }
}

impl Comparison {
    /// Whether it keeps nothing between checks.
    pub fn needs_all_rows(self) -> bool {
        matches!(self, Self::Spellings(..))
    }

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
