//! Links pages to items by a column of parents or of children, as CollectionBuilder, Bulkrax and
//! Islandora do.

use std::{
    cmp::Reverse,
    collections::{BTreeMap, BTreeSet},
};

use foldhash::{HashMap, HashSet};

use super::{
    headers::Headers,
    link::{AbsentPages, Link, LinkColumns, Links, all_rows},
};
use crate::{
    sheet::{ColumnId, RowId, Sheet},
    text::{WordList, is_blank, letters, trim, word_list, words},
    value::{Kind, page_mark::is_bare_mark, values},
};

static PARENT_IDS: WordList = word_list!("items", "parent_ids");
static PARENTS: WordList = word_list!("items", "parents");
static CHILDREN: WordList = word_list!("items", "children");
static IDS: WordList = word_list!("items", "ids");
static ORDERS: WordList = word_list!("items", "orders");
pub(super) static MODELS: WordList = word_list!("items", "models");
static TYPES: WordList = word_list!("items", "types");
static COLLECTIONS: WordList = word_list!("items", "collections");
static COMPOUNDS: WordList = word_list!("items", "compounds");
pub(super) static PAGES: WordList = word_list!("items", "pages");
static COLLECTION_TITLES: WordList = word_list!("items", "collection_titles");

/// No real item is nested so deeply.
const DEEPEST: usize = 32;

/// All that a sheet says about its rows' parents.
pub(super) struct Kinship {
    pub links: Links,
    /// Each row with each of its parents, whether that is an item, a chapter or a collection.
    pub parents: Vec<(RowId, RowId)>,
    pub absent_pages: Vec<AbsentPages>,
}

#[derive(Clone, Debug)]
pub(super) struct ParentColumns {
    id: ColumnId,
    parents: Vec<ColumnId>,
    children: Vec<ColumnId>,
    order: Option<ColumnId>,
    models: Vec<ColumnId>,
    types: Vec<ColumnId>,
    title: Option<ColumnId>,
}

fn named<'a>(
    sheet: &'a Sheet,
    row: RowId,
    columns: &'a [ColumnId],
) -> impl Iterator<Item = &'a str> {
    columns
        .iter()
        .flat_map(move |column| values(sheet.text(row, *column), Kind::Identifier))
}

impl ParentColumns {
    /// Finds the linking columns. The column of ids is the one that holds the most of the parents
    /// and children that are named. A header such as `Parent` can mean anything, so it counts only
    /// if it names some row.
    pub fn of(sheet: &Sheet, headers: &Headers) -> Option<Self> {
        let (sure, children) = (headers.listed(&PARENT_IDS), headers.listed(&CHILDREN));
        let parents = [sure.clone(), headers.listed(&PARENTS)].concat();
        let naming = Some([parents.clone(), children.clone()].concat())
            .filter(|naming| !naming.is_empty())?;
        let wanted: HashSet<&str> = sheet
            .rows()
            .flat_map(|row| named(sheet, row, &naming))
            .collect();
        let found = |id: ColumnId| {
            sheet
                .rows()
                .filter(|row| wanted.contains(trim(sheet.text(*row, id))))
                .count()
        };
        let ids = [headers.meaning("identifier"), headers.listed(&IDS)].concat();
        let counted = ids
            .into_iter()
            .filter(|id| !naming.contains(id))
            .map(|id| (found(id), Reverse(id)));
        let (_, Reverse(id)) = counted
            .max()
            .filter(|(found, _)| *found > 0 || !sure.is_empty())?;
        let order = headers.listed(&ORDERS).first().copied();
        let (models, types) = (headers.listed(&MODELS), headers.listed(&TYPES));
        Some(Self {
            id,
            parents,
            children,
            order,
            models,
            types,
            title: headers.title(),
        })
    }

    pub fn link_columns(&self) -> LinkColumns {
        LinkColumns {
            item: self.parents.first().copied(),
            order: self.order,
        }
    }

    pub fn linking(&self) -> Vec<ColumnId> {
        self.parents
            .iter()
            .chain(&self.children)
            .chain(&self.order)
            .copied()
            .collect()
    }

    fn says(&self, sheet: &Sheet, row: RowId, kinds: &WordList) -> bool {
        self.models
            .iter()
            .chain(&self.types)
            .any(|column| kinds.has(&letters(sheet.text(row, *column))))
    }

