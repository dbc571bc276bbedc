//! From an action to the one step that carries it out.

use super::{Action, Change, Replacement, Step, mending::with_cures, safe_fixes::fix_safely};
use crate::{
    check::{Checked, GroupKey, Rulebook},
    columns::{Choices, Columns, Record},
    profile::FieldId,
    rules::{Accepted, Context, Detail, Finding, Remedy},
    sheet::{ColumnId, RowId, RowNumber, Sheet},
    text::{
        Error,
        wording::{count, excerpt, quote},
    },
    value::holds_nothing,
};

/// `None` if there is nothing to change. `choices` are those that the sheet's columns were matched with.
pub fn plan(action: Action, checked: Checked<'_>, choices: &Choices) -> Result<Option<Step>, Error> {
    let sheet = checked.records.sheet;
    let (header, columns) = (sheet.header().to_vec(), checked.records.columns.clone());
    let mut plan = Plan { checked, sheet, header, choices: choices.clone(), columns, changes: Vec::new() };
    let label = plan.add(action)?;
    Ok((!plan.changes.is_empty()).then_some(Step { label, changes: plan.changes }))
}

/// A step being planned, with the columns that the sheet will have by then.
struct Plan<'a> {
    checked: Checked<'a>,
    sheet: &'a Sheet,
    header: Vec<String>,
    choices: Choices,
    columns: Columns,
    changes: Vec<Change>,
}

/// A finding in some row, and what is to be done about it.
struct Cure {
    row: RowId,
    finding: Finding,
    remedy: Remedy,
}

