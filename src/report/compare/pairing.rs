//! Which record of a later file is which of an earlier one.

use std::collections::{BTreeMap, VecDeque};

use foldhash::{HashMap, HashSet};

use crate::{
    check::Checked,
    columns::{How, Records},
    profile::{Field, Severity},
    rules::{identifies, identity},
    sheet::{ColumnId, IDENTIFIER_COLUMN, RowId},
    text::{CompactSort, is_blank, letters, trim},
    value::Kind,
};

/// A record's texts by field, or by header where a column has no field. A system's own columns say
/// nothing of it.
pub fn content<'a>(records: Records<'a>, row: RowId) -> BTreeMap<&'a str, Vec<&'a str>> {
    let mut content = BTreeMap::<_, Vec<_>>::new();
    let cells = records.sheet.row(row).cells();
    for (column, text) in cells
        .filter(|(column, text)| !is_blank(text) && records.columns.of(*column).how != How::System)
    {
        let name = records
            .field_of(column)
            .map_or(trim(records.sheet.name(column)), |field| &field.name);
        content.entry(name).or_default().push(text);
    }
    content
}

/// A column that tells records apart, in each file.
#[derive(Clone)]
pub struct Key {
    pub name: String,
    pub columns: [ColumnId; 2],
    kind: Kind,
}

fn field_keys(files: [Records<'_>; 2], is_wanted: impl Fn(&Field) -> bool) -> Vec<Key> {
    let column = |records: Records<'_>, field: &Field| {
        records
            .columns
            .filling(records.profile.find(&field.name)?)
            .next()
    };
    let key = |field: &Field| {
        Some(Key {
            name: field.name.clone(),
            columns: [column(files[0], field)?, column(files[1], field)?],
            kind: field.kind,
        })
    };
    files[1]
        .profile
        .fields
        .iter()
        .filter(|field| is_wanted(field))
        .filter_map(key)
        .collect()
}

fn system_keys(files: [Records<'_>; 2]) -> impl Iterator<Item = Key> {
    [
        IDENTIFIER_COLUMN,
        "CONTENTdm number",
        "Control number",
        "Omeka ID",
    ]
    .into_iter()
    .filter_map(move |name| {
        let [old, new] = files.map(|records| {
            records
                .sheet
                .columns()
                .find(|column| letters(records.sheet.name(*column)) == letters(name))
        });
        Some(Key {
            name: name.to_owned(),
            columns: [old?, new?],
            kind: Kind::Identifier,
        })
    })
}

impl Key {
    fn of(&self, files: [Records<'_>; 2], side: usize, row: RowId) -> Option<String> {
        let text = files[side].sheet.text(row, self.columns[side]);
        identifies(text).then(|| identity(text, self.kind))
    }

    /// How many of its values both files have.
    fn overlap(&self, files: [Records<'_>; 2]) -> usize {
        let [old, new] = [0, 1].map(|side| {
            files[side]
                .sheet
                .rows()
                .filter_map(|row| self.of(files, side, row))
                .collect::<HashSet<_>>()
        });
        old.intersection(&new).count()
    }
}

pub struct Pairing {
    pub key: Option<Key>,
    /// Earlier and later, in the later file's order.
    pub pairs: Vec<[RowId; 2]>,
    /// The rows of each file that have no partner.
    pub single: [Vec<RowId>; 2],
}

impl Pairing {
    /// Pairs the single rows that have the same label, in their order.
    fn pair_by(
        &mut self,
        label: impl Fn(usize, RowId) -> Option<String>,
        may_pair: impl Fn([RowId; 2]) -> bool,
    ) {
        let mut waiting = HashMap::<String, VecDeque<RowId>>::default();
        for row in &self.single[0] {
            label(0, *row)
                .into_iter()
                .for_each(|label| waiting.entry(label).or_default().push_back(*row));
        }
        let mut paired = HashSet::default();
        self.single[1].retain(|row| {
            let earlier = label(1, *row).and_then(|label| {
                waiting
                    .get_mut(&label)?
                    .pop_front_if(|earlier| may_pair([*earlier, *row]))
            });
            self.pairs.extend(earlier.map(|earlier| [earlier, *row]));
            paired.extend(earlier);
            earlier.is_none()
        });
        self.single[0].retain(|row| !paired.contains(row));
    }

    pub fn of(checked: [Checked<'_>; 2]) -> Self {
        let files = checked.map(|checked| checked.records);
        let titles = field_keys(files, |field| field.dc.eq_ignore_ascii_case("title"));
        let unique = system_keys(files).chain(field_keys(files, |field| field.unique));
        let others = || {
            field_keys(files, |field| field.kind.is_exact())
                .into_iter()
                .chain(titles.clone())
        };
        let best = |keys: Vec<Key>| keys.into_iter().rev().max_by_key(|key| key.overlap(files));
        let key = best(unique.collect()).or_else(|| best(others().collect()));
        let single = files.map(|records| records.sheet.rows().collect());
        let mut pairing = Self {
            key: key.clone(),
            pairs: Vec::new(),
            single,
        };
        let key_of = |side, row| key.as_ref()?.of(files, side, row);

        // Where a key is used twice, or not at all, the records that have not changed find each
        // other first.
        pairing.pair_by(
            |side, row| {
                Some(format!(
                    "{:?}{:?}",
                    key_of(side, row),
                    content(files[side], row)
                ))
            },
            |_| true,
        );
        pairing.pair_by(key_of, |_| true);
        // A key that was missing or wrong may be the very thing that was mended.
        let was_faulty = |[old, new]: [RowId; 2]| {
            let column = key.as_ref().map(|key| key.columns[0]);
            let mut findings = checked[0].of_row(old);
            key_of(0, old).and(key_of(1, new)).is_none()
                || findings
                    .any(|finding| finding.column == column && finding.severity != Severity::Notice)
        };
        titles
            .iter()
            .for_each(|title| pairing.pair_by(|side, row| title.of(files, side, row), was_faulty));
        pairing.pairs.compact_sort_by_key(|[_, new]| *new);
        pairing
    }
}
