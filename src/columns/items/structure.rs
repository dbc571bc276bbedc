//! What a file says of its items and pages, found once as it is read.

use std::collections::BTreeMap;

use super::{
    Items, OwnColumns,
    by_parent::{Kinship, ParentColumns},
    by_place::{self, has_extension},
    headers::Headers,
    link::{Link, LinkColumns, Links},
    own_columns,
};
use crate::{
    columns::contentdm,
    sheet::{ColumnId, RowId, Sheet},
};

#[derive(Clone, Debug, Default)]
pub struct Structure {
    /// The columns that name parents or children. Their cells are read again after each edit, so
    /// that the user can correct a wrong parent.
    parent_columns: Option<ParentColumns>,
    by_place: Links,
    child_numbers: Option<ColumnId>,
    /// The rows that the user has marked as being pages or not, without naming their items.
    overruled: BTreeMap<RowId, bool>,
}

impl Structure {
    pub fn of(sheet: &Sheet) -> Self {
        let (own, headers) = (OwnColumns::of(sheet.header()), Headers::of(sheet));
        let parent_columns = ParentColumns::of(sheet, &headers);
        if own.links.is_some()
            || parent_columns
                .as_ref()
                .is_some_and(|columns| columns.linking().iter().any(|it| sheet.has_text(*it)))
        {
            return Self {
                parent_columns,
                ..Self::default()
            };
        }
        let (by_place, child_numbers) = by_place::links(sheet, &headers, &own);
        Self {
            parent_columns: parent_columns.filter(|_| by_place.is_empty()),
            by_place,
            child_numbers,
            ..Self::default()
        }
    }

    pub fn overrule(&mut self, row: RowId, is_page: bool) {
        self.overruled.insert(row, is_page);
    }

    /// Follows a sort. Each pair in `moves` is a row's new place and then its old one.
    pub fn move_rows(&mut self, moves: &[(RowId, RowId)]) {
        if self.by_place.is_empty() && self.overruled.is_empty() {
            return;
        }
        let places: BTreeMap<RowId, RowId> = moves.iter().map(|(to, from)| (*from, *to)).collect();
        let now = |row: RowId| places.get(&row).copied().unwrap_or(row);
        let moved = |link: Link| {
            if let Link::To(item) = link {
                Link::To(now(item))
            } else {
                link
            }
        };
        self.by_place = self
            .by_place
            .iter()
            .map(|(row, link)| (now(*row), moved(*link)))
            .collect();
        self.overruled = self
            .overruled
            .iter()
            .map(|(row, is_page)| (now(*row), *is_page))
            .collect();
    }

    /// In a CONTENTdm export, an object's pages are an unbroken run before it. So a row that is
    /// said to be a page joins the run below it, and one that is said to be an item ends its run.
    fn apply_overruling(&self, sheet: &Sheet, links: &mut Links) {
        let file = contentdm::file_column(sheet.header()).filter(|_| !self.overruled.is_empty());
        for (&row, &is_page) in self.overruled.iter().rev() {
            let below = (row.0 + 1..sheet.rows_read() as u32)
                .map(RowId)
                .find(|it| sheet.has(*it));
            let joined = below.zip(file).and_then(|(below, file)| {
                match has_extension(sheet.text(below, file), "cpd") {
                    true => Some(Link::To(below)),
                    false => links.get(&below).copied(),
                }
            });
            if is_page {
                links.entry(row).or_insert(joined.unwrap_or(Link::Unknown));
            } else if let Some(link @ Link::To(_)) = links.remove(&row).filter(|_| file.is_some()) {
                let above = links
                    .range(..row)
                    .rev()
                    .take_while(|(_, other)| **other == link)
                    .map(|(page, _)| *page);
                above
                    .collect::<Vec<_>>()
                    .into_iter()
                    .for_each(|page| _ = links.remove(&page));
            }
        }
    }

    /// Works out the items and their pages, as the sheet stands now.
    pub fn items(&self, sheet: &Sheet) -> Items {
        let (own, by_parents) = (
            OwnColumns::of(sheet.header()),
            self.parent_columns.as_ref().map(|it| it.read(sheet)),
        );
        let mut linking: Vec<ColumnId> = self
            .parent_columns
            .iter()
            .flat_map(ParentColumns::linking)
            .collect();
        let columns = self
            .parent_columns
            .as_ref()
            .map(ParentColumns::link_columns);
        let Kinship {
            mut links,
            parents,
            absent_pages,
        } = by_parents.unwrap_or_else(|| self.kinship_by_place(&own));
        // If all the parents are collections, their column links no pages and is free to be a
        // field.
        linking.retain(|_| !links.is_empty());
        linking.extend(
            self.child_numbers
                .into_iter()
                .chain([own.links, own.levels].into_iter().flatten().flatten()),
        );
        let (links, columns) = match own.links {
            Some([group, page]) => (
                own_columns::links(sheet, [group, page]),
                LinkColumns {
                    item: Some(group),
                    order: Some(page),
                },
            ),
            None => {
                self.apply_overruling(sheet, &mut links);
                (
                    links,
                    columns.unwrap_or(LinkColumns {
                        item: None,
                        order: self.child_numbers,
                    }),
                )
            }
        };
        let mut items = Items::new(sheet, links, columns, linking);
        items.absent_pages = absent_pages;
        for (row, parent) in parents.into_iter().filter(|(row, _)| sheet.has(*row)) {
            if items.item_of(row) != Some(parent) {
                items.members.entry(parent).or_default().push(row);
            }
        }
        items
    }

    fn kinship_by_place(&self, own: &OwnColumns) -> Kinship {
        let parent = |(row, link): (&RowId, &Link)| {
            if let Link::To(item) = link {
                Some((*row, *item))
            } else {
                None
            }
        };
        let parents = self
            .by_place
            .iter()
            .filter(|_| own.links.is_none())
            .filter_map(parent)
            .collect();
        Kinship {
            links: self.by_place.clone(),
            parents,
            absent_pages: Vec::new(),
        }
    }
}
