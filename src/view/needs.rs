//! Which step of the way each record is waiting for. It is worked out after every edit, so it looks
//! at a limited number of rows.

use std::collections::BTreeSet;

use super::questions::field_to_ask;
use crate::{
    check::Checked,
    columns::topic_list,
    edit::{
        Draft, Guess, Guesser, Stage, Standing, column_name, is_answered_by_filling, is_unanswered,
    },
    profile::{FieldId, Severity},
    rules::{
        Finding, Topic,
        derive::{Facet, fillable_from_files},
        required_fields,
    },
    sheet::{ColumnId, RowId},
    value::holds_nothing,
};

const MOST_ROWS: usize = 600;

/// One rule's findings in one field, or outside any field.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct FieldFault {
    pub field: Option<FieldId>,
    pub rule: &'static str,
}

impl FieldFault {
    pub fn of(finding: &Finding) -> Self {
        Self {
            field: finding.field,
            rule: finding.fault.name,
        }
    }
}

/// What the safe fixes would mend, and how many fixes there are.
#[derive(Default)]
pub(super) struct SafeFixes {
    pub faults: BTreeSet<FieldFault>,
    pub count: usize,
}

pub(super) struct Needs<'a> {
    checked: Checked<'a>,
    guesser: Guesser<'a>,
    /// The names of the columns that the user has seen and left undecided.
    passed_over: Vec<String>,
    /// How many items are not ready.
    pub waiting: usize,
    /// An even sample of those items' rows, and for each row the last step that it needs.
    rows: Vec<RowId>,
    last: Vec<Option<Stage>>,
    /// The fields that have suggestions.
    pub suggested: BTreeSet<FieldId>,
    /// The fields to ask about at the start, because no record has a guess for them, and the fields
    /// to ask about at the end.
    pub asked_first: Vec<FieldId>,
    pub asked_last: Vec<FieldId>,
    /// The fields and rules of the errors that have to be mended by hand.
    pub by_hand: BTreeSet<FieldFault>,
}

fn is_suggested(guess: Option<Guess>) -> bool {
    guess.is_some_and(|guess| guess.standing == Standing::Suggested)
}

impl<'a> Needs<'a> {
    pub fn of(checked: Checked<'a>, draft: &Draft) -> Self {
        let is_waiting =
            |row: &RowId| !checked.is_ready(*row) && checked.records.items.item_of(*row).is_none();
        let waiting: Vec<RowId> = checked.records.sheet.rows().filter(is_waiting).collect();
        let rows: Vec<RowId> = waiting
            .iter()
            .copied()
            .step_by(waiting.len().div_ceil(MOST_ROWS).max(1))
            .collect();
        let (guesser, last) = (Guesser::roughly(checked, draft), vec![None; rows.len()]);
        let (suggested, asked_first, asked_last, by_hand) = Default::default();
        let (waiting, passed_over) = (waiting.len(), draft.decisions().skipped_in(Stage::Columns));
        let mut needs = Self {
            checked,
            guesser,
            passed_over,
            waiting,
            rows,
            last,
            suggested,
            asked_first,
            asked_last,
            by_hand,
        };
        required_fields(&checked.findings.rulebook.context)
            .iter()
            .for_each(|fields| needs.add_required(fields));
        needs.add_errors();
        needs.add_what_no_record_waits_for();
        needs
    }

    /// Whether a column that has a proposed field still waits, because the user has not passed over
    /// it.
    pub fn awaits_match(&self, column: ColumnId) -> bool {
        !self
            .passed_over
            .contains(&column_name(self.checked.records.sheet.header(), column))
    }

    pub fn is_of_some_rows(&self) -> bool {
        self.rows.len() < self.waiting
    }

    /// How many records become ready by a step, once the steps before it are done.
    pub fn made_ready_by(&self, stage: Stage) -> usize {
        // A row that needs no step of its own, such as a page, is still not ready while a column is
        // missing. It is counted with the latest step that any row needs.
        let latest = self
            .last
            .iter()
            .flatten()
            .max()
            .copied()
            .unwrap_or(Stage::Rest);
        self.last
            .iter()
            .filter(|last| last.unwrap_or(latest) == stage)
            .count()
            * self.waiting
            / self.rows.len().max(1)
    }

    /// The safe fixes that the user has not refused.
    pub fn safe_fixes(&self) -> SafeFixes {
        let mut fixes = SafeFixes::default();
        let fixable = self
            .checked
            .all()
            .filter(|(_, finding)| finding.has_safe_fix);
        // The tally says how many there are, so the search can stop at the last one.
        for (row, finding) in fixable.take(self.checked.findings.tally.safe_fixes) {
            if self.is_fix_wanted(row, finding) {
                fixes.faults.insert(FieldFault::of(finding));
                fixes.count += 1;
            }
        }
        fixes
    }

