//! The columns in which Hubcheck itself records which rows belong together, and the two in which
//! CONTENTdm gives the levels of a monograph.

use foldhash::HashMap;

use super::link::{Link, Links, all_rows};
use crate::{
    sheet::{ColumnId, Sheet},
    text::{is_blank, trim},
};

/// An item and its pages have the same text here.
pub const GROUP_COLUMN: &str = "Item Group";
/// A page's place in its item. The item itself has none.
pub const PAGE_COLUMN: &str = "Page in Item";
/// The folder of the row's file. It has its own column because a guideline may forbid folders in
/// file names.
pub const FOLDER_COLUMN: &str = "Scan Folder";
pub const MASTER_COLUMN: &str = "Master Copy";
const LEVEL_COLUMNS: [&str; 2] = ["CDM_LVL", "CDM_LVL_NAME"];

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct OwnColumns {
    /// The columns of the group and of the page. Neither counts without the other.
    pub links: Option<[ColumnId; 2]>,
    pub folder: Option<ColumnId>,
    pub master: Option<ColumnId>,
    /// The level of a monograph's page, and that level's name.
    pub levels: Option<[ColumnId; 2]>,
}

impl OwnColumns {
    pub fn of(header: &[String]) -> Self {
        let find = |name: &str| {
            header
                .iter()
                .position(|found| trim(found).eq_ignore_ascii_case(name))
                .map(|index| ColumnId(index as u16))
        };
        let both = |[first, second]: [&str; 2]| Some([find(first)?, find(second)?]);
        Self {
            links: both([GROUP_COLUMN, PAGE_COLUMN]),
            folder: find(FOLDER_COLUMN),
            master: find(MASTER_COLUMN),
            levels: both(LEVEL_COLUMNS),
        }
    }

    pub fn all(&self) -> impl Iterator<Item = ColumnId> + use<> {
        [self.links, self.levels]
            .into_iter()
            .flatten()
            .flatten()
            .chain(self.folder)
            .chain(self.master)
    }
}

pub(super) fn links(sheet: &Sheet, [group, page]: [ColumnId; 2]) -> Links {
    let grouped = || all_rows(sheet).filter(|row| !is_blank(sheet.text(*row, group)));
    let (key, is_page) = (
        |row| trim(sheet.text(row, group)),
        |row| !is_blank(sheet.text(row, page)),
    );
    let mut items = HashMap::default();
    for row in grouped().filter(|row| !is_page(*row)) {
        let item = items.entry(key(row)).or_insert(row);
        if !sheet.has(*item) && sheet.has(row) {
            *item = row;
        }
    }
    let link = |row| {
        (
            row,
            items
                .get(key(row))
                .map_or(Link::Missing, |item| Link::To(*item)),
        )
    };
    grouped().filter(|row| is_page(*row)).map(link).collect()
}
