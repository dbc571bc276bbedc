//! What the hub gets of a file in its own columns, and what stays behind.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use crate::{
    check::Checked,
    columns::How,
    edit::{Draft, Instruction, RecordKeys, column_name, taken_guesses},
    export::{columns_left_out, private_rows},
    sheet::RowId,
};

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct HandingIn {
    /// How many records the hub gets, and how many of those still have errors.
    pub records: usize,
    pub not_ready: usize,
    /// How many pages go with those records, and how many stay behind because they belong to no
    /// known item.
    pub pages: usize,
    pub stray_pages: usize,
    /// How many records stay behind until the user says that they are public.
    pub withheld: usize,
    /// How many rows the user has deleted.
    pub deleted: usize,
    /// The fields that visitors will see, each with how many of the records fill it.
    pub shown: Vec<(String, usize)>,
    /// The fields that the hub gets but does not show.
    pub hidden: Vec<String>,
    /// The filled columns that stay behind: those that look private, and the others.
    pub private_columns: Vec<String>,
    pub other_columns: Vec<String>,
    /// Each field that has guessed values in those records, and how many.
    pub guessed: Vec<(String, usize)>,
}

/// How many item rows were deleted only because their pages were made into items.
fn taken_apart(draft: &Draft) -> usize {
    let keys = RecordKeys::of(draft);
    let item = |decision: &Instruction| {
        if let Instruction::Ungroup { item } = decision {
            keys.find(*item)
        } else {
            None
        }
    };
    let items: BTreeSet<RowId> = draft.decisions().all().iter().filter_map(item).collect();
    items
        .into_iter()
        .filter(|item| !draft.sheet().has(*item))
        .count()
}

pub fn handing_in(checked: Checked<'_>, draft: &Draft) -> HandingIn {
    let (records, private) = (checked.records, private_rows(checked));
    let rows: Vec<RowId> = records
        .sheet
        .rows()
        .filter(|row| !private.contains(row) && !records.is_page(*row))
        .collect();
    let mut guessed = vec![0; records.profile.fields.len()];
    for guess in taken_guesses(checked, draft)
        .iter()
        .flat_map(|(_, guesses)| guesses)
    {
        guessed[guess.field.index()] += usize::from(rows.binary_search(&guess.row).is_ok());
    }
    let not_ready = rows.iter().filter(|row| !checked.is_ready(**row)).count();
    let absent = records.sheet.rows_read() - records.sheet.rows().count();
    let otherwise = draft.settings().left_out.len()
        + records.sheet.reading.set_aside.len()
        + taken_apart(draft);
    let deleted = absent.saturating_sub(otherwise);
    let withheld = private
        .iter()
        .filter(|row| !private.contains(&records.items.head(**row)) || !records.is_page(**row))
        .count();
    let (strays, pages): (Vec<RowId>, Vec<RowId>) = records
        .items
        .pages()
        .filter(|page| !private.contains(page))
        .partition(|page| records.items.is_stray(*page));
    let (pages, stray_pages) = (pages.len(), strays.len());
    let mut view = HandingIn {
        records: rows.len(),
        not_ready,
        pages,
        stray_pages,
        withheld,
        deleted,
        ..HandingIn::default()
    };
    for (id, field) in records.profile.each_field() {
        let is_filled = |row: &&RowId| !records.get(**row).lacks(&[id]);
        match rows.iter().filter(is_filled).count() {
            0 => {}
            filled if field.public => view.shown.push((field.name.clone(), filled)),
            _ => view.hidden.push(field.name.clone()),
        }
        view.guessed
            .extend((guessed[id.index()] > 0).then(|| (field.name.clone(), guessed[id.index()])));
    }
    let private = records
        .sheet
        .columns()
        .filter(|column| records.columns.of(*column).how == How::Private);
    let private: Vec<String> = private
        .map(|column| column_name(records.sheet.header(), column))
        .collect();
    (view.private_columns, view.other_columns) = columns_left_out(records)
        .into_iter()
        .partition(|name| private.contains(name));
    view
}
