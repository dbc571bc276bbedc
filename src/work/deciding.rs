//! Several decisions at once: a recipe, a step of the way, or all proposals and guesses.

use super::{OpenFile, Unchecked};
use crate::{
    check::Findings,
    columns::{Ground, Records},
    edit::{Action, Answer, Guesser, Instruction, Recipe, RecordKeys, Stage, column_name},
    rules::Strength,
    sheet::Sheet,
    text::{CompactSort, Error, wording::count},
    value::Kind,
};

/// What came of several actions.
#[derive(Debug)]
pub struct Outcome {
    /// The label of the step that was taken. `None` if nothing changed.
    pub label: Option<String>,
    /// A message for each thing that could not be done.
    pub unapplied: Vec<String>,
}

fn are_alike(one: &Sheet, other: &Sheet) -> bool {
    let is_same = |row| {
        one.columns()
            .all(|column| one.text(row, column) == other.text(row, column))
    };
    one.header() == other.header() && one.rows().eq(other.rows()) && one.rows().all(is_same)
}

impl OpenFile {
    /// Makes one undoable step of all that `act` does. `act` gives a message for each thing that it
    /// could not do.
    fn as_one_step(&mut self, label: &str, act: impl FnOnce(&mut Self) -> Vec<String>) -> Outcome {
        let steps_before = self.draft().steps_done();
        let mut unapplied = act(self);
        unapplied.dedup();
        Outcome {
            label: self
                .file
                .draft
                .merge_after(steps_before, label)
                .then(|| label.to_owned()),
            unapplied,
        }
    }

    fn act_each(&mut self, actions: Vec<Action>) -> Vec<String> {
        let answers: Vec<Instruction> =
            actions.iter().filter_map(Action::answer).cloned().collect();
        let failures = actions
            .into_iter()
            .filter_map(|action| self.act(action).err());
        let mut unapplied: Vec<String> = failures.map(|error| error.to_string()).collect();
        unapplied.extend(answers.iter().filter_map(|answer| self.spared_by(answer)));
        unapplied
    }

    /// Does the actions as one step. One that fails does not stop the others.
    pub fn act_all(&mut self, label: &str, actions: Vec<Action>) -> Outcome {
        self.as_one_step(label, |file| file.act_each(actions))
    }

    /// Does the actions for a step of the way, and then skips any matters that the user has seen
    /// there and left, so that the way always moves on.
    pub fn settle(&mut self, stage: Stage, label: &str, actions: Vec<Action>) -> Outcome {
        let (seen, steps_before) = (
            self.way().step(stage).matters.clone(),
            self.draft().steps_done(),
        );
        let answered: Vec<String> = actions
            .iter()
            .filter_map(|action| action.answer()?.answered_field())
            .collect();
        self.as_one_step(label, |file| {
            let unapplied = file.act_each(actions);
            // Taking a guess can lead to another, and an answer can spare records that then need
            // their own. Such a matter is new to the user, so it is not skipped.
            let has_changed = file.draft().steps_done() > steps_before;
            let comes_again = |matter: &String| {
                has_changed
                    && (matches!(stage, Stage::Guesses | Stage::Rest) || answered.contains(matter))
            };
            let (skipped, mut left) = (
                file.draft().decisions().skipped_in(stage),
                file.way().step(stage).matters.clone(),
            );
            left.retain(|matter| {
                seen.contains(matter) && !comes_again(matter) && !skipped.contains(matter)
            });
            if !left.is_empty() {
                file.remember(Instruction::Skip {
                    step: stage,
                    about: left,
                });
            }
            unapplied
        })
    }

    fn remember(&mut self, instruction: Instruction) {
        // It changes no cell, so it cannot fail.
        let _ = self.act(Action::Remember(instruction));
    }

    /// Follows the instruction, and keeps it for the next file even if it has nothing to do in this
    /// one.
    pub fn decide(&mut self, instruction: Instruction) -> Result<(), Error> {
        let is_idle = self.act(Action::Follow(instruction.clone()))?.is_none();
        if is_idle && !self.draft().decisions().all().contains(&instruction) {
            self.remember(instruction);
        }
        Ok(())
    }

    fn follow_columns(&mut self, recipe: &Recipe) -> Vec<String> {
        let mut unapplied = Vec::new();
        let news = recipe.news(self.checked().records);
        // Matching one column can change what another is taken for, so the recipe's matches are
        // applied until none is left to make.
        for _ in 0..=recipe.columns.len() {
            match self.act(recipe.matches(self.checked().records)) {
                Ok(Some(_)) => {}
                Ok(None) | Err(_) => break,
            }
        }
        for (miss, cause) in recipe.misses(self.checked().records) {
            self.remember(miss);
            unapplied.extend(cause);
        }
        unapplied.into_iter().chain(news).collect()
    }

    /// A message if the recipe has decisions about single records that this file lacks.
    fn strangers(&self, recipe: &Recipe) -> Option<String> {
        let (keys, mut named) = (RecordKeys::of(self.draft()), Vec::new());
        named.extend(recipe.steps.iter().flat_map(Instruction::records));
        named.compact_sort();
        named.dedup();
        let lacking = named
            .into_iter()
            .filter(|key| keys.find(*key).is_none())
            .count();
        let records = count(lacking, "single record");
        (lacking > 0).then(|| {
            format!(
                "The recipe has changes for {records} that it cannot find in this file. A record \
                 is not found if its values have changed."
            )
        })
    }

