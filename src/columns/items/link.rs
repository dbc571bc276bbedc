//! The link from a page to its item, in whatever way the sheet gives it.

use std::collections::BTreeMap;

use crate::sheet::{ColumnId, RowId, Sheet};

/// What a row says about an item that it belongs to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Link {
    To(RowId),
    /// The row is a page, but nothing says which item it belongs to.
    Unknown,
    /// Its item is not in the sheet, so it counts as an item itself.
    Missing,
    /// Going from parent to parent never comes to an end, so it counts as an item itself.
    Circular,
}

/// The link of each row that has one. Deleted rows keep theirs, so that a page which is brought
/// back is a page again.
pub(super) type Links = BTreeMap<RowId, Link>;

/// The ids that an item lists as its children, but that no row has.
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
    /// The column of page numbers.
    pub order: Option<ColumnId>,
}

/// All the sheet's rows, including deleted ones.
pub(super) fn all_rows(sheet: &Sheet) -> impl DoubleEndedIterator<Item = RowId> + use<> {
    (0..sheet.rows_read() as u32).map(RowId)
}
