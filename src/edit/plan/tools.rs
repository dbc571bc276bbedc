//! The tools that spreadsheet programs have for a column.

use std::{collections::BTreeMap, ops::Range};

use memchr::memchr2_iter;

use super::Plan;
use crate::{
    edit::{Search, with_values},
    profile::FieldId,
    sheet::ColumnId,
    text::{Error, fold, is_blank, same_but_for_case, trim, wording::count},
    value::{Kind, values},
};

/// A cell with more pieces keeps the rest together in the last column.
const MOST_PIECES: usize = 20;

/// If the text starts with `wanted`, ignoring case, the length of that start in bytes.
fn length_in_any_case(text: &str, wanted: &str) -> Option<usize> {
    let is_like = |c: char, wanted: char| {
        c.eq_ignore_ascii_case(&wanted)
            || !c.is_ascii() && c.to_lowercase().eq(wanted.to_lowercase())
    };
    let mut chars = text.chars();
    wanted
        .chars()
        .all(|wanted| chars.next().is_some_and(|c| is_like(c, wanted)))
        .then(|| text.len() - chars.as_str().len())
}

/// Where `wanted` first occurs in the text, ignoring case.
fn find_in_any_case(text: &str, wanted: &str) -> Option<Range<usize>> {
    let found_at = |start: usize| Some(start..start + length_in_any_case(&text[start..], wanted)?);
    match wanted.bytes().next().filter(u8::is_ascii) {
        Some(first) => memchr2_iter(
            first.to_ascii_lowercase(),
            first.to_ascii_uppercase(),
            text.as_bytes(),
        )
        .find_map(found_at),
        None if text.is_ascii() => None,
        None => text.char_indices().find_map(|(start, _)| found_at(start)),
    }
}

/// The text after a find-and-replace. `None` if nothing is found in it.
fn replaced(
    text: &str,
    Search {
        find,
        with,
        match_case,
        whole_cell,
        ..
    }: &Search,
) -> Option<String> {
    if *whole_cell {
        return (trim(text) == find || !match_case && same_but_for_case(trim(text), find))
            .then(|| with.clone());
    } else if *match_case {
        return text.contains(find).then(|| text.replace(find, with));
    }
    let (mut new, mut rest) = (String::new(), text);
    while let Some(found) = find_in_any_case(rest, find) {
        new.extend([&rest[..found.start], with]);
        rest = &rest[found.end..];
    }
    (rest.len() < text.len()).then(|| new + rest)
}

impl Plan<'_> {
    pub(super) fn find_and_replace(&mut self, search: &Search) -> Result<String, Error> {
        if search.find.is_empty() {
            return Err("Type the text to find.".into());
        }
        let only = search
            .column
            .as_ref()
            .map(|name| self.column(name))
            .transpose()?;
        for row in self.sheet.rows() {
            let cells = self
                .sheet
                .row(row)
                .cells()
                .filter(|(column, _)| only.is_none_or(|only| only == *column));
            self.set(
                row,
                cells.filter_map(|(column, text)| Some((column, replaced(text, search)?))),
            );
        }
        Ok(format!("Replace in {}", self.cells_changed()))
    }

    /// Fills each empty cell from above. An item takes the text of an earlier item, and a page only
    /// that of an earlier page of the same item.
    pub(super) fn fill_down(&mut self, column: ColumnId) -> String {
        let (items, mut last_texts) = (self.checked.records.items, BTreeMap::new());
        for row in self.sheet.rows() {
            let above = last_texts.entry(items.item_of(row)).or_insert("");
            match self.sheet.text(row, column) {
                text if !is_blank(text) => *above = text,
                _ => self.set(
                    row,
                    (!above.is_empty()).then(|| (column, (*above).to_owned())),
                ),
            }
        }
        format!("Fill down into {}", self.cells_changed())
    }

    pub(super) fn split(&mut self, column: ColumnId, at: &str) -> Result<String, Error> {
        if at.is_empty() {
            return Err("Type the text at which to split, such as a comma.".into());
        }
        let mut columns = vec![column];
        for row in self
            .sheet
            .rows()
            .filter(|row| self.sheet.text(*row, column).contains(at))
        {
            let pieces: Vec<&str> = self
                .sheet
                .text(row, column)
                .splitn(MOST_PIECES, at)
                .map(trim)
                .collect();
            while columns.len()
                < pieces
                    .iter()
                    .rposition(|piece| !piece.is_empty())
                    .map_or(0, |last| last + 1)
            {
                columns.push(self.add_column(format!(
                    "{} {}",
                    self.sheet.name(column).trim(),
                    columns.len() + 1
                )));
            }
            self.set(
                row,
                columns
                    .iter()
                    .copied()
                    .zip(pieces.into_iter().map(str::to_owned)),
            );
        }
        Ok(format!(
            "Split column {column} into {}",
            count(columns.len(), "column")
        ))
    }

    pub(super) fn join(
        &mut self,
        column: ColumnId,
        into: ColumnId,
        between: &str,
    ) -> Result<String, Error> {
        if column == into {
            return Err("Choose two different columns.".into());
        }
        for row in self
            .sheet
            .rows()
            .filter(|row| !is_blank(self.sheet.text(*row, column)))
        {
            let texts = [into, column].map(|column| trim(self.sheet.text(row, column)));
            let joined = texts
                .into_iter()
                .filter(|text| !text.is_empty())
                .collect::<Vec<_>>()
                .join(between);
            self.set(row, [(into, joined), (column, String::new())]);
        }
        Ok(format!("Join column {column} to column {into}"))
    }

    pub(super) fn move_values(
        &mut self,
        column: ColumnId,
        containing: &str,
        field: FieldId,
    ) -> Result<String, Error> {
        let (name, wanted) = (&self.profile.field(field).name, fold(containing));
        if self.columns.field(column) == Some(field) {
            return Err(
                format!("That column already goes to {name}. Choose another field.").into(),
            );
        }
        let kind = self
            .checked
            .records
            .field_of(column)
            .map_or(Kind::Text, |field| field.kind);
        let mut moves = 0;
        for row in self.sheet.rows() {
            let (moved, kept): (Vec<&str>, Vec<&str>) = values(self.sheet.text(row, column), kind)
                .partition(|value| fold(value).contains(&wanted));
            if !moved.is_empty() {
                let target = self.column_for(field);
                self.set(
                    row,
                    [
                        (column, kept.join("; ")),
                        (target, with_values(self.sheet.text(row, target), &moved)),
                    ],
                );
                moves += moved.len();
            }
        }
        Ok(format!("Move {} to {name}", count(moves, "value")))
    }
}
