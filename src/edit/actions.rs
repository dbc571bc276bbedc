//! What a user can ask for, turned into one step.

use serde::{Deserialize, Serialize};

use super::{
    Change, Step,
    mending::{Changes, fix_safely, mended, with_cells},
};
use crate::{
    Error,
    check::{GroupKey, Submission, check_record},
    columns::Columns,
    order::Order,
    profile::FieldId,
    rules::{self, Accepted, Context, Detail, Mark, Record, Remedy},
    sheet::{ColumnId, RowId, RowNumber},
    spelling::is_blank,
    wording::{count, excerpt, quote},
};

/// A text for a faulty part, or for another field that the part moves to.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Replacement {
    pub text: String,
    pub move_to: Option<FieldId>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Action {
    /// A block of cells from this one rightwards and down. What does not fit the sheet is refused.
    Type {
        row: RowNumber,
        column: ColumnId,
        cells: Vec<Vec<String>>,
    },
    /// Empties the cells between two corners.
    Clear {
        rows: [RowNumber; 2],
        columns: [ColumnId; 2],
    },
    /// The safe fixes of these groups, or of all.
    FixSafely(Option<Vec<GroupKey>>),
    /// In a group, the findings with this faulty part, or all of them; in one row, or in all.
    Replace {
        group: GroupKey,
        value: Option<String>,
        row: Option<RowNumber>,
        with: Replacement,
    },
    /// Each of the group's findings that has just one fix takes it.
    TakeSuggestions(GroupKey),
    Accept {
        group: GroupKey,
        value: String,
    },
    /// Adds the field's column if the sheet lacks it, and puts the text in its empty cells.
    Fill {
        field: FieldId,
        text: String,
    },
    DeleteRow(RowNumber),
    Match {
        column: ColumnId,
        field: Option<FieldId>,
    },
    Catalogue(Option<String>),
    Page {
        row: RowNumber,
        is_page: bool,
    },
    NoPages,
}

/// A step being planned, on the columns that the sheet will have by then.
struct Plan<'a> {
    submission: &'a Submission,
    context: Context,
    header: Vec<String>,
    changes: Vec<Change>,
}

