//! The guesses about a file's empty and faulty cells: those that wait, and those that have been
//! taken.

use foldhash::HashMap;
use serde::{Deserialize, Serialize};

use super::{Draft, Faults, Instruction, Refusals};
use crate::{
    check::{Checked, Group},
    columns::{Record, Records},
    profile::FieldId,
    rules::{
        Finding, Remedy, Strength,
        derive::{Derived, Facet, derive, derive_alone, fillable_from_files, possible_ideas},
        required_fields,
    },
    sheet::{ColumnId, RowId},
    text::{CompactSort, stable_hash},
};

/// What a guess is for: one rule's findings in a field, or the field's empty cells if `rule` is
/// empty.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct GuessKind {
    pub field: String,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub rule: String,
}

impl GuessKind {
    /// The kind of guess that the instruction takes, if it takes any.
    pub fn taken_by(instruction: &Instruction) -> Option<Self> {
        match instruction {
            Instruction::Derive { field, .. } => Some(Self {
                field: field.clone(),
                rule: String::new(),
            }),
            Instruction::TakeSuggestions { of, .. } => Some(Self {
                field: of.field.clone(),
                rule: of.rule.clone(),
            }),
            Instruction::TakeGuesses { of, .. } => Some(of.clone()),
            _ => None,
        }
    }

    /// Takes every guess of this kind and strength that has not been refused.
    pub fn take_all(&self, strength: Strength) -> Instruction {
        let (Self { field, rule }, strength) = (self.clone(), Some(strength));
        match rule.is_empty() {
            true => Instruction::Derive { field, strength },
            false => Instruction::TakeSuggestions {
                of: Faults {
                    rule,
                    field,
                    column: None,
                },
                strength,
            },
        }
    }
}

/// Where a guess stands, in the order in which the review lists them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum Standing {
    Suggested,
    Taken,
    Refused,
    Idea,
}

#[derive(Clone, Debug)]
pub struct Guess {
    pub row: RowId,
    pub standing: Standing,
    /// The field that its text goes to.
    pub field: FieldId,
    /// The faulty value, or for an empty field, what the guess rests on.
    pub before: String,
    pub after: String,
    /// Where in the record it comes from: `the file name`.
    pub source: Option<&'static str>,
    pub(super) target: Target,
}

/// Where the guess's text goes.
#[derive(Clone, Debug)]
pub(super) enum Target {
    EmptyField,
    Fault(Box<(Finding, Remedy)>),
    /// The guess has been taken, and this cell has it.
    Cell(ColumnId),
}

impl Guess {
    /// A number that tells this guess from the record's others of its kind, so that a recipe can
    /// name it without holding the record's words. A guess that has been taken has `None`, which
    /// matches them all.
    pub fn checksum(&self) -> Option<u32> {
        match self.target {
            Target::EmptyField => Some(stable_hash(&self.after) as u32),
            Target::Fault(_) => Some(stable_hash(&self.before) as u32),
            Target::Cell(_) => None,
        }
    }

    /// Whether this is really a safe fix, which is listed among the guesses for its rule.
    pub(super) fn is_safe(&self) -> bool {
        matches!(&self.target, Target::Fault(fault) if fault.0.has_safe_fix)
    }

    pub fn strength(&self) -> Option<Strength> {
        match self.standing {
            Standing::Suggested => Some(Strength::Suggestion),
            Standing::Idea => Some(Strength::Idea),
            Standing::Taken | Standing::Refused => None,
        }
    }

    /// The guess with its standing set: refused if the user has refused it, and otherwise by its
    /// strength. `cell` is the column that it would change, if the sheet has that column.
    fn weighed(
        self,
        kind: &GuessKind,
        cell: Option<ColumnId>,
        strength: Strength,
        refusals: &Refusals,
    ) -> Self {
        let standing = match strength {
            _ if refusals.has_guess(kind, &self, cell) => Standing::Refused,
            Strength::Suggestion => Standing::Suggested,
            Strength::Idea => Standing::Idea,
        };
        Self { standing, ..self }
    }
}

/// A cache of each finding's first remedy. The key is the rule, the field, the cell's text and the
/// position of the fault in that text.
type FirstRemedies<'a> = HashMap<(&'static str, Option<FieldId>, &'a str, usize), Option<Remedy>>;

/// Finds the guesses that wait.
pub struct Guesser<'a> {
    checked: Checked<'a>,
    refusals: Refusals,
    known: Option<FirstRemedies<'a>>,
}

impl<'a> Guesser<'a> {
    pub fn new(checked: Checked<'a>, draft: &Draft) -> Self {
        Self {
            checked,
            refusals: Refusals::of(draft),
            known: None,
        }
    }

