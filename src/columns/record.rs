//! A sheet's rows, read by field.

use std::borrow::Cow;

use super::{Columns, Items};
use crate::{
    profile::{Condition, Field, FieldId, Profile},
    sheet::{CellKind, ColumnId, Row, RowId, Sheet},
    text::{fold, is_blank, trim},
    value::{Kind, dcmi_type, file_name, holds_nothing, values},
};

/// A sheet under a guideline.
#[derive(Clone, Copy)]
pub struct Records<'a> {
    pub sheet: &'a Sheet,
    pub profile: &'a Profile,
    pub columns: &'a Columns,
    pub items: &'a Items,
}

impl<'a> Records<'a> {
    #[inline]
    pub fn get(&self, row: RowId) -> Record<'a> {
        let Self {
            sheet,
            profile,
            columns,
            items,
        } = *self;
        Record {
            id: row,
            row: sheet.row(row),
            changes: &[],
            is_page: self.is_page(row),
            is_released: sheet.is_released(row),
            pages: items.pages_of(row),
            sheet,
            profile,
            columns,
        }
    }

    /// Whether the row is a page of a compound object.
    #[inline]
    pub fn is_page(&self, row: RowId) -> bool {
        self.items.is_page(row)
    }

    /// The rows before and after this one in reading order. An item's neighbours are items. A
    /// page's are the pages beside it, with its own item before the first page and the next item
    /// after the last.
    pub fn neighbours(&self, row: RowId) -> [Option<RowId>; 2] {
        let (head, pages) = (
            self.items.head(row),
            self.items
                .item_of(row)
                .map_or(&[][..], |it| self.items.pages_of(it)),
        );
        let heads = || {
            self.sheet
                .rows()
                .filter(|other| self.items.item_of(*other).is_none())
                .map(|it| (self.items.place(it), it))
        };
        let here = (self.items.place(head), head);
        let [before, after] = [
            heads().filter(|it| *it < here).max(),
            heads().filter(|it| *it > here).min(),
        ];
        let [before, after] = [before, after].map(|found| found.map(|(_, item)| item));
        match pages.iter().position(|page| *page == row) {
            Some(at) => [
                Some(at.checked_sub(1).map_or(head, |at| pages[at])),
                pages.get(at + 1).copied().or(after),
            ],
            None => [before, after],
        }
    }

    /// The row's title, which is empty if the row or the sheet has none.
    pub fn title(&self, row: RowId) -> &'a str {
        self.columns
            .title
            .map_or("", |column| trim(self.sheet.text(row, column)))
    }

    /// The columns that hold something but have no field. Columns that serve another purpose, such
    /// as linking pages, are left out.
    pub fn unchecked_columns(self) -> impl Iterator<Item = ColumnId> + use<'a> {
        let is_unchecked = move |column: &ColumnId| {
            self.columns.field(*column).is_none()
                && !self.columns.of(*column).how.needs_no_field()
                && !self.items.is_linking(*column)
        };
        self.sheet
            .columns()
            .filter(is_unchecked)
            .filter(move |column| self.sheet.has_text(*column))
    }

    pub fn field_of(&self, column: ColumnId) -> Option<&'a Field> {
        self.columns.field(column).map(|id| self.profile.field(id))
    }
}

/// One row, perhaps with changes that are being tried out.
#[derive(Clone, Copy)]
pub struct Record<'a> {
    pub id: RowId,
    pub row: Row<'a>,
    pub changes: &'a [(ColumnId, String)],
    pub is_page: bool,
    /// Whether the user has said that it is public, whatever its cells say.
    pub is_released: bool,
    /// The item's pages, in order.
    pub pages: &'a [RowId],
    pub sheet: &'a Sheet,
    pub profile: &'a Profile,
    pub columns: &'a Columns,
}

