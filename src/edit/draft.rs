//! A sheet as it has been edited so far: its decisions, its steps, and the way back from each.

use std::{collections::BTreeSet, sync::Arc};

use super::{Change, Decisions, Step, ledger::Ledger};
use crate::{
    columns::{Choices, Sample, Structure, UsualWords},
    rules::Accepted,
    sheet::{ColumnId, MAX_COLUMNS, RowId, RowNumber, Sheet},
    text::Error,
};

/// What the user has said about a file, apart from changing its cells.
#[derive(Clone, Debug, Default)]
pub struct Settings {
    pub columns: Choices,
    pub structure: Arc<Structure>,
    pub accepted: BTreeSet<Accepted>,
    /// Withheld records that are not to be handed in. They count as deleted, but a plain copy of
    /// the sheet has them.
    pub left_out: BTreeSet<RowNumber>,
}

/// What taking a step, or taking it back, has changed.
pub enum Touched {
    Cells {
        rows: BTreeSet<RowId>,
        columns: BTreeSet<ColumnId>,
    },
    /// The columns or the settings, on which any finding can depend.
    Everything,
}

/// A step in force, and what is needed to take it back.
#[derive(Clone)]
struct Done {
    step: Step,
    /// The settings from before the step, if it changed them.
    settings: Option<Settings>,
}

/// A change in force, with what the cell held before it.
pub struct Made<'a> {
    pub label: &'a str,
    pub change: &'a Change,
    pub before: &'a str,
}

#[derive(Clone)]
pub struct Draft {
    sheet: Sheet,
    /// Samples of the columns' values, from the sheet as it was read.
    samples: Vec<Sample>,
    usual_words: Arc<UsualWords>,
    rows_as_read: usize,
    /// The column choices from before the first step.
    first_choices: Choices,
    settings: Settings,
    decisions: Decisions,
    ledger: Ledger,
    done: Vec<Done>,
    /// The steps that can be redone. The last is the next to redo.
    undone: Vec<Step>,
}

fn changes_cells_only(step: &Step) -> bool {
    step.changes.iter().all(|change| {
        matches!(
            change,
            Change::Set { .. } | Change::DeleteRow { .. } | Change::Decide(_)
        )
    })
}

/// For a sort, pairs each row with the row whose cells it gets. `None` unless `order` has the
/// numbers of all the records.
fn moves(sheet: &Sheet, order: &[RowNumber]) -> Option<Vec<(RowId, RowId)>> {
    let from: Vec<RowId> = order
        .iter()
        .map(|number| sheet.find(*number))
        .collect::<Option<_>>()?;
    BTreeSet::from_iter(from.iter().copied())
        .into_iter()
        .eq(sheet.rows())
        .then(|| sheet.rows().zip(from).collect())
}

impl Draft {
    pub fn new(sheet: Sheet) -> Self {
        Self {
            samples: Sample::all_of(&sheet),
            usual_words: Arc::new(UsualWords::of(&sheet)),
            rows_as_read: sheet.rows_read(),
            settings: Settings {
                structure: Arc::new(Structure::of(&sheet)),
                ..Settings::default()
            },
            sheet,
            first_choices: Choices::default(),
            decisions: Decisions::default(),
            ledger: Ledger::default(),
            done: Vec::new(),
            undone: Vec::new(),
        }
    }

    pub fn sheet(&self) -> &Sheet {
        &self.sheet
    }

    pub fn samples(&self) -> &[Sample] {
        &self.samples
    }

    pub fn usual_words(&self) -> &Arc<UsualWords> {
        &self.usual_words
    }

    pub fn settings(&self) -> &Settings {
        &self.settings
    }

    /// Sets the column choices to start from. This is not a step, so it cannot be undone.
    pub fn start_with(&mut self, choices: Choices) {
        self.first_choices.clone_from(&choices);
        self.settings.columns = choices;
    }

    pub(super) fn first_choices(&self) -> &Choices {
        &self.first_choices
    }

    pub fn decisions(&self) -> &Decisions {
        &self.decisions
    }

    pub(super) fn ledger(&self) -> &Ledger {
        &self.ledger
    }

    /// How many rows there were before any was added.
    pub(super) fn rows_as_read(&self) -> usize {
        self.rows_as_read
    }

    /// A copy from before the first step, with no column chosen.
    pub fn as_read(&self) -> Self {
        let mut copy = self.clone();
        while copy.undo().is_some() {}
        copy.undone.clear();
        copy.start_with(Choices::default());
        copy
    }

