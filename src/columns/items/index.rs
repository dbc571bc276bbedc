//! Looks up the item of a page and the pages of an item, as the sheet stands now.

use std::collections::{BTreeMap, BTreeSet};

use super::link::{AbsentPages, Link, LinkColumns, Links};
use crate::{
    sheet::{ColumnId, RowId, Sheet},
    text::{CompactSort, trim},
};

/// For each parent, the rows that belong to it without being its pages, such as a collection's
/// items.
type Members = BTreeMap<RowId, Vec<RowId>>;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Items {
    links: Links,
    /// Each page, and its item if that is known.
    item_of: BTreeMap<RowId, Option<RowId>>,
    /// The pages of each item that has any, in order.
    pages_of: BTreeMap<RowId, Vec<RowId>>,
    pub columns: LinkColumns,
    /// Every column that has a part in the links.
    linking: Vec<ColumnId>,
    pub(super) members: Members,
    pub(super) absent_pages: Vec<AbsentPages>,
}

impl Items {
    pub(super) fn new(
        sheet: &Sheet,
        links: Links,
        columns: LinkColumns,
        linking: Vec<ColumnId>,
    ) -> Self {
        let mut items = Self {
            links,
            columns,
            linking,
            ..Self::default()
        };
        items.pages_of = items.with_deleted(sheet);
        items.pages_of.retain(|item, pages| {
            pages.retain(|page| sheet.has(*page));
            sheet.has(*item) && !pages.is_empty()
        });
        let owned = items
            .pages_of
            .iter()
            .flat_map(|(item, pages)| pages.iter().map(|page| (*page, Some(*item))));
        let strays = items
            .links
            .iter()
            .filter(|(page, link)| **link == Link::Unknown && sheet.has(**page));
        items.item_of = owned.chain(strays.map(|(page, _)| (*page, None))).collect();
        items
    }

    /// Each item with its pages in order, whether or not any of them is deleted.
    pub fn with_deleted(&self, sheet: &Sheet) -> BTreeMap<RowId, Vec<RowId>> {
        let mut items: BTreeMap<RowId, Vec<RowId>> = BTreeMap::new();
        for (page, link) in &self.links {
            if let Link::To(item) = link {
                items.entry(*item).or_default().push(*page);
            }
        }
        for pages in items.values_mut().filter(|_| self.columns.order.is_some()) {
            pages.compact_sort_by_key(|page| self.number(sheet, *page).unwrap_or(i64::MAX));
        }
        items
    }

    /// The number that the sheet gives the page.
    pub fn number(&self, sheet: &Sheet, page: RowId) -> Option<i64> {
        trim(sheet.text(page, self.columns.order?)).parse().ok()
    }

    #[inline]
    pub fn is_page(&self, row: RowId) -> bool {
        self.item_of.contains_key(&row)
    }

    /// The item that the row is a page of, if that is known.
    pub fn item_of(&self, row: RowId) -> Option<RowId> {
        self.item_of.get(&row).copied().flatten()
    }

    /// Whether it is a page of no known item.
    pub fn is_stray(&self, row: RowId) -> bool {
        self.item_of.get(&row) == Some(&None)
    }

    /// The row's item, or the row itself if it is no item's page.
    pub fn head(&self, row: RowId) -> RowId {
        self.item_of(row).unwrap_or(row)
    }

    /// The item's pages, in order.
    #[inline]
    pub fn pages_of(&self, item: RowId) -> &[RowId] {
        self.pages_of.get(&item).map_or(&[], Vec::as_slice)
    }

    /// The row, and then its pages.
    pub fn with_pages(&self, item: RowId) -> impl Iterator<Item = RowId> + use<'_> {
        std::iter::once(item).chain(self.pages_of(item).iter().copied())
    }

    /// These rows with their pages. Other rows that belong to them, such as a collection's items,
    /// are added too if `follows` accepts them, and so on at any depth.
    pub fn with_all_below(
        &self,
        mut rows: Vec<RowId>,
        follows: impl Fn(RowId) -> bool,
    ) -> BTreeSet<RowId> {
        let mut found = BTreeSet::new();
        while let Some(row) = rows.pop() {
            if found.insert(row) {
                rows.extend(self.pages_of(row));
                rows.extend(
                    self.members
                        .get(&row)
                        .into_iter()
                        .flatten()
                        .filter(|member| follows(**member)),
                );
            }
        }
        found
    }

    pub fn absent_pages(&self) -> &[AbsentPages] {
        &self.absent_pages
    }

    /// All pages, in the order of the sheet.
    pub fn pages(&self) -> impl ExactSizeIterator<Item = RowId> + use<'_> {
        self.item_of.keys().copied()
    }

    /// Each item that has pages, with its pages.
    pub fn compound(&self) -> impl Iterator<Item = (RowId, &[RowId])> {
        self.pages_of
            .iter()
            .map(|(item, pages)| (*item, pages.as_slice()))
    }

    /// The position by which an item is sorted, which is that of its first row or page. So an item
    /// whose own row was added at the end of the sheet stays where its pages are.
    pub fn place(&self, item: RowId) -> RowId {
        self.with_pages(item).min().unwrap_or(item)
    }

    /// The same rows, with each item followed by its pages.
    pub fn in_reading_order(&self, mut rows: Vec<RowId>) -> Vec<RowId> {
        let mut places = BTreeMap::new();
        for (item, _) in self.compound() {
            let first = self.place(item);
            places.extend(
                self.with_pages(item)
                    .enumerate()
                    .map(|(place, row)| (row, (first, place))),
            );
        }
        if !places.is_empty() {
            rows.compact_sort_by_key(|row| places.get(row).copied().unwrap_or((*row, 0)));
        }
        rows
    }

    /// The rows whose link leads to no item. A link to a deleted item counts as missing.
    pub fn broken<'a>(&'a self, sheet: &'a Sheet) -> impl Iterator<Item = (RowId, Link)> + use<'a> {
        let links = self
            .links
            .iter()
            .filter(|(row, _)| sheet.has(**row) && !self.is_page(**row));
        links.map(|(row, link)| {
            (
                *row,
                if *link == Link::Circular {
                    Link::Circular
                } else {
                    Link::Missing
                },
            )
        })
    }

    /// Whether the column says which rows belong together.
    pub fn is_linking(&self, column: ColumnId) -> bool {
        self.linking.contains(&column)
    }
}
