//! From an action to the one step that carries it out.

mod addresses;
mod by_hand;
mod cells;
mod columns;
mod filling;
mod findings;
mod grouping;
mod guessing;
mod item_rows;
mod linking;
mod rows;
mod taking_back;
mod tools;
mod withheld;

use super::{
    Action, Change, Draft, Faults, Instruction, RecordKeys, Step, find_column,
    recipe::no_such_field,
};
use crate::{
    check::Checked,
    columns::{Choices, Columns, Record},
    profile::{FieldId, Profile},
    rules::{Context, Strength},
    sheet::{ColumnId, RowId, RowNumber, Sheet},
    text::{Error, wording::count},
};

/// Plans the step that carries out an action. `None` if there is nothing to change. `checked` must
/// hold the findings for the draft's sheet.
pub fn plan(action: Action, checked: Checked<'_>, draft: &Draft) -> Result<Option<Step>, Error> {
    let (sheet, records) = (draft.sheet(), checked.records);
    let mut plan = Plan {
        checked,
        sheet,
        profile: records.profile,
        draft,
        keys: RecordKeys::of(draft),
        header: sheet.header().to_vec(),
        choices: draft.settings().columns.clone(),
        columns: records.columns.clone(),
        changes: Vec::new(),
    };
    let is_typed = matches!(
        action,
        Action::Type { .. } | Action::TypeIn { .. } | Action::SetValue { .. }
    );
    let label = plan.add(action)?;
    if !plan
        .changes
        .iter()
        .any(|change| matches!(change, Change::Decide(_)))
    {
        plan.decide_by_hand();
    }
    plan.keep_addresses_with_values(is_typed);
    Ok((!plan.changes.is_empty()).then(|| Step::new(label, plan.changes)))
}

/// A step being planned, with the columns that the sheet will have by then. Its methods give the
/// step's label.
struct Plan<'a> {
    checked: Checked<'a>,
    sheet: &'a Sheet,
    profile: &'a Profile,
    draft: &'a Draft,
    keys: RecordKeys<'a>,
    header: Vec<String>,
    choices: Choices,
    columns: Columns,
    changes: Vec<Change>,
}

impl<'a> Plan<'a> {
    fn add(&mut self, action: Action) -> Result<String, Error> {
        Ok(match action {
            Action::Type { row, column, cells } => self.type_from(row, column, cells)?,
            Action::TypeIn {
                rows,
                column,
                cells,
            } => self.type_in(&rows, column, cells)?,
            Action::SameAsLast { row, column } => self.same_as_last(row, column)?,
            Action::Clear { rows, columns } => self.clear(&rows, columns)?,
            Action::CopyDown { rows, columns } => self.copy_down(&rows, columns)?,
            Action::SetValue {
                rows,
                columns,
                old,
                new,
            } => self.set_value(&rows, columns, old.as_deref(), &new)?,
            Action::AddValue { row, field, text } => self.add_value(row, field, &text)?,
            Action::PutBack { row, column, to } => self.put_back(row, column, &to)?,
            Action::FixSafely(group) => self.fix_group(group.as_ref())?,
            Action::Replace {
                group,
                value,
                row,
                with,
            } => self.replace(&group, value, row, with)?,
            Action::TakeSuggestions(group) => {
                let of = self
                    .faults_of(&group)
                    .ok_or("These findings have no suggestions.")?;
                self.follow(Instruction::TakeSuggestions {
                    of,
                    strength: Some(Strength::Suggestion),
                })?
            }
            Action::TakeShown {
                of,
                guesses,
                in_general,
            } => self.take_shown(of, guesses, in_general)?,
            Action::EditGuesses { of, edits } => self.edit_guesses(&of, &edits)?,
            Action::Accept { group, value } => {
                let field = group
                    .field
                    .map(|field| self.name(field))
                    .transpose()?
                    .unwrap_or_default();
                self.follow(Instruction::Accept {
                    of: Faults {
                        rule: group.rule,
                        field,
                        column: None,
                    },
                    value,
                })?
            }
            Action::Fill { field, text } => self.follow(Instruction::Fill {
                field: self.name(field)?,
                text,
            })?,
            Action::DeleteRows(rows) => self.decide_to_delete(&rows)?,
            Action::AddRow(original) => self.add_row(original)?,
            Action::RestoreRows(only) => self.restore(only)?,
            Action::LeaveOut(row) => self.leave_out(Some(row)),
            Action::Release(only) => self.release(only),
            Action::BringBack => self.bring_back(),
            Action::Match { column, field } => self.match_column(column, field)?,
            Action::MatchAll(matches) => self.match_all(matches)?,
            Action::Page { row, is_page } => {
                self.say_whether_pages(&[self.sheet.numbered(row)?], is_page);
                format!(
                    "Treat row {row} as {}",
                    if is_page { "a page" } else { "an item" }
                )
            }
            Action::NoPages => {
                self.say_whether_pages(
                    &self.checked.records.items.pages().collect::<Vec<_>>(),
                    false,
                );
                "Treat every row as an item".to_owned()
            }
            Action::TakeOffers(first_rows) => self.take_offers(&first_rows)?,
            Action::Group(rows) => self.group_rows(&rows)?,
            Action::MovePage { row, to } => self.move_page(row, Some(to))?,
            Action::TakeOut(row) => self.move_page(row, None)?,
            Action::Ungroup(row) => self.follow(Instruction::Ungroup {
                item: self.keys.key(self.sheet.numbered(row)?),
            })?,
            Action::Follow(instruction) => self.follow(instruction)?,
            Action::Remember(instruction) => {
                self.changes.push(Change::Decide(instruction));
                "Keep a decision for the next file".to_owned()
            }
            Action::TakeBack(index) => {
                let step = self
                    .draft
                    .decisions()
                    .all()
                    .get(index)
                    .ok_or("There is no such decision.")?;
                self.follow(Instruction::TakeBack {
                    step: Box::new(step.clone()),
                })?
            }
        })
    }