    /// The steps in force, and then those that can be redone.
    pub fn steps(&self) -> impl Iterator<Item = &Step> {
        self.done
            .iter()
            .map(|done| &done.step)
            .chain(self.undone.iter().rev())
    }

    pub fn steps_done(&self) -> usize {
        self.done.len()
    }

    pub fn next_to_undo(&self) -> Option<&Step> {
        self.done.last().map(|done| &done.step)
    }

    pub fn next_to_redo(&self) -> Option<&Step> {
        self.undone.last()
    }

    pub fn changes_made(&self) -> impl Iterator<Item = Made<'_>> {
        let mut replaced = self.ledger.replaced().map(|span| self.sheet.stored(span));
        let changes = self.done.iter().flat_map(|done| {
            done.step
                .changes
                .iter()
                .map(|change| (&done.step.label, change))
        });
        changes.map(move |(label, change)| {
            let before = if matches!(change, Change::Set { .. }) {
                replaced.next()
            } else {
                None
            };
            Made {
                label,
                change,
                before: before.unwrap_or_default(),
            }
        })
    }

    /// Makes all of a step's changes, or none. It takes the place of the steps that had been
    /// undone.
    pub fn take(&mut self, step: Step) -> Result<Touched, Error> {
        let touched = self.forward(step)?;
        self.undone.clear();
        Ok(touched)
    }

    /// Merges all the steps after the first `kept` into one. Gives false if there are none.
    pub fn merge_after(&mut self, kept: usize, label: &str) -> bool {
        let merged = self.done.drain(kept..).reduce(|mut merged, next| {
            merged.step.changes.extend(next.step.changes);
            Done {
                settings: merged.settings.or(next.settings),
                ..merged
            }
        });
        self.done.extend(merged.map(|done| Done {
            step: Step::new(label.to_owned(), done.step.changes),
            ..done
        }));
        self.done.len() > kept
    }

    /// Takes up saved steps, of which the first `done` are in force.
    pub fn resume(&mut self, steps: Vec<Step>, done: usize) -> Result<(), Error> {
        let mut steps: Vec<Step> = steps.into_iter().map(Step::migrated).collect();
        self.keep_as_records(&steps);
        self.undone = steps.drain(done.min(steps.len())..).rev().collect();
        steps
            .into_iter()
            .try_for_each(|step| self.forward(step).map(drop))
    }

    /// Makes a record of each left-out row that the saved steps edit. The release that saved them
    /// may have read a row as a record which this release leaves out.
    fn keep_as_records(&mut self, steps: &[Step]) {
        let mut seen = BTreeSet::new();
        for change in steps.iter().flat_map(|step| &step.changes) {
            match change {
                Change::RestoreRow { row } => _ = seen.insert(*row),
                Change::Set { row, .. } | Change::DeleteRow { row }
                    if self.sheet.was_set_aside(*row) && seen.insert(*row) =>
                {
                    self.sheet.keep_as_record(*row);
                }
                _ => {}
            }
        }
    }

    /// `None` if there is nothing to undo.
    pub fn undo(&mut self) -> Option<Touched> {
        let done = self.done.pop()?;
        let touched = self.touched_by(&done.step);
        let step = self.backward(done);
        self.undone.push(step);
        Some(touched)
    }

    /// `None` if there is nothing to redo.
    pub fn redo(&mut self) -> Result<Option<Touched>, Error> {
        let Some(step) = self.undone.last().cloned() else {
            return Ok(None);
        };
        let touched = self.forward(step)?;
        self.undone.pop();
        Ok(Some(touched))
    }

    fn touched_by(&self, step: &Step) -> Touched {
        if !changes_cells_only(step) {
            return Touched::Everything;
        }
        let (mut rows, mut columns) = (BTreeSet::new(), BTreeSet::new());
        for change in &step.changes {
            if let Change::Set { row, .. } | Change::DeleteRow { row } = change {
                rows.extend(self.sheet.find(*row));
            }
            match change {
                Change::Set { column, .. } => _ = columns.insert(*column),
                Change::Decide(_) => {}
                _ => columns.extend(self.sheet.columns()),
            }
        }
        Touched::Cells { rows, columns }
    }

    fn forward(&mut self, mut step: Step) -> Result<Touched, Error> {
        let (mut decision, settings) = (
            None,
            (!changes_cells_only(&step)).then(|| self.settings.clone()),
        );
        for (index, change) in step.changes.iter().enumerate() {
            if let Err(error) = self.make(change, &mut decision) {
                step.changes.truncate(index);
                self.backward(Done { step, settings });
                return Err(error);
            }
        }
        let touched = self.touched_by(&step);
        self.done.push(Done { step, settings });
        Ok(touched)
    }

    /// Makes one change. `decision` is the index of the latest decision in the step, to which the
    /// change is credited.
    fn make(&mut self, change: &Change, decision: &mut Option<usize>) -> Result<(), Error> {
        let Self {
            sheet,
            settings,
            decisions,
            ledger,
            ..
        } = self;
        match change {
            Change::Set { column, .. } | Change::Match { column, .. }
                if column.index() >= sheet.header().len() =>
            {
                return Err(format!("The sheet has no column {column}.").into());
            }
            Change::Set { row, column, text } => {
                let row = sheet.numbered(*row)?;
                let span = sheet.store(row, *column, text).ok_or(
                    "The sheet has grown too large to change. Download it and open it again.",
                )?;
                ledger.push(row, *column, sheet.replace(row, *column, span), *decision);
            }
            Change::DeleteRow { row } => {
                let row = sheet.numbered(*row)?;
                sheet.set_deleted(row, true);
                ledger.push_deletion(row, *decision);
            }
            Change::RestoreRow { row } => {
                sheet.set_deleted(sheet.numbered(*row)?, false);
                settings.left_out.remove(row);
            }
            Change::LeaveOut { row } => {
                sheet.set_deleted(sheet.numbered(*row)?, true);
                settings.left_out.insert(*row);
            }
            Change::Release { row } => sheet.set_released(sheet.numbered(*row)?, true),
            Change::AddRow if sheet.next_number().0 == u32::MAX => {
                return Err("The sheet has no room for another row.".into());
            }
            Change::AddRow => sheet.push_row(),
            Change::Sort { rows } => {
                let moves =
                    moves(sheet, rows).ok_or("The rows to sort are not those of this sheet.")?;
                Arc::make_mut(&mut settings.structure).move_rows(&moves);
                ledger.move_rows(sheet.rows_read(), moves.iter().copied());
                sheet.move_rows(moves.into_iter());
            }
            Change::AddColumn { .. } if sheet.header().len() >= MAX_COLUMNS => {
                return Err("The sheet has no room for another column.".into());
            }
            Change::AddColumn { name } => sheet.push_column(name.clone()),
            Change::Match { column, field } => settings.columns.choose(*column, field.clone()),
            Change::Catalogue { name } => settings.columns.catalogue = name.clone(),
            Change::Page { row, is_page } => {
                Arc::make_mut(&mut settings.structure).overrule(sheet.numbered(*row)?, *is_page)
            }
            Change::Accept(accepted) => _ = settings.accepted.insert(accepted.clone()),
            Change::Reject(accepted) => _ = settings.accepted.remove(accepted),
            Change::Decide(instruction) => {
                *decision = Some(decisions.all().len());
                decisions.push(instruction.clone());
            }
        }
        Ok(())
    }

    fn backward(&mut self, Done { step, settings }: Done) -> Step {
        for change in step.changes.iter().rev() {
            match change {
                Change::Set { row, column, .. } => {
                    if let Some((row, span)) = self.sheet.find(*row).zip(self.ledger.pop()) {
                        self.sheet.replace(row, *column, span);
                    }
                }
                Change::Release { row } => {
                    if let Some(row) = self.sheet.find(*row) {
                        self.sheet.set_released(row, false);
                    }
                }
                Change::DeleteRow { row }
                | Change::LeaveOut { row }
                | Change::RestoreRow { row } => {
                    if matches!(change, Change::DeleteRow { .. }) {
                        self.ledger.pop_deletion();
                    }
                    if let Some(row) = self.sheet.find(*row) {
                        self.sheet
                            .set_deleted(row, matches!(change, Change::RestoreRow { .. }));
                    }
                }
                Change::AddRow => self.sheet.pop_row(),
                Change::Sort { rows } => {
                    let moves = moves(&self.sheet, rows).unwrap_or_default();
                    let back = || moves.iter().map(|(to, from)| (*from, *to));
                    self.ledger.move_rows(self.sheet.rows_read(), back());
                    self.sheet.move_rows(back());
                }
                Change::AddColumn { .. } => self.sheet.pop_column(),
                Change::Decide(_) => self.decisions.pop(),
                // These change only the settings, which are restored as a whole below.
                Change::Match { .. }
                | Change::Catalogue { .. }
                | Change::Page { .. }
                | Change::Accept(_)
                | Change::Reject(_) => {}
            }
        }
        if let Some(settings) = settings {
            self.settings = settings;
        }
        step
    }
}