    fn title<'a>(&self, sheet: &'a Sheet, row: RowId) -> &'a str {
        self.title.map_or("", |title| trim(sheet.text(row, title)))
    }

    /// Whether the row's title is like `Lee Family Papers` or `Series 2: Photographs`.
    fn is_titled_as_collection(&self, sheet: &Sheet, row: RowId) -> bool {
        let words: Vec<&str> = words(self.title(sheet, row)).collect();
        let is_numbered = matches!(words[..], [kind, number, ..] if COLLECTIONS.has_in_any_case(kind)
            && number.chars().all(|c| c.is_ascii_digit() || "IVX".contains(c)));
        is_numbered
            || words
                .last()
                .is_some_and(|word| COLLECTION_TITLES.has_in_any_case(word))
    }

    /// The parents that are collections and not items. If no column says which a parent is, it is a
    /// collection if its title says so or its children have children. But `Naturalization papers`
    /// is an item if it has a child called `Page 1`.
    fn collections(
        &self,
        sheet: &Sheet,
        family: &Family<'_>,
        parents: &BTreeSet<RowId>,
    ) -> BTreeSet<RowId> {
        let parents_of = |is_so: &dyn Fn(RowId) -> bool| -> BTreeSet<RowId> {
            family
                .parents
                .iter()
                .filter(|(row, _)| is_so(**row))
                .flat_map(|(_, parents)| parents)
                .copied()
                .collect()
        };
        let grandparents = parents_of(&|row| parents.contains(&row));
        let with_pages = parents_of(&|row| is_bare_mark(self.title(sheet, row)));
        let is_collection = |row: &RowId| {
            let is_unsaid = self
                .models
                .iter()
                .all(|column| is_blank(sheet.text(*row, *column)));
            let seems_so = !with_pages.contains(row)
                && (grandparents.contains(row) || self.is_titled_as_collection(sheet, *row));
            !self.says(sheet, *row, &COMPOUNDS)
                && (self.says(sheet, *row, &COLLECTIONS) || is_unsaid && seems_so)
        };
        parents.iter().copied().filter(is_collection).collect()
    }

    pub fn read(&self, sheet: &Sheet) -> Kinship {
        let family = Family::of(sheet, self);
        let parents: BTreeSet<RowId> = family.parents.values().flatten().copied().collect();
        let collections = self.collections(sheet, &family, &parents);
        let mut links: Links = family
            .parents
            .keys()
            .filter_map(|row| Some((*row, family.link(*row, &collections)?)))
            .collect();
        let is_of_outside = family.of_outside_collections(sheet, &parents);
        for (row, name) in family
            .unfound
            .iter()
            .filter(|(row, _)| !family.parents.contains_key(row))
        {
            if !is_of_outside(name) || self.says(sheet, *row, &PAGES) {
                links.insert(*row, Link::Missing);
            }
        }
        let parents = family
            .parents
            .iter()
            .flat_map(|(row, parents)| parents.iter().map(|parent| (*row, *parent)));
        let (parents, mut absent_pages) = (parents.collect(), family.absent_pages);
        absent_pages.retain(|it| {
            !collections.contains(&it.item) && !self.says(sheet, it.item, &COLLECTIONS)
        });
        Kinship {
            links,
            parents,
            absent_pages,
        }
    }
}

/// The parents of each row, as the columns of parents and children give them.
#[derive(Default)]
struct Family<'a> {
    parents: BTreeMap<RowId, Vec<RowId>>,
    /// Each row that names a parent which is not in the sheet, with that name.
    unfound: BTreeMap<RowId, &'a str>,
    absent_pages: Vec<AbsentPages>,
}

impl<'a> Family<'a> {
    fn of(sheet: &'a Sheet, columns: &'a ParentColumns) -> Self {
        let deleted = all_rows(sheet).filter(|row| !sheet.has(*row));
        let by_id: HashMap<&str, RowId> = deleted
            .chain(sheet.rows().rev())
            .map(|row| (trim(sheet.text(row, columns.id)), row))
            .collect();
        let mut family = Self::default();
        for row in all_rows(sheet) {
            for name in named(sheet, row, &columns.parents) {
                match by_id.get(name) {
                    Some(parent) => family.parents.entry(row).or_default().push(*parent),
                    None => _ = family.unfound.insert(row, name),
                }
            }
            for child in named(sheet, row, &columns.children).filter_map(|name| by_id.get(name)) {
                family.parents.entry(*child).or_default().push(row);
            }
            for &column in columns.children.iter().filter(|_| sheet.has(row)) {
                let absent = values(sheet.text(row, column), Kind::Identifier)
                    .filter(|name| !by_id.contains_key(name));
                let names: Vec<String> = absent.map(str::to_owned).collect();
                family
                    .absent_pages
                    .extend((!names.is_empty()).then_some(AbsentPages {
                        item: row,
                        column,
                        names,
                    }));
            }
        }
        // Some sheets give an item its own id as its parent, just as they give it to its pages.
        let is_own_parent = |row: &RowId| {
            family
                .parents
                .get(row)
                .is_some_and(|parents| parents.contains(row))
        };
        if family
            .parents
            .iter()
            .any(|(row, parents)| parents.iter().any(|it| it != row && is_own_parent(it)))
        {
            family.parents.retain(|row, parents| !parents.contains(row));
        }
        family
    }

    /// Links a row to its outermost item, so that a page of a chapter belongs to the book. Returns
    /// `None` if the row is an item itself.
    fn link(&self, row: RowId, collections: &BTreeSet<RowId>) -> Option<Link> {
        let any_parent = |row: &RowId| self.parents.get(row)?.first().copied();
        if std::iter::successors(Some(row), any_parent)
            .nth(DEEPEST)
            .is_some()
        {
            return Some(Link::Circular);
        }
        let owner = |row: &RowId| {
            let parents = self
                .parents
                .get(row)
                .filter(|_| !collections.contains(row))?;
            parents
                .iter()
                .copied()
                .find(|parent| !collections.contains(parent))
        };
        std::iter::successors(owner(&row), owner)
            .take(DEEPEST)
            .last()
            .map(Link::To)
    }

    /// Returns a test of whether a parent that is not in the sheet is a collection which the
    /// repository already has. It is if a row with pages names it, or if every item of the sheet
    /// names such a parent. A collection has many items, so the test always fails if there are many
    /// such parents with a few rows each.
    fn of_outside_collections(
        &self,
        sheet: &Sheet,
        parents: &BTreeSet<RowId>,
    ) -> impl Fn(&str) -> bool + use<'a> {
        let mut items = sheet.rows().filter(|row| !self.parents.contains_key(row));
        let are_all = self.unfound.len() > 1 && items.all(|row| self.unfound.contains_key(&row));
        let of_parents: HashSet<&'a str> = parents
            .iter()
            .filter_map(|row| self.unfound.get(row).copied())
            .collect();
        let names: HashSet<&str> = self.unfound.values().copied().collect();
        let are_few = names.len() <= 3.max(self.unfound.len() / 10);
        move |name| are_few && (are_all || of_parents.contains(name))
    }
}