    /// A faster guesser, which is good enough for counting. It reuses one cell's first remedy for
    /// all cells with the same text, although the rest of a record can rule that remedy out.
    pub fn roughly(checked: Checked<'a>, draft: &Draft) -> Self {
        Self {
            known: Some(HashMap::default()),
            ..Self::new(checked, draft)
        }
    }

    pub fn refusals(&self) -> &Refusals {
        &self.refusals
    }

    fn kind(&self, field: FieldId, rule: &str) -> GuessKind {
        GuessKind {
            field: self.checked.records.profile.field(field).name.clone(),
            rule: rule.to_owned(),
        }
    }

    fn of_derived(&self, record: &Record<'_>, fields: &[FieldId], derived: Derived) -> Guess {
        let (row, before, cell) = (
            record.id,
            derived.basis(record),
            record.columns.holding(derived.field).first().copied(),
        );
        let Derived {
            field,
            text: after,
            source,
            strength,
            ..
        } = derived;
        let (standing, source) = (Standing::Suggested, Some(source.words));
        let guess = Guess {
            row,
            standing,
            field,
            before,
            after,
            source,
            target: Target::EmptyField,
        };
        guess.weighed(&self.kind(fields[0], ""), cell, strength, &self.refusals)
    }

    /// The guesses for a record that lacks all of `fields`, any one of which would do. There is at
    /// most one, except that a subject, genre or type can have several ideas.
    pub fn for_empty(&self, row: RowId, fields: &[FieldId]) -> Vec<Guess> {
        let record = self.checked.records.get(row);
        let mut derived = derive(&record, fields, &self.checked.findings.rulebook.context);
        if Facet::of(fields[0], &record).is_none()
            || derived
                .first()
                .is_some_and(|it| it.strength == Strength::Suggestion)
        {
            derived.truncate(1);
        }
        derived
            .into_iter()
            .map(|derived| self.of_derived(&record, fields, derived))
            .collect()
    }

    /// The first guess that rests on the record alone, which is its suggestion if it has one.
    pub fn for_empty_alone(&self, row: RowId, fields: &[FieldId]) -> Option<Guess> {
        let record = self.checked.records.get(row);
        let first = derive_alone(&record, fields, &self.checked.findings.rulebook.context)
            .into_iter()
            .next()?;
        Some(self.of_derived(&record, fields, first))
    }

    /// The idea with this checksum, even if it is no longer among the record's best.
    pub(super) fn idea_for_empty(
        &self,
        row: RowId,
        fields: &[FieldId],
        checksum: u32,
    ) -> Option<Guess> {
        let record = Some(self.checked.records.get(row)).filter(|record| record.lacks(fields))?;
        let mut ideas =
            possible_ideas(&record, fields, &self.checked.findings.rulebook.context).into_iter();
        Some(self.of_derived(
            &record,
            fields,
            ideas.find(|idea| stable_hash(&idea.text) as u32 == checksum)?,
        ))
    }

    fn first_remedy(&mut self, row: RowId, finding: &Finding) -> Option<Remedy> {
        let cell = finding
            .column
            .map_or("", |column| self.checked.records.sheet.text(row, column));
        let key = (
            finding.fault.name,
            finding.field,
            cell,
            finding.part().start,
        );
        if let Some(known) = self.known.as_ref().and_then(|known| known.get(&key)) {
            return known.clone();
        }
        let first = self
            .checked
            .in_words(row, finding)
            .words()
            .remedies
            .first()
            .cloned();
        if let Some(known) = self
            .known
            .as_mut()
            .filter(|_| first.as_ref().is_none_or(|first| first.source.is_none()))
        {
            known.insert(key, first.clone());
        }
        first
    }

    pub fn for_fault(&mut self, row: RowId, finding: &Finding) -> Option<Guess> {
        let (own_field, remedy) = (finding.field?, self.first_remedy(row, finding)?);
        if finding.has_safe_fix
            && self
                .refusals
                .has_fix(row, finding, self.checked.records.profile)
        {
            return None;
        }
        let strength = remedy.strength;
        let guess = Guess {
            row,
            standing: Standing::Suggested,
            field: remedy.move_to.unwrap_or(own_field),
            before: self.checked.part(row, finding).to_owned(),
            after: remedy.text.clone(),
            source: remedy.source,
            target: Target::Fault(Box::new((finding.clone(), remedy))),
        };
        Some(guess.weighed(
            &self.kind(own_field, finding.fault.name),
            finding.column,
            strength,
            &self.refusals,
        ))
    }

    pub fn for_all_empty(&self, fields: &[FieldId]) -> Vec<Guess> {
        let records = self.checked.records;
        let lacking = records
            .sheet
            .rows()
            .filter(|row| records.get(*row).lacks(fields));
        lacking
            .flat_map(|row| self.for_empty(row, fields))
            .collect()
    }

