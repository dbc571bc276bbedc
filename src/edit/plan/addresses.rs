//! Keeping each authority address with its value while the value's cell is edited.

use std::collections::BTreeMap;

use super::Plan;
use crate::{
    columns::Mark,
    edit::Change,
    profile::Field,
    rules::is_kept,
    sheet::{CellKind, ColumnId, RowId},
    text::{CompactSort, fold, is_blank, words},
    value::{Kind, authority, name, values},
};

/// Values, each with its address or an empty text.
type Addressed<'t> = Vec<(&'t str, &'t str)>;

/// A term's words, for comparing terms regardless of case and punctuation. For a name, the order of
/// the words and any roles are ignored too.
fn key(value: &str, kind: Kind) -> Vec<String> {
    let value = if kind == Kind::Name {
        name::roles::split_off(value).0
    } else {
        value
    };
    let mut key: Vec<String> = words(&fold(value)).map(str::to_owned).collect();
    if kind == Kind::Name {
        key.compact_sort();
    }
    key
}

/// Pairs each value with its address. `None` if the cells do not say which address belongs to which
/// value.
fn paired<'t>(text: &'t str, addresses: &'t str, split_as: Kind) -> Option<Addressed<'t>> {
    let values: Vec<&str> = values(text, split_as).collect();
    let addresses = if is_blank(addresses) {
        vec![""; values.len()]
    } else {
        authority::paired(addresses, values.len())?
    };
    Some(values.into_iter().zip(addresses).collect())
}

/// One cell that a step changes, as it is before that.
struct Edited<'a> {
    row: RowId,
    column: ColumnId,
    field: &'a Field,
    text: &'a str,
    /// The column and the text of its addresses.
    marks: Option<ColumnId>,
    addresses: &'a str,
    split_as: Kind,
}

impl<'a> Edited<'a> {
    fn paired(&self) -> Option<Addressed<'a>> {
        paired(self.text, self.addresses, self.split_as)
    }

    /// One element of XML stays one value until more semicolons are typed.
    fn splits(&self, new: &str) -> Kind {
        let has_more = new.matches(';').count() > self.text.matches(';').count();
        if has_more {
            self.field.kind
        } else {
            self.split_as
        }
    }
}

impl<'a> Plan<'a> {
    /// `None` unless its field's values can have addresses.
    fn edited(&self, row: RowId, column: ColumnId) -> Option<Edited<'a>> {
        let field = Some(self.profile.field(self.columns.field(column)?))
            .filter(|field| Mark::Address.suits(field))?;
        let (cells, marks) = (
            self.sheet.row(row),
            self.columns.marks_of(column, Mark::Address),
        );
        let split_as = if cells.kind(column) == CellKind::OneValue {
            Kind::Prose
        } else {
            field.kind
        };
        let (text, addresses) = (
            cells.text(column),
            marks.map_or("", |marks| cells.text(marks)),
        );
        Some(Edited {
            row,
            column,
            field,
            text,
            marks,
            addresses,
            split_as,
        })
    }

    fn is_same_term(&self, field: &Field, old: &str, new: &str) -> bool {
        key(old, field.kind) == key(new, field.kind) || is_kept(self.context(), field, old, new)
    }

    /// What the cell's addresses have to become when it gets this text. `None` if they can stay.
    /// `moved` are the values of the row's other changed cells.
    fn addresses_after(
        &self,
        cell: &Edited<'_>,
        text: &str,
        moved: &Addressed<'_>,
        is_typed: bool,
    ) -> Option<String> {
        let Some(old) = cell.paired() else {
            // The values and addresses did not pair up before. If they do now because the user has
            // separated the values or typed the missing one, the addresses stay. Any other match is
            // by chance, so they are cleared.
            let is_meant = key(cell.text, Kind::Text) == key(text, Kind::Text)
                || is_typed && is_blank(cell.text);
            return (!is_meant && paired(text, cell.addresses, cell.splits(text)).is_some())
                .then(String::new);
        };
        // A value that is put back gets the address that it was read with.
        let as_read = |column: ColumnId| self.draft.text_as_read(cell.row, column);
        let first = cell
            .marks
            .and_then(|marks| paired(as_read(cell.column), as_read(marks), cell.split_as))
            .unwrap_or_default();
        let address_of = |value: &str| {
            let same = old.iter().chain(moved).find(|(known, _)| *known == value);
            let alike = || {
                old.iter()
                    .chain(&first)
                    .find(|(known, _)| self.is_same_term(cell.field, known, value))
            };
            same.or_else(alike).map_or("", |(_, address)| *address)
        };
        let addresses: Vec<&str> = values(text, cell.splits(text)).map(address_of).collect();
        let is_unchanged = addresses.iter().eq(old.iter().map(|(_, address)| address));
        Some(authority::listed(&addresses))
            .filter(|listed| !is_unchanged && listed != cell.addresses)
    }

    /// The column that holds the addresses of this column's values. It is added if the sheet has
    /// none.
    fn column_of_addresses(&mut self, column: ColumnId) -> ColumnId {
        self.columns
            .marks_of(column, Mark::Address)
            .unwrap_or_else(|| {
                let added = self.add_column(format!("{} URI", self.header[column.index()].trim()));
                self.match_again();
                added
            })
    }

    /// The new texts of the cells that these changes set, by row.
    fn new_texts(&self, changes: &[Change]) -> BTreeMap<RowId, BTreeMap<ColumnId, String>> {
        let mut by_row = BTreeMap::<_, BTreeMap<_, _>>::new();
        for change in changes {
            if let Change::Set { row, column, text } = change
                && let Some(row) = self.sheet.find(*row)
            {
                by_row.entry(row).or_default().insert(*column, text.clone());
            }
        }
        by_row
    }

    /// Updates the addresses of the values that the step changes, except where the step already
    /// sets the cell of addresses.
    pub(super) fn keep_addresses_with_values(&mut self, is_typed: bool) {
        if self
            .columns
            .pairs
            .iter()
            .all(|pair| pair.mark != Mark::Address)
        {
            return;
        }
        let by_row = self.new_texts(&self.changes);
        for (row, texts) in by_row {
            let cells: Vec<Edited<'_>> = texts
                .keys()
                .filter_map(|column| self.edited(row, *column))
                .collect();
            let mut moved: Addressed<'_> =
                cells.iter().filter_map(Edited::paired).flatten().collect();
            moved.retain(|(_, address)| !address.is_empty());
            for cell in cells
                .iter()
                .filter(|cell| cell.marks.is_none_or(|marks| !texts.contains_key(&marks)))
            {
                if let Some(text) =
                    self.addresses_after(cell, &texts[&cell.column], &moved, is_typed)
                {
                    let column = self.column_of_addresses(cell.column);
                    self.changes.push(Change::Set {
                        row: self.sheet.number(row),
                        column,
                        text,
                    });
                }
            }
        }
    }
}