    fn is_fix_wanted(&self, row: RowId, finding: &Finding) -> bool {
        finding.has_safe_fix
            && !self
                .guesser
                .refusals()
                .has_fix(row, finding, self.checked.records.profile)
    }

    fn add(&mut self, index: usize, stage: Stage) {
        self.last[index] = self.last[index].max(Some(stage));
    }

    fn add_required(&mut self, fields: &[FieldId]) {
        let (records, context) = (
            self.checked.records,
            &self.checked.findings.rulebook.context,
        );
        let proposed: Vec<_> = records
            .columns
            .proposals()
            .filter(|(column, field)| fields.contains(field) && self.awaits_match(*column))
            .collect();
        let awaits_topics = topic_list(records.profile).is_some_and(|(field, list)| {
            fields.contains(&field) && context.lists.is_expected(list)
        });
        // A type follows from a genre, so its question waits for that answer.
        let is_genre = |id| records.columns.meaning("genre").contains(id);
        let awaits_genre = records.columns.meaning("type") == fields
            && self
                .asked_first
                .iter()
                .chain(&self.asked_last)
                .any(is_genre);
        // Records that have subjects can give ideas for those that have none. The ideas are too
        // slow to find after every edit, so here it is enough that there may be some.
        let is_subject = |row| Facet::of(fields[0], &records.get(row)) == Some(Facet::Subject);
        let has_precedents = self.rows.first().is_some_and(|row| is_subject(*row))
            && records
                .sheet
                .rows()
                .any(|row| !records.is_page(row) && !records.get(row).lacks(fields));
        let (mut has_guesses, mut unguessed) =
            (awaits_topics || awaits_genre || has_precedents, Vec::new());
        for (index, row) in self.rows.clone().into_iter().enumerate() {
            if !is_unanswered(&records.get(row), fields) {
                continue;
            } else if proposed
                .iter()
                .any(|(column, _)| !holds_nothing(records.sheet.text(row, *column)))
            {
                self.add(index, Stage::Columns);
                continue;
            }
            let guess = self.guesser.for_empty_alone(row, fields);
            has_guesses |= guess.is_some();
            if is_suggested(guess) {
                self.suggested.insert(fields[0]);
                self.add(index, Stage::Guesses);
            } else {
                unguessed.push(index);
            }
        }
        let asked = field_to_ask(fields, records).filter(|_| !unguessed.is_empty());
        // An answer fills every empty cell, which would leave nothing to guess. So a field that has
        // guesses is asked about only after they have been reviewed.
        let stage = if asked.is_some() && !has_guesses {
            Stage::Collection
        } else {
            Stage::Rest
        };
        if stage == Stage::Collection {
            &mut self.asked_first
        } else {
            &mut self.asked_last
        }
        .extend(asked);
        unguessed
            .into_iter()
            .for_each(|index| self.add(index, stage));
    }

    fn add_errors(&mut self) {
        let checked = self.checked;
        let with_pages = |(index, item)| {
            checked
                .records
                .items
                .with_pages(item)
                .map(move |row| (index, row))
        };
        for (index, row) in self
            .rows
            .clone()
            .into_iter()
            .enumerate()
            .flat_map(with_pages)
        {
            let errors = checked
                .of_row(row)
                .filter(|finding| finding.severity == Severity::Error);
            for error in
                errors.filter(|error| !is_answered_by_filling(&checked.records.get(row), error))
            {
                let may_be_guessed = !error.has_safe_fix && error.fault.topic != Topic::Rights;
                if self.is_fix_wanted(row, error) {
                    self.add(index, Stage::Tidy);
                } else if may_be_guessed && is_suggested(self.guesser.for_fault(row, error)) {
                    self.suggested.extend(error.field);
                    self.add(index, Stage::Guesses);
                } else {
                    self.by_hand.insert(FieldFault::of(error));
                    self.add(index, Stage::Rest);
                }
            }
        }
    }

    /// Notes the suggestions that no record needs in order to be ready: those for warnings, and
    /// those that fill optional fields from the items' files.
    fn add_what_no_record_waits_for(&mut self) {
        let (checked, records) = (self.checked, self.checked.records);
        for fields in fillable_from_files(&checked.findings.rulebook.context) {
            let mut lacking = records
                .sheet
                .rows()
                .filter(|row| records.get(*row).lacks(&fields))
                .take(MOST_ROWS);
            if lacking.any(|row| is_suggested(self.guesser.for_empty_alone(row, &fields))) {
                self.suggested.insert(fields[0]);
            }
        }
        let warnings = checked
            .all()
            .filter(|(_, finding)| finding.is_worth_mending() && !finding.has_safe_fix);
        for (row, warning) in warnings.take(MOST_ROWS) {
            let Some(field) = warning
                .field
                .filter(|field| !self.suggested.contains(field))
            else {
                continue;
            };
            if is_suggested(self.guesser.for_fault(row, warning)) {
                self.suggested.insert(field);
            }
        }
    }
}