    pub fn for_all_faults(&mut self, is_wanted: impl Fn(&Finding) -> bool) -> Vec<Guess> {
        let findings = self.checked.all().filter(|(_, finding)| is_wanted(finding));
        findings
            .filter_map(|(row, finding)| self.for_fault(row, finding))
            .collect()
    }

    /// The kinds of guess that the review offers, each with its guesses. Empty fields come before
    /// faulty values, because a wrong type such as `Photograph` has to give the genre before it is
    /// mended.
    pub fn waiting(&mut self) -> Vec<(GuessKind, Vec<Guess>)> {
        let context = &self.checked.findings.rulebook.context;
        let empty = required_fields(context)
            .into_iter()
            .chain(fillable_from_files(context));
        let mut kinds: Vec<_> = empty
            .map(|fields| (self.kind(fields[0], ""), self.for_all_empty(&fields)))
            .collect();
        for group in Group::all_in(self.checked)
            .into_iter()
            .filter(Group::takes_suggestions)
        {
            let Some(kind) = group
                .first()
                .field
                .map(|field| self.kind(field, group.first().fault.name))
            else {
                continue;
            };
            let unsafe_only = group
                .findings
                .iter()
                .filter(|(_, finding)| !finding.has_safe_fix);
            let guesses = unsafe_only.filter_map(|(row, finding)| self.for_fault(*row, finding));
            of_kind(&mut kinds, kind).extend(guesses);
        }
        kinds.retain(|(_, guesses)| !guesses.is_empty());
        kinds
    }
}

fn of_kind(kinds: &mut Vec<(GuessKind, Vec<Guess>)>, kind: GuessKind) -> &mut Vec<Guess> {
    let index = kinds
        .iter()
        .position(|(known, _)| *known == kind)
        .unwrap_or_else(|| {
            kinds.push((kind, Vec::new()));
            kinds.len() - 1
        });
    &mut kinds[index].1
}

/// For a text that was guessed for an empty cell: the part of the record that it came from, and the
/// words that it rests on. `None` if the record no longer leads to that guess.
pub fn source_of(
    checked: Checked<'_>,
    row: RowId,
    column: ColumnId,
    text: &str,
) -> Option<(&'static str, String)> {
    let (records, emptied) = (checked.records, [(column, String::new())]);
    let (record, field) = (
        Record {
            changes: &emptied,
            ..records.get(row)
        },
        records.columns.field(column)?,
    );
    let derived = derive(
        &record,
        &records.profile.alternatives_of(field),
        &checked.findings.rulebook.context,
    );
    let same = derived
        .into_iter()
        .find(|derived| derived.text == text || text.split("; ").any(|it| it == derived.text))?;
    Some((same.source.words, same.basis(&record)))
}

/// The guesses that have been taken and still stand. A value that was moved is one guess, at the
/// cell that got it.
pub fn taken_guesses(checked: Checked<'_>, draft: &Draft) -> Vec<(GuessKind, Vec<Guess>)> {
    let (
        Records {
            columns, profile, ..
        },
        mut kinds,
    ) = (checked.records, Vec::new());
    let mut changes = draft.changes_by(|decision| GuessKind::taken_by(decision).is_some());
    changes.compact_sort_by_key(|(row, _, change)| (*row, change.decision));
    for together in changes.chunk_by(|a, b| (a.0, a.2.decision) == (b.0, b.2.decision)) {
        let Some(kind) = draft.cause(together[0].2).and_then(GuessKind::taken_by) else {
            continue;
        };
        let is_own = |column| {
            kind.rule.is_empty() || columns.field(column) == profile.find_loosely(&kind.field)
        };
        let has_moved = together.iter().any(|(_, column, _)| !is_own(*column));
        let moved_from = together
            .iter()
            .find(|(_, column, _)| has_moved && is_own(*column));
        for &(row, column, change) in together
            .iter()
            .filter(|(_, column, _)| !has_moved || !is_own(*column))
        {
            let Some(field) = columns.field(column) else {
                continue;
            };
            let (source, basis) = kind
                .rule
                .is_empty()
                .then(|| source_of(checked, row, column, change.became))
                .flatten()
                .unzip();
            let before = basis
                .unwrap_or_else(|| moved_from.map_or(change.was, |from| from.2.was).to_owned());
            let (standing, after, target) = (
                Standing::Taken,
                change.became.to_owned(),
                Target::Cell(column),
            );
            of_kind(&mut kinds, kind.clone()).push(Guess {
                row,
                standing,
                field,
                before,
                after,
                source,
                target,
            });
        }
    }
    kinds
}
