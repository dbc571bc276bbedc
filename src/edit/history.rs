//! Steps, and the way back from each.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use crate::{
    Error,
    check::{Settings, Submission},
    rules::Accepted,
    sheet::{ColumnId, MAX_COLUMNS, RowId, RowNumber, Span},
};

/// Browsers store these as JSON, so a variant's name and keys never change.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Change {
    Set { row: RowNumber, column: ColumnId, text: String },
    DeleteRow { row: RowNumber },
    AddColumn { name: String },
    Match { column: ColumnId, field: Option<String> },
    Catalogue { name: Option<String> },
    Page { row: RowNumber, is_page: bool },
    Accept(Accepted),
}

/// What one undo takes back.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Step {
    pub label: String,
    pub changes: Vec<Change>,
}

struct Entry {
    step: Step,
    /// While the step is in force: what each `Set` replaced, and the settings before it if it changed them.
    replaced: Vec<Span>,
    settings: Option<Settings>,
}

#[derive(Default)]
pub(crate) struct History {
    entries: Vec<Entry>,
    /// How many of them are in force. The rest can be redone.
    done: usize,
}

/// A change in force, with what the cell held before it.
pub(crate) struct Made<'a> {
    pub label: &'a str,
    pub change: &'a Change,
    pub before: &'a str,
}

impl Submission {
    /// All steps, and how many of them are in force.
    pub fn steps(&self) -> (impl ExactSizeIterator<Item = &Step>, usize) {
        (self.history.entries.iter().map(|entry| &entry.step), self.history.done)
    }

    pub(crate) fn changes_made(&self) -> impl Iterator<Item = Made<'_>> {
        self.history.entries[..self.history.done].iter().flat_map(move |entry| {
            let mut replaced = entry.replaced.iter();
            entry.step.changes.iter().map(move |change| {
                let before = matches!(change, Change::Set { .. }).then(|| replaced.next()).flatten();
                Made { label: &entry.step.label, change, before: before.map_or("", |span| self.sheet.stored(*span)) }
            })
        })
    }

    /// Takes a step and checks what it touched. A step that changes nothing is not recorded.
    pub(crate) fn take(&mut self, step: Step) -> Result<(), Error> {
        if step.changes.is_empty() {
            return Ok(());
        }
        let entry = self.forward(step)?;
        self.history.entries.truncate(self.history.done);
        self.history.entries.push(entry);
        self.history.done += 1;
        self.check_after(self.history.done - 1);
        Ok(())
    }

    /// Takes up saved steps, of which the first `done` are in force. Check again afterwards.
    pub fn resume(&mut self, steps: Vec<Step>, done: usize) -> Result<(), Error> {
        for step in steps {
            let in_force = self.history.entries.len() < done;
            let entry =
                if in_force { self.forward(step)? } else { Entry { step, replaced: Vec::new(), settings: None } };
            self.history.entries.push(entry);
            self.history.done += usize::from(in_force);
        }
        self.match_columns();
        Ok(())
    }

    pub fn undo(&mut self) {
        let Some(index) = self.history.done.checked_sub(1) else { return };
        let mut entry = self.history.entries.remove(index);
        self.backward(&mut entry);
        self.history.entries.insert(index, entry);
        self.history.done = index;
        self.check_after(index);
    }

    pub fn redo(&mut self) -> Result<(), Error> {
        let index = self.history.done;
        let Some(entry) = self.history.entries.get(index) else { return Ok(()) };
        self.history.entries[index] = self.forward(entry.step.clone())?;
        self.history.done += 1;
        self.check_after(index);
        Ok(())
    }

    pub(crate) fn row_numbered(&self, row: RowNumber) -> Result<RowId, Error> {
        self.sheet.find(row).ok_or_else(|| format!("There is no record in row {row}.").into())
    }

    /// Makes all of a step's changes, or none.
    fn forward(&mut self, step: Step) -> Result<Entry, Error> {
        let changes_settings =
            step.changes.iter().any(|change| !matches!(change, Change::Set { .. } | Change::DeleteRow { .. }));
        let mut entry = Entry { settings: changes_settings.then(|| self.settings.clone()), replaced: Vec::new(), step };
        let failed = entry
            .step
            .changes
            .iter()
            .enumerate()
            .find_map(|(index, change)| Some((index, self.make(change, &mut entry.replaced).err()?)));
        let Some((made, error)) = failed else { return Ok(entry) };
        entry.step.changes.truncate(made);
        self.backward(&mut entry);
        Err(error)
    }

    fn make(&mut self, change: &Change, replaced: &mut Vec<Span>) -> Result<(), Error> {
        match change {
            Change::Set { column, .. } | Change::Match { column, .. }
                if column.index() >= self.sheet.header().len() =>
            {
                return Err(format!("The sheet has no column {column}.").into());
            }
            Change::Set { row, column, text } => {
                let row = self.row_numbered(*row)?;
                let span = self
                    .sheet
                    .store(text)
                    .ok_or("The sheet has grown too large to change. Download it and open it again.")?;
                replaced.push(self.sheet.replace(row, *column, span));
            }
            Change::DeleteRow { row } => self.sheet.set_deleted(self.row_numbered(*row)?, true),
            Change::AddColumn { .. } if self.sheet.header().len() >= MAX_COLUMNS => {
                return Err("The sheet has no room for another column.".into());
            }
            Change::AddColumn { name } => drop(self.sheet.push_column(name.clone())),
            Change::Match { column, field } => {
                self.settings.columns.fields.retain(|(own, _)| own != column);
                self.settings.columns.fields.push((*column, field.clone()));
            }
            Change::Catalogue { name } => self.settings.columns.catalogue = name.clone(),
            Change::Page { row, is_page } => drop(self.settings.pages.insert(*row, *is_page)),
            Change::Accept(accepted) => drop(self.settings.accepted.insert(accepted.clone())),
        }
        Ok(())
    }

    fn backward(&mut self, entry: &mut Entry) {
        for change in entry.step.changes.iter().rev() {
            match change {
                Change::Set { row, column, .. } => {
                    if let Some((row, span)) = self.sheet.find(*row).zip(entry.replaced.pop()) {
                        self.sheet.replace(row, *column, span);
                    }
                }
                Change::DeleteRow { row } => {
                    self.sheet.find(*row).into_iter().for_each(|row| self.sheet.set_deleted(row, false))
                }
                Change::AddColumn { .. } => self.sheet.pop_column(),
                _ => {}
            }
        }
        if let Some(settings) = entry.settings.take() {
            self.settings = settings;
        }
    }

    fn check_after(&mut self, index: usize) {
        let (mut rows, mut columns) = (BTreeSet::new(), BTreeSet::new());
        for change in &self.history.entries[index].step.changes {
            match change {
                Change::Set { row, column, .. } => {
                    rows.extend(self.sheet.find(*row));
                    columns.insert(*column);
                }
                Change::DeleteRow { row } => {
                    rows.extend(self.sheet.find(*row));
                    columns.extend(self.sheet.columns());
                }
                _ => {
                    self.match_columns();
                    return self.check_all(&mut |_| {});
                }
            }
        }
        self.check_again(&rows, &columns);
    }
}
