//! Doing what findings offer.

use super::Plan;
use crate::{
    check::{GroupKey, Rulebook},
    edit::{
        Change, Faults, Instruction, Refusals, Replacement, column_name,
        mending::{ChosenRemedy, with_remedies},
        safe_fixes::fix_safely,
    },
    rules::{Accepted, Context, Detail, Finding, Remedy},
    sheet::{RowId, RowNumber},
    text::{
        CompactSort, Error,
        wording::{excerpt, quote},
    },
};

type Wanted<'a> = &'a dyn Fn(RowId, &Finding) -> bool;

/// A finding in some row, and the remedy that is to be applied to it.
pub(super) struct RowRemedy {
    pub row: RowId,
    pub finding: Finding,
    pub remedy: Remedy,
}

impl RowRemedy {
    fn as_chosen(&self) -> ChosenRemedy<'_> {
        ChosenRemedy {
            finding: &self.finding,
            remedy: &self.remedy,
        }
    }
}

impl Plan<'_> {
    /// The group of findings as an instruction names it. `None` if the findings have no field.
    pub(super) fn faults_of(&self, group: &GroupKey) -> Option<Faults> {
        let (id, field) = (group.field?, self.name(group.field?).ok()?);
        let column = group.column.filter(|_| self.columns.holding(id).len() > 1);
        Some(Faults {
            rule: group.rule.clone(),
            field,
            column: column.map(|column| column_name(&self.header, column)),
        })
    }

    pub(super) fn is_of<'f>(
        &self,
        faults: &'f Faults,
    ) -> Result<impl Fn(&Finding) -> bool + use<'f>, Error> {
        let field = self.field(&faults.field)?;
        let column = faults
            .column
            .as_ref()
            .map(|name| self.column(name))
            .transpose()?;
        Ok(move |finding: &Finding| {
            finding.field == Some(field)
                && finding.fault.name == faults.rule
                && (column.is_none() || finding.column == column)
        })
    }

    /// The rows that have a finding that is wanted, each once and in order.
    fn rows_with(&self, wanted: Wanted<'_>) -> Vec<RowId> {
        let mut rows: Vec<RowId> = self
            .checked
            .all()
            .filter(|(row, finding)| wanted(*row, finding))
            .map(|(row, _)| row)
            .collect();
        rows.compact_sort();
        rows.dedup();
        rows
    }

    pub(super) fn accept(&mut self, of: &Faults, value: &str) -> String {
        let Faults { rule, field, .. } = of.clone();
        self.changes.push(Change::Accept(Accepted {
            rule,
            field,
            value: value.to_owned(),
        }));
        format!(
            "Accept {}",
            if value.is_empty() {
                "the empty cells".to_owned()
            } else {
                quote(&excerpt(value, 30))
            }
        )
    }

    fn rulebook(&self) -> Rulebook {
        Rulebook::for_safe_fixes(Context {
            columns: self.columns.clone(),
            ..self.context().clone()
        })
    }

    pub(super) fn fix_all(&mut self) -> String {
        let (refusals, profile) = (Refusals::of(self.draft), self.profile);
        self.fix_safely(&|row, finding| !refusals.has_fix(row, finding, profile))
    }

    pub(super) fn fix_group(&mut self, group: Option<&GroupKey>) -> Result<String, Error> {
        match group.map(|group| (group, self.faults_of(group))) {
            Some((group, None)) => Ok(self.fix_safely(&|_, finding| group.holds(finding))),
            named => self.follow(Instruction::SafeFixes {
                only: named.and_then(|(_, faults)| faults),
            }),
        }
    }

    pub(super) fn fix_safely(&mut self, wanted: Wanted<'_>) -> String {
        let mut rulebook = self.rulebook();
        for row in self.rows_with(&|row, finding| finding.has_safe_fix && wanted(row, finding)) {
            let wanted = &|finding: &Finding| wanted(row, finding);
            // A fix can move a value to a field that has no column yet.
            let findings = rulebook.judge_record(&self.record(row), Detail::SafeFixes);
            for field in findings
                .iter()
                .filter(|finding| wanted(finding))
                .filter_map(|finding| finding.safe_remedy()?.move_to)
            {
                if self.columns.holding(field).is_empty() {
                    self.column_for(field);
                    rulebook = self.rulebook();
                }
            }
            let changes = fix_safely(&rulebook, &self.record(row), wanted);
            self.set(row, changes);
        }
        format!("Fix {}", self.cells_changed())
    }

    pub(super) fn replace(
        &mut self,
        group: &GroupKey,
        value: Option<String>,
        only_row: Option<RowNumber>,
        with: Replacement,
    ) -> Result<String, Error> {
        let move_to = with.move_to.map(|field| self.name(field)).transpose()?;
        if let Some((of, value)) = self
            .faults_of(group)
            .zip(value.clone())
            .filter(|_| only_row.is_none())
        {
            return self.follow(Instruction::Mend {
                of,
                value,
                with: with.text,
                move_to,
            });
        }
        let sheet = self.sheet;
        let is_chosen = |row, finding: &Finding| {
            group.holds(finding) && only_row.is_none_or(|only| only == sheet.number(row))
        };
        Ok(self.replace_chosen(&is_chosen, value.as_deref(), with))
    }

    pub(super) fn mend(
        &mut self,
        of: &Faults,
        value: &str,
        with: &str,
        move_to: Option<&str>,
    ) -> Result<String, Error> {
        let (is_of, move_to) = (
            self.is_of(of)?,
            move_to.map(|name| self.field(name)).transpose()?,
        );
        Ok(self.replace_chosen(
            &|_, finding| is_of(finding),
            Some(value),
            Replacement {
                text: with.to_owned(),
                move_to,
            },
        ))
    }

    fn replace_chosen(
        &mut self,
        is_chosen: Wanted<'_>,
        value: Option<&str>,
        with: Replacement,
    ) -> String {
        let mut remedy = Remedy::suggestion(with.text);
        remedy.move_to = with.move_to;
        let chosen = self.checked.all().filter(|(row, finding)| {
            is_chosen(*row, finding)
                && value.is_none_or(|value| value == self.checked.part(*row, finding))
        });
        self.apply_remedies(
            chosen
                .map(|(row, finding)| RowRemedy {
                    row,
                    finding: finding.clone(),
                    remedy: remedy.clone(),
                })
                .collect(),
        );
        format!("Change {}", self.cells_changed())
    }

    /// Applies the remedies, first adding any column that they write to and the sheet lacks.
    pub(super) fn apply_remedies(&mut self, mut remedies: Vec<RowRemedy>) {
        remedies.compact_sort_by_key(|remedy| remedy.row);
        for RowRemedy {
            finding, remedy, ..
        } in &mut remedies
        {
            if let Some(field) = remedy.move_to {
                self.column_for(field);
            }
            finding.column = finding
                .column
                .or_else(|| Some(self.column_for(finding.field?)));
        }
        for same_row in remedies.chunk_by(|a, b| a.row == b.row) {
            let row = same_row[0].row;
            let chosen: Vec<_> = same_row.iter().map(RowRemedy::as_chosen).collect();
            self.set(row, with_remedies(&self.record(row), &chosen));
        }
    }
}