    /// Carries out an instruction, and records it before its changes. An instruction that changes
    /// nothing is recorded only if it is worth keeping by itself, as a skip is.
    fn follow(&mut self, instruction: Instruction) -> Result<String, Error> {
        let start = self.changes.len();
        let label = self.carry_out_instruction(&instruction)?;
        if self.changes.len() > start || instruction.stands_alone() {
            self.changes.insert(start, Change::Decide(instruction));
        }
        Ok(label)
    }

    fn carry_out_instruction(&mut self, instruction: &Instruction) -> Result<String, Error> {
        Ok(match instruction {
            Instruction::Match { column, field } => {
                let field = (!field.is_empty()).then(|| self.field(field)).transpose()?;
                self.match_column(self.column(column)?, field)?
            }
            Instruction::JoinDates { start, end, field } => {
                self.join_dates([self.column(start)?, self.column(end)?], self.field(field)?)
            }
            Instruction::JoinContinuedRows => self.join_continued_rows(),
            Instruction::DeleteFilledDownRows => self.delete_filled_down_rows(),
            Instruction::SafeFixes { only: None } => self.fix_all(),
            Instruction::SafeFixes { only: Some(of) } => {
                let is_of = self.is_of(of)?;
                self.fix_safely(&|_, finding| is_of(finding))
            }
            Instruction::LeaveOutWithheld => self.leave_out(None),
            Instruction::TakeSuggestions { of, strength } => self.take_all(of, *strength)?,
            Instruction::Derive { field, strength } => self.take_all(
                &Faults {
                    rule: String::new(),
                    field: field.clone(),
                    column: None,
                },
                *strength,
            )?,
            Instruction::Mend {
                of,
                value,
                with,
                move_to,
            } => self.mend(of, value, with, move_to.as_deref())?,
            Instruction::Accept { of, value } => self.accept(of, value),
            Instruction::Answer { field, text, only } => {
                self.answer(self.field(field)?, text, only.as_ref())?
            }
            Instruction::Fill { field, text } => self.fill(self.field(field)?, text),
            Instruction::FindAndReplace(search) => self.find_and_replace(search)?,
            Instruction::FillDown { column } => self.fill_down(self.column(column)?),
            Instruction::Sort { column, backwards } => self.sort(self.column(column)?, *backwards),
            Instruction::Split { column, at } => self.split(self.column(column)?, at)?,
            Instruction::Join {
                column,
                into,
                between,
            } => self.join(self.column(column)?, self.column(into)?, between)?,
            Instruction::Move {
                column,
                containing,
                field,
            } => self.move_values(self.column(column)?, containing, self.field(field)?)?,
            Instruction::Catalogue { name } => {
                self.changes.push(Change::Catalogue {
                    name: Some(name.clone()).filter(|name| !name.is_empty()),
                });
                "Choose the catalogue".to_owned()
            }
            Instruction::TakeGuesses { of, guesses } => self.take_guesses(of, guesses)?,
            Instruction::Refuse {
                of,
                becoming,
                guesses,
            } => self.refuse(of, becoming.as_deref(), guesses),
            Instruction::RefuseFixes { field, rule } => self.refuse_fixes(field, rule)?,
            Instruction::Skip { step, .. } => format!("Skip “{}”", step.title()),
            Instruction::TakeBack { step } => self.take_back(step),
            Instruction::Edit { cells } | Instruction::PutBack { cells } => {
                self.edit_cells(cells)?
            }
            Instruction::AddRows { records } => self.add_rows_again(records),
            Instruction::DeleteRows { records } => self.delete(&self.numbers_of(records))?,
            Instruction::RestoreRows { records } => self.restore_rows(&self.numbers_of(records))?,
            Instruction::LeaveOut { records } => self.leave_out_rows(&self.numbers_of(records)),
            Instruction::Pages { records, are_pages } => {
                let rows: Vec<RowId> = records
                    .iter()
                    .filter_map(|key| self.keys.find(*key))
                    .collect();
                self.say_whether_pages(&rows, *are_pages);
                "Say which rows are pages".to_owned()
            }
            Instruction::GroupPages { doubtful } => self.group_pages(*doubtful)?,
            Instruction::Group { items } => self.group_again(items)?,
            Instruction::Ungroup { item } => self
                .keys
                .find(*item)
                .map_or(Ok(String::new()), |item| self.ungroup(item))?,
            Instruction::AddColumn { name } => {
                format!("Add column {}", self.add_column(name.clone()))
            }
            Instruction::Unsound { cause, .. } => return Err(cause.clone().into()),
        })
    }

