//! Making items of rows, changing the order of their pages, and taking them apart.

use std::collections::BTreeSet;

use super::{Plan, linking::Linking};
use crate::{
    columns::{Offer, offers},
    edit::{Change, Grouped, Instruction, RecordKey},
    sheet::{RowId, RowNumber},
    text::{Error, wording::count},
};

fn grouped(offer: Offer) -> Grouped<RowId> {
    Grouped {
        item: offer.item,
        pages: offer.pages,
    }
}

impl Plan<'_> {
    fn decide_groups(&mut self, items: &[Grouped<RowId>]) -> Result<String, Error> {
        let items = items
            .iter()
            .filter_map(|item| item.map(|row| Some(self.keys.key(row))))
            .collect();
        self.follow(Instruction::Group { items })
    }

    /// Takes the offers that start in these rows. If they are exactly the likely offers, the
    /// decision is recorded in general terms, so that a recipe repeats it on other files.
    pub(super) fn take_offers(&mut self, first_rows: &[RowNumber]) -> Result<String, Error> {
        let (wanted, mut offers) = (
            BTreeSet::from_iter(first_rows),
            offers(self.checked.records),
        );
        let is_wanted = |offer: &Offer| wanted.contains(&self.sheet.number(offer.first_row()));
        if offers
            .iter()
            .all(|offer| is_wanted(offer) == offer.is_likely)
        {
            return self.follow(Instruction::GroupPages { doubtful: false });
        }
        offers.retain(is_wanted);
        self.decide_groups(&offers.into_iter().map(grouped).collect::<Vec<_>>())
    }

    pub(super) fn group_pages(&mut self, doubtful: bool) -> Result<String, Error> {
        let taken = offers(self.checked.records)
            .into_iter()
            .filter(|offer| offer.is_likely || doubtful);
        self.make_items(&taken.map(grouped).collect::<Vec<_>>())
    }

    /// Repeats a recipe's grouping. An item is passed over if this file lacks any of its rows.
    pub(super) fn group_again(&mut self, items: &[Grouped<RecordKey>]) -> Result<String, Error> {
        let found = |key| self.keys.find(key).filter(|row| self.sheet.has(*row));
        self.make_items(
            &items
                .iter()
                .filter_map(|item| item.map(found))
                .collect::<Vec<_>>(),
        )
    }

    pub(super) fn group_rows(&mut self, numbers: &[RowNumber]) -> Result<String, Error> {
        let items = self.checked.records.items;
        let rows: Vec<RowId> = numbers
            .iter()
            .map(|row| self.sheet.numbered(*row))
            .collect::<Result<_, _>>()?;
        let mut heads = rows.iter().map(|row| items.head(*row));
        let first = heads
            .clone()
            .next()
            .filter(|_| rows.len() > 1)
            .ok_or("Select the rows that are to be one item.")?;
        let item = heads
            .find(|row| !items.pages_of(*row).is_empty())
            .unwrap_or(first);
        let added = rows.into_iter().filter(|row| items.head(*row) != item);
        let pages = items.pages_of(item).iter().copied().chain(added).collect();
        self.decide_groups(&[Grouped {
            item: Some(item),
            pages,
        }])?;
        Ok(format!("Add pages to row {}", self.sheet.number(item)))
    }

    /// Moves a page to position `to` in its item. With `None`, the page leaves its item.
    pub(super) fn move_page(
        &mut self,
        number: RowNumber,
        to: Option<usize>,
    ) -> Result<String, Error> {
        let (items, row) = (self.checked.records.items, self.sheet.numbered(number)?);
        match items.item_of(row) {
            Some(item) => {
                let mut pages: Vec<RowId> = items
                    .pages_of(item)
                    .iter()
                    .copied()
                    .filter(|page| *page != row)
                    .collect();
                to.into_iter()
                    .for_each(|to| pages.insert(to.min(pages.len()), row));
                self.decide_groups(&[Grouped {
                    item: Some(item),
                    pages,
                }])?;
            }
            None if to.is_none() && items.is_page(row) => self.say_whether_pages(&[row], false),
            None => return Err(format!("Row {number} is not a page of an item.").into()),
        }
        Ok(if to.is_some() {
            format!("Move the page in row {number}")
        } else {
            format!("Make row {number} an item of its own")
        })
    }

    /// Fails if the item is withheld. A page that left it would become public, though nobody has
    /// said that it is.
    fn may_lose_pages(&self, item: RowId) -> Result<(), Error> {
        if self.checked.is_withheld(item) {
            let row = self.sheet.number(item);
            return Err(format!(
                "The sheet keeps row {row} from the public. Decide whether it is public before you \
                 take pages out of it."
            )
            .into());
        }
        Ok(())
    }

    fn vet(&self, all: &[Grouped<RowId>]) -> Result<(), Error> {
        let (items, mut seen) = (self.checked.records.items, BTreeSet::new());
        for group in all {
            let with_pages = group
                .pages
                .iter()
                .find(|page| !items.pages_of(**page).is_empty());
            let trouble = match (group.item.filter(|item| items.is_page(*item)), with_pages) {
                (Some(page), _) => Some((page, "is a page, so it cannot have pages")),
                (_, Some(item)) => Some((*item, "has pages of its own. Take it apart first")),
                _ => group
                    .rows()
                    .find(|row| !seen.insert(*row))
                    .map(|row| (row, "is named twice")),
            };
            if let Some((row, words)) = trouble {
                return Err(format!("Row {} {words}.", self.sheet.number(row)).into());
            }
            let kept = BTreeSet::from_iter(&group.pages);
            let shrinking = group.item.filter(|item| {
                items
                    .pages_of(*item)
                    .iter()
                    .any(|page| !kept.contains(page))
            });
            let robbed = group
                .pages
                .iter()
                .filter_map(|page| items.item_of(*page))
                .filter(|it| Some(*it) != group.item);
            robbed
                .chain(shrinking)
                .try_for_each(|item| self.may_lose_pages(item))?;
        }
        Ok(())
    }

    fn make_items(&mut self, all: &[Grouped<RowId>]) -> Result<String, Error> {
        let (sheet, records) = (self.sheet, self.checked.records);
        let is_as_now = |group: &&Grouped<RowId>| match group.item {
            Some(item) => !group.pages.is_empty() && records.items.pages_of(item) == group.pages,
            None => group.pages.is_empty(),
        };
        self.vet(all)?;
        let (mut linking, mut made) = (Linking::of(records), 0);
        let placed: BTreeSet<RowId> = all.iter().flat_map(Grouped::rows).collect();
        for group in all.iter().filter(|group| !is_as_now(group)) {
            let item = group.item.map_or_else(
                || self.add_linked_row(&mut linking),
                |item| sheet.number(item),
            );
            let mut pages = Vec::new();
            match group.item.map(|item| (item, records.items.pages_of(item))) {
                None => self.describe_new_item(item, &group.pages),
                Some((item, [])) => pages = self.make_pages_of_files(item, &mut linking),
                Some((item, had)) => {
                    had.iter()
                        .for_each(|page| linking.free(sheet.number(*page)));
                    had.iter()
                        .filter(|page| !placed.contains(page))
                        .for_each(|page| self.part_from(item, *page));
                }
            }
            self.renew_facts(item, group);
            for &page in &group.pages {
                pages.push(sheet.number(page));
                self.title_page(page, pages.len());
            }
            linking.give(item, pages);
            made += 1;
        }
        if made > 0 {
            self.write_links(&linking);
            self.arrange_if_new(&linking);
        }
        Ok(format!("Make {} with pages", count(made, "item")))
    }

    /// Sorts each item before its pages, but only in a sheet that was just started from a folder
    /// and has no titles yet. In any other sheet a new item's row stays at the end, so that rows
    /// keep the numbers that they have in the user's file.
    fn arrange_if_new(&mut self, linking: &Linking) {
        let (sheet, records) = (self.sheet, self.checked.records);
        let is_whole = sheet.rows().count() == sheet.rows_read();
        if is_whole
            && records.columns.title.is_some()
            && sheet.rows().all(|row| records.title(row).is_empty())
        {
            let rows = linking.in_reading_order(sheet.rows().map(|row| sheet.number(row)));
            self.changes
                .extend((!rows.is_sorted()).then_some(Change::Sort { rows }));
        }
    }

    /// Makes an item of each page. The item's own row is deleted, unless it has a file.
    pub(super) fn ungroup(&mut self, item: RowId) -> Result<String, Error> {
        let (records, number) = (self.checked.records, self.sheet.number(item));
        let (pages, mut linking) = (records.items.pages_of(item), Linking::of(records));
        if pages.is_empty() {
            return Err(format!("Row {number} has no pages.").into());
        }
        self.may_lose_pages(item)?;
        for &page in pages {
            self.hand_down(item, page);
            linking.free(self.sheet.number(page));
        }
        self.write_links(&linking);
        if !self.has_own_file(item) {
            self.changes.push(Change::DeleteRow { row: number });
        }
        Ok(format!(
            "Make {} of row {number}",
            count(pages.len(), "item")
        ))
    }
}