impl<'a> Record<'a> {
    #[inline(always)]
    pub fn text(&self, column: ColumnId) -> &'a str {
        let as_read = self.row.text(column);
        if self.changes.is_empty() {
            as_read
        } else {
            self.changed(column).unwrap_or(as_read)
        }
    }

    #[cold]
    fn changed(&self, column: ColumnId) -> Option<&'a str> {
        self.changes
            .iter()
            .find(|(changed, _)| *changed == column)
            .map(|(_, text)| text.as_str())
    }

    #[inline(always)]
    pub fn kind(&self, column: ColumnId) -> CellKind {
        if self.changes.is_empty() || self.changed(column).is_none() {
            self.row.kind(column)
        } else {
            CellKind::Text
        }
    }

    /// The record's title, which is empty if it has none.
    pub fn title(&self) -> &'a str {
        self.columns
            .title
            .map_or("", |column| trim(self.text(column)))
    }

    /// The address behind a workbook's cell.
    pub fn link(&self, column: ColumnId) -> Option<&'a str> {
        self.row
            .link(column)
            .filter(|_| self.changed(column).is_none())
    }

    #[inline(always)]
    pub fn cell(&self, column: ColumnId, id: FieldId) -> Cell<'a> {
        Cell {
            column,
            id,
            field: self.profile.field(id),
            text: self.text(column),
            kind: self.kind(column),
        }
    }

    /// A field's text, if it has just one column, as most have.
    #[inline]
    pub fn only_text(&self, field: FieldId) -> Option<&'a str> {
        let [column] = self.columns.holding(field) else {
            return None;
        };
        Some(self.text(*column))
    }

    /// A field's cells that hold something.
    pub fn filled(&self, field: FieldId) -> impl Iterator<Item = Cell<'a>> + use<'a, '_> {
        let cells = self
            .columns
            .holding(field)
            .iter()
            .map(move |column| self.cell(*column, field));
        cells.filter(|cell| !is_blank(cell.text))
    }

    /// A field's values, each with its cell.
    pub fn values(
        &self,
        field: FieldId,
    ) -> impl Iterator<Item = (Cell<'a>, &'a str)> + use<'a, '_> {
        self.filled(field)
            .flat_map(|cell| cell.values().map(move |value| (cell, value)))
    }

    /// The values of several fields, each with its cell.
    pub fn values_of(&self, fields: &[FieldId]) -> impl Iterator<Item = (Cell<'a>, &'a str)> {
        fields.iter().flat_map(|field| self.values(*field))
    }

    /// The names of the record's files, each with its column. Web addresses are left out, because
    /// they are not files in a folder.
    pub fn file_names(&self) -> impl Iterator<Item = (ColumnId, &'a str)> + use<'a, '_> {
        let names = self.columns.of_files.iter().flat_map(|column| {
            values(self.text(*column), Kind::FileName).map(|name| (*column, name))
        });
        names.filter(|(_, name)| !file_name::is_address(name) && !file_name::is_pointer(name))
    }

    /// The path of one of the record's files, in the folder that the sheet gives for it.
    pub fn path_of(&self, name: &'a str) -> Cow<'a, str> {
        match self
            .columns
            .own
            .folder
            .map_or("", |column| trim(self.text(column)))
        {
            "" => name.into(),
            folder => format!("{}/{name}", folder.trim_end_matches(['/', '\\'])).into(),
        }
    }

    /// The record itself, and then its pages.
    pub fn with_pages(&self) -> impl Iterator<Item = Self> + use<'a, '_> {
        let page = |row: &RowId| Self {
            id: *row,
            row: self.sheet.row(*row),
            changes: &[],
            is_page: true,
            pages: &[],
            ..*self
        };
        std::iter::once(*self).chain(self.pages.iter().map(page))
    }

    /// Whether this is a compound item and the field is for file names, which its pages supply.
    pub fn leaves_to_pages(&self, field: FieldId) -> bool {
        !self.pages.is_empty() && self.profile.field(field).kind == Kind::FileName
    }

    /// Whether it is an item that fills none of these fields.
    pub fn lacks(&self, fields: &[FieldId]) -> bool {
        let mut columns = fields.iter().flat_map(|field| self.columns.filling(*field));
        !self.is_page
            && columns.all(|column| holds_nothing(self.text(column)))
            && !fields.iter().any(|field| self.leaves_to_pages(*field))
    }

    pub fn meets(&self, condition: &Condition) -> bool {
        let Some(field) = self.profile.find(&condition.field) else {
            return false;
        };
        self.values(field).any(|(cell, value)| {
            let value = dcmi_type::parse(value)
                .filter(|_| cell.field.kind == Kind::Type)
                .unwrap_or(value);
            let number = || {
                value
                    .replace(',', "")
                    .split(|c: char| !c.is_ascii_digit())
                    .next()?
                    .parse::<u64>()
                    .ok()
            };
            condition
                .is
                .as_ref()
                .is_none_or(|wanted| fold(wanted) == fold(value))
                && condition
                    .contains
                    .as_ref()
                    .is_none_or(|wanted| fold(value).contains(&fold(wanted)))
                && condition
                    .over
                    .is_none_or(|least| number().is_some_and(|number| number > least.into()))
        })
    }
}

/// A cell of a matched column.
#[derive(Clone, Copy)]
pub struct Cell<'a> {
    pub column: ColumnId,
    pub id: FieldId,
    pub field: &'a Field,
    pub text: &'a str,
    pub kind: CellKind,
}

impl<'a> Cell<'a> {
    pub fn values(self) -> impl Iterator<Item = &'a str> + Clone {
        values(
            self.text,
            if self.kind == CellKind::OneValue {
                Kind::Prose
            } else {
                self.field.kind
            },
        )
    }
}
