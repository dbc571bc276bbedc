//! An offer to group some rows as one item, and the reason that is given for it.

use foldhash::HashMap;
use serde::{Deserialize, Serialize};

use crate::sheet::RowId;

/// What an offer rests on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum Basis {
    SeveralFiles,
    SharedTitle,
    Titles,
    FileNames,
    Formats,
    Numbers,
    Folder,
}

impl Basis {
    fn in_words(self) -> &'static str {
        match self {
            Self::SeveralFiles => "One row names all these files.",
            Self::SharedTitle => "They have the same document title.",
            Self::Titles => "Their titles differ only by a page or a side.",
            Self::FileNames => "Their files' names differ only by a page or a side.",
            Self::Formats => "Their files have the same name, and are of different kinds.",
            Self::Numbers => "Their files' names differ only by a number or a letter.",
            Self::Folder => "Their files are in a folder of their own.",
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Offer {
    pub basis: Basis,
    /// What the rows share: a title, the start of a name, or a folder.
    pub name: String,
    /// The row that describes the whole, if there is one.
    pub item: Option<RowId>,
    /// The pages, in order. It is empty if the files that the item's own row names are to become
    /// its pages.
    pub pages: Vec<RowId>,
    pub is_likely: bool,
    /// Whether it would be likely, if its rows were not dated years apart.
    pub is_dated_apart: bool,
}

impl Offer {
    pub(super) fn new(basis: Basis, name: &str, pages: Vec<RowId>, is_likely: bool) -> Self {
        Self {
            basis,
            name: name.to_owned(),
            item: None,
            pages,
            is_likely,
            is_dated_apart: false,
        }
    }

    pub fn reason(&self) -> String {
        format!(
            "{}{}",
            self.basis.in_words(),
            if self.is_dated_apart {
                " But their dates are years apart."
            } else {
                ""
            }
        )
    }

    pub fn rows(&self) -> impl Iterator<Item = RowId> {
        self.item.iter().chain(&self.pages).copied()
    }

    /// The offer's first row. It identifies the offer, because no row is in two.
    pub fn first_row(&self) -> RowId {
        self.rows().min().unwrap_or(RowId(0))
    }
}

/// Groups the rows by their keys. The groups, and the rows within each, keep the order in which
/// they came.
pub(super) fn grouped<Key: std::hash::Hash + Eq, Row>(
    rows: impl Iterator<Item = (Key, Row)>,
) -> Vec<Vec<Row>> {
    let (mut groups, mut places) = (Vec::<Vec<Row>>::new(), HashMap::default());
    for (key, row) in rows {
        let place = *places.entry(key).or_insert(groups.len());
        groups.resize_with(groups.len().max(place + 1), Vec::new);
        groups[place].push(row);
    }
    groups
}