    fn context(&self) -> &'a Context {
        &self.checked.findings.rulebook.context
    }

    fn name(&self, field: FieldId) -> Result<String, Error> {
        Ok(self
            .profile
            .fields
            .get(field.index())
            .ok_or("There is no such field.")?
            .name
            .clone())
    }

    fn field(&self, name: &str) -> Result<FieldId, Error> {
        Ok(self
            .profile
            .find_loosely(name)
            .ok_or_else(|| no_such_field(self.profile, name))?)
    }

    fn column(&self, name: &str) -> Result<ColumnId, Error> {
        Ok(find_column(&self.header, name)
            .ok_or_else(|| format!("The sheet has no column \"{name}\"."))?)
    }

    fn record(&self, row: RowId) -> Record<'_> {
        Record {
            columns: &self.columns,
            ..self.checked.records.get(row)
        }
    }

    fn set(&mut self, row: RowId, cells: impl IntoIterator<Item = (ColumnId, String)>) {
        let changed = cells
            .into_iter()
            .filter(|(column, text)| self.sheet.text(row, *column) != text);
        self.changes
            .extend(changed.map(|(column, text)| Change::Set {
                row: self.sheet.number(row),
                column,
                text,
            }));
    }

    /// Sets a cell's text. The row can be one that this step adds.
    fn set_cell(&mut self, row: RowNumber, column: ColumnId, text: &str) {
        if self
            .sheet
            .find(row)
            .map_or("", |row| self.sheet.text(row, column))
            != text
        {
            self.changes.push(Change::Set {
                row,
                column,
                text: text.to_owned(),
            });
        }
    }

    fn cells_changed(&self) -> String {
        count(
            self.changes
                .iter()
                .filter(|change| matches!(change, Change::Set { .. }))
                .count(),
            "cell",
        )
    }
}
