//! Taking, editing and refusing guesses.

use std::collections::{BTreeMap, BTreeSet};

use foldhash::{HashMap, HashSet};

use super::{Plan, findings::RowRemedy};
use crate::{
    edit::{
        Faults, Guess, GuessKey, GuessKind, Guesser, Instruction, guesses::Target,
        mending::with_values, taken_guesses,
    },
    rules::{Remedy, Strength, derive::Facet},
    sheet::{ColumnId, RowId},
    text::{Error, wording::count},
};

impl Plan<'_> {
    fn waiting_for(&self, faults: &Faults) -> Result<Vec<Guess>, Error> {
        let mut guesser = Guesser::new(self.checked, self.draft);
        Ok(match faults.rule.is_empty() {
            true => {
                guesser.for_all_empty(&self.profile.alternatives_of(self.field(&faults.field)?))
            }
            false => guesser.for_all_faults(self.is_of(faults)?),
        })
    }

    fn waiting(&self, GuessKind { field, rule }: &GuessKind) -> Result<Vec<Guess>, Error> {
        self.waiting_for(&Faults {
            rule: rule.clone(),
            field: field.clone(),
            column: None,
        })
    }

    fn taken(&self, of: &GuessKind) -> Vec<Guess> {
        let kinds = taken_guesses(self.checked, self.draft).into_iter();
        kinds
            .filter(|(kind, _)| kind == of)
            .flat_map(|(_, guesses)| guesses)
            .collect()
    }

    fn find_guess(&self, key: &GuessKey) -> Option<(RowId, Option<u32>)> {
        Some((self.keys.find(key.record)?, key.checksum))
    }

    /// The waiting guesses that have these keys.
    fn chosen(
        &self,
        of: &GuessKind,
        keys: impl Iterator<Item = (RowId, Option<u32>)>,
    ) -> Result<Vec<Guess>, Error> {
        let mut lost: BTreeSet<_> = keys.collect();
        let mut guesses = self.waiting(of)?;
        let wanted = lost.clone();
        guesses.retain(|guess| wanted.contains(&(guess.row, guess.checksum())));
        guesses
            .iter()
            .for_each(|guess| _ = lost.remove(&(guess.row, guess.checksum())));
        if of.rule.is_empty() {
            let (guesser, fields) = (
                Guesser::new(self.checked, self.draft),
                self.profile.alternatives_of(self.field(&of.field)?),
            );
            guesses.extend(
                lost.into_iter()
                    .filter_map(|(row, checksum)| guesser.idea_for_empty(row, &fields, checksum?)),
            );
        }
        Ok(guesses)
    }

    /// Each guess's cell takes its text. Several ideas for one cell become its values.
    fn carry_out(&mut self, guesses: impl IntoIterator<Item = Guess>) {
        let (mut remedies, mut filled) = (Vec::new(), BTreeMap::<(RowId, ColumnId), String>::new());
        for Guess {
            row,
            field,
            after,
            target,
            ..
        } in guesses
        {
            match target {
                Target::EmptyField => {
                    let takes_more = self.profile.field(field).repeatable;
                    filled
                        .entry((row, self.column_for(field)))
                        .and_modify(|text| {
                            if takes_more {
                                *text = with_values(text, &[&after])
                            }
                        })
                        .or_insert(after);
                }
                Target::Cell(column) => self.set(row, [(column, after)]),
                Target::Fault(fault) => {
                    let (finding, mut remedy) = (fault.0, Remedy::suggestion(after));
                    remedy.move_to = fault.1.move_to;
                    remedies.push(RowRemedy {
                        row,
                        finding,
                        remedy,
                    });
                }
            }
        }
        filled
            .into_iter()
            .for_each(|((row, column), text)| self.set(row, [(column, text)]));
        self.apply_remedies(remedies);
    }

    /// Takes all the guesses for these faults, or for the field's empty cells if the rule is empty.
    /// With no strength, it takes any guess that is not refused.
    pub(super) fn take_all(
        &mut self,
        of: &Faults,
        strength: Option<Strength>,
    ) -> Result<String, Error> {
        let is_taken = |guess: &Guess| {
            guess
                .strength()
                .is_some_and(|own| strength.is_none_or(|only| only == own))
        };
        let mut guesses = self.waiting_for(of)?;
        // A record can take several ideas for its subjects, but only the first for any other field.
        let is_subject =
            |guess: &Guess| Facet::of(guess.field, &self.record(guess.row)) == Some(Facet::Subject);
        guesses.dedup_by(|next, first| {
            of.rule.is_empty() && next.row == first.row && !is_subject(first)
        });
        self.carry_out(guesses.into_iter().filter(is_taken));
        Ok(match strength {
            _ if of.rule.is_empty() => format!("Fill {} in {}", of.field, self.cells_changed()),
            Some(Strength::Idea) => format!("Take the idea in {}", self.cells_changed()),
            _ => format!("Take the suggestion in {}", self.cells_changed()),
        })
    }

    /// Takes exactly these guesses, even if they had been refused.
    pub(super) fn take_guesses(
        &mut self,
        of: &GuessKind,
        keys: &[GuessKey],
    ) -> Result<String, Error> {
        let guesses = self.chosen(of, keys.iter().filter_map(|key| self.find_guess(key)))?;
        self.carry_out(guesses);
        Ok(format!("Take the guess in {}", self.cells_changed()))
    }

    /// Takes the guesses that the user has ticked. If they are exactly the waiting guesses of the
    /// strength `in_general`, the decision is recorded as "take all", so that a recipe repeats it
    /// on other files.
    pub(super) fn take_shown(
        &mut self,
        of: GuessKind,
        guesses: Vec<GuessKey>,
        in_general: Option<Strength>,
    ) -> Result<String, Error> {
        if let Some(strength) = in_general {
            let shown: HashSet<_> = guesses
                .iter()
                .filter_map(|key| self.find_guess(key))
                .collect();
            let is_shown = |guess: &Guess| shown.contains(&(guess.row, guess.checksum()));
            if self
                .waiting(&of)?
                .iter()
                .all(|guess| guess.is_safe() || is_shown(guess) == (guess.strength() == in_general))
            {
                return self.follow(of.take_all(strength));
            }
        }
        self.follow(Instruction::TakeGuesses { of, guesses })
    }

    pub(super) fn edit_guesses(
        &mut self,
        of: &GuessKind,
        edits: &[(GuessKey, String)],
    ) -> Result<String, Error> {
        let texts: HashMap<_, &String> = edits
            .iter()
            .filter_map(|(key, text)| Some((self.find_guess(key)?, text)))
            .collect();
        let edited = |guess: Guess| {
            Some(Guess {
                after: (*texts.get(&(guess.row, guess.checksum()))?).clone(),
                ..guess
            })
        };
        let guesses = self
            .chosen(of, texts.keys().copied())?
            .into_iter()
            .chain(self.taken(of));
        self.carry_out(guesses.filter_map(edited));
        Ok(format!("Change {}", self.cells_changed()))
    }

    /// Puts back any of the refused guesses that have already been taken.
    pub(super) fn refuse(
        &mut self,
        of: &GuessKind,
        becoming: Option<&str>,
        keys: &[GuessKey],
    ) -> String {
        let rows: HashSet<RowId> = keys
            .iter()
            .filter(|key| key.checksum.is_none())
            .filter_map(|key| self.keys.find(key.record))
            .collect();
        let refused: HashSet<_> = (self.taken(of).into_iter())
            .filter(|guess| rows.contains(&guess.row) || becoming == Some(&guess.after))
            .filter_map(|guess| {
                if let Target::Cell(column) = guess.target {
                    Some((guess.row, column))
                } else {
                    None
                }
            })
            .collect();
        let mut changes = self
            .draft
            .changes_by(|decision| GuessKind::taken_by(decision).as_ref() == Some(of));
        changes.retain(|(row, column, _)| refused.contains(&(*row, *column)));
        self.put_back_all(&changes);
        format!(
            "Refuse {} for {}",
            if becoming.is_some() {
                "a guess".to_owned()
            } else {
                count(keys.len(), "guess")
            },
            of.field
        )
    }
}