impl Plan<'_> {
    fn column_for(&mut self, field: FieldId) -> ColumnId {
        if let Some(column) = self.context.columns.holding(field).first() {
            return *column;
        }
        let (name, column) = (self.context.profile.field(field).name.clone(), ColumnId(self.header.len() as u16));
        self.header.push(name.clone());
        self.changes.push(Change::AddColumn { name: name.clone() });
        let mut choices = self.submission.settings.columns.clone();
        self.context.columns = Columns::new(&self.header, &self.context.profile, &choices);
        // A catalogue can claim the name for another field.
        if self.context.columns.field(column) != Some(field) {
            choices.fields.push((column, Some(name.clone())));
            self.changes.push(Change::Match { column, field: Some(name) });
            self.context.columns = Columns::new(&self.header, &self.context.profile, &choices);
        }
        column
    }

    fn set(&mut self, row: RowId, cells: impl IntoIterator<Item = (ColumnId, String)>) {
        let sheet = &self.submission.sheet;
        let changed = cells.into_iter().filter(|(column, text)| sheet.text(row, *column) != text);
        self.changes.extend(changed.map(|(column, text)| Change::Set { row: sheet.number(row), column, text }));
    }

    fn cells_changed(&self) -> String {
        count(self.changes.iter().filter(|change| matches!(change, Change::Set { .. })).count(), "cell")
    }

    fn marks(&self, wanted: impl Fn(RowId, &Mark) -> bool) -> Vec<(RowId, Mark)> {
        self.submission.marks().filter(|(row, mark)| wanted(*row, mark)).map(|(row, mark)| (row, *mark)).collect()
    }

    fn fix_safely(&mut self, groups: Option<&[GroupKey]>) {
        let wanted = |mark: &Mark| groups.is_none_or(|groups| groups.iter().any(|group| group.holds(mark)));
        let marks = self.marks(|_, mark| mark.has_safe_fix && wanted(mark));
        let mut checks = rules::row_checks(&self.context);
        for same_row in marks.chunk_by(|a, b| a.0 == b.0) {
            let (row, record) = (same_row[0].0, self.submission.record(same_row[0].0));
            let lacks_target = |mark: &Mark| {
                let target = mark.field.and_then(|field| self.context.profile.field(field).estimates_to.as_ref());
                target
                    .and_then(|name| self.context.profile.find(name))
                    .is_some_and(|field| !self.context.columns.has(field))
            };
            if same_row.iter().any(|(_, mark)| lacks_target(mark)) {
                let found = check_record(&self.context, &checks, record, Detail::SafeFixes);
                for field in found
                    .iter()
                    .filter(|(mark, _)| wanted(mark))
                    .filter_map(|(_, words)| words.remedies.first()?.move_to)
                {
                    self.column_for(field);
                    checks = rules::row_checks(&self.context);
                }
            }
            self.set(row, fix_safely(&self.context, &checks, record, &wanted));
        }
    }

    /// The marks are in order of row, and all in one column.
    fn remedy(&mut self, mut marks: Vec<(RowId, Mark, Remedy)>) {
        for (_, mark, remedy) in &mut marks {
            remedy.move_to.map(|field| self.column_for(field));
            mark.column = mark.column.or_else(|| Some(self.column_for(mark.field?)));
        }
        for same_row in marks.chunk_by_mut(|a, b| a.0 == b.0) {
            // From the right, so that the parts still to do stay where they are.
            same_row.order_by_key(|(_, mark, _)| usize::MAX - mark.part().start);
            let (row, mut changes, mut untouched) = (same_row[0].0, Changes::new(), usize::MAX);
            for (_, mark, remedy) in same_row {
                let record = Record { changes: &changes, ..self.submission.record(row) };
                if mark.part().end <= untouched
                    && mark.column.is_some_and(|column| record.text(column).get(mark.part()).is_some())
                {
                    untouched = mark.part().start;
                    changes = with_cells(&changes, mended(&self.context, record, mark, remedy)).unwrap_or(changes);
                }
            }
            self.set(row, changes);
        }
    }

    fn type_block(&mut self, row: RowNumber, left: ColumnId, cells: Vec<Vec<String>>) -> Result<(), Error> {
        let (sheet, top) = (&self.submission.sheet, self.submission.row_numbered(row)?);
        let rows: Vec<RowId> =
            (top.0..sheet.rows_read() as u32).map(RowId).filter(|row| sheet.has(*row)).take(cells.len()).collect();
        let width = cells.iter().map(Vec::len).max().unwrap_or_default();
        if rows.len() < cells.len() || left.index() + width > self.header.len() {
            let size = format!("{} by {}", count(cells.len(), "row"), count(width, "column"));
            return Err(format!("A block of {size} does not fit at {left}{row}. Nothing was changed.").into());
        }
        rows.into_iter().zip(cells).for_each(|(row, texts)| self.set(row, (left.0..).map(ColumnId).zip(texts)));
        Ok(())
    }

    /// Adds the action's changes, and says what they come to.
    fn add(&mut self, action: Action) -> Result<String, Error> {
        let submission = self.submission;
        let (sheet, profile) = (&submission.sheet, submission.profile());
        let name = |field: FieldId| {
            profile.fields.get(usize::from(field.0)).map(|field| field.name.clone()).ok_or("There is no such field.")
        };
        let mut one = |change, label| {
            self.changes.push(change);
            Ok(label)
        };
        match action {
            Action::DeleteRow(row) if !sheet.has(submission.row_numbered(row)?) => Ok(String::new()),
            Action::DeleteRow(row) => one(Change::DeleteRow { row }, format!("Delete row {row}")),
            Action::Match { column, field } => {
                one(Change::Match { column, field: field.map(name).transpose()? }, format!("Match column {column}"))
            }
            Action::Catalogue(name) => one(Change::Catalogue { name }, "Choose the catalogue".to_owned()),
            Action::Page { row, is_page } => one(
                Change::Page { row, is_page },
                format!("Treat row {row} as {}", if is_page { "a page" } else { "an item" }),
            ),
            Action::Accept { group, value } => {
                let label = format!(
                    "Accept {}",
                    if value.is_empty() { "the empty cells".to_owned() } else { quote(&excerpt(&value, 30)) }
                );
                one(
                    Change::Accept(Accepted {
                        rule: group.rule,
                        field: group.field.map(name).transpose()?.unwrap_or_default(),
                        value,
                    }),
                    label,
                )
            }
            Action::NoPages => {
                self.changes.extend(
                    submission.pages.keys().map(|row| Change::Page { row: sheet.number(*row), is_page: false }),
                );
                Ok("Treat every row as an item".to_owned())
            }
            Action::Type { row, column, cells } => {
                self.type_block(row, column, cells)?;
                Ok(if self.changes.len() == 1 {
                    format!("Edit {column}{row}")
                } else {
                    format!("Paste into {}", self.cells_changed())
                })
            }
            Action::Clear { rows: [top, bottom], columns: [left, right] } => {
                for row in sheet.rows().filter(|row| (top..=bottom).contains(&sheet.number(*row))) {
                    self.set(row, (left.0..=right.0).map(|column| (ColumnId(column), String::new())));
                }
                Ok(format!("Empty {}", self.cells_changed()))
            }
            Action::FixSafely(groups) => {
                self.fix_safely(groups.as_deref());
                Ok(format!("Fix {}", self.cells_changed()))
            }
            Action::Replace { group, value, row, with } => {
                with.move_to.map(name).transpose()?;
                let is_wanted = |id, mark: &Mark| {
                    group.holds(mark)
                        && row.is_none_or(|row| row == sheet.number(id))
                        && value.as_ref().is_none_or(|value| value == submission.part(id, mark))
                };
                let remedy = Remedy { safe: false, text: with.text, move_to: with.move_to };
                self.remedy(self.marks(is_wanted).into_iter().map(|(row, mark)| (row, mark, remedy.clone())).collect());
                Ok(format!("Change {}", self.cells_changed()))
            }
            Action::TakeSuggestions(group) => {
                let (checks, marks) = (rules::row_checks(&self.context), self.marks(|_, mark| group.holds(mark)));
                let worded = marks
                    .chunk_by(|a, b| a.0 == b.0)
                    .flat_map(|same| submission.worded_by(&checks, same[0].0).into_iter().map(|one| (same[0].0, one)));
                let single = worded.filter(|(_, (mark, words))| group.holds(mark) && words.remedies.len() == 1);
                self.remedy(single.map(|(row, (mark, mut words))| (row, mark, words.remedies.remove(0))).collect());
                Ok(format!("Take the suggestion in {}", self.cells_changed()))
            }
            Action::Fill { field, text } => {
                let (name, column) = (name(field)?, self.column_for(field));
                let columns = self.context.columns.holding(field).to_vec();
                let empty = |row: &RowId| {
                    !submission.pages.contains_key(row) && columns.iter().all(|own| is_blank(sheet.text(*row, *own)))
                };
                sheet
                    .rows()
                    .filter(|_| !text.is_empty())
                    .filter(empty)
                    .for_each(|row| self.set(row, [(column, text.clone())]));
                Ok(if text.is_empty() {
                    format!("Add the column {name}")
                } else {
                    format!("Fill {name} in {}", self.cells_changed())
                })
            }
        }
    }
}

impl Submission {
    /// Does what is asked as one step, and gives the step's label. `None` if there was nothing to change.
    pub fn act(&mut self, action: Action) -> Result<Option<String>, Error> {
        let mut plan = Plan {
            submission: self,
            context: self.context.clone(),
            header: self.sheet.header().to_vec(),
            changes: Vec::new(),
        };
        let (label, changes) = (plan.add(action)?, plan.changes);
        let done = (!changes.is_empty()).then(|| label.clone());
        self.take(Step { label, changes })?;
        Ok(done)
    }
}
