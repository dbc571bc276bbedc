//! Writing down which rows are the pages of which item, in Hubcheck's own two columns.

use std::collections::{BTreeMap, BTreeSet};

use super::Plan;
use crate::{
    columns::{GROUP_COLUMN, PAGE_COLUMN, Records},
    edit::Change,
    sheet::{RowId, RowNumber},
    text::trim,
};

/// The links as they will be. Rows go by their numbers, since some have yet to be added.
pub(super) struct Linking {
    /// Each item's pages, including deleted ones.
    pages_of: BTreeMap<RowNumber, Vec<RowNumber>>,
    item_of: BTreeMap<RowNumber, RowNumber>,
    changed_items: BTreeSet<RowNumber>,
    former_pages: BTreeSet<RowNumber>,
    next_row: RowNumber,
}

impl Linking {
    pub fn of(Records { sheet, items, .. }: Records<'_>) -> Self {
        let numbers =
            |pages: Vec<RowId>| pages.into_iter().map(|page| sheet.number(page)).collect();
        let pages_of: BTreeMap<RowNumber, Vec<RowNumber>> = items
            .with_deleted(sheet)
            .into_iter()
            .map(|(item, pages)| (sheet.number(item), numbers(pages)))
            .collect();
        let item_of = pages_of
            .iter()
            .flat_map(|(item, pages)| pages.iter().map(|page| (*page, *item)))
            .collect();
        let (changed_items, former_pages) = Default::default();
        Self {
            pages_of,
            item_of,
            changed_items,
            former_pages,
            next_row: sheet.next_number(),
        }
    }

    pub fn free(&mut self, page: RowNumber) {
        if let Some(item) = self.item_of.remove(&page) {
            self.pages_of
                .entry(item)
                .or_default()
                .retain(|other| *other != page);
            self.changed_items.insert(item);
        }
        self.former_pages.insert(page);
    }

    /// Gives the item these pages, and puts them before any that it still has.
    pub fn give(&mut self, item: RowNumber, pages: Vec<RowNumber>) {
        for page in &pages {
            self.free(*page);
            self.former_pages.remove(page);
            self.item_of.insert(*page, item);
        }
        self.former_pages.remove(&item);
        self.pages_of.entry(item).or_default().splice(..0, pages);
        self.changed_items.insert(item);
    }

    /// These rows and the added ones, with each item before its pages.
    pub fn in_reading_order(&self, rows: impl Iterator<Item = RowNumber>) -> Vec<RowNumber> {
        let (mut ordered, mut seen) = (Vec::new(), BTreeSet::new());
        for item in rows
            .map(|row| self.item_of.get(&row).copied().unwrap_or(row))
            .filter(|item| seen.insert(*item))
        {
            ordered.push(item);
            ordered.extend(self.pages_of.get(&item).into_iter().flatten());
        }
        ordered
    }
}

impl Plan<'_> {
    pub(super) fn add_linked_row(&mut self, linking: &mut Linking) -> RowNumber {
        self.changes.push(Change::AddRow);
        let row = linking.next_row;
        linking.next_row.0 = row.0.saturating_add(1);
        row
    }

    /// Writes the changed links into the two linking columns. If those have to be added, they get
    /// every link, because a sheet that has them is linked by nothing else.
    pub(super) fn write_links(&mut self, linking: &Linking) {
        let (sheet, present) = (self.sheet, self.columns.own.links);
        let [group, page] = present.unwrap_or_else(|| {
            [GROUP_COLUMN, PAGE_COLUMN].map(|name| self.add_column(name.to_owned()))
        });
        let key_of = |row: RowId| trim(sheet.text(row, group));
        let keys: BTreeSet<&str> = (0..sheet.rows_read() as u32)
            .map(|row| key_of(RowId(row)))
            .collect();
        let mut free_keys = (1_usize..)
            .map(|number| number.to_string())
            .filter(|key| !keys.contains(key.as_str()));
        for &row in &linking.former_pages {
            [group, page]
                .into_iter()
                .for_each(|column| self.set_cell(row, column, ""));
        }
        let is_written =
            |item: &RowNumber| present.is_none() || linking.changed_items.contains(item);
        for (&item, pages) in linking
            .pages_of
            .iter()
            .filter(|(item, _)| is_written(item) && !linking.item_of.contains_key(item))
        {
            // A copy of an item's row has its key, but not its pages.
            let own_key = sheet
                .find(item)
                .filter(|row| !self.checked.records.items.pages_of(*row).is_empty())
                .map(key_of);
            let key = match own_key.filter(|key| !key.is_empty()) {
                _ if pages.is_empty() => String::new(),
                Some(key) => key.to_owned(),
                None => free_keys.next().unwrap_or_default(),
            };
            self.set_cell(item, group, &key);
            self.set_cell(item, page, "");
            for (place, &row) in (1_usize..).zip(pages) {
                self.set_cell(row, group, &key);
                self.set_cell(row, page, &place.to_string());
            }
        }
    }

    /// Marks rows as pages or as items, without saying which item they belong to. In a sheet that
    /// has the two linking columns a page needs an item, so there this can only turn pages into
    /// items. It leaves the pages of a withheld item alone, since they would become public.
    pub(super) fn say_whether_pages(&mut self, rows: &[RowId], are_pages: bool) {
        for &row in rows {
            match self.columns.own.links {
                None => self.changes.push(Change::Page {
                    row: self.sheet.number(row),
                    is_page: are_pages,
                }),
                Some(_)
                    if self
                        .checked
                        .is_withheld(self.checked.records.items.head(row)) => {}
                Some(columns) if !are_pages => {
                    self.set(row, columns.map(|column| (column, String::new())))
                }
                Some(_) => {}
            }
        }
    }
}
