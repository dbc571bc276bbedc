//! Keeping each authority address with its value while the value's cell is edited.

use foldhash::{HashMap, HashSet};

use super::Plan;
use crate::{
    columns::{Mark, Pair},
    edit::Change,
    profile::Field,
    rules::is_kept,
    sheet::{CellKind, ColumnId, RowId, RowNumber},
    text::{fold, is_blank, words},
    value::{Kind, authority, name, values},
};

/// A term's words, whatever their case and punctuation. Those of a name can be in any order, and its roles are no part.
fn key(value: &str, kind: Kind) -> Vec<String> {
    let value = if kind == Kind::Name { name::roles::split_off(value).0 } else { value };
    let mut key: Vec<String> = words(&fold(value)).map(str::to_owned).collect();
    if kind == Kind::Name {
        key.sort_unstable();
    }
    key
}

/// A cell's values, each with its address or an empty text. `None` if the cells do not say which is whose.
fn paired<'t>(text: &'t str, addresses: &'t str, split_as: Kind) -> Option<Vec<(&'t str, &'t str)>> {
    let values: Vec<&str> = values(text, split_as).collect();
    let addresses =
        if is_blank(addresses) { vec![""; values.len()] } else { authority::paired(addresses, values.len())? };
    Some(values.into_iter().zip(addresses).collect())
}

impl Plan<'_> {
    fn is_same_term(&self, field: &Field, old: &str, new: &str) -> bool {
        old == new || key(old, field.kind) == key(new, field.kind) || is_kept(self.context(), field, old, new)
    }

    /// What the cell of addresses has to become when its partner gets this text. `None` if it can stay.
    fn addresses_after(&self, row: RowId, pair: Pair, text: &str) -> Option<String> {
        let (cells, field) = (self.sheet.row(row), self.profile.field(self.columns.field(pair.values)?));
        let (old_text, old_addresses) = (cells.text(pair.values), cells.text(pair.marks));
        let is_one = cells.kind(pair.values) == CellKind::OneValue;
        let stays_one = is_one && text.matches(';').count() <= old_text.matches(';').count();
        let [old_kind, new_kind] = [is_one, stays_one].map(|is_one| if is_one { Kind::Prose } else { field.kind });
        let new: Vec<&str> = values(text, new_kind).collect();
        let Some(old) = paired(old_text, old_addresses, old_kind) else {
            // Parting the values can make them match their addresses. Removing one could only do so by chance.
            let has_fewer = new.len() < values(old_text, old_kind).count();
            return (has_fewer && paired(text, old_addresses, new_kind).is_some()).then(String::new);
        };
        // A value that is put back gets the address that it was read with.
        let as_read = |column: ColumnId| self.draft.text_as_read(row, column);
        let first = paired(as_read(pair.values), as_read(pair.marks), old_kind).unwrap_or_default();
        let address_of = |value: &&str| {
            let same = old.iter().find(|(known, _)| known == value);
            let alike = || old.iter().chain(&first).find(|(known, _)| self.is_same_term(field, known, value));
            same.or_else(alike).map_or("", |(_, address)| *address)
        };
        let addresses: Vec<&str> = new.iter().map(address_of).collect();
        let is_unchanged = addresses.iter().eq(old.iter().map(|(_, address)| address));
        Some(authority::listed(&addresses)).filter(|listed| !is_unchanged && listed != old_addresses)
    }

    /// Adds to each change of a value the change to its addresses, unless the step has one of its own for them.
    pub(super) fn keep_addresses_with_values(&mut self) {
        let of_addresses = self.columns.pairs.iter().filter(|pair| pair.mark == Mark::Address);
        let pairs: HashMap<ColumnId, Pair> = of_addresses.map(|pair| (pair.values, *pair)).collect();
        if pairs.is_empty() {
            return;
        }
        let place = |change: &Change| match change {
            Change::Set { row, column, .. } => Some((*row, *column)),
            _ => None,
        };
        let changed: HashSet<(RowNumber, ColumnId)> = self.changes.iter().filter_map(place).collect();
        for change in std::mem::take(&mut self.changes) {
            let mut following = None;
            if let Change::Set { row: number, column, text } = &change
                && let Some((row, pair)) = self.sheet.find(*number).zip(pairs.get(column))
                && !changed.contains(&(*number, pair.marks))
            {
                let text = self.addresses_after(row, *pair, text);
                following = text.map(|text| Change::Set { row: *number, column: pair.marks, text });
            }
            self.changes.extend([change].into_iter().chain(following));
        }
    }
}