impl Plan<'_> {
    /// Adds the action's changes, and says what they come to.
    fn add(&mut self, action: Action) -> Result<String, Error> {
        Ok(match action {
            Action::Type { row, column, cells } => self.type_block(row, column, cells)?,
            Action::Clear { rows, columns } => self.clear(rows, columns),
            Action::FixSafely(groups) => self.fix_safely(groups.as_deref()),
            Action::Replace { group, value, row, with } => self.replace(&group, value.as_deref(), row, with)?,
            Action::TakeSuggestions(group) => self.take_suggestions(&group),
            Action::Accept { group, value } => self.accept(group, value)?,
            Action::Fill { field, text } => self.fill(field, &text)?,
            Action::DeleteRow(row) => {
                let is_there = self.sheet.has(self.sheet.numbered(row)?);
                self.changes.extend(is_there.then_some(Change::DeleteRow { row }));
                format!("Delete row {row}")
            }
            Action::RestoreRows(only) => self.restore(only)?,
            Action::Match { column, field } => {
                let field = field.map(|field| self.name(field)).transpose()?;
                self.changes.push(Change::Match { column, field });
                format!("Match column {column}")
            }
            Action::Catalogue(name) => {
                self.changes.push(Change::Catalogue { name });
                "Choose the catalogue".to_owned()
            }
            Action::Page { row, is_page } => {
                self.changes.push(Change::Page { row, is_page });
                format!("Treat row {row} as {}", if is_page { "a page" } else { "an item" })
            }
            Action::NoPages => {
                let pages = self.checked.records.pages.keys().map(|row| self.sheet.number(*row));
                self.changes.extend(pages.map(|row| Change::Page { row, is_page: false }));
                "Treat every row as an item".to_owned()
            }
        })
    }

    fn name(&self, field: FieldId) -> Result<String, Error> {
        Ok(self.checked.records.profile.fields.get(field.index()).ok_or("There is no such field.")?.name.clone())
    }

    fn record(&self, row: RowId) -> Record<'_> {
        Record { columns: &self.columns, ..self.checked.records.get(row) }
    }

    /// The field's first column, which is added if there is none.
    fn column_for(&mut self, field: FieldId) -> ColumnId {
        if let Some(column) = self.columns.holding(field).first() {
            return *column;
        }
        let profile = self.checked.records.profile;
        let (name, column) = (&profile.field(field).name, ColumnId(self.header.len() as u16));
        self.header.push(name.clone());
        self.changes.push(Change::AddColumn { name: name.clone() });
        self.columns = Columns::new(&self.header, profile, &self.choices);
        // A catalogue can claim the name for another field.
        if self.columns.field(column) != Some(field) {
            self.choices.choose(column, Some(name.clone()));
            self.changes.push(Change::Match { column, field: Some(name.clone()) });
            self.columns = Columns::new(&self.header, profile, &self.choices);
        }
        column
    }

    fn set(&mut self, row: RowId, cells: impl IntoIterator<Item = (ColumnId, String)>) {
        let changed = cells.into_iter().filter(|(column, text)| self.sheet.text(row, *column) != text);
        self.changes.extend(changed.map(|(column, text)| Change::Set { row: self.sheet.number(row), column, text }));
    }

    fn cells_changed(&self) -> String {
        count(self.changes.iter().filter(|change| matches!(change, Change::Set { .. })).count(), "cell")
    }

    /// The rows that have a finding that is wanted, each once.
    fn rows_with(&self, wanted: impl Fn(&Finding) -> bool) -> Vec<RowId> {
        let mut rows: Vec<RowId> =
            self.checked.all().filter(|(_, finding)| wanted(finding)).map(|(row, _)| row).collect();
        rows.dedup();
        rows
    }

    fn type_block(&mut self, row: RowNumber, left: ColumnId, cells: Vec<Vec<String>>) -> Result<String, Error> {
        let top = self.sheet.numbered(row)?;
        let rows: Vec<RowId> = self.sheet.rows().skip_while(|row| *row < top).take(cells.len()).collect();
        let width = cells.iter().map(Vec::len).max().unwrap_or_default();
        if rows.len() < cells.len() || left.index() + width > self.header.len() {
            let size = format!("{} by {}", count(cells.len(), "row"), count(width, "column"));
            return Err(format!("A block of {size} does not fit at {left}{row}. Nothing was changed.").into());
        }
        rows.into_iter().zip(cells).for_each(|(row, texts)| self.set(row, (left.0..).map(ColumnId).zip(texts)));
        Ok(if self.changes.len() == 1 {
            format!("Edit {left}{row}")
        } else {
            format!("Paste into {}", self.cells_changed())
        })
    }

    fn clear(&mut self, [top, bottom]: [RowNumber; 2], [left, right]: [ColumnId; 2]) -> String {
        let sheet = self.sheet;
        for row in sheet.rows().filter(|row| (top..=bottom).contains(&sheet.number(*row))) {
            self.set(row, (left.0..=right.0).map(|column| (ColumnId(column), String::new())));
        }
        format!("Empty {}", self.cells_changed())
    }

    fn restore(&mut self, only: Option<RowNumber>) -> Result<String, Error> {
        let left_out = self.sheet.reading.set_aside.iter().map(|aside| aside.row);
        let rows: Vec<RowNumber> = left_out.filter(|row| only.is_none_or(|only| only == *row)).collect();
        for &row in &rows {
            let width =
                self.sheet.row(self.sheet.numbered(row)?).cells().last().map_or(0, |(column, _)| column.index() + 1);
            while self.header.len() < width {
                self.header.push(String::new());
                self.changes.push(Change::AddColumn { name: String::new() });
            }
            self.changes.push(Change::RestoreRow { row });
        }
        Ok(only.map_or_else(|| format!("Put back {}", count(rows.len(), "row")), |row| format!("Put back row {row}")))
    }

    fn fill(&mut self, field: FieldId, text: &str) -> Result<String, Error> {
        let (name, column) = (self.name(field)?, self.column_for(field));
        if text.is_empty() {
            return Ok(format!("Add the column {name}"));
        }
        for row in self.sheet.rows() {
            let record = self.record(row);
            if !record.is_page && record.filled(field).all(|cell| holds_nothing(cell.text)) {
                self.set(row, [(column, text.to_owned())]);
            }
        }
        Ok(format!("Fill {name} in {}", self.cells_changed()))
    }

    fn accept(&mut self, group: GroupKey, value: String) -> Result<String, Error> {
        let what = if value.is_empty() { "the empty cells".to_owned() } else { quote(&excerpt(&value, 30)) };
        let field = group.field.map(|field| self.name(field)).transpose()?.unwrap_or_default();
        self.changes.push(Change::Accept(Accepted { rule: group.rule, field, value }));
        Ok(format!("Accept {what}"))
    }

    fn rulebook(&self) -> Rulebook {
        Rulebook::new(Context { columns: self.columns.clone(), ..self.checked.findings.rulebook.context.clone() })
    }

    fn fix_safely(&mut self, groups: Option<&[GroupKey]>) -> String {
        let wanted = |finding: &Finding| groups.is_none_or(|groups| groups.iter().any(|group| group.holds(finding)));
        let mut rulebook = self.rulebook();
        for row in self.rows_with(|finding| finding.has_safe_fix && wanted(finding)) {
            // A fix can move a value to a field that has no column yet.
            let findings = rulebook.judge_record(&self.record(row), Detail::SafeFixes);
            for field in
                findings.iter().filter(|finding| wanted(finding)).filter_map(|finding| finding.safe_remedy()?.move_to)
            {
                if self.columns.holding(field).is_empty() {
                    self.column_for(field);
                    rulebook = self.rulebook();
                }
            }
            let changes = fix_safely(&rulebook, &self.record(row), &wanted);
            self.set(row, changes);
        }
        format!("Fix {}", self.cells_changed())
    }

    fn replace(
        &mut self,
        group: &GroupKey,
        value: Option<&str>,
        only_row: Option<RowNumber>,
        with: Replacement,
    ) -> Result<String, Error> {
        with.move_to.map(|field| self.name(field)).transpose()?;
        let mut remedy = Remedy::suggestion(with.text);
        remedy.move_to = with.move_to;
        let chosen = self.checked.all().filter(|(row, finding)| {
            group.holds(finding)
                && only_row.is_none_or(|only_row| only_row == self.sheet.number(*row))
                && value.is_none_or(|value| value == self.checked.part(*row, finding))
        });
        let cures =
            chosen.map(|(row, finding)| Cure { row, finding: finding.clone(), remedy: remedy.clone() }).collect();
        self.cure(cures);
        Ok(format!("Change {}", self.cells_changed()))
    }

    fn take_suggestions(&mut self, group: &GroupKey) -> String {
        let mut cures = Vec::new();
        for row in self.rows_with(|finding| group.holds(finding)) {
            for finding in self.checked.worded_where(row, |finding| group.holds(finding)) {
                if let [only] = &finding.words().remedies[..] {
                    cures.push(Cure { row, remedy: only.clone(), finding });
                }
            }
        }
        self.cure(cures);
        format!("Take the suggestion in {}", self.cells_changed())
    }

    /// The cures are in order of row, and all in one column.
    fn cure(&mut self, mut cures: Vec<Cure>) {
        for Cure { finding, remedy, .. } in &mut cures {
            if let Some(field) = remedy.move_to {
                self.column_for(field);
            }
            finding.column = finding.column.or_else(|| Some(self.column_for(finding.field?)));
        }
        for same_row in cures.chunk_by(|a, b| a.row == b.row) {
            let cures: Vec<_> = same_row.iter().map(|cure| (&cure.finding, &cure.remedy)).collect();
            self.set(same_row[0].row, with_cures(&self.record(same_row[0].row), &cures));
        }
    }
}
