//! The link from a page to its item, in whatever way the sheet gives it.

use std::collections::BTreeMap;

use crate::sheet::{ColumnId, RowId, Sheet};

/// What a row says about an item that it belongs to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Link {
    To(RowId),
    /// It is a page, but nothing says whose.
    Unknown,
    /// Its item is not in the sheet, so it counts as an item itself.
    Missing,
    /// Going from parent to parent never comes to an end, so it counts as an item itself.
    Circular,
}

/// Deleted rows have their links too, so that a page which is brought back is a page again.
pub(super) type Links = BTreeMap<RowId, Link>;

/// What an item lists as its children, though no row has such an id.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct AbsentPages {
    pub item: RowId,
    pub column: ColumnId,
    pub names: Vec<String>,
}

/// The columns that make the links, where there are any.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct LinkColumns {
    pub item: Option<ColumnId>,
    /// The pages' numbers.
    pub order: Option<ColumnId>,
}

/// Deleted ones too.
pub(super) fn all_rows(sheet: &Sheet) -> impl DoubleEndedIterator<Item = RowId> + use<> {
    (0..sheet.rows_read() as u32).map(RowId)
}