    /// Follows a recipe as one undoable step. Every step of the recipe is kept among the decisions,
    /// even one that does nothing in this file. The caller must have chosen the recipe's profile,
    /// and loaded the lists from [`Self::lists_for`].
    pub fn follow(&mut self, recipe: &Recipe) -> Outcome {
        self.as_one_step(&format!("Follow the recipe {}", recipe.name), |file| {
            let mut unapplied = file.follow_columns(recipe);
            for step in &recipe.steps {
                let followed = file.act(Action::Follow(step.clone()));
                if !matches!(followed, Ok(Some(_))) {
                    file.remember(step.clone());
                }
                unapplied.extend(followed.err().map(|error| error.to_string()));
            }
            let standing = file.draft().decisions().standing();
            unapplied.extend(
                standing
                    .into_iter()
                    .filter_map(|(_, decision)| file.spared_by(decision)),
            );
            unapplied.extend(file.strangers(recipe));
            unapplied
        })
    }

    /// The ids of the term lists that the columns will need once the recipe has matched them.
    pub fn lists_for(&self, recipe: &Recipe) -> Vec<String> {
        let later = recipe.steps.iter().filter_map(|step| match step {
            Instruction::Match { field, .. } | Instruction::Move { field, .. } => Some(field),
            _ => None,
        });
        let fields = recipe
            .columns
            .values()
            .chain(later)
            .filter_map(|name| self.profile().find(name));
        fields
            .flat_map(|id| self.profile().field(id).lists.clone())
            .collect()
    }

    /// Whether following the recipe on the file as it was read gives the sheet as it is now.
    fn is_repeated_by(&self, recipe: &Recipe) -> bool {
        let (name, profile, folder) = (
            self.name().to_owned(),
            self.profile().clone(),
            self.file.folder.clone(),
        );
        let file = Unchecked {
            name,
            draft: self.draft().as_read(),
            profile,
            folder,
            is_for_verdict: false,
        };
        let context = file.context(self.lists().clone(), self.today());
        let findings = Findings::new(file.draft.sheet(), context, &mut |_| {});
        let mut again = Self::new(file, findings);
        again.follow(recipe);
        are_alike(again.sheet(), self.sheet())
    }

    /// The decisions as a recipe. One that was taken back is left out, unless later ones built on
    /// it.
    pub fn recipe(&self) -> Recipe {
        let (decisions, of) = (self.draft().decisions(), |steps| {
            Recipe::of(self.name(), self.draft(), self.profile(), steps)
        });
        let standing: Vec<Instruction> = decisions
            .standing()
            .into_iter()
            .map(|(_, step)| step.clone())
            .collect();
        let is_all = standing.len() == decisions.all().len();
        let short = of(standing);
        if is_all || self.is_repeated_by(&short) {
            short
        } else {
            of(decisions.all().to_vec())
        }
    }

    /// Takes each column's likely match. If `weakest` is `Idea`, it takes the possible matches too,
    /// except for rights fields and for columns of plain notes: only a person can say that those
    /// are right to publish.
    pub fn take_matches(&mut self, weakest: Strength) -> Outcome {
        let Records {
            sheet,
            columns,
            profile,
            ..
        } = self.checked().records;
        let is_taken = |&(column, field): &(_, _)| {
            let needs_person = profile.field(field).kind == Kind::Rights
                || columns.of(column).ground == Some(Ground::Notes);
            columns.of(column).is_likely() || weakest == Strength::Idea && !needs_person
        };
        let (mut matches, mut ranges) = (Vec::new(), Vec::new());
        for (column, field) in columns.proposals().filter(is_taken) {
            match columns.of(column).range_end {
                None => matches.push((column, Some(field))),
                Some(end) => {
                    let [start, end] =
                        [column, end].map(|column| column_name(sheet.header(), column));
                    ranges.push(Instruction::JoinDates {
                        start,
                        end,
                        field: profile.field(field).name.clone(),
                    });
                }
            }
        }
        let label = format!("Match {}", count(matches.len() + ranges.len(), "column"));
        let actions = [Action::MatchAll(matches)]
            .into_iter()
            .chain(ranges.into_iter().map(Action::Follow));
        self.act_all(&label, actions.collect())
    }

    /// Like [`Self::take_matches`], but a match that cannot be made is an error.
    pub fn take_proposals(&mut self, weakest: Strength) -> Result<Option<String>, Error> {
        let Outcome { label, unapplied } = self.take_matches(weakest);
        unapplied
            .into_iter()
            .next()
            .map_or(Ok(label), |cause| Err(cause.into()))
    }

    /// Takes the first guess for damaged text and for every error that is not about rights, if the
    /// guess has this strength and has not been refused. Gives false if there was none to take.
    pub fn take_guesses(&mut self, strength: Strength) -> bool {
        let mut kinds = Guesser::roughly(self.checked(), self.draft()).waiting();
        kinds
            .iter_mut()
            .for_each(|(_, guesses)| guesses.retain(|guess| guess.strength() == Some(strength)));
        kinds.retain(|(_, guesses)| !guesses.is_empty());
        kinds.compact_sort_by_key(|(kind, guesses)| {
            (!kind.rule.is_empty(), std::cmp::Reverse(guesses.len()))
        });
        let label = if strength == Strength::Idea {
            "Take all ideas"
        } else {
            "Take all suggestions"
        };
        let actions = kinds
            .into_iter()
            .map(|(kind, _)| Action::Follow(kind.take_all(strength)));
        self.act_all(label, actions.collect()).label.is_some()
    }

    /// If the instruction is an answer, a message about the records that did not get it because
    /// they speak against it.
    pub fn spared_by(&self, instruction: &Instruction) -> Option<String> {
        let Instruction::Answer { field, text, only } = instruction else {
            return None;
        };
        Answer {
            field: self.profile().find_loosely(field)?,
            text,
            only: only.as_ref(),
            this_year: self.today().year,
        }
        .spared(self.checked().records)
    }
}
